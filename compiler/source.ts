import { createException, type ErrorReport, type JexlException, type JexlInfo } from '../runtime/errors/exception.js';
import { excess } from '../runtime/errors/excess.js';
import type { JexlLimits, LimitName } from '../runtime/errors/limits.js';
import { printable } from '../runtime/errors/wording.js';

/** Characters shown on each side of the caret, so that a long line does not flood a log. */
const EXCERPT_REACH = 60;

export const DEFAULT_ORIGIN: JexlInfo = { name: '', line: 1, column: 1 };

/** A script's text, or just the lengths of its lines if the text was stripped. Positions are offsets into it. */
export class Source {
  readonly text: string | null;
  readonly length: number;
  private starts: number[] | null = null;
  /** A script that fails often mostly does so in one place. */
  private lastExcerpt: [position: number, excerpt: string | undefined] | null = null;

  constructor(
    content: string | readonly number[],
    /** The script's name, and where it starts in the file that it came from. */
    readonly origin: JexlInfo,
  ) {
    this.text = typeof content === 'string' ? content : null;
    let length = 0;
    if (typeof content !== 'string') this.starts = content.map((line) => (length += line) - line);
    this.length = this.text?.length ?? length;
  }

  /** With their line breaks. */
  get lineLengths(): number[] {
    return this.lineStarts.map((start, index) => this.lineEnd(index) - start);
  }

  locate(position: number): JexlInfo {
    const index = this.lineIndex(position);
    const column = position - this.lineStarts[index] + (index === 0 ? this.origin.column : 1);
    return { name: this.origin.name, line: this.origin.line + index, column };
  }

  /** The line around a position, cut to a readable length and safe to print: what stands before it, and the rest. */
  around(position: number): [before: string, after: string] | undefined {
    const { text } = this;
    if (text === null) return undefined;
    const index = this.lineIndex(position);
    const [start, end] = [this.lineStarts[index], this.lineEnd(index)];
    const [from, to] = [Math.max(start, position - EXCERPT_REACH), Math.min(end, position + EXCERPT_REACH)];
    const show = (part: string): string => printable(part.replace(/[\r\n]/g, '').replaceAll('\t', ' '));
    return [
      (from > start ? '…' : '') + show(text.slice(from, position)),
      show(text.slice(position, to)) + (to < end ? '…' : ''),
    ];
  }

  /** The place of an error, and its line with a caret. */
  report(position: number): ErrorReport {
    if (this.lastExcerpt?.[0] !== position) {
      const line = this.around(position);
      this.lastExcerpt = [position, line && `  ${line.join('')}\n  ${' '.repeat([...line[0]].length)}^`];
    }
    return { info: this.locate(position), excerpt: this.lastExcerpt[1] };
  }

  error(kind: 'syntax' | 'feature', detail: string, position: number): JexlException {
    return createException(kind, detail, this.report(position));
  }

  excess(limit: LimitName, limits: JexlLimits, position: number): JexlException {
    return excess(limit, limits, this.report(position));
  }

  private get lineStarts(): readonly number[] {
    return (this.starts ??= [0, ...Array.from(this.text!.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]);
  }

  private lineEnd(index: number): number {
    return this.lineStarts[index + 1] ?? this.length;
  }

  private lineIndex(position: number): number {
    const { lineStarts } = this;
    let [low, high] = [0, lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (lineStarts[middle] <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
