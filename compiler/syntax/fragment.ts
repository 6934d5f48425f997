/** A piece of source to be lexed by itself, perhaps after unescaping, that knows where each character came from. */
export class Fragment {
  constructor(
    readonly text: string,
    readonly positionOf: (offset: number) => number = (offset) => offset,
  ) {}

  slice(start: number, end: number): Fragment {
    return new Fragment(this.text.slice(start, end), (offset) => this.positionOf(start + offset));
  }

  /** The same place with other text of the same length. */
  withText(text: string): Fragment {
    return new Fragment(text, this.positionOf);
  }
}
