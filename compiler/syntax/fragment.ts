/** A piece of source to be lexed by itself, perhaps after unescaping, that knows where each character came from. */
export class Fragment {
  constructor(
    readonly text: string,
    /** Where it starts in the source or, if there is an `unescaping`, in the text that came of that. */
    readonly start = 0,
    readonly unescaping: Unescaping | null = null,
  ) {}

  positionOf(offset: number): number {
    const place = this.start + offset;
    return this.unescaping === null ? place : this.unescaping.positionOf(place);
  }

  slice(start: number, end: number): Fragment {
    return new Fragment(this.text.slice(start, end), this.start + start, this.unescaping);
  }

  /** The same place with other text of the same length. */
  withText(text: string): Fragment {
    return new Fragment(text, this.start, this.unescaping);
  }
}

/** Where decoding its escapes has shortened a fragment. */
export class Unescaping {
  /** From each of `offsets` on, the decoded text lacks that many `losses` of characters. */
  private readonly offsets = [0];
  private readonly losses = [0];
  /** Offsets are asked for nearly in order, so each search starts where the last one ended. */
  private index = 0;
  /** The stretch around the last offset that has no escape at any level, and how far it lies from its positions. */
  private from = 0;
  private to = 0;
  private shift = 0;

  constructor(private readonly original: Fragment) {}

  /** The escape that ends at `end` in the original has lost `count` characters. */
  note(end: number, count: number): void {
    const loss = this.losses[this.losses.length - 1] + count;
    this.offsets.push(end - loss);
    this.losses.push(loss);
  }

  positionOf(offset: number): number {
    if (offset < this.from || offset >= this.to) this.seek(offset);
    return offset + this.shift;
  }

  private seek(offset: number): void {
    const { offsets, original } = this;
    while (this.index + 1 < offsets.length && offsets[this.index + 1] <= offset) this.index++;
    while (offsets[this.index] > offset) this.index--;
    const loss = this.losses[this.index];
    this.shift = original.positionOf(offset + loss) - offset;
    this.from = offsets[this.index];
    this.to = this.index + 1 < offsets.length ? offsets[this.index + 1] : original.text.length;
    const { unescaping: outer, start } = original;
    if (outer === null) return;
    this.from = Math.max(this.from, outer.from - start - loss);
    this.to = Math.min(this.to, outer.to - start - loss);
  }
}
