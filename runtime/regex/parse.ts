// Java's syntax for regular expressions. Parsing takes linear time.
import { quote } from '../errors/wording.js';
import type { Anchor } from './anchors.js';
import { dot } from './named-classes.js';
import { parseClass } from './parse-class.js';
import { Flag, FLAG_LETTERS, Scanner } from './scanner.js';
import { character, EMPTY, extentOf, LINE_BREAK, type Node, type Tree } from './tree.js';

const LARGEST_COUNT = 2 ** 31 - 1;

export function parse(source: string): Tree {
  return new Parser(source).parsePattern();
}

class Parser extends Scanner {
  private readonly groups = { count: 0, numbers: new Map<string, number>() };

  parsePattern(): Tree {
    const root = this.parseChoice();
    if (this.eat(')')) throw this.invalid("a ')' closes nothing");
    return { root, groups: this.groups };
  }

  private parseChoice(): Node {
    const parts = [this.parseSequence()];
    while (this.eat('|')) parts.push(this.parseSequence());
    return parts.length === 1 ? parts[0] : { type: 'choice', parts };
  }

  private parseSequence(): Node {
    const parts: Node[] = [];
    while (!this.isAtEnd && !this.sees('|') && !this.sees(')')) {
      const isGroup = this.sees('(');
      const atom = this.parseAtom();
      if (atom !== null) parts.push(this.parseRepeat(atom, isGroup));
    }
    return parts.length === 1 ? parts[0] : { type: 'sequence', parts };
  }

  /** Null for a group that only sets flags. */
  private parseAtom(): Node | null {
    if (this.eat('(')) return this.nested(() => this.parseGroup());
    if (this.eat('.')) return character(dot(this.flags));
    if (this.eat('\\R')) return LINE_BREAK;
    if (this.eat('\\G')) return { type: 'resume' };
    // Java lets a count stand alone, and repeats nothing.
    if (this.sees('{')) return EMPTY;
    const syntax = this.eatMatch(/[*+?^$]|\\[AbBzZk1-9]/y);
    if (syntax === undefined) return character(parseClass(this));
    if ('*+?'.includes(syntax)) throw this.invalid(`'${syntax}' has nothing to repeat`);
    const anchor = this.anchorFor(syntax);
    return anchor === undefined ? this.parseBackreference(syntax[1]) : { type: 'anchor', anchor };
  }

  private anchorFor(syntax: string): Anchor | undefined {
    const isUnix = this.flags & Flag.UnixLines;
    const isMultiline = this.flags & Flag.Multiline;
    if (syntax === '^' && isMultiline) return isUnix ? 'unixLineStart' : 'lineStart';
    if (syntax === '$' && isMultiline) return isUnix ? 'unixLineEnd' : 'lineEnd';
    if (syntax === '^' || syntax === '\\A') return 'start';
    if (syntax === '$' || syntax === '\\Z') return isUnix ? 'unixLastLineEnd' : 'lastLineEnd';
    if (syntax === '\\z') return 'end';
    return syntax === '\\b' ? 'boundary' : syntax === '\\B' ? 'notBoundary' : undefined;
  }

  private parseBackreference(initial: string): Node {
    const number = initial === 'k' ? this.parseReferenceByName() : this.parseReferenceByNumber(Number(initial));
    return { type: 'backreference', number, flags: this.flags };
  }

  private parseReferenceByName(): number {
    if (!this.eat('<')) throw this.invalid("'\\k' needs a name in angle brackets");
    const name = this.parseName();
    const number = this.groups.numbers.get(name);
    if (number === undefined) throw this.invalid(`no group so far is named ${quote(name)}`);
    return number;
  }

  /** Takes further digits for as long as there is such a group. */
  private parseReferenceByNumber(number: number): number {
    for (let digit = 0; digit <= 9 && number * 10 + digit <= this.groups.count; digit++) {
      if (this.eat(String(digit))) return this.parseReferenceByNumber(number * 10 + digit);
    }
    return number;
  }

  private parseGroup(): Node | null {
    const outerFlags = this.flags;
    if (!this.eat('?')) return this.parseCapture();
    const opening = this.eatMatch(/<?[=!]|[<>]/y);
    if (opening === '<') return this.parseCapture(this.parseName());
    if (opening === '>') return atomic(this.parseBody(outerFlags));
    if (opening !== undefined) return this.parseLookaround(opening);
    this.flags |= this.parseFlags();
    if (this.eat('-')) this.flags &= ~this.parseFlags();
    if (this.eat(')')) return null;
    if (this.eat(':')) return this.parseBody(outerFlags);
    throw this.invalid("'(?' is followed by an unknown flag or kind of group");
  }

  private parseFlags(): number {
    let flags = 0;
    for (let letter; (letter = this.eatMatch(/[dixmsuU]/y));) flags |= FLAG_LETTERS[letter];
    return flags;
  }

  private parseCapture(name?: string): Node {
    const number = ++this.groups.count;
    if (name !== undefined) {
      if (this.groups.numbers.has(name)) throw this.invalid(`two groups are named ${quote(name)}`);
      this.groups.numbers.set(name, number);
    }
    return { type: 'group', number, body: this.parseBody(this.flags) };
  }

  private parseName(): string {
    const name = this.eatMatch(/[a-z][a-z\d]*/iy);
    if (name !== undefined && this.eat('>')) return name;
    throw this.invalid("a group's name is a Latin letter, then letters and digits, then '>'");
  }

  private parseLookaround(opening: string): Node {
    const body = this.parseBody(this.flags);
    const [isBehind, isNegative] = [opening.startsWith('<'), opening.endsWith('!')];
    return { type: 'lookaround', body, isBehind, isNegative, extent: extentOf(body) };
  }

  private parseBody(outerFlags: number): Node {
    const body = this.parseChoice();
    if (!this.eat(')')) throw this.invalid("a '(' is not closed");
    this.flags = outerFlags;
    return body;
  }

  private parseRepeat(body: Node, isGroup: boolean): Node {
    const sign = this.eatMatch(/[*+?{]/y);
    if (sign === undefined) return body;
    const [min, max] = sign === '{' ? this.parseCounts() : [sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity];
    const manner = this.eatMatch(/[?+]/y);
    const extent = extentOf(body);
    const repeat = { type: 'repeat', body, min, max, isLazy: manner === '?', extent } as const;
    // Java never returns to a pass of a possessive repeat, nor to one of a rigid body: `\R{2}` does not match CR LF.
    if (manner === '+') return atomic(body.type === 'character' ? repeat : { ...repeat, body: atomic(body) });
    if (!extent.isRigid || (isGroup && min === 0 && max === 1)) return repeat;
    if (extent.shortest < extent.longest)
      return { ...repeat, body: body.type === 'group' ? { ...body, body: atomic(body.body) } : atomic(body) };
    // Nor does it capture an optional pass that can only be empty.
    return body.type === 'group' && extent.longest === 0 && min === 0 ? { ...repeat, max: 0 } : repeat;
  }

  private parseCounts(): [number, number] {
    const min = Number(this.read(/\d+/y));
    const max = this.eat(',') ? Number(this.eatMatch(/\d+/y) ?? LARGEST_COUNT) : min;
    if (Number.isNaN(min) || !this.eat('}')) throw this.invalid("'{' must start a count such as {2} or {2,5}");
    if (min > max || max > LARGEST_COUNT) throw this.invalid('the counts of a repeat are out of order or too large');
    return [min, max === LARGEST_COUNT ? Infinity : max];
  }
}

function atomic(body: Node): Node {
  return { type: 'atomic', body };
}
