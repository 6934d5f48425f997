// A tree in the syntax of re2js or of JavaScript. Only what both read alike is printed: classes become plain ranges.
import { type Anchor, ANCHORS } from './anchors.js';
import { rangesOf } from './character-class.js';
import { LAST_CODE_POINT, type Ranges } from './ranges.js';
import { LARGEST_LINEAR_COUNT } from './survey.js';
import type { Node, Repeat } from './tree.js';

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
        return `(?:${node.parts.map((part) => this.print(part)).join('|')})`;
      case 'group':
        return `(${this.print(node.body)})`;
      default:
        return this.printRepeat(node as Repeat);
    }
  }

  protected printRepeat({ body, min, max, isLazy }: Repeat): string {
    return `(?:${this.print(body)}){${min},${max === Infinity ? '' : max}}${isLazy ? '?' : ''}`;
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
  override print(node: Node): string {
    return node.type === 'anchor' ? ANCHORS[node.anchor] : super.print(node);
  }

  protected printCode(code: number): string {
    return `\\u{${code.toString(16)}}`;
  }
}
