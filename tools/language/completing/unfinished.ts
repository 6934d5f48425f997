// Makes a script of the text before the cursor: it finds the word being typed, and closes whatever is open around it.
import { type Lexeme, Lexer } from '../../../compiler/syntax/lexer.js';

export interface Cursor {
  /** The word, or the inside of the string, in which the cursor stands. */
  readonly from: number;
  readonly to: number;
  /** The quote, in a string. */
  readonly quote: string | undefined;
  /** The lexeme before it, and the one before that. */
  readonly previous: Lexeme | undefined;
  readonly beforeThat: Lexeme | undefined;
  /** What must follow an operand there to end the script. */
  readonly ending: string;
  /** Where the operand starts of which the word is the last member. */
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
const LABEL = ':0;';
const FOR_HEADER = ';;){}';
const HEADERS: Readonly<Partial<Record<string, string>>> = {
  if: '){}',
  while: '){}',
  catch: '){}',
  switch: '){}',
  for: FOR_HEADER,
};
/** What is left of a word or a string after the cursor. A quote that a word follows opens the next string. */
const REST: Readonly<Record<string, RegExp>> = {
  '': /[\w$@]*/y,
  "'": /[^'\\\r\n]*(?='(?!\w))|\w*/y,
  '"': /[^"\\\r\n]*(?="(?!\w))|\w*/y,
};
const CLOSERS: ReadonlySet<string> = new Set([')', ']', '}']);
/** Of back quotes within one another, and of broken lines. */
const DEEPEST = 8;

/** Undefined where nothing is completed: in a comment, a number, a pattern or plain back-quoted text. */
export function cursorAt(text: string, offset: number, start = 0, depth = 0): Cursor | undefined {
  const lexer = new Lexer(text.slice(start, offset), true);
  const open = new Openings();
  let previous: Lexeme | undefined;
  let beforeThat: Lexeme | undefined;
  for (let lexeme = lexer.next(); ; lexeme = lexer.next()) {
    const { type, text: written } = lexeme;
    const at = start + lexeme.offset;
    const isLast = at + written.length === offset;
    const operandStart = open.operandStartFor(lexeme, at, previous);
    const quote = type === 'invalid' ? written[0] : undefined;
    if (quote === '`') return depth < DEEPEST ? inBackQuotes(text, offset, at, open.ending, depth) : undefined;
    const lineEnd = quote === undefined || written.startsWith('/*') ? -1 : written.search(/[\r\n]/);
    // What is wrong on an earlier line is passed over.
    if (lineEnd >= 0) return depth < DEEPEST ? cursorAt(text, offset, at + lineEnd, depth + 1) : undefined;
    const isWord = type === 'end' || (isLast && (type === 'name' || type === 'keyword' || type === 'key'));
    if (isWord || quote === "'" || quote === '"') {
      const rest = REST[quote ?? ''];
      rest.lastIndex = offset;
      rest.test(text);
      return {
        from: isWord ? at : at + 1,
        to: rest.lastIndex,
        quote,
        previous,
        beforeThat,
        ending: open.ending,
        operandStart,
      };
    }
    if (type === 'invalid') return undefined;
    if (isLast && (type === 'comment' ? !written.startsWith('/*') : type !== 'symbol' && type !== 'dot'))
      return undefined;
    if (type === 'comment') continue;
    open.take(lexeme, operandStart, previous);
    beforeThat = previous;
    previous = lexeme;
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
      previous !== undefined && (previous.type === 'symbol' ? CLOSERS.has(previous.text) : previous.type !== 'keyword');
    const isStep =
      type === 'dot' || previous?.type === 'dot' || (followsOperand && (text === '(' || text === '[' || text === '?['));
    return isStep ? this.operandStart : at;
  }

  take({ type, text }: Lexeme, operandStart: number, previous: Lexeme | undefined): void {
    const { stack } = this;
    this.operandStart = operandStart;
    if (type === 'keyword' && (text === 'case' || text === 'default')) stack.push({ ending: LABEL, operandStart });
    if (type !== 'symbol') return;
    const keyword = previous?.type === 'keyword' ? previous.text : '';
    if (text === ';' || text === ',' || CLOSERS.has(text)) while (stack.at(-1)?.ending === CHOICE) stack.pop();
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
      case '->':
        if (top?.ending === LABEL) stack.pop();
        return;
      case ':':
        if (top?.ending === CHOICE || top?.ending === LABEL) stack.pop();
        else if (top?.ending === FOR_HEADER) top.ending = '){}';
        else if (top?.ending === '}') top.isMap = top.hasColon = true;
    }
  }
}
