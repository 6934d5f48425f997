import { failure, type Fault } from '../errors/fault.js';
import { quote } from '../errors/wording.js';
import { widthOf } from './ranges.js';

/** The flags of a pattern, with Java's numbers. */
export const enum Flag {
  UnixLines = 1,
  IgnoreCase = 2,
  Comments = 4,
  Multiline = 8,
  Literal = 16,
  DotAll = 32,
  UnicodeCase = 64,
  UnicodeClasses = 256,
}

/** The letters of `(?…)`. */
export const FLAG_LETTERS: Readonly<Record<string, number>> = {
  d: Flag.UnixLines,
  i: Flag.IgnoreCase,
  x: Flag.Comments,
  m: Flag.Multiline,
  s: Flag.DotAll,
  u: Flag.UnicodeCase,
  U: Flag.UnicodeClasses | Flag.UnicodeCase,
};

/** Each pass over the tree recurses this deep. */
const DEEPEST_NESTING = 100;

const BLANK_OR_COMMENT = /[\t-\r ]+|#[^\n\r\x85\u2028\u2029]*/y;

/** Reads a pattern. It hides comments and the marks `\Q` and `\E`; what stands between those is never syntax. */
export class Scanner {
  flags = 0;
  private index = 0;
  private depth = 0;
  private isQuoting = false;

  constructor(readonly source: string) {}

  get isAtEnd(): boolean {
    this.skipHidden();
    return this.index >= this.source.length;
  }

  sees(syntax: string): boolean {
    this.skipHidden();
    return !this.isQuoting && this.source.startsWith(syntax, this.index);
  }

  eat(syntax: string): boolean {
    if (!this.sees(syntax)) return false;
    this.index += syntax.length;
    return true;
  }

  /** Like `read`, after whatever is hidden. */
  eatMatch(sticky: RegExp): string | undefined {
    this.skipHidden();
    return this.isQuoting ? undefined : this.read(sticky);
  }

  /** Takes what `sticky` matches at this very place. */
  read(sticky: RegExp): string | undefined {
    const start = (sticky.lastIndex = this.index);
    if (!sticky.test(this.source)) return undefined;
    this.index = sticky.lastIndex;
    return this.source.slice(start, this.index);
  }

  /** Takes the code point at this very place. */
  readCharacter(): number {
    const code = this.source.codePointAt(this.index);
    if (code === undefined) throw this.invalid('it ends too soon');
    this.index += widthOf(code);
    return code;
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > DEEPEST_NESTING) throw this.refuse(`nests more than ${DEEPEST_NESTING} deep`);
    const result = parse();
    this.depth--;
    return result;
  }

  /** For what Java refuses too. */
  invalid(reason: string): Fault {
    return this.refuse(`is not valid at character ${Math.max(this.index, 1)}: ${reason}`);
  }

  refuse(reason: string): Fault {
    return failure(`the pattern ${quote(this.source)} ${reason}`);
  }

  private skipHidden(): void {
    for (;;) {
      if (this.source.startsWith(this.isQuoting ? '\\E' : '\\Q', this.index)) {
        this.isQuoting = !this.isQuoting;
        this.index += 2;
      } else if (this.isQuoting || !(this.flags & Flag.Comments) || this.read(BLANK_OR_COMMENT) === undefined) {
        return;
      }
    }
  }
}
