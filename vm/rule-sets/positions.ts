/** Places in a set's order of rules. One bit for each gives them back in that order, and without repeats. */
export class Positions {
  /** No word before this one has a bit. */
  private word = 0;

  /** A plain array is much quicker to make than a typed one. */
  private constructor(private readonly words: number[]) {}

  static below(count: number): Positions {
    return new Positions(Array.from({ length: (count + 31) >> 5 }, () => 0));
  }

  copy(): Positions {
    return new Positions(this.words.slice());
  }

  add(position: number): void {
    this.words[position >> 5] |= 1 << position;
  }

  addAll(positions: readonly number[]): void {
    for (const position of positions) this.add(position);
  }

  /** Removes the first and gives it; -1 if none is left. Nothing may be added afterwards. */
  take(): number {
    const { words } = this;
    for (let { word } = this; word < words.length; word++) {
      const bits = words[word];
      if (bits === 0) continue;
      const lowest = bits & -bits;
      words[(this.word = word)] = bits ^ lowest;
      return word * 32 + 31 - Math.clz32(lowest);
    }
    return -1;
  }
}
