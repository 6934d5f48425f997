import type { Source } from '../../../compiler/source.js';
import { type Span, Spans } from '../../../compiler/syntax/spans.js';
import type { Declared, Statement, Step } from '../../../compiler/syntax/tree.js';
import { printable, shorten } from '../../../runtime/errors/wording.js';
import type { Problem } from './public.js';

export type Site = Statement | Step | Declared | Span;

type Finding = { -readonly [Key in keyof Problem]: Problem[Key] };

const LONGEST_EXCERPT = 60;

/** The problems of one source, and the places of its nodes. */
export class Findings {
  problems: Finding[] = [];
  private spans: Spans | undefined;

  constructor(readonly source: Source) {}

  add(severity: Problem['severity'], code: Problem['code'], site: Site, message: string, fix?: string): void {
    const { from, to } = this.spanOf(site);
    const { line, column } = this.source.locate(from);
    const problem: Finding = { severity, code, message, from, to, line, column };
    if (fix !== undefined) problem.fix = fix;
    this.problems.push(problem);
  }

  /** A run may not get to the misfits from this index on, after all. */
  doubtFrom(index: number): void {
    for (const problem of this.problems.slice(index))
      if (!problem.code.startsWith('unknown')) problem.severity = 'warning';
  }

  spanOf(site: Site): Span {
    if (!('type' in site)) return site;
    return this.plainSpanOf(site) ?? (this.spans ??= new Spans(this.source.text!)).of(site);
  }

  between(first: Site, last: Site): Span {
    return { from: this.spanOf(first).from, to: this.spanOf(last).to };
  }

  /** The source there, for a message. */
  excerpt(site: Site): string {
    const { from, to } = this.spanOf(site);
    const text = this.source.text!.slice(from, Math.min(to, from + LONGEST_EXCERPT + 1));
    return printable(shorten(text, LONGEST_EXCERPT).replace(/\s+/g, ' '));
  }

  /** Most problems are about a word, a path or a simple string, for which the source need not be lexed again. */
  private plainSpanOf(node: Exclude<Site, Span>): Span | undefined {
    const { at: from } = node;
    if (node.type === 'chain') {
      const last = node.steps.at(-1)!;
      const end = node.root.type === 'name' && last.type === 'property' ? this.plainSpanOf(last.key) : undefined;
      return end && { from, to: end.to };
    }
    const word = node.type === 'name' ? node.name : node.type === 'literal' ? node.value : undefined;
    if (typeof word !== 'string' || word.includes('\\')) return undefined;
    const text = this.source.text!;
    const written = text[from] === "'" || text[from] === '"' ? text[from] + word + text[from] : word;
    // The class of `new Name()` has the keyword's offset.
    return text.startsWith(written, from) && !'new'.startsWith(written)
      ? { from, to: from + written.length }
      : undefined;
  }
}
