export interface Ordering<Item> {
  /** The roots and all that they need, each after what it needs as far as cycles allow. */
  order: Item[];
  /** Each member needs the next, and the last the first. Every cycle passes through a member of one of these. */
  cycles: Item[][];
}

/** Depth first, with a stack of its own so that a long chain can't overflow the call stack. */
export function dependencyOrder<Item>(
  roots: Iterable<Item>,
  needs: (item: Item) => Iterable<Item>,
): Ordering<Item> {
  const order: Item[] = [];
  const cycles: Item[][] = [];
  const seen = new Set<Item>();
  const onPath = new Set<Item>();
  const inCycle = new Set<Item>();
  const path: Item[] = [];
  const pending = [roots[Symbol.iterator]()];
  while (pending.length > 0) {
    const next = pending[pending.length - 1].next();
    if (next.done) {
      pending.pop();
      for (const finished of path.splice(-1)) {
        onPath.delete(finished);
        order.push(finished);
      }
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      onPath.add(next.value);
      path.push(next.value);
      pending.push(needs(next.value)[Symbol.iterator]());
    } else if (onPath.has(next.value) && !inCycle.has(next.value)) {
      const cycle = path.slice(path.indexOf(next.value));
      for (const member of cycle) inCycle.add(member);
      cycles.push(cycle);
    }
  }
  return { order, cycles };
}

/** "a → b → a". */
export function describeCycle(names: readonly string[]): string {
  const named = names.length > 12 ? [...names.slice(0, 10), '…', ...names.slice(-1)] : names;
  return [...named, names[0]].join(' → ');
}
