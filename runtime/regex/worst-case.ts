// Bounds the work of JavaScript's RegExp on a pattern, by counting the ways in which it can read a text.
//
// A decision (which branch, one more pass or not) is *settled* if the next character leaves only one option: the
// others fail before they consume anything. A pattern whose decisions are all settled is read in one way. An open
// decision multiplies the ways by its options, or for a long repeat by the places where that can stop. Inside a loop
// the product would be exponential, and there is no bound.
import { rangesOf } from './character-class.js';
import { overlap, type Ranges, unite } from './ranges.js';
import { childrenOf, extentOf, type Node, type Repeat } from './tree.js';

/** An open repeat with more options than this counts as having one for each character. */
const FEW_OPTIONS = 4;

export class WorstCase {
  /** The characters with which a match can start, or null if it can be empty. */
  readonly starts: Ranges | null;
  private readonly longestMatch: number;
  private ways = 1;
  private openRepeats = 0;

  constructor(root: Node) {
    this.starts = canBeEmpty(root) ? null : startsOf(root, []);
    this.longestMatch = 2 * extentOf(root).longest;
    this.visit(root, [], false);
  }

  /** False also where JavaScript and Java would match differently. */
  get isBounded(): boolean {
    return this.ways < Infinity;
  }

  /** How often one attempt can arrive at a character of a text of `length`. Each time it tries each node at most once. */
  visits(length: number): number {
    const characters = Math.min(length, this.longestMatch);
    // The stops of the open repeats and the place of the visit come in order, so they are a combination.
    let visits = this.ways * (characters + 1);
    for (let k = 2; k <= this.openRepeats + 1; k++) visits *= (characters + k) / k;
    return visits;
  }

  /** `next` is the characters that can follow `node`. */
  private visit(node: Node, next: Ranges, isInLoop: boolean): void {
    if (node.type === 'sequence') {
      node.parts.reduceRight((after, part) => (this.visit(part, after, isInLoop), startsOf(part, after)), next);
    } else if (node.type === 'choice') {
      if (!isSettled(node.parts, next)) this.ways *= isInLoop ? Infinity : node.parts.length;
      for (const part of node.parts) this.visit(part, next, isInLoop);
    } else if (node.type === 'repeat') {
      this.visitRepeat(node, next, isInLoop);
    } else if (node.type === 'group') {
      // JavaScript forgets a group at each pass of a loop around it, and Java does not.
      if (isInLoop) this.ways = Infinity;
      this.visit(node.body, next, isInLoop);
    }
  }

  private visitRepeat({ body, min, max }: Repeat, next: Ranges, isInLoop: boolean): void {
    // JavaScript refuses a pass that matches nothing, and Java does not.
    if (canBeEmpty(body)) this.ways = Infinity;
    const starts = startsOf(body, []);
    if (min < max && overlap(starts, next)) {
      if (isInLoop) this.ways = Infinity;
      else if (max - min < FEW_OPTIONS) this.ways *= max - min + 1;
      else this.openRepeats++;
    }
    if (max <= 1) this.visit(body, next, isInLoop);
    // A group that is the whole body is set again by each pass, so forgetting it does no harm.
    else this.visit(body.type === 'group' && !isInLoop ? body.body : body, unite([starts, next]), true);
  }
}

function isSettled(branches: readonly Node[], next: Ranges): boolean {
  const starts = branches.map((branch) => startsOf(branch, next));
  return (
    branches.filter(canBeEmpty).length <= 1 && starts.every((a, i) => starts.every((b, j) => j >= i || !overlap(a, b)))
  );
}

/** The characters that can come first in `node` followed by one of `next`. */
function startsOf(node: Node, next: Ranges): Ranges {
  if (node.type === 'character') return rangesOf(node.members);
  if (node.type === 'choice') return unite(node.parts.map((part) => startsOf(part, next)));
  const starts = childrenOf(node).reduceRight((after, part) => startsOf(part, after), next);
  return node.type === 'repeat' && node.min === 0 ? unite([starts, next]) : starts;
}

function canBeEmpty(node: Node): boolean {
  return extentOf(node).shortest === 0;
}
