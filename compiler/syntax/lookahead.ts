// The places where JEXL decides what a token means by the ones after it.
import type { Features } from '../features.js';
import type { DeclaredNames } from './declared-names.js';
import type { Lexeme, Lexer } from './lexer.js';
import { COMPARATOR_WORDS } from './operators.js';

export const VALUE_WORDS: Readonly<Record<string, null | boolean | number>> = {
  null: null,
  true: true,
  false: false,
  NaN: NaN,
  '#NaN': NaN,
};

export const PREFIXES = new Set(['-', '+', '~', '!', '++', '--', 'not', 'empty', 'size']);
const OPERAND_OPENERS = new Set([...PREFIXES, '(', '[', '{', 'new', 'function', 'switch']);

export function isDeclaration(text: string): boolean {
  return text === 'var' || text === 'let' || text === 'const';
}

export function isArrow(text: string): boolean {
  return text === '->' || text === '=>';
}

/** Lexemes that have been taken are dropped this many at a time. */
const MOST_TAKEN = 256;

/** A cursor over lexemes, which reads them only as far as it is asked to look. */
export class Lookahead {
  private lexemes: Lexeme[] = [];
  private index = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly features: Features,
    private readonly names: DeclaredNames,
  ) {}

  peek(distance = 0): Lexeme {
    const { lexemes } = this;
    const index = this.index + distance;
    while (lexemes.length <= index) lexemes.push(this.lexer.next());
    return lexemes[index];
  }

  take(): Lexeme {
    const lexeme = this.peek();
    if (++this.index >= MOST_TAKEN && this.index * 2 > this.lexemes.length) {
      this.lexemes = this.lexemes.slice(this.index);
      this.index = 0;
    }
    return lexeme;
  }

  isName({ type, text }: Lexeme): boolean {
    if (type === 'keyword') return !this.features.comparatorNames && Object.hasOwn(COMPARATOR_WORDS, text);
    return type === 'name' || (type === 'register' && this.features.register);
  }

  isLiteral({ type, text }: Lexeme): boolean {
    if (type === 'keyword') return Object.hasOwn(VALUE_WORDS, text);
    return type === 'number' || type === 'string' || type === 'backquoted' || type === 'pattern';
  }

  startsOperand(lexeme: Lexeme): boolean {
    return this.isName(lexeme) || this.isLiteral(lexeme) || OPERAND_OPENERS.has(lexeme.text);
  }

  /** At `(`: whether it opens the parameters of an arrow function. */
  atParameters(): boolean {
    let distance = 1;
    for (; this.peek(distance).text !== ')'; distance++) {
      const lexeme = this.peek(distance);
      if (!this.isName(lexeme) && lexeme.text !== ',' && !isDeclaration(lexeme.text)) return false;
    }
    return isArrow(this.peek(distance + 1).text);
  }

  /** At a name: whether `a:b(` is a namespace call, rather than part of a condition or a map. */
  atNamespaceCall(distance = 0): boolean {
    const colon = this.peek(distance + 1);
    if (colon.text !== ':') return false;
    const [namespace, callee] = [this.peek(distance), this.peek(distance + 2)];
    if (!this.isName(namespace) || !this.isName(callee) || this.peek(distance + 3).text !== '(') return false;
    const isTight = namespace.offset + namespace.text.length + 1 === callee.offset;
    return (
      isTight || !(this.features.namespaceIdentifier || this.names.has(namespace.text) || this.names.has(callee.text))
    );
  }

  /** At the `{` of a function's or a case's body: whether it opens a set or map, rather than a block. */
  atLiteralBody(): boolean {
    const [first, second] = [this.peek(1), this.peek(2)];
    if (first.text === ':') return true;
    if (!this.isName(first) && !this.isLiteral(first)) return false;
    return second.text === ',' || (second.text === ':' && !this.atNamespaceCall(1));
  }
}
