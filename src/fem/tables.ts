/** Integrals over the reference cell, of which each real cell's matrix is a combination. */
import { slopesAt, valuesAt, type Element, type Point } from './element.ts';
import { quadrature, type Rule } from './quadrature.ts';
import type { Sampled } from './samples.ts';

/** ∫ c (D test) (D trial), where each D is a derivative along an axis or, if that is absent, nothing. */
export interface Term {
  readonly coefficient: Sampled;
  readonly testAxis?: number;
  readonly trialAxis?: number;
  /** Instead: ∫ c ∇test · ∇trial. */
  readonly gradients?: boolean;
}

export interface TermTables {
  /** Where the cell's map is needed; absent if it is the same all over the cell. */
  readonly curvedAt?: Rule;
  readonly samples: number;
  /** One matrix for each factor that the `termFactors` kernel writes, in its order. */
  readonly tables: number[][];
}

/** A loop assembles the same terms at every step. There are only so many elements, rules and kinds of term. */
const known = new Map<string, TermTables>();

export function termTables(test: Element, trial: Element, term: Term): TermTables {
  const kind = [term.gradients, term.testAxis !== undefined, term.trialAxis !== undefined];
  const key = JSON.stringify([
    test.shape.name,
    test.degree,
    test.functions,
    trial.degree,
    trial.functions,
    term.coefficient.samples?.rule,
    kind,
  ]);
  const tables = known.get(key) ?? tabulate(test, trial, term);
  known.set(key, tables);
  return tables;
}

function tabulate(test: Element, trial: Element, term: Term): TermTables {
  const { shape } = test;
  const sampledAt = term.coefficient.samples?.rule;
  if (shape.simplex && (sampledAt?.points.length ?? 1) === 1) {
    const { points, weights } = quadrature(shape, test.degree + trial.degree);
    const atPoints = points.map((point, q) => tablesAt(test, trial, term, point, weights[q]));
    return { samples: 1, tables: atPoints[0].map((_, k) => total(atPoints.map((tables) => tables[k]))) };
  }
  const rule = sampledAt ?? quadrature(shape, 2 * Math.max(test.degree, trial.degree) + 1);
  return {
    curvedAt: shape.simplex ? undefined : rule,
    samples: rule.points.length,
    tables: rule.points.flatMap((point, q) => tablesAt(test, trial, term, point, rule.weights[q])),
  };
}

function tablesAt(test: Element, trial: Element, term: Term, point: Point, weight: number): number[][] {
  const derived = (element: Element, differentiate: boolean): number[][] =>
    differentiate ? point.map((_, axis) => slopesAt(element, point, axis)) : [valuesAt(element, point)];
  const lefts = derived(test, term.gradients ?? term.testAxis !== undefined);
  const rights = derived(trial, term.gradients ?? term.trialAxis !== undefined);
  const outer = (a: number, b: number): number[] =>
    lefts[a].flatMap((left) => rights[b].map((right) => weight * left * right));
  if (!term.gradients) return lefts.flatMap((_, a) => rights.map((_, b) => outer(a, b)));
  return lefts.flatMap((_, a) =>
    rights.slice(0, a + 1).map((_, b) => (a === b ? outer(a, a) : total([outer(a, b), outer(b, a)]))),
  );
}

function total(tables: number[][]): number[] {
  return tables.reduce((sums, table) => sums.map((sum, k) => sum + table[k]));
}
