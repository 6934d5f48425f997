// Copies words to a page in their order. A comment keeps its place between two words, and whether it ends a line.
import type { Terminal } from '../../../../compiler/syntax/token.js';
import { Gap, Page } from './page.js';
import { endsLine, type Word } from './words.js';

const OPENING = /^(?:\??\[|[({])$/;

export class Writer extends Page {
  private index = 0;
  /** How many of the next word's comments are written. */
  private done = 0;
  private written = '';

  constructor(private readonly words: readonly Word[]) {
    super();
  }

  get next(): Word {
    return this.words[this.index];
  }

  get previous(): Word | undefined {
    return this.words[this.index - 1];
  }

  peek(distance: number): Word {
    return this.words[this.index + distance];
  }

  /** To the first word from that offset on. */
  distanceTo(at: number): number {
    let [low, high] = [0, this.words.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.words[middle].at < at) low = middle + 1;
      else high = middle;
    }
    return low - this.index;
  }

  isAt(role: Terminal): boolean {
    return this.next.role === role;
  }

  /** Whether a comment will put the next word on another line. */
  get isInterrupted(): boolean {
    return endsLine(this.next.comments, this.next.gap);
  }

  override text(text: string, width?: number): void {
    super.text((this.written = text), width);
  }

  /** Writes the next word. */
  word(): void {
    this.comments();
    this.text(this.words[this.index++].text);
    this.done = 0;
  }

  space(): void {
    this.gap(Gap.Space);
  }

  /** The next word, with a space on each side. */
  spacedWord(): void {
    this.space();
    this.word();
    this.space();
  }

  /** A place to break the line, which is `flat` while its group fits. */
  line(flat: Gap): void {
    this.trailingComments();
    this.gap(flat, Gap.Line);
  }

  /** The same between statements or items, where a blank line stays. */
  separator(flat: Gap): void {
    this.line(flat);
    if ((this.next.comments[this.done] ?? this.next).gap === Gap.BlankLine) this.keepBlankLine(flat);
  }

  /** Brackets, with what `write` writes between them on lines of its own if it does not fit. */
  bracketed(padding: Gap, write: () => void): void {
    this.comments();
    this.group(() => {
      this.word();
      this.indent(() => {
        this.line(padding);
        write();
        this.comments();
      });
      this.line(padding);
      this.word();
    });
  }

  /** Writes what comments remain before the next word. Call it before a group starts, which they would else break. */
  comments(): void {
    this.trailingComments();
    const { comments, gap } = this.next;
    while (this.done < comments.length) {
      const start = this.done;
      const end = this.endOfRow();
      const after = comments[end]?.gap ?? gap;
      const isLast = end === comments.length && this.isAtClosing;
      const isOwnLine = after >= Gap.Line || isLast;
      if (isOwnLine) this.gap(Gap.Line);
      if (isOwnLine && comments[start].gap === Gap.BlankLine) this.keepBlankLine(Gap.Line);
      this.row(end, isOwnLine);
      if (isOwnLine) this.gap(isLast || after < Gap.Line ? Gap.Line : after);
      else if (!/^[,;]$/.test(this.next.text)) this.space();
    }
  }

  private get isAtClosing(): boolean {
    return /^close|^end$/.test(this.next.role);
  }

  /** Those that end the line of the previous word. */
  private trailingComments(): void {
    const { comments, gap } = this.next;
    if (this.done > 0 || this.index === 0 || comments.length === 0 || comments[0].gap >= Gap.Line) return;
    const end = this.endOfRow();
    if (end === comments.length && this.isAtClosing && comments[end - 1].text.startsWith('/*')) {
      this.row(end, false);
    } else if ((comments[end]?.gap ?? gap) >= Gap.Line || this.isAtClosing) {
      this.space();
      this.row(end, true);
      this.gap(Gap.Line);
    }
  }

  /** A row is the comments of one line. */
  private endOfRow(): number {
    const { comments } = this.next;
    let end = this.done + 1;
    while (end < comments.length && comments[end].gap < Gap.Line) end++;
    return end;
  }

  /** Comments that end a line never make the code before them break. */
  private row(end: number, isAtEndOfLine: boolean): void {
    while (this.done < end) {
      if (!OPENING.test(this.written)) this.space();
      this.text(this.next.comments[this.done++].text, isAtEndOfLine ? 0 : undefined);
    }
  }

  private keepBlankLine(flat: Gap): void {
    if (!OPENING.test(this.written)) this.gap(flat, Gap.BlankLine);
  }
}
