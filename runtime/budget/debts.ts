// JavaScript joins two strings without copying them, and makes the copy when the result is first read. So appending pays
// for the shorter part only, and the rest is a debt, due when the text is read or the host gets it.
// Strings have no identity, so a debt is filed under the length.

/** Debts, by length. A text that grows gives rising lengths, which need no more than an array. */
export class Debts {
  /** In order. One that is paid is negated. */
  private readonly rising: number[] = [];
  private readonly others = new Map<number, number>();
  /** The lengths that more than one text may have. */
  private readonly shared = new Set<number>();
  private successor: Debts | null = null;

  /** The one to use, since runs that can reach each other's values pool their debts. */
  get pooled(): Debts {
    if (this.successor === null) return this;
    while (this.successor.successor !== null) this.successor = this.successor.successor;
    return this.successor;
  }

  get size(): number {
    return this.rising.length + this.others.size + this.shared.size;
  }

  /** Says whether it took an entry of a table. */
  file(length: number): boolean {
    if (length > Math.abs(this.rising.at(-1) ?? 0)) return (this.rising.push(length), false);
    this.others.set(length, (this.others.get(length) ?? 0) + 1);
    return true;
  }

  has(length: number): boolean {
    return this.rising[this.placeOf(length)] === length || (this.others.get(length) ?? 0) > 0;
  }

  /** Strikes one out, and says whether there was one. */
  settle(length: number): boolean {
    const place = this.placeOf(length);
    if (this.rising[place] === length) return ((this.rising[place] = -length), true);
    const count = this.others.get(length) ?? 0;
    if (count > 0) this.others.set(length, count - 1);
    return count > 0;
  }

  /** Takes note of a text that cost less than its length, and is no join. */
  share(length: number): void {
    this.shared.add(length);
  }

  isShared(length: number): boolean {
    return this.shared.has(length) || this.others.has(length);
  }

  moveTo(other: Debts): void {
    const add = (length: number, count: number): unknown =>
      other.others.set(length, (other.others.get(length) ?? 0) + count);
    for (const length of this.rising.splice(0)) add(Math.abs(length), length > 0 ? 1 : 0);
    for (const [length, count] of this.others) add(length, count);
    for (const length of this.shared) other.shared.add(length);
    this.others.clear();
    this.shared.clear();
    this.successor = other;
  }

  private placeOf(length: number): number {
    let [low, high] = [0, this.rising.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (Math.abs(this.rising[middle]) < length) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
