/** A typed array that grows, for readers that can't trust the counts that a file announces. */
export class NumberList<Items extends Int32Array | Float64Array> {
  length = 0;
  private store: Items;
  private readonly Store: new (length: number) => Items;

  constructor(Store: new (length: number) => Items) {
    this.Store = Store;
    this.store = new Store(16);
  }

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new this.Store(2 * this.length);
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }

  get(index: number): number {
    return this.store[index];
  }

  /** A view of what has been pushed so far. */
  items(): Items {
    return this.store.subarray(0, this.length) as Items;
  }
}
