// Makes a script of the text before the cursor: it finds the word being typed, and closes whatever is open around it.
import { type Lexeme, Lexer } from '../../../compiler/syntax/lexer.js';

export interface Cursor {
  /** The word, or the inside of the string, in which the cursor stands. */
  readonly from: number;
  readonly to: number;
  /** The quote, in a string. */
  readonly quote: string | undefined;
  /** The lexemes before it, nearest first. */
  readonly before: readonly Lexeme[];
  /** What must follow an operand there to end the script. */
  readonly ending: string;
  /** Where the operand starts of which the word is the last member, and what ends a script that starts there. */
  readonly operandStart: number;
}

interface Opening {
  /** What ends it. That of a `?` is its `:` and a value. */
  ending: string;
  /** Where the operand started that it is a part of. */
  readonly operandStart: number;
  /** For braces: whether a `:` has shown them to be a map, and whether its last entry has had one. */
  isMap?: boolean;
  hasColon?: boolean;
}

const CHOICE = ':0';
const FOR_HEADER = ';;){}';
const HEADERS: Readonly<Partial<Record<string, string>>> = {
  if: '){}',
  while: '){}',
  catch: '){}',
  switch: '){}',
  for: FOR_HEADER,
};
const WORD = /[\w$@]*/y;
const DEEPEST_TEXT = 8;

/** Undefined where nothing is completed: in a comment, a number, a pattern or plain back-quoted text. */
export function cursorAt(text: string, offset: number, start = 0, depth = 0): Cursor | undefined {
  const lexer = new Lexer(text.slice(start, offset), true);
  const open = new Openings();
  const before: Lexeme[] = [];
  for (let lexeme = lexer.next(); ; lexeme = lexer.next()) {
    const { type } = lexeme;
    const at = start + lexeme.offset;
    const reachesCursor = at + lexeme.text.length === offset;
    const place = { before, ending: '', operandStart: open.operandStartFor(lexeme, at, before[0]) };
    if (type === 'end' || (reachesCursor && (type === 'name' || type === 'keyword' || type === 'key'))) {
      WORD.lastIndex = offset;
      return { ...place, from: at, to: offset + WORD.exec(text)![0].length, quote: undefined, ending: open.ending };
    }
    if (type === 'invalid') {
      const [quote] = lexeme.text;
      if (quote === '`') return depth < DEEPEST_TEXT ? inBackQuotes(text, offset, at, open.ending, depth) : undefined;
      const lineEnd = lexeme.text.search(/[\r\n]/);
      // What is wrong on an earlier line is passed over.
      if (lineEnd >= 0 && !lexeme.text.startsWith('/*') && depth < DEEPEST_TEXT)
        return cursorAt(text, offset, at + lineEnd, depth + 1);
      if (quote !== "'" && quote !== '"') return undefined;
      return { ...place, from: at + 1, to: endOfString(text, offset, quote), quote, ending: open.ending };
    }
    if (reachesCursor && (type === 'comment' ? !lexeme.text.startsWith('/*') : type !== 'symbol' && type !== 'dot'))
      return undefined;
    if (type === 'comment') continue;
    open.take(lexeme, place.operandStart, before);
    before.unshift(lexeme);
    before.length = Math.min(before.length, 3);
  }
}

function inBackQuotes(text: string, offset: number, start: number, ending: string, depth: number): Cursor | undefined {
  let [inside, braces] = [-1, 0];
  for (let index = start + 1; index < offset; index++) {
    const character = text[index];
    if (character === '\\') index++;
    else if (character === '{' && braces > 0) braces++;
    else if (character === '{' && /[$#]/.test(text[index - 1])) [inside, braces] = [index + 1, 1];
    else if (character === '}' && braces > 0) braces--;
  }
  const cursor = braces > 0 ? cursorAt(text, offset, inside, depth + 1) : undefined;
  return cursor && { ...cursor, ending: `${cursor.ending}}\`${ending}` };
}

/** The cursor itself, if the string is not closed. A quote that is followed by a word opens the next string. */
function endOfString(text: string, offset: number, quote: string): number {
  const rest = new RegExp(`[^${quote}\\\\\\r\\n]*(?=${quote}(?!\\w))|\\w*`, 'y');
  rest.lastIndex = offset;
  return offset + rest.exec(text)![0].length;
}

class Openings {
  private readonly stack: Opening[] = [];
  private operandStart = 0;

  get ending(): string {
    return this.stack.reduce(
      (ending, { ending: own, isMap, hasColon }) => (isMap && !hasColon ? CHOICE : '') + own + ending,
      '',
    );
  }

  operandStartFor({ type, text }: Lexeme, at: number, previous: Lexeme | undefined): number {
    const followsOperand =
      previous !== undefined &&
      (previous.type === 'symbol' ? /^[)\]}]$/.test(previous.text) : previous.type !== 'keyword');
    const isStep = type === 'dot' || previous?.type === 'dot' || (followsOperand && /^(?:\(|\??\[)$/.test(text));
    return isStep ? this.operandStart : at;
  }

  take({ type, text }: Lexeme, operandStart: number, [previous]: readonly Lexeme[]): void {
    const { stack } = this;
    this.operandStart = operandStart;
    if (type !== 'symbol') return;
    const keyword = previous?.type === 'keyword' ? previous.text : '';
    if (text === ';' || text === ',' || /^[)\]}]$/.test(text)) while (stack.at(-1)?.ending === CHOICE) stack.pop();
    const top = stack.at(-1);
    switch (text) {
      case '(':
        return void stack.push({ ending: HEADERS[keyword] ?? ')', operandStart });
      case '[':
      case '?[':
        return void stack.push({ ending: ']', operandStart });
      case '{':
        return void stack.push({
          ending: keyword === 'do' ? '}while(0)' : keyword === 'try' ? '}finally{}' : '}',
          operandStart,
        });
      case '?':
        return void stack.push({ ending: CHOICE, operandStart });
      case ')':
      case ']':
      case '}':
        this.operandStart = stack.pop()?.operandStart ?? operandStart;
        return;
      case ';':
        if (top?.ending.startsWith(';')) top.ending = top.ending.slice(1);
        if (top !== undefined) top.isMap = false;
        return;
      case ',':
        if (top !== undefined) top.hasColon = false;
        return;
      case ':':
        if (top?.ending === CHOICE) stack.pop();
        else if (top?.ending === FOR_HEADER) top.ending = '){}';
        else if (top?.ending === '}') top.isMap = top.hasColon = true;
    }
  }
}
