import type { Terminal, Token } from './token.js';

const FIELDS = 4;
const PAGE_BITS = 10;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** Tokens, stored as bare fields in pages: less than half the memory that one growing array of objects would take. */
export class TokenList {
  length = 0;
  private readonly pages: Token[keyof Token][][] = [[]];

  push({ type, text, at, node }: Token): void {
    const { pages } = this;
    const page = pages[pages.length - 1];
    page.push(type, text, at, node);
    // The copy has no spare room.
    if ((++this.length & PAGE_MASK) === 0) pages.splice(-1, 1, page.slice(), []);
  }

  at(index: number): Token {
    const page = this.pages[index >> PAGE_BITS];
    const first = (index & PAGE_MASK) * FIELDS;
    return { type: page[first], text: page[first + 1], at: page[first + 2], node: page[first + 3] } as Token;
  }

  typeAt(index: number): Terminal {
    return this.pages[index >> PAGE_BITS][(index & PAGE_MASK) * FIELDS] as Terminal;
  }

  retype(index: number, type: Terminal): void {
    this.pages[index >> PAGE_BITS][(index & PAGE_MASK) * FIELDS] = type;
  }

  *upTo(end: number): Generator<Token> {
    for (let index = 0; index < end; index++) yield this.at(index);
  }
}
