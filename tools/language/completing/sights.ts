// What a walk sees at one place of a source that may be unfinished.
import type { Features } from '../../../compiler/features.js';
import { DEFAULT_ORIGIN, Source } from '../../../compiler/source.js';
import { JexlException } from '../../../runtime/errors/exception.js';
import { type Request, survey } from '../checking/survey.js';
import type { Observer } from '../checking/walk.js';
import type { Cursor } from './unfinished.js';

/** Its compilation allows everything. */
export interface Completing extends Request {
  /** The engine's own. */
  readonly features: Features;
}

/** Says whether the text is a script. */
export function observe(request: Request, text: string, observer: Observer): boolean {
  try {
    survey(new Source(text, DEFAULT_ORIGIN), request, observer);
    return true;
  } catch (thrown) {
    if (thrown instanceof JexlException) return false;
    throw thrown;
  }
}

/**
 * The same for the text up to the cursor, with `word` there and then whatever ends it. If something is wrong before the
 * cursor, it tries the last line, and then just the operand. Blanks stand for the rest, and keep the offsets.
 */
export function observeUpTo(request: Request, text: string, cursor: Cursor, word: string, observer: Observer): void {
  const { from, quote = '', ending, operandStart } = cursor;
  const head = text.slice(0, from) + word + quote;
  if (observe(request, head + ending, observer)) return;
  const tail = (start: number): string => ' '.repeat(start) + head.slice(start);
  const lastStatement = Math.max(text.lastIndexOf('\n', from - 1), text.lastIndexOf(';', from - 1)) + 1;
  if (lastStatement > 0 && lastStatement <= from && observe(request, tail(lastStatement) + ending, observer)) return;
  observe(request, tail(operandStart), observer);
}
