/** Preconditioners that leave their block badly conditioned. */
import type { Remedy } from '../../src/remedy.ts';
import { conditionOf, type Eigenvalues } from '../../src/saddle/diagnosis/eigenvalues.ts';
import { defaultForA, defaultForSchur } from '../../src/saddle/preconditioners/choice.ts';
import type { Recipe } from '../../src/saddle/preconditioners/recipe.ts';
import { brief, list } from '../../src/wording.ts';
import { nodesFor, USE, usualSteps, type Case, type Finding } from './finding.ts';

/** Good preconditioners leave less than these, on any mesh: multigrid 2 to 5, the pressure mass 5 to 30. */
const BAD_FOR_A = 20;
const BAD_FOR_SCHUR = 50;
const LEAST_GAIN = 1.5;

interface Weakness {
  readonly input: 'forA' | 'forSchur';
  readonly words: string;
  /** The default, unless it has that already or would gain little by it. */
  readonly better?: Recipe;
}

export function badConditioning(found: Case): Finding | undefined {
  const weak = found.strategy.recipes ? weaknesses(found) : [];
  if (weak.length === 0) return undefined;
  const cause = weak.map(({ words }) => words).join(' ');
  const wiring = weak.flatMap(({ input, better }) =>
    better?.description ? [{ input, name: better.name, source: nodesFor(better.description) }] : [],
  );
  if (wiring.length === 0) return withoutBetter(cause, found);

  const { strategy, probe } = found;
  const names = list(wiring.map(({ name }) => name));
  const inputs = Object.fromEntries(wiring.map(({ input, source }) => [input, source]));
  const where = list(wiring.map(({ input, name }) => `${name} for ${input === 'forA' ? 'A' : 'Schur'}`));
  const kind = strategy.description?.kind;
  let remedy: Remedy;
  if (kind === 'anderson') remedy = { title: `Wire ${names}`, inputs: { inner: { inputs } } };
  else if (!probe.system.symmetric && kind !== 'fgmres') {
    // The defaults for convection are not symmetric, which only FGMRES is sure to bear.
    remedy = { ...USE.fgmres, title: `Switch to FGMRES with ${names}`, inputs };
  } else {
    // Steps that suited the old preconditioner would not suit the new one.
    remedy = { title: `Wire ${names}`, inputs, params: usualSteps(strategy) };
    if (kind === 'uzawa') remedy = { ...remedy, type: 'strategy.preconditioned-uzawa' };
  }
  return { message: `${cause} Use ${where}.`, remedies: [remedy] };
}

function weaknesses({ probe, strategy }: Case): Weakness[] {
  const { system, recipes } = probe;
  const found: Weakness[] = [];
  const judge = (
    input: Weakness['input'],
    spectrum: Eigenvalues | undefined,
    bad: number,
    usual: Recipe,
  ): void => {
    if (!spectrum || conditionOf(spectrum) < bad) return;
    const block = input === 'forA' ? 'A' : 'the Schur complement';
    const hedge = system.symmetric ? 'at least ' : 'about ';
    const size = `${spectrum.converged ? '' : hedge}${brief(conditionOf(spectrum), 2)}`;
    const isUsual = (recipes[input] ?? usual).name === usual.name;
    const withUsual = input === 'forSchur' && !isUsual ? probe.usualSchur() : undefined;
    const helps = !isUsual && !(withUsual && LEAST_GAIN * conditionOf(withUsual) > conditionOf(spectrum));
    const isReaction = input === 'forSchur' && helps && system.context?.hasReaction;
    const why = isReaction ? ', as it takes no account of the reaction in A' : '';
    const words = `With ${probe[input].name}, ${block} has a condition number of ${size}${why}.`;
    found.push({ input, words, better: helps ? usual : undefined });
  };
  if (!strategy.solvesWithA) judge('forA', probe.primal(), BAD_FOR_A, defaultForA(system));
  judge('forSchur', probe.roughSchur(), BAD_FOR_SCHUR, defaultForSchur(system));
  return found;
}

function withoutBetter(cause: string, { probe, strategy }: Case): Finding {
  if (!strategy.stationary) return { message: `${cause} No stronger preconditioner is at hand.` };
  return {
    message: `${cause} A Krylov method suffers far less from that.`,
    remedies: [probe.system.symmetric ? USE.cg : USE.fgmres],
  };
}
