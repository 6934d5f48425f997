// Checks a tree that a program has built, and copies it, so that what is printed is what was checked.
import type { SyntaxOptions } from '../../../compiler/syntax/literals.js';
import { describeArgument, OBJECT, type OptionRule } from '../../../runtime/errors/check-options.js';
import { createException, type JexlException, misuse } from '../../../runtime/errors/exception.js';
import { didYouMean } from '../../../runtime/errors/suggest.js';
import { quote } from '../../../runtime/errors/wording.js';
import type { Tree, TreeNode, TreeStatement } from './public.js';
import { tooLong } from './read.js';
import { type Fields, isRepeatable, MOST_DEPTH, type NodeShape, ROOT, type Shape, SHAPES } from './shapes.js';
import { type Spelling, spellingsUnder } from './spellings.js';

/** Steps of a path that a message shows at each end. */
const SHOWN = 8;

/** No source has a denser tree. */
const MOST_SIZE_PER_CHARACTER = 4;

export function checkTree(tree: unknown, options: SyntaxOptions): Tree | TreeStatement {
  return new TreeChecker(options).check(tree, ROOT) as Tree;
}

class TreeChecker {
  private readonly path: string[] = ['tree'];
  private readonly open = new Set<object>();
  private readonly spellings: Record<Spelling, OptionRule>;
  /** Nodes, items and characters so far. What the tree holds many times counts each time. */
  private size = 0;

  constructor(private readonly options: SyntaxOptions) {
    this.spellings = spellingsUnder(options);
  }

  check(value: unknown, shape: Shape): unknown {
    if (typeof shape === 'string') return this.check(value, this.spellings[shape]);
    if ('optional' in shape)
      return value === undefined || value === null ? undefined : this.check(value, shape.optional);
    if ('each' in shape) return this.list(value, shape.each, shape.least);
    if ('fields' in shape) return this.fields(this.check(value, OBJECT) as object, shape.fields, {});
    if ('types' in shape)
      return typeof value === 'string' && shape.text ? this.check(value, shape.text) : this.node(value, shape);
    if (typeof value === 'string') this.charge(value.length);
    if (!shape.accepts(value)) throw this.unfit(shape.expected, describeArgument(value));
    return value;
  }

  private node(value: unknown, { expected, types }: NodeShape): TreeNode {
    if (!OBJECT.accepts(value)) throw this.unfit(expected, describeArgument(value));
    const node = value as Record<string, unknown>;
    const { type } = node;
    if (typeof type !== 'string') throw this.unfit(expected, "an object without a 'type'");
    if (!types.includes(type)) throw this.unfit(expected, `one of type ${quote(type)}${didYouMean(type, types)}`);
    if (this.open.has(node)) throw misuse(`${this.place} is a node around itself`);
    if (this.open.add(node).size > MOST_DEPTH)
      throw createException('limit', `the tree nests more than ${MOST_DEPTH} deep at ${this.place}`, {
        limit: 'nesting',
      });
    this.charge(1);
    const copy = this.fields(node, SHAPES[type as 'name'], { type }) as TreeNode;
    this.open.delete(node);
    const problem = problemOf(copy, types.includes('while'));
    if (problem !== undefined) throw misuse(`${this.place} ${problem}`);
    return copy;
  }

  private fields(object: object, fields: Fields, copy: Record<string, unknown>): object {
    for (const key of Object.keys(object)) {
      if (!Object.hasOwn(fields, key) && !Object.hasOwn(copy, key) && key !== 'from' && key !== 'to')
        throw misuse(`${this.place} has an unknown field ${quote(key)}${didYouMean(key, Object.keys(fields))}`);
    }
    for (const key of Object.keys(fields)) {
      this.path.push(`.${key}`);
      copy[key] = this.check(Object.hasOwn(object, key) ? (object as typeof copy)[key] : undefined, fields[key]);
      this.path.pop();
    }
    return copy;
  }

  private list(value: unknown, each: Shape, least: number): unknown[] {
    if (!Array.isArray(value)) throw this.unfit('an array', describeArgument(value));
    const copy: unknown[] = [];
    for (let index = 0; index < value.length; index++) {
      this.path.push(`[${index}]`);
      this.charge(1);
      copy.push(this.check(value[index], each));
      this.path.pop();
    }
    if (copy.length < least)
      throw misuse(`${this.place} must have at least ${least === 1 ? 'one item' : `${least} items`}`);
    return copy;
  }

  private charge(size: number): void {
    const { sourceLength } = this.options.limits;
    if ((this.size += size) > MOST_SIZE_PER_CHARACTER * sourceLength) throw tooLong(sourceLength);
  }

  private unfit(expected: string, found: string): JexlException {
    return misuse(`${this.place} must be ${expected}, not ${found}`);
  }

  private get place(): string {
    const { path } = this;
    return (path.length > 2 * SHOWN ? [...path.slice(0, SHOWN), '…', ...path.slice(-SHOWN)] : path).join('');
  }
}

/** What the shape of a node does not say. */
function problemOf(node: TreeNode, isStatement: boolean): string | undefined {
  switch (node.type) {
    case 'binary':
      return node.operands.length > 2 && !isRepeatable(node.operator)
        ? `must have 2 operands for ${quote(node.operator)}`
        : undefined;
    case 'set':
    case 'map':
      return node.extended && (node.type === 'set' ? node.items : node.entries).length === 0
        ? 'cannot be both empty and extended'
        : undefined;
    case 'switch':
      if (!node.fallsThrough) return undefined;
      if (!isStatement) return 'falls through, and so is no expression';
      return node.cases.some(({ labels }) => labels.length > 1)
        ? 'falls through, and so takes one label for each case'
        : undefined;
    case 'declaration':
      return node.keyword === 'const' && node.variables.some(({ value }) => !value)
        ? 'has a constant without a value'
        : undefined;
    default:
      return undefined;
  }
}
