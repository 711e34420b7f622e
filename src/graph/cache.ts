import type { Remedy } from '../remedy.ts';
import type { NodeResult, Scope } from './definition.ts';

/** Results also hold memory outside their scopes, which only their number can bound. */
const MOST_ENTRIES = 2000;

export interface Entry {
  readonly key: string;
  readonly result: NodeResult;
  readonly scope: Scope;
  /** The entries that the result was made from, and whose memory it may point into. */
  readonly sources: readonly Entry[];
  readonly seconds: number;
  /** Each with its remedies. */
  readonly warnings: ReadonlyMap<string, readonly Remedy[]>;
  readonly flows: Readonly<Record<string, string>>;
}

/** Results by key. The least recently used goes first, but never before those that were made from it. */
export class ResultCache {
  /** From the least to the most recently used. */
  private readonly entries = new Map<string, Entry>();

  use(key: string): Entry | undefined {
    const entry = this.entries.get(key);
    if (entry) {
      this.entries.delete(key);
      this.add(entry);
    }
    return entry;
  }

  add(entry: Entry): void {
    this.entries.set(entry.key, entry);
  }

  /** Evicts until the budget is met, or all that is left is spared or underlies what is. */
  trim(budgetBytes: number, spared: ReadonlySet<string>): void {
    // Summed afresh, because a lazy result adds to its scope long after it was made.
    const bytes = (): number => [...this.entries.values()].reduce((sum, entry) => sum + entry.scope.bytes, 0);
    while (this.entries.size > MOST_ENTRIES || bytes() > budgetBytes) {
      if (!this.evictOne(spared)) return;
    }
  }

  /** Evicts all that can go, and says whether anything did. */
  clear(spared: ReadonlySet<string> = new Set()): boolean {
    let evicted = false;
    while (this.evictOne(spared)) evicted = true;
    return evicted;
  }

  private evictOne(spared: ReadonlySet<string>): boolean {
    const entries = [...this.entries.values()];
    const underlying = new Set(entries.flatMap((entry) => entry.sources));
    const victim = entries.find((entry) => !underlying.has(entry) && !spared.has(entry.key));
    if (!victim) return false;
    this.entries.delete(victim.key);
    victim.scope.free();
    return true;
  }
}
