import type { Source } from '../../../compiler/source.js';
import { type Span, Spans } from '../../../compiler/syntax/spans.js';
import type { Declared, Statement, Step } from '../../../compiler/syntax/tree.js';
import { printable, shorten } from '../../../runtime/errors/wording.js';
import type { Problem } from './public.js';

export type Site = Statement | Step | Declared | Span;

const LONGEST_EXCERPT = 60;

/** The problems of one source, and the places of its nodes. */
export class Findings {
  problems: Problem[] = [];
  private spans: Spans | undefined;

  constructor(readonly source: Source) {}

  add(severity: Problem['severity'], code: Problem['code'], site: Site, message: string, fix?: string): void {
    const { from, to } = this.spanOf(site);
    const { line, column } = this.source.locate(from);
    const problem = { severity, code, message, from, to, line, column };
    this.problems.push(fix === undefined ? problem : { ...problem, fix });
  }

  spanOf(site: Site): Span {
    if (!('type' in site)) return site;
    // Most problems are about a plain word, for which the source need not be lexed again.
    const word = site.type === 'name' ? site.name : site.type === 'literal' ? site.value : undefined;
    if (typeof word === 'string' && /^\w/.test(word) && word !== 'new' && this.source.text!.startsWith(word, site.at))
      return { from: site.at, to: site.at + word.length };
    return (this.spans ??= new Spans(this.source.text!)).of(site);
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
}
