import type { Span } from '../../../compiler/syntax/spans.js';
import type { Description } from '../checking/public.js';
import type { Request } from '../checking/survey.js';
import type { Observer, Sight } from '../checking/walk.js';
import { spell } from '../types/spell.js';
import { observe, observeUpTo } from './sights.js';
import { cursorAt } from './unfinished.js';

/** Of the name, member or literal that holds the offset, or that ends the source there. */
export function describe(request: Request, text: string, offset: number): Description | null {
  if (text.length > request.compilation.limits.sourceLength) return null;
  const place = Math.min(offset, text.length - 1);
  let found: (Span & Sight) | undefined;
  const observer: Observer = (site, sight, { findings }) => {
    if (('at' in site ? site.at : site.from) > place || sight.expected !== undefined) return;
    const span = findings.spanOf(site);
    if (span.from <= place && place < span.to) found = { ...found, ...span, ...sight };
  };
  if (!observe(request, text, observer)) {
    const cursor = cursorAt(text, place + 1);
    const isCalled = cursor !== undefined && text[cursor.to] === '(';
    if (cursor)
      observeUpTo(request, text, cursor, text.slice(cursor.from, cursor.to) + (isCalled ? '()' : ''), observer);
  }
  if (found === undefined) return null;
  const { from, to, type, description = '', callee } = found;
  if (callee !== undefined) return { from, to, type: callee.signatures, description: callee.help };
  return type === undefined ? null : { from, to, type: spell(type), description };
}
