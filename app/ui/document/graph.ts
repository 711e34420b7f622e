/** All that the editor derives from a project, worked out once for each edit. */
import type { Catalogue, NodeSpec } from '../../../src/graph/catalogue.ts';
import { fingerprints } from '../../../src/graph/fingerprint.ts';
import { specOf } from '../../../src/graph/links.ts';
import type { Project, ProjectNode } from '../../../src/graph/project.ts';
import type { Problem } from '../../../src/graph/report.ts';
import { labelOf, titleOf } from '../../../src/graph/titles.ts';
import { validateProject } from '../../../src/graph/validate.ts';
import { evaluateVariables } from '../../../src/graph/variables.ts';
import { wiresOf, type Wire } from '../../../src/graph/wires.ts';
import { boxOf, type Box } from '../canvas/geometry.ts';

export interface GraphNode {
  id: string;
  node: ProjectNode;
  /** Absent if its type is unknown. */
  spec?: NodeSpec;
  label: string;
  /** The label, followed by the id if another node has the same. */
  title: string;
  box: Box;
  problems: Problem[];
  fingerprint?: string;
}

export interface Graph {
  project: Project;
  catalogue: Catalogue;
  nodes: ReadonlyMap<string, GraphNode>;
  /** By `wireKey`. */
  wires: ReadonlyMap<string, Wire>;
  problems: Problem[];
  variables: ReadonlyMap<string, number>;
}

export function wireKey({ from, to }: Wire): string {
  return JSON.stringify([from.node, from.port, to.node, to.port]);
}

export function analyse(project: Project, catalogue: Catalogue): Graph {
  const problems = validateProject(project, catalogue);
  const prints = fingerprints(project, catalogue);
  const nodes = Object.entries(project.nodes).map(([id, node]): GraphNode => {
    const spec = specOf(project, catalogue, id);
    return {
      id,
      node,
      spec,
      label: labelOf(project, catalogue, id),
      title: titleOf(project, catalogue, id),
      box: boxOf(node, spec),
      problems: problems.filter((problem) => problem.node === id),
      fingerprint: prints.get(id),
    };
  });
  return {
    project,
    catalogue,
    nodes: new Map(nodes.map((node) => [node.id, node])),
    wires: new Map(wiresOf(project, catalogue).map((wire) => [wireKey(wire), wire])),
    problems,
    variables: evaluateVariables(project.variables).values,
  };
}
