// Where the nodes of a tree start and end. A node holds one offset, which is all that compiling needs; tools find the rest here.
import { literalNode } from './build.js';
import { unquoteFragment } from './escapes.js';
import { Fragment } from './fragment.js';
import { lex } from './lexer.js';
import { splitText } from './placeholders.js';
import { DEFAULT_MARKS } from './template-marks.js';
import type { Declared, Lambda, Placeholder, PragmaStatement, Statement, Step } from './tree.js';

/** Offsets into the whole source. `to` is just past the last character. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

type Node = Statement | Step | Declared;

interface Place extends Span {
  readonly text: string;
  /** For an opening bracket, the index of the one that closes it. */
  closer: number;
}

/** For the tree of a script or an expression that has parsed. It lexes the text again, so make it only when needed. */
export class Spans {
  /** The lexemes of the text, and then those of each placeholder. */
  private readonly places: Place[] = [];
  private readonly indexes = new Map<number, number>();
  private readonly placeholderEnds = new Map<number, number>();

  constructor(text: string) {
    const fragments = [new Fragment(text)];
    for (const fragment of fragments) this.read(fragment, fragments);
  }

  /** A step has its dot or brackets, a declared name lacks its keyword, and a statement lacks its `;`. */
  of(node: Node | Placeholder): Span {
    if (node.type === 'placeholder') return { from: node.at, to: this.placeholderEnds.get(node.at)! };
    // The null of an empty placeholder has no text.
    if (!this.indexes.has(node.at)) return { from: node.at, to: node.at };
    return this.between(this.first(node), this.last(node));
  }

  /** With its braces, if it has any. */
  ofBody(node: Lambda): Span {
    return this.between(this.startOfBody(node), this.last(node));
  }

  ofValue(node: PragmaStatement): Span {
    return this.between(this.endOfValue(this.first(node) + 1, true) + 1, this.last(node));
  }

  private between(first: number, last: number): Span {
    return { from: this.places[first].from, to: this.places[last].to };
  }

  private read(fragment: Fragment, pending: Fragment[]): void {
    const open: Place[] = [];
    for (const { type, text, offset } of lex(fragment.text)) {
      const end = offset + text.length;
      const place = { from: fragment.positionOf(offset), to: fragment.positionOf(end), text, closer: -1 };
      if (type === 'backquoted') this.readBackquoted(fragment.slice(offset, end), pending);
      else if (type === 'symbol' && /[([{]/.test(text)) open.push(place);
      else if (type === 'symbol' && /[)\]}]/.test(text)) open.pop()!.closer = this.places.length;
      this.indexes.set(place.from, this.places.length);
      this.places.push(place);
    }
  }

  private readBackquoted(literal: Fragment, pending: Fragment[]): void {
    splitText(unquoteFragment(literal), DEFAULT_MARKS, (inside) => {
      pending.push(inside);
      this.placeholderEnds.set(inside.positionOf(-2), inside.positionOf(inside.text.length + 1));
      return literalNode(null, 0);
    });
  }

  private first(node: Node): number {
    const index = this.indexes.get(node.at)!;
    switch (node.type) {
      case 'binary':
        return this.first(node.first);
      case 'logical':
        return this.first(node.operands[0]);
      case 'choice':
        return this.first(node.clauses.at(-1)!.test);
      case 'assignment':
        return this.first(node.target);
      case 'update':
        return node.isPrefix ? index : this.first(node.target);
      case 'chain':
        return this.first(node.root);
      case 'property':
      case 'method':
        return index - 1;
      case 'literal':
        // The class of `new a.B()` has the keyword's offset.
        return this.places[index].text === 'new' && typeof node.value === 'string' && node.value !== 'new'
          ? index + 1
          : index;
      default:
        return index;
    }
  }

  private last(node: Node): number {
    const { places } = this;
    const index = this.indexes.get(node.at)!;
    switch (node.type) {
      case 'name':
      case 'declared':
      case 'text':
      case 'property':
        return index;
      case 'literal':
        return this.endOfValue(this.first(node), this.first(node) > index);
      case 'group':
      case 'collection':
      case 'index':
      case 'invocation':
      case 'block':
        return places[index].text === ';' ? index : places[index].closer;
      case 'call':
      case 'method':
        return places[index + 1].closer;
      case 'namespaceCall':
        return places[index + 3].closer;
      case 'new':
        return places[(node.isImported ? this.last(node.args[0]) : index) + 1].closer;
      case 'switch':
        return places[places[index + 1].closer + 1].closer;
      case 'lambda':
        return this.endOfLambda(node);
      case 'pragma':
        return this.endOfValue(this.endOfValue(index + 1, true) + 1, true);
      case 'unary':
        return this.last(node.operand);
      case 'binary':
        return this.last(node.rest.at(-1)!.operand);
      case 'logical':
        return this.last(node.operands.at(-1)!);
      case 'choice':
        return this.last(node.otherwise);
      case 'assignment':
      case 'exit':
        return node.value === null ? index : this.last(node.value);
      case 'update':
        return node.isPrefix ? this.last(node.target) : index;
      case 'chain':
        return this.last(node.steps.at(-1)!);
      case 'declaration':
        return this.last(node.declarators.at(-1)!.value ?? node.declarators.at(-1)!.declared);
      case 'if':
        return this.last(node.otherwise ?? node.branches.at(-1)!.body);
      case 'loop':
        return node.testsFirst ? this.last(node.body) : this.last(node.test!) + 1;
      case 'forEach':
      case 'annotated':
        return this.last(node.body);
      case 'try':
        return this.last(node.finalizer ?? node.handler?.body ?? node.body);
    }
  }

  /** A case's label and a pragma's value may have a sign. */
  private endOfValue(index: number, mayBeDotted: boolean): number {
    if (/^[+-]$/.test(this.places[index].text)) return index + 1;
    while (mayBeDotted && this.places[index + 1].text === '.') index += 2;
    return index;
  }

  private startOfBody(node: Lambda): number {
    const head = this.first(node) + Number(this.places[this.first(node)].text === 'function');
    return Math.max(head, this.places[head].closer) + (node.arrow === null ? 1 : 2);
  }

  private endOfLambda(node: Lambda): number {
    const [start, [only]] = [this.startOfBody(node), node.body];
    return node.body.length === 1 && this.first(only) === start ? this.last(only) : this.places[start].closer;
  }
}
