import type { View } from '../../nodes/views.ts';
import { decode } from '../protocol/codec.ts';

/** The views of recent results, by key and still encoded. Those used longest ago are dropped first. */
export class ViewCache {
  readonly #views = new Map<string, Uint8Array>();

  constructor(private readonly budgetBytes: number) {}

  keys(): string[] {
    return [...this.#views.keys()];
  }

  set(key: string, bytes: Uint8Array): void {
    this.#views.delete(key);
    this.#views.set(key, bytes);
  }

  get(key: string): View | undefined {
    const bytes = this.#views.get(key);
    if (!bytes) return undefined;
    this.set(key, bytes);
    return decode(bytes) as View;
  }

  /** Only between runs, so that every view of the last run can be had, however large. */
  trim(): void {
    let total = [...this.#views.values()].reduce((sum, bytes) => sum + bytes.length, 0);
    for (const [key, bytes] of this.#views) {
      if (total <= this.budgetBytes) return;
      this.#views.delete(key);
      total -= bytes.length;
    }
  }
}
