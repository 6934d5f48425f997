// From the tree of a script or an expression back to source, in one style. Parsing that gives the same tree.
// The tree has its own parentheses; more are added only where a tree that no parser made needs them.
import { isNumeric } from '../../runtime/numbers/convert.js';
import { groupsLeft, PRECEDENCE } from './operators.js';
import { printKey, printName, printText, printValue } from './print-literals.js';
import type * as tree from './tree.js';
import type { Expression, Statement } from './tree.js';

/** How tightly an expression holds together. Between the first two lie the precedences of the operators. */
const enum Rank {
  Loose = 0,
  Prefixed = 11,
  Postfixed,
  Primary,
}

/** A prefix operator and its operand that would be read as another operator. */
export const RUN_TOGETHER = /^(?:--|\+\+|![~$]|!instanceof)/;

const ENDING_IN_BLOCK: readonly Statement['type'][] = ['block', 'try', 'switch', 'pragma'];

/** `indent` is the spaces for each level, or 0 for no line breaks. */
export function print(body: readonly Statement[], indent: number): string {
  const printer = new Printer(indent);
  const isOneValue = body.filter(({ type }) => type !== 'pragma').length === 1 && isExpression(body.at(-1)!);
  const lines = body.map((node) => (isOneValue ? printer.statement(node) : printer.line(node)));
  return lines.join(printer.lineBreak);
}

class Printer {
  private depth = 0;

  constructor(private readonly indent: number) {}

  get lineBreak(): string {
    return this.indent === 0 ? ' ' : `\n${' '.repeat(this.depth * this.indent)}`;
  }

  /** A statement among others. */
  line(node: Statement): string {
    const last = trailOf(node).at(-1)!;
    const isClosed = ENDING_IN_BLOCK.includes(last.type) || isNamedFunction(last);
    return this.statement(node) + (isClosed ? '' : ';');
  }

  statement(node: Statement): string {
    switch (node.type) {
      case 'block':
        // Here `{}` would be a set.
        return node.body.length === 0 ? '{;}' : this.block(node.body);
      case 'declaration':
        return this.declaration(node);
      case 'if': {
        const { branches, otherwise } = node;
        const parts = branches.map(({ test, body }, index) => {
          const isLast = otherwise === null && index === branches.length - 1;
          return `if (${this.expression(test)}) ${isLast ? this.body(body) : this.beforeElse(body)}`;
        });
        return (otherwise === null ? parts : [...parts, this.body(otherwise)]).join(' else ');
      }
      case 'loop':
        return this.loop(node);
      case 'forEach':
        return `for (${variable(node.variable)} : ${this.expression(node.items)}) ${this.body(node.body)}`;
      case 'try':
        return this.attempt(node);
      case 'exit':
        return node.value === null ? node.keyword : `${node.keyword} ${this.expression(node.value)}`;
      case 'annotated': {
        const body = this.statement(node.body);
        return `@${node.name}${node.args.length > 0 || body.startsWith('(') ? this.args(node.args) : ''} ${body}`;
      }
      case 'pragma':
        return `#pragma ${printName(node.key)} ${printValue(node.value)}`;
      default:
        return this.expression(node);
    }
  }

  private expression(node: Expression): string {
    switch (node.type) {
      case 'literal':
        return printValue(node.value);
      case 'name':
        return printName(node.name);
      case 'group':
        return `(${this.expression(node.inner)})`;
      case 'text':
        return printText(node);
      case 'collection':
        return this.collection(node);
      case 'unary': {
        const { operator } = node;
        const operand = this.operand(node.operand, Rank.Prefixed);
        const needsSpace = operator.length > 1 ? !operand.startsWith('(') : RUN_TOGETHER.test(operator + operand);
        return operator + (needsSpace ? ' ' : '') + operand;
      }
      case 'binary': {
        const rank = rankOf(node);
        const first = this.operand(node.first, groupsLeft(node.rest[0].operator) ? rank : rank + 1);
        const rest = node.rest.map(({ operator, operand }) => ` ${operator} ${this.operand(operand, rank + 1)}`);
        return first + rest.join('');
      }
      case 'logical':
        return node.operands.map((operand) => this.operand(operand, rankOf(node))).join(` ${node.operator} `);
      case 'choice':
        return node.clauses.reduce((rest, clause) => {
          const then = clause.operator === '?' ? ` ${this.expression(clause.then)} :` : '';
          return `${this.operand(clause.test, Rank.Loose + 1)} ${clause.operator}${then} ${rest}`;
        }, this.expression(node.otherwise));
      case 'assignment':
        return `${this.expression(node.target)} ${node.operator ?? ''}= ${this.expression(node.value)}`;
      case 'update':
        return node.isPrefix
          ? node.operator + this.expression(node.target)
          : this.expression(node.target) + node.operator;
      case 'chain':
        return this.operand(node.root, Rank.Primary) + node.steps.map((step) => this.step(step)).join('');
      case 'call':
        return printName(node.callee.name) + this.args(node.args);
      case 'namespaceCall':
        return `${printName(node.namespace)}:${printName(node.name)}${this.args(node.args)}`;
      case 'new':
        return node.isImported
          ? `new ${printName((node.args[0] as tree.Literal).value as string)}${this.args(node.args.slice(1))}`
          : `new${this.args(node.args)}`;
      case 'lambda':
        return this.lambda(node);
      case 'switch': {
        const cases = (): string[] => node.cases.map((part) => this.case(part, node.fallsThrough));
        return `switch (${this.expression(node.subject)}) ${this.braced(cases)}`;
      }
    }
  }

  private operand(node: Expression, rank: number): string {
    return rankOf(node) < rank ? `(${this.expression(node)})` : this.expression(node);
  }

  private args(nodes: readonly Expression[]): string {
    return `(${nodes.map((node) => this.expression(node)).join(', ')})`;
  }

  private step(node: tree.Step): string {
    if (node.type === 'invocation') return this.args(node.args);
    const safety = node.isSafe ? '?' : '';
    if (node.type === 'index') return `${safety}[${this.expression(node.key)}]`;
    return `${safety}.${printKey(node.key)}${node.type === 'method' ? this.args(node.args) : ''}`;
  }

  private collection({ form, items, isExtended }: tree.CollectionLiteral): string {
    const printed = items.map((item) => this.expression(item));
    const parts = form === 'map' ? printed.flatMap((key, i) => (i % 2 ? [] : `${key}: ${printed[i + 1]}`)) : printed;
    const inside = (isExtended ? [...parts, '...'] : parts).join(', ');
    return form === 'list' ? `[${inside}]` : `{${inside || (form === 'map' ? ':' : '')}}`;
  }

  private lambda({ parameters, arrow, body }: tree.Lambda, name = ''): string {
    const names = parameters.map((node) => (node.keyword === 'var' ? printName(node.name) : variable(node)));
    if (arrow === null) return `function${name}(${names.join(', ')}) ${this.block(body)}`;
    const isBare = parameters.length === 1 && parameters[0].keyword === 'var';
    return `${isBare ? names[0] : `(${names.join(', ')})`} ${arrow} ${this.afterArrow(body, '')}`;
  }

  /** After an arrow a brace opens a block, so a value that starts with one needs a block around it. */
  private afterArrow(body: readonly Statement[], terminator: string): string {
    const isBare = body.length === 1 && isExpression(body[0]) && !startsWithBrace(body[0]);
    return isBare ? this.statement(body[0]) + terminator : this.block(body);
  }

  private case({ labels, isDefault, body }: tree.Case, fallsThrough: boolean): string {
    const head = isDefault ? 'default' : `case ${labels.map(({ value }) => printValue(value)).join(', ')}`;
    if (!fallsThrough) return `${head} -> ${this.afterArrow(body, ';')}`;
    const needsBraces = body.some(({ type }) => type === 'declaration') || opensWithBrace(body);
    return `${head}:${needsBraces ? ` ${this.block(body)}` : this.indented(() => body.map((node) => this.line(node)))}`;
  }

  private declaration({ declarators }: tree.Declaration): string {
    const [{ declared, value }] = declarators;
    if (declared.keyword === 'function') return this.lambda(value as tree.Lambda, ` ${printName(declared.name)}`);
    const parts = declarators.map(
      (part) => printName(part.declared.name) + (part.value === null ? '' : ` = ${this.expression(part.value)}`),
    );
    return `${declared.keyword} ${parts.join(', ')}`;
  }

  private loop({ start, test, step, testsFirst, body }: tree.Loop): string {
    const [first, condition, next] = [start, test, step].map((part) => (part === null ? '' : this.statement(part)));
    if (!testsFirst) return `do ${this.body(body)} while (${condition})`;
    if (start === null && step === null && test !== null) return `while (${condition}) ${this.body(body)}`;
    return `for (${first};${condition && ` ${condition}`};${next && ` ${next}`}) ${this.body(body)}`;
  }

  private attempt({ resources, body, handler, finalizer }: tree.Try): string {
    const header = resources.length === 0 ? '' : `(${resources.map((node) => this.statement(node)).join('; ')}) `;
    const caught = handler === null ? '' : ` catch (${variable(handler.variable)}) ${this.body(handler.body)}`;
    return `try ${header}${this.body(body)}${caught}${finalizer === null ? '' : ` finally ${this.body(finalizer)}`}`;
  }

  /** What an `if`, a loop or a `try` governs. */
  private body(node: Statement): string {
    if (node.type === 'block') return this.block(node.body);
    return startsWithBrace(node) ? this.block([node]) : this.statement(node);
  }

  /** An `else` would join an `if` that is left open. */
  private beforeElse(node: Statement): string {
    const isOpen = trailOf(node).some((part) => part.type === 'if' && part.otherwise === null);
    return isOpen ? this.block([node]) : this.body(node);
  }

  private block(body: readonly Statement[]): string {
    return this.braced(() => body.map((node) => this.line(node)));
  }

  private braced(printLines: () => string[]): string {
    const lines = this.indented(printLines);
    return `{${lines && lines + this.lineBreak}}`;
  }

  private indented(printLines: () => string[]): string {
    this.depth++;
    const lines = printLines().map((line) => this.lineBreak + line);
    this.depth--;
    return lines.join('');
  }
}

function variable(node: tree.Declared | tree.Name): string {
  return (node.type === 'declared' ? `${node.keyword} ` : '') + printName(node.name);
}

function rankOf(node: Expression): number {
  switch (node.type) {
    case 'assignment':
    case 'choice':
    case 'lambda':
      return Rank.Loose;
    case 'binary':
      return PRECEDENCE[node.rest[0].operator];
    case 'logical':
      return PRECEDENCE[node.operator];
    case 'unary':
      return Rank.Prefixed;
    case 'update':
      return node.isPrefix ? Rank.Prefixed : Rank.Postfixed;
    default:
      // A dot after a number could become part of it.
      return node.type === 'literal' && isNumeric(node.value) ? Rank.Postfixed : Rank.Primary;
  }
}

export function isExpression(node: Statement): node is Expression {
  if (node.type === 'switch') return !node.fallsThrough;
  return !/^(?:declaration|block|if|loop|forEach|try|exit|annotated|pragma)$/.test(node.type);
}

function isNamedFunction(node: Statement): boolean {
  return node.type === 'declaration' && node.declarators[0].declared.keyword === 'function';
}

/** A statement, the one that it ends with, and so on. */
function trailOf(node: Statement): Statement[] {
  if (node.type === 'if') return [node, ...trailOf(node.otherwise ?? node.branches.at(-1)!.body)];
  const endsWithBody =
    node.type === 'forEach' || node.type === 'annotated' || (node.type === 'loop' && node.testsFirst);
  return endsWithBody ? [node, ...trailOf(node.body)] : [node];
}

/** Just after `case x:`, that brace would enclose the whole case. */
export function opensWithBrace(body: readonly Statement[]): boolean {
  const first = body.find(({ type }) => type !== 'pragma');
  return first !== undefined && startsWithBrace(first);
}

export function startsWithBrace(node: Statement): boolean {
  const first = leftmost(node);
  return first.type === 'block' || (first.type === 'collection' && first.form !== 'list');
}

/** The part with which a node starts, but for parentheses that precedence adds. */
export function leftmost(node: Statement): Statement {
  switch (node.type) {
    case 'chain':
      return leftmost(node.root);
    case 'binary':
      return leftmost(node.first);
    case 'logical':
      return leftmost(node.operands[0]);
    case 'choice':
      return leftmost(node.clauses.at(-1)!.test);
    case 'assignment':
    case 'update':
      return leftmost(node.target);
    default:
      return node;
  }
}
