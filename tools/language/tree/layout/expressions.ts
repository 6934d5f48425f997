// Where the spaces and line breaks of an expression go. The tree says what comes next, and the writer has the words.
import { RUN_TOGETHER } from '../../../../compiler/syntax/print.js';
import type * as tree from '../../../../compiler/syntax/tree.js';
import type { Expression } from '../../../../compiler/syntax/tree.js';
import { Gap } from './page.js';
import { Writer } from './writer.js';

/** The characters of a short value. */
const SHORT = 8;

export abstract class ExpressionLayout extends Writer {
  abstract block(body: readonly tree.Statement[]): void;
  abstract switch(node: tree.Switch): void;

  /** `isAlone` if it has its lines to itself, so that those after the first need no indent. */
  expression(node: Expression, isAlone = false): void {
    this.comments();
    switch (node.type) {
      case 'literal':
      case 'name':
      case 'text':
        return this.word();
      case 'group':
        return this.enclosed(node.inner);
      case 'collection':
        return this.collection(node);
      case 'unary':
        return this.prefixed(node.operand);
      case 'update':
        if (node.isPrefix) return this.prefixed(node.target);
        this.expression(node.target);
        return this.word();
      case 'binary':
        return this.operation([node.first, ...node.rest.map(({ operand }) => operand)], isAlone);
      case 'logical':
        return this.operation(node.operands, isAlone);
      case 'choice':
        return this.choice(node, isAlone);
      case 'assignment':
        this.expression(node.target);
        return this.assigned(node.value);
      case 'chain':
        return this.chain(node);
      case 'call':
        this.word();
        return this.args(node.args);
      case 'namespaceCall':
        return this.namespaceCall(node);
      case 'new':
        this.word();
        if (node.isImported) this.dottedName();
        return this.args(node.args.slice(Number(node.isImported)));
      case 'lambda':
        return this.lambda(node);
      case 'switch':
        return this.switch(node);
    }
  }

  /** One expression in brackets. */
  protected enclosed(node: Expression): void {
    if (!this.hugs(node) && !isPlain(node)) return this.bracketed(Gap.None, () => this.expression(node, true));
    this.inline([node]);
  }

  /** An operator such as `=`, and its right side. */
  protected assigned(value: Expression): void {
    this.spacedWord();
    this.hanging(value, value.type === 'binary' || value.type === 'logical');
  }

  /** What follows a word: on the next line if a comment is in the way, or if it `mayMove` and does not fit. */
  protected hanging(node: Expression, mayMove = false): void {
    this.space();
    if (!mayMove && !this.isInterrupted) return this.expression(node);
    this.group(() =>
      this.indent(() => {
        this.line(Gap.Space);
        this.expression(node, true);
      }),
    );
  }

  protected args(nodes: readonly Expression[]): void {
    const isHugged =
      nodes.length > 0 && nodes.length <= 3 && this.hugs(nodes.at(-1)!) && nodes.slice(0, -1).every(isPlain);
    if (isHugged || (nodes.length === 0 && !this.peek(1).comments.length)) return this.inline(nodes);
    this.bracketed(Gap.None, () => this.list(nodes, (node) => this.expression(node, nodes.length === 1)));
  }

  protected list<T>(items: readonly T[], write: (item: T, index: number) => void): void {
    items.forEach((item, index) => {
      if (index > 0) {
        this.word();
        this.separator(Gap.Space);
      }
      write(item, index);
    });
  }

  protected dottedName(): void {
    this.space();
    do this.word();
    while (this.isAt('member'));
  }

  /** A name, perhaps after `var`, `let` or `const`. */
  protected variable(): void {
    if (this.isAt('declare')) {
      this.word();
      this.space();
    }
    this.word();
  }

  protected lambda({ parameters, arrow, body }: tree.Lambda): void {
    if (this.isAt('FUNCTION')) {
      this.word();
      this.space();
    }
    if (this.isAt('declared')) this.word();
    else this.bracketed(Gap.None, () => this.list(parameters, () => this.variable()));
    if (arrow !== null) this.spacedWord();
    this.space();
    if (this.isAt('block')) this.block(body);
    else this.hanging(body[0] as Expression, !this.hugs(body[0] as Expression) && body[0].type !== 'lambda');
  }

  /** The tree of `x -> { x }` is that of `x -> x`. */
  protected hasBlock({ at }: Expression): boolean {
    let distance = this.distanceTo(at);
    if (this.peek(distance).role !== 'declared') while (this.peek(distance).role !== 'closeRound') distance++;
    return this.peek(distance + (this.peek(distance + 1).role === 'arrow' ? 2 : 1)).role === 'block';
  }

  /** It has brackets of its own to break at, so those around it need not. */
  private hugs(node: Expression): boolean {
    if (node.type === 'group') return this.hugs(node.inner);
    return node.type === 'collection' || node.type === 'switch' || (node.type === 'lambda' && this.hasBlock(node));
  }

  /** Brackets that do not break. */
  private inline(nodes: readonly Expression[]): void {
    this.word();
    nodes.forEach((node, index) => {
      if (index > 0) {
        this.word();
        this.space();
      }
      this.expression(node);
    });
    this.word();
  }

  private prefixed(operand: Expression): void {
    const [operator, { text }] = [this.next.text, this.peek(1)];
    this.word();
    if (/^\w/.test(operator) ? text !== '(' : RUN_TOGETHER.test(operator + text)) this.space();
    this.expression(operand);
  }

  /** An operator starts its line, where the indent shows what it joins. */
  private operation(operands: readonly Expression[], isAlone: boolean): void {
    const rest = (): void => {
      for (const operand of operands.slice(1)) {
        const isTight = this.next.text === '..' && operands.every(isPlain) && !this.peek(1).text.startsWith('.');
        if (!isTight) this.line(Gap.Space);
        this.word();
        if (!isTight) this.space();
        this.expression(operand);
      }
    };
    this.group(() => {
      const [left, right] = operands;
      this.expression(left);
      // A list breaks by itself, and a short value is not worth a line.
      const isShort = right.type === 'literal' && this.peek(1).text.length <= SHORT && this.next.text !== '..';
      if (operands.length === 2 && (right.type === 'collection' || isShort) && !this.isInterrupted)
        this.assigned(right);
      else if (isAlone) rest();
      else this.indent(rest);
    });
  }

  /** Several tests make a table, with a row for each. */
  private choice({ clauses, otherwise }: tree.Choice, isAlone: boolean): void {
    const inOrder = clauses.toReversed();
    const tests = inOrder.map(({ test }) => test);
    const questions = clauses.filter(({ operator }) => operator === '?').length;
    if (questions === 0) return this.operation([...tests, otherwise], isAlone);
    const branch = (node: Expression): void => {
      this.line(Gap.Space);
      this.word();
      this.space();
      this.indent(() => this.expression(node));
    };
    this.group(() => {
      this.expression(tests[0], isAlone);
      this.indent(() => {
        inOrder.forEach((clause, index) => {
          const next = tests[index + 1] ?? otherwise;
          if (clause.operator !== '?') return this.assigned(next);
          if (questions === 1) branch(clause.then);
          else this.group(() => this.indent(() => branch(clause.then)));
          branch(next);
        });
      });
    });
  }

  /** With two methods or more, each may have a line. */
  private chain({ root, steps }: tree.Chain): void {
    const first = steps.findIndex(({ type }) => type === 'method');
    const mayBreak = steps.findLastIndex(({ type }) => type === 'method') > first;
    const step = (node: tree.Step): void => {
      if (node.type === 'index') return this.enclosed(node.key);
      if (node.type !== 'invocation') this.member();
      if (node.type !== 'property') this.args(node.args);
    };
    this.group(() => {
      this.expression(root);
      (mayBreak ? steps.slice(0, first) : steps).forEach(step);
      if (!mayBreak) return;
      this.indent(() => {
        steps.slice(first).forEach((node, index) => {
          if (this.isAt('member') && (index === 0 || steps[first + index - 1].type !== 'property')) this.line(Gap.None);
          if (this.isInterrupted) this.comments();
          step(node);
        });
      });
    });
  }

  private member(): void {
    // `1.d` would be a number.
    if (/^\d+$/.test(this.previous!.text) && /^\.[\dbdef]/i.test(this.next.text)) this.space();
    this.indent(() => this.word());
  }

  private namespaceCall({ args }: tree.NamespaceCall): void {
    // `{a: f(x)}` is a map after all if the host names a parameter `a` or `f`, but only with its space.
    const staysApart = this.previous?.text === '{' && this.peek(1).gap + this.peek(2).gap > 0;
    this.word();
    this.word();
    if (staysApart) this.space();
    this.word();
    this.args(args);
  }

  private collection({ form, items }: tree.CollectionLiteral): void {
    const isFilled = form !== 'map' && items.every(({ type }) => type === 'literal');
    this.bracketed(Gap.None, () => {
      items.forEach((item, index) => {
        if (index > 0) this.word();
        if (form === 'map' && index % 2 === 1) return this.hanging(item, item.type === 'logical');
        if (index > 0 && isFilled) this.group(() => this.separator(Gap.Space));
        else if (index > 0) this.separator(Gap.Space);
        this.expression(item);
      });
      if (this.isAt('comma')) this.word();
      if (this.isAt('ellipsis') && items.length > 0) this.line(Gap.Space);
      if (this.isAt('ellipsis') || this.isAt('colon')) this.word();
    });
  }
}

function isPlain(node: Expression): boolean {
  if (node.type === 'chain') return isPlain(node.root) && node.steps.every(({ type }) => type === 'property');
  return node.type === 'literal' || node.type === 'name';
}
