import type { Solution } from '../../saddle/solve.ts';
import type { State } from './stepper.ts';

type Summary = Pick<
  Solution,
  | 'method'
  | 'innerIterations'
  | 'productsWithA'
  | 'work'
  | 'setupSeconds'
  | 'solveSeconds'
  | 'settings'
  | 'figures'
>;

/** Adds up the steps' costs. All time that is not spent iterating counts as set-up: assembly, factorizing and transport. */
export class Costs {
  private readonly startedAt = performance.now();
  private readonly sums = { innerIterations: 0, productsWithA: 0, work: 0, solveSeconds: 0 };
  private readonly reuses = { all: 0, pressure: 0 };

  /** Gives the totals so far. */
  add({ solution, reused }: State): { work: number; seconds: number } {
    const { sums } = this;
    sums.innerIterations += solution.iterations + solution.innerIterations;
    sums.productsWithA += solution.productsWithA;
    sums.work += solution.work;
    sums.solveSeconds += solution.solveSeconds;
    if (reused) this.reuses[reused]++;
    return { work: sums.work, seconds: this.seconds };
  }

  summary({ solution: { method, settings }, frame }: State): Summary {
    return {
      ...this.sums,
      method,
      setupSeconds: this.seconds - this.sums.solveSeconds,
      settings: [
        `each step by ${method.strategy.title}`,
        ...settings.filter((setting) => !setting.startsWith('started from')),
      ],
      figures: {
        time: frame.time,
        stepsReusingAll: this.reuses.all,
        stepsReusingPressure: this.reuses.pressure,
      },
    };
  }

  private get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }
}
