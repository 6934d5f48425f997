interface Entry<V> {
  readonly value: V;
  readonly weight: number;
  wasUsed: boolean;
}

/** A cache of bounded weight. It drops its oldest entry, but sends one that was used meanwhile to the back instead. */
export class RecentCache<V> {
  private readonly entries = new Map<string, Entry<V>>();
  /** Kept, since a new iterator would pass over all that was deleted again. */
  private oldest = this.entries.entries();
  private weight = 0;

  constructor(private readonly capacity: number) {}

  get(key: string): V | undefined {
    const entry = this.entries.get(key);
    if (entry !== undefined) entry.wasUsed = true;
    return entry?.value;
  }

  set(key: string, value: V, weight = 1): void {
    const { entries } = this;
    if (weight > this.capacity || entries.has(key)) return;
    for (this.weight += weight; this.weight > this.capacity;) {
      const [oldKey, entry] = this.oldest.next().value!;
      entries.delete(oldKey);
      if (entry.wasUsed) entries.set(oldKey, entry);
      else this.weight -= entry.weight;
      entry.wasUsed = false;
    }
    entries.set(key, { value, weight, wasUsed: false });
  }

  clear(): void {
    this.entries.clear();
    this.oldest = this.entries.entries();
    this.weight = 0;
  }
}
