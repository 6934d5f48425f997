import { compile } from '../../../compiler/compile.js';
import type { Source } from '../../../compiler/source.js';
import type { Expression, Statement } from '../../../compiler/syntax/tree.js';
import { checkArgument, STRING } from '../../../runtime/errors/check-options.js';
import { createException, JexlException } from '../../../runtime/errors/exception.js';
import { isStackOverflow } from '../../../runtime/errors/fault.js';
import type { JexlEngine } from '../../../vm/engine/engine.js';

/** A source that compiles, and its tree with the names resolved. */
export interface Script {
  readonly source: Source;
  readonly form: 'script' | 'expression';
  readonly body: readonly Statement[];
  /** The length of a byte-order mark, which the offsets of the tree do not count. */
  readonly shift: number;
}

/** Throws what compiling a script would, unless the text is an expression, as `switch (a) {…} * 2` is. */
export function read(engine: JexlEngine, text: string): Script {
  checkArgument('the source', text, STRING);
  return inEitherForm((form) => readAs(form, engine, text));
}

export function inEitherForm<T>(compileAs: (form: Script['form']) => T): T {
  try {
    return compileAs('script');
  } catch (thrown) {
    const expression = isSyntaxError(thrown) ? unlessRefused(() => compileAs('expression')) : null;
    if (expression === null) throw thrown;
    return expression;
  }
}

export function readExpression(engine: JexlEngine, text: string): Script | null {
  return unlessRefused(() => readAs('expression', engine, text));
}

function unlessRefused<T>(work: () => T): T | null {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof JexlException) return null;
    throw thrown;
  }
}

function readAs(form: Script['form'], engine: JexlEngine, text: string): Script {
  const source = engine.sourceOf(text, {});
  let body: readonly Statement[] = [];
  compile(source, engine.compilation(form, {}), (parsed) => (body = parsed.body));
  return { source, form, body, shift: text.length - source.length };
}

export function isSyntaxError(thrown: unknown): thrown is JexlException {
  return thrown instanceof JexlException && thrown.kind === 'syntax';
}

/** Only a host that has raised `limits.nesting`, or that calls with little stack left, can overflow it. */
export function withinStack<T>(work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    throw createException('limit', 'the source nests too deep for the JavaScript stack', { limit: 'nesting' });
  }
}

export function tooLong(most: number): JexlException {
  const detail = `the result would be longer than ${most} characters (limits.sourceLength)`;
  return createException('limit', detail, { limit: 'sourceLength' });
}

export function ungrouped(node: Expression): Expression {
  while (node.type === 'group') node = node.inner;
  return node;
}
