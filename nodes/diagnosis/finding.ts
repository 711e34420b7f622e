import type { Remedy, Source, Upstream } from '../../src/remedy.ts';
import type { Description } from '../../src/saddle/description.ts';
import type { Probe } from '../../src/saddle/diagnosis/probe.ts';
import type { Strategy } from '../../src/saddle/method.ts';
import { preconditionerNodes } from '../preconditioner/index.ts';

/** A strategy on a system, with the values that its steps have there. */
export interface Case {
  readonly probe: Probe;
  readonly strategy: Strategy;
  readonly steps: Readonly<Record<string, number>>;
}

export interface Finding {
  /** The cause and the cure, in words. */
  readonly message: string;
  /** The likeliest to help comes first. Absent where only more iterations or a sturdier strategy can help. */
  readonly remedies?: readonly Remedy[];
  /** The rate to expect after the first remedy, if it is known. */
  readonly rate?: number;
}

const SYMBOLS: Partial<Record<string, string>> = { alpha: 'α', omega: 'ω', beta: 'β', weight: 'r' };

export function symbolOf(step: string): string {
  return SYMBOLS[step] ?? step;
}

export const USE = {
  cg: { title: 'Switch to Uzawa CG', type: 'strategy.uzawa-cg' },
  fgmres: { title: 'Switch to FGMRES', type: 'strategy.fgmres' },
  direct: { title: 'Switch to Direct', type: 'strategy.direct' },
  activeSet: { title: 'Switch to Active set', type: 'strategy.active-set' },
  proximal: { title: 'Switch to the proximal augmented Lagrangian', type: 'strategy.proximal-lagrangian' },
} satisfies Record<string, Remedy>;

/** The parameters that put a strategy's steps back to how its node has them at first. */
export function usualSteps({ tuning }: Strategy): Record<string, number | null> {
  return Object.fromEntries(
    Object.keys(tuning?.given ?? {}).map((name) => [name, tuning?.usual?.[name] ?? null]),
  );
}

/**
 * The nodes that make a default preconditioner. Cholesky, which inner solvers default to, is left unwired.
 * One that a problem brings with it has no node, and is had by unwiring.
 */
export function nodesFor({ kind, parts }: Description): Source<Upstream> | null {
  const type = `preconditioner.${kind}`;
  if (!preconditionerNodes.some((node) => node.type === type)) return null;
  const inputs = Object.entries(parts).flatMap(([input, part]) => {
    const source = part && part.kind !== 'cholesky' && nodesFor(part);
    return source ? [[input, source] as const] : [];
  });
  return { type, ...(inputs.length > 0 && { inputs: Object.fromEntries(inputs) }) };
}
