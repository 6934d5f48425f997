import { Fragment, Unescaping } from './fragment.js';

const ESCAPE = /\\(?:u[\da-fA-F]{4}|[^])/g;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' };

/** An escape that means nothing keeps its backslash, so that `'\d'` works in a pattern. */
function decode(escape: string, literals: string, controls: typeof CONTROLS): string {
  if (escape.length > 2) return String.fromCharCode(parseInt(escape.slice(2), 16));
  return literals.includes(escape[1]) ? escape[1] : (controls[escape[1]] ?? escape);
}

/** The value of a string literal, given with its quotes. */
export function unquote(literal: string): string {
  const body = literal.slice(1, -1);
  return body.includes('\\') ? body.replace(ESCAPE, (escape) => decode(escape, `\\${literal[0]}`, CONTROLS)) : body;
}

/** The inside of back quotes, with the escapes of a string decoded. */
export function unquoteFragment(literal: Fragment): Fragment {
  const body = literal.slice(1, literal.text.length - 1);
  if (!body.text.includes('\\')) return body;
  const unescaping = new Unescaping(body);
  const text = body.text.replace(ESCAPE, (escape, offset: number) => {
    const decoded = decode(escape, '\\`', CONTROLS);
    if (decoded !== escape) unescaping.note(offset + escape.length, escape.length - decoded.length);
    return decoded;
  });
  return new Fragment(text, 0, unescaping);
}

/** The text between placeholders, which start with one of `signs`. */
export function unescapeText(text: string, signs: string): string {
  return text.replace(ESCAPE, (escape) => decode(escape, `\\'"${signs}`, {}));
}

/** The source of a pattern literal, whose only escape of its own is `\/`. */
export function unquotePattern(literal: string): string {
  return literal.slice(2, -1).replace(/\\[^]/g, (escape) => (escape === '\\/' ? '/' : escape));
}
