/** Changes to a project that the editor makes, beyond those of src/graph/wires.ts. Each works on an immer draft. */
import { namesIn } from '../../../src/expression/tokens.ts';
import type { Catalogue, NodeSpec } from '../../../src/graph/catalogue.ts';
import { follow, referencesOf, splitReference } from '../../../src/graph/links.ts';
import { withDefaults } from '../../../src/graph/params.ts';
import { emptyProject, type Project, type ProjectNode } from '../../../src/graph/project.ts';
import { connect, freeId, whyNotConnect, wiresOf } from '../../../src/graph/wires.ts';
import { snap, type Point } from '../canvas/geometry.ts';

export function newNode(spec: NodeSpec, at: Point): ProjectNode {
  return { type: spec.type, params: withDefaults(spec.params, {}), inputs: {}, at: [snap(at.x), snap(at.y)] };
}

/** Returns its id. */
export function addNode(draft: Project, spec: NodeSpec, at: Point): string {
  const id = freeId(draft, spec.type.slice(spec.type.indexOf('.') + 1));
  draft.nodes[id] = newNode(spec, at);
  return id;
}

export function moveNodes(draft: Project, ids: Iterable<string>, by: Point): void {
  if (by.x === 0 && by.y === 0) return;
  for (const id of ids) {
    const [x, y] = draft.nodes[id].at ?? [0, 0];
    draft.nodes[id].at = [x + by.x, y + by.y];
  }
}

/** Some nodes as a project of their own, which is what the clipboard holds. */
export function excerpt(project: Project, ids: readonly string[]): Project {
  const nodes = Object.entries(project.nodes).filter(([id]) => ids.includes(id));
  return { ...emptyProject(project.title), variables: project.variables, nodes: Object.fromEntries(nodes) };
}

/**
 * Adds copies of the nodes of `source`, and returns their ids. Wires among them join the copies. A wire from outside
 * stays if its source is here and fits, so a copied strategy still has its system.
 */
export function insertCopies(draft: Project, catalogue: Catalogue, source: Project, by: Point): string[] {
  const copies = new Map<string, string>();
  for (const [id, node] of Object.entries(source.nodes)) {
    const copy = freeId(draft, id);
    copies.set(id, copy);
    draft.nodes[copy] = { ...structuredClone(node), inputs: {} };
  }
  const added = [...copies.values()];
  for (const [id, copy] of copies) {
    for (const [input, entry] of Object.entries(source.nodes[id].inputs)) {
      const references = referencesOf(source.nodes[id], input).flatMap((reference) => {
        const from = splitReference(source, reference).node;
        const inside = copies.get(from);
        if (inside !== undefined) return inside + reference.slice(from.length);
        const { node, fault } = follow(draft, catalogue, copy, input, reference);
        return node === undefined || fault || added.includes(node) ? [] : reference;
      });
      if (references.length > 0)
        draft.nodes[copy].inputs[input] = Array.isArray(entry) ? references : references[0];
    }
  }
  moveNodes(draft, added, by);
  adoptVariables(draft, source);
  return added;
}

/** Wires each copy to the inputs that take many wires and have one from its original, such as that of Compare. */
export function feedLikeOriginals(
  draft: Project,
  catalogue: Catalogue,
  originals: readonly string[],
  copies: readonly string[],
): void {
  for (const { from, to } of wiresOf(draft, catalogue)) {
    const index = originals.indexOf(from.node);
    const { many } = catalogue.nodes[draft.nodes[to.node].type].inputs[to.port];
    if (index < 0 || !many || originals.includes(to.node)) continue;
    const wire = { from: { ...from, node: copies[index] }, to };
    if (!whyNotConnect(draft, catalogue, wire)) connect(draft, catalogue, wire);
  }
}

/** Brings along the variables that the copies may use. Those that the project has already keep their values. */
function adoptVariables(draft: Project, source: Project): void {
  const params = Object.values(source.nodes).flatMap((node) => Object.values(node.params));
  const used = new Set(namesIn(JSON.stringify(params)));
  for (const name of used) {
    if (!Object.hasOwn(source.variables, name) || Object.hasOwn(draft.variables, name)) continue;
    draft.variables[name] = source.variables[name];
    for (const other of namesIn(String(source.variables[name]))) used.add(other);
  }
}

/** Keeps its place in the file. Expressions that use the old name show a problem until they are changed. */
export function renameVariable(draft: Project, from: string, to: string): void {
  draft.variables = Object.fromEntries(
    Object.entries(draft.variables).map(([name, value]) => [name === from ? to : name, value]),
  );
}
