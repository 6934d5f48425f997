// What a test says about the paths in it, for the code that runs only if it held, or only if it did not.
import type { Binary, Expression } from '../../../compiler/syntax/tree.js';
import type { Value } from '../../../runtime/values/value.js';
import { isAny, isNull, quiet, type Type, withoutNull } from '../types/type.js';

/** A variable and the steps after it, which give the same value wherever they stand. */
export interface Reference {
  readonly path: string;
  readonly type: Type;
  readonly owner?: Reference;
  /** If the last step is a plain field. */
  readonly field?: string;
  /** The expression goes on after the path. */
  readonly isPartial?: boolean;
}

/** Tests that nest deeper say nothing, so that each is looked at only so often. */
const DEEPEST = 8;
const COMPARISONS: ReadonlySet<string> = new Set(['==', '===', '<', '<=', '>', '>=', '=~', '=^', '=$', 'instanceof']);
const NEGATIONS: ReadonlySet<string> = new Set(['!=', '!==', '!~', '!^', '!$', '!instanceof']);

export function pathTo(owner: Reference, field: string): string {
  return `${owner.path}.${field.length}:${field}`;
}

export function unwrapped(node: Expression): Expression {
  while (node.type === 'group') node = node.inner;
  return node;
}

export class Guards {
  readonly references = new Map<Expression, Reference>();
  /** A narrower type; or 'tested' where the author has seen to null, though nothing is proved. */
  private readonly facts = new Map<string, Type | 'tested' | undefined>();
  private readonly undone: [path: string, fact: Type | 'tested' | undefined][] = [];

  /** For `forget`. */
  get mark(): number {
    return this.undone.length;
  }

  forget(mark: number): void {
    while (this.undone.length > mark) this.facts.set(...this.undone.pop()!);
  }

  narrowed(path: string, type: Type): Type {
    const fact = this.undone.length === 0 ? undefined : this.facts.get(path);
    return fact === 'tested' ? quiet(type) : (fact ?? type);
  }

  /** The test must have been walked. */
  assume(test: Expression, holds: boolean, depth = 0): void {
    const node = unwrapped(test);
    if (depth > DEEPEST) return;
    if (node.type === 'logical') {
      if (holds === (node.operator === '&&'))
        for (const operand of node.operands) this.assume(operand, holds, depth + 1);
    } else if (node.type === 'unary' && node.operator === '!') {
      this.assume(node.operand, !holds, depth + 1);
    } else if (node.type === 'unary') {
      if (holds !== (node.operator === 'empty')) this.present(node.operand);
    } else if (node.type === 'binary') {
      this.compared(node, holds);
    } else if (holds) {
      this.present(node);
      this.tested(node, depth);
    }
  }

  private compared({ first, rest: [{ operator, operand }] }: Binary, holds: boolean): void {
    if (!COMPARISONS.has(operator) && !NEGATIONS.has(operator)) return;
    const isMet = holds === COMPARISONS.has(operator);
    const [left, right] = [unwrapped(first), unwrapped(operand)];
    const [subject, other] = left.type === 'literal' ? [right, left] : [left, right];
    const reference = this.references.get(subject);
    if (other.type === 'literal' && /^[=!]==?$/.test(operator) && reference !== undefined && !reference.isPartial) {
      if (isMet !== (other.value === null)) this.present(subject);
      if (other.value !== null) this.discriminate(reference, other.value, isMet);
    } else if (isMet || reference === undefined || reference.isPartial) {
      this.tested(left, 0);
      this.tested(right, 0);
    }
  }

  /** It is not null, and so neither is what it was read from. */
  private present(node: Expression): void {
    let reference = this.references.get(unwrapped(node));
    if (reference?.isPartial) return this.tested(node, 0);
    for (; reference !== undefined; reference = reference.owner) {
      this.narrow(reference, withoutNull);
      this.chooseOwner(reference, (type) => type !== undefined);
    }
  }

  /** `payment.kind == 'card'` tells which of a union the payment is. */
  private discriminate(reference: Reference, value: Value, isEqual: boolean): void {
    const isOfItsKind = (other: Value): boolean => typeof other === typeof value && typeof other !== 'object';
    this.chooseOwner(reference, (type) => {
      const values = type?.length === 1 ? type[0].values : undefined;
      if (values === undefined || !isOfItsKind(values[0])) return true;
      return isEqual ? values.includes(value) : values.length > 1 || values[0] !== value;
    });
  }

  /** Keeps the shapes of the owner whose field passes the test. */
  private chooseOwner({ owner, field }: Reference, fits: (type: Type | undefined) => boolean): void {
    if (owner === undefined || field === undefined || owner.type.length < 2) return;
    this.narrow(owner, (type) => type.filter(({ fields }) => fields === undefined || fits(fields.get(field)?.type)));
  }

  private narrow({ path, type }: Reference, change: (type: Type) => Type): void {
    const before = this.narrowed(path, type);
    const after = change(before);
    if (after.length < before.length && !isAny(after)) this.record(path, after);
  }

  /** In `size(a) > 0`, `(a ?? 0) > 5` and `has(a, 'b')`, the test is about those paths. */
  private tested(expression: Expression, depth: number): void {
    const node = unwrapped(expression);
    if (depth > DEEPEST) return;
    const reference = this.references.get(node);
    for (let part = reference; part !== undefined; part = part.owner)
      if (part.type.some(isNull)) this.excuse(part.path);
    if (node.type === 'unary') this.tested(node.operand, depth + 1);
    if (node.type === 'choice') for (const { test } of node.clauses) this.tested(test, depth + 1);
    if (node.type === 'call') for (const arg of node.args) this.tested(arg, depth + 1);
    const last = node.type === 'chain' ? node.steps.at(-1)! : node;
    const key = last.type === 'call' || last.type === 'method' ? last.args.at(-1) : undefined;
    const owner = node.type === 'call' && key !== undefined ? this.references.get(node.args[0]) : reference;
    if (owner !== undefined && key?.type === 'literal' && typeof key.value === 'string')
      this.excuse(pathTo(owner, key.value));
  }

  private excuse(path: string): void {
    const fact = this.facts.get(path) ?? 'tested';
    this.record(path, fact === 'tested' ? fact : quiet(fact));
  }

  private record(path: string, fact: Type | 'tested'): void {
    this.undone.push([path, this.facts.get(path)]);
    this.facts.set(path, fact);
  }
}
