// A tree in the syntax of re2js or of JavaScript. Only what both read alike is printed: classes become plain ranges.
import { type Anchor, ANCHORS } from './anchors.js';
import { rangesOf } from './character-class.js';
import { LAST_CODE_POINT, type Ranges } from './ranges.js';
import { LARGEST_LINEAR_COUNT } from './survey.js';
import type { Node, Repeat, Tree } from './tree.js';

/** re2js's anchors, in the order of the bits by which its matcher tests them. */
const LINEAR_ANCHORS = ['(?m:^)', '(?m:$)', '\\A', '\\z', '\\b', '\\B'];

abstract class Printer {
  protected abstract printCode(code: number): string;

  print(node: Node): string {
    switch (node.type) {
      case 'character':
        return this.printRanges(rangesOf(node.members));
      case 'sequence':
        return node.parts.map((part) => this.print(part)).join('');
      case 'choice':
        return `(?:${node.parts.map((part) => this.printOptional(part)).join('|')})`;
      case 'group':
        return `(${this.print(node.body)})`;
      default:
        return this.printRepeat(node as Repeat);
    }
  }

  /** Prints a part that a match may pass by. */
  protected printOptional(node: Node): string {
    return this.print(node);
  }

  protected printRepeat({ body, min, max, isLazy }: Repeat): string {
    const printed = min === 0 ? this.printOptional(body) : this.print(body);
    return `(?:${printed}){${min},${max === Infinity ? '' : max}}${isLazy ? '?' : ''}`;
  }

  private printRanges(ranges: Ranges): string {
    if (ranges.length === 0) return `[^${this.printCode(0)}-${this.printCode(LAST_CODE_POINT)}]`;
    if (ranges.length === 2 && ranges[0] === ranges[1]) return this.printCode(ranges[0]);
    return `[${ranges.map((code, i) => (i % 2 === 0 ? '' : '-') + this.printCode(code)).join('')}]`;
  }
}

/** Prints the nth of a pattern's anchors as the nth of re2js's. What each means is up to the matcher's input. */
export class LinearPrinter extends Printer {
  constructor(private readonly anchors: readonly Anchor[]) {
    super();
  }

  override print(node: Node): string {
    return node.type === 'anchor' ? LINEAR_ANCHORS[this.anchors.indexOf(node.anchor)] : super.print(node);
  }

  protected printCode(code: number): string {
    return `\\x{${code.toString(16)}}`;
  }

  protected override printRepeat(repeat: Repeat): string {
    let { min, max } = repeat;
    let pieces = '';
    while ((max === Infinity ? min : max) > LARGEST_LINEAR_COUNT) {
      const needed = Math.min(min, LARGEST_LINEAR_COUNT);
      pieces += super.printRepeat({ ...repeat, min: needed, max: LARGEST_LINEAR_COUNT });
      min -= needed;
      max -= LARGEST_LINEAR_COUNT;
    }
    return pieces + super.printRepeat({ ...repeat, min, max });
  }
}

/** Prints for a RegExp with the flag `u`. */
export class NativePrinter extends Printer {
  /** For each group of the pattern, from 0, its number in the RegExp, which spends groups on other things too. */
  readonly slots = [0];
  readonly source: string;
  private slotCount = 0;
  /** The groups that must have matched for a match to get as far as the printing has. */
  private readonly matched: number[] = [];

  constructor(tree: Tree) {
    super();
    // A reference may come before its group, whose slot is known only now. Nothing else prints angle brackets so.
    this.source = this.print(tree.root).replace(/\\k<(\d+)>/g, (_, number: string) => {
      const slot = this.slots.at(Number(number));
      return slot === undefined ? '(?!)' : `\\${slot}`;
    });
  }

  override print(node: Node): string {
    switch (node.type) {
      case 'anchor':
        return ANCHORS[node.anchor];
      case 'group': {
        this.slots[node.number] = ++this.slotCount;
        const group = super.print(node);
        this.matched.push(node.number);
        return group;
      }
      case 'lookaround':
        return `(?${node.opening}${node.opening.endsWith('!') ? this.printOptional(node.body) : this.print(node.body)})`;
      case 'backreference': {
        // In JavaScript a group that took no part matches anywhere, even at the end of the text. In Java it fails.
        const reference = `\\k<${node.number}>`;
        return this.matched.includes(node.number) ? reference : `${reference}(?![^]*$${reference})`;
      }
      case 'atomic': {
        // A lookahead is never entered again, so capturing in one and then matching the capture is atomic.
        const slot = ++this.slotCount;
        return `(?=(${this.print(node.body)}))\\${slot}`;
      }
      default:
        return super.print(node);
    }
  }

  protected override printOptional(node: Node): string {
    const { length } = this.matched;
    const printed = this.print(node);
    this.matched.length = length;
    return printed;
  }

  protected printCode(code: number): string {
    return `\\u{${code.toString(16)}}`;
  }
}
