// Formatting copies the tokens of a source, and chooses only what lies between them. So it needs no printer of its own.
import { parse } from '../../../compiler/syntax/parse.js';
import { isExpression } from '../../../compiler/syntax/print.js';
import { TokenList } from '../../../compiler/syntax/token-list.js';
import type { JexlEngine } from '../../../vm/engine/engine.js';
import { Layout } from './layout/statements.js';
import { wordsOf } from './layout/words.js';
import { read, readExpression, type Script, tooLong, withinStack } from './read.js';

export function format(engine: JexlEngine, text: string): string {
  const script = read(engine, text);
  // `switch (a) {…} + 1` is one expression, but two statements. Laid out as the first, it can still be either.
  const mayBeOne = script.body.length > 1 && script.body.some(({ type }) => type === 'switch' || type === 'lambda');
  return layOut(engine, (mayBeOne && readExpression(engine, text)) || script);
}

function layOut(engine: JexlEngine, { source, form, body }: Script): string {
  const options = engine.compilation(form, {});
  let tokens = new TokenList();
  // Those of the source itself come after those of its placeholders.
  parse(source, form, [], options, (seen) => (tokens = seen));
  const code = body.filter(({ type }) => type !== 'pragma');
  const layout = new Layout(wordsOf(source.text!, tokens));
  withinStack(() =>
    layout.script(body, code.length === 1 && code[0] === body.at(-1) && isExpression(code[0]) ? code[0] : null),
  );
  const formatted = layout.render(options.limits.sourceLength);
  if (formatted === null) throw tooLong(options.limits.sourceLength);
  return formatted;
}
