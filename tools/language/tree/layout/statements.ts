// Where the spaces, line breaks and semicolons of statements go.
import { opensWithBrace } from '../../../../compiler/syntax/print.js';
import type * as tree from '../../../../compiler/syntax/tree.js';
import type { Expression, Statement } from '../../../../compiler/syntax/tree.js';
import { ExpressionLayout } from './expressions.js';
import { Gap } from './page.js';

/** What follows a statement. Before the `else` of an `if` or the `while` of a `do`, a needless `;` would be a statement. */
type Sequel = 'statement' | 'keyword';

export class Layout extends ExpressionLayout {
  /** A lone expression gets no `;`, which `createExpression` would refuse. */
  script(body: readonly Statement[], loneExpression: Expression | null): void {
    this.lines(body, (node) => (node === loneExpression ? this.expression(node, true) : this.statement(node)));
    this.comments();
  }

  block(body: readonly Statement[], mayBeSet = false): void {
    const isEmpty = body.length === 0 && this.peek(1).comments.length === 0;
    this.bracketed(isEmpty ? Gap.None : Gap.Line, () => {
      if (mayBeSet && body.length === 0) this.text(';');
      this.lines(body, (node) => this.statement(node));
    });
  }

  switch({ subject, cases, fallsThrough }: tree.Switch): void {
    this.header(subject);
    this.space();
    this.bracketed(cases.length === 0 ? Gap.None : Gap.Line, () =>
      this.lines(cases, (node) => this.case(node, fallsThrough)),
    );
  }

  private lines<T>(nodes: readonly T[], write: (node: T) => void): void {
    nodes.forEach((node, index) => {
      if (index > 0) this.separator(Gap.Line);
      this.comments();
      write(node);
    });
  }

  private statement(node: Statement, sequel: Sequel = 'statement'): void {
    switch (node.type) {
      case 'block':
        return this.isAtBlock(node) ? this.block(node.body, true) : this.text(';');
      case 'declaration':
        this.declaration(node);
        if (node.declarators[0].declared.keyword === 'function' && this.hasBlock(node.declarators[0].value!)) return;
        return this.end(sequel === 'statement');
      case 'if':
        return this.if(node, sequel);
      case 'loop':
        return this.loop(node, sequel);
      case 'forEach':
        this.keyword();
        this.word();
        this.variable();
        this.spacedWord();
        this.expression(node.items);
        this.word();
        return this.body(node.body, sequel);
      case 'try':
        return this.try(node);
      case 'exit':
        this.word();
        if (node.value !== null) this.hanging(node.value);
        return this.end(true);
      case 'annotated':
        this.word();
        if (this.isAt('call')) this.args(node.args);
        if (node.body.type !== 'block' || this.isAtBlock(node.body)) this.space();
        return this.statement(node.body, sequel);
      case 'pragma':
        return this.pragma();
      case 'switch':
        return this.switch(node);
      default: {
        const takesTerminator = node.type !== 'lambda' && !this.isAt('braces');
        this.expression(node);
        return this.end(sequel === 'statement' || takesTerminator);
      }
    }
  }

  private end(hasSemicolon: boolean): void {
    if (hasSemicolon) this.text(';');
  }

  /** As opposed to a lone `;`, which has no word. */
  private isAtBlock(node: tree.Block): boolean {
    return this.next.at === node.at;
  }

  private keyword(): void {
    this.word();
    this.space();
  }

  private header(test: Expression): void {
    this.keyword();
    this.enclosed(test);
  }

  /** What an `if` or a loop governs. Braces are neither added nor taken, since they end the scope of a `var`. */
  private body(node: Statement, sequel: Sequel): void {
    if (node.type === 'block') {
      if (!this.isAtBlock(node)) return this.text(';');
      this.space();
      return this.block(node.body);
    }
    this.group(() =>
      this.indent(() => {
        this.line(Gap.Space);
        this.statement(node, sequel);
      }),
    );
  }

  /** Before the `else` or `while` that follows a body. */
  private resume(body: Statement): void {
    if (body.type === 'block' && this.previous!.at > body.at) this.space();
    else this.line(Gap.Line);
  }

  private if({ branches, otherwise }: tree.If, sequel: Sequel): void {
    branches.forEach(({ test, body }, index) => {
      const isLast = otherwise === null && index === branches.length - 1;
      this.header(test);
      this.body(body, isLast ? sequel : 'keyword');
      if (!isLast) this.resume(body);
    });
    if (otherwise === null) return;
    this.word();
    this.body(otherwise, sequel);
  }

  private loop({ start, test, step, testsFirst, body }: tree.Loop, sequel: Sequel): void {
    if (!testsFirst) {
      this.word();
      this.body(body, 'keyword');
      this.resume(body);
      this.header(test!);
      return this.end(sequel === 'statement');
    }
    if (this.isAt('WHILE')) this.header(test!);
    else this.clauses([start, test, step]);
    this.body(body, sequel);
  }

  /** A keyword, and brackets with `;` between their parts. */
  private clauses(parts: readonly (tree.Declaration | Expression | null)[]): void {
    this.keyword();
    this.bracketed(Gap.None, () => {
      parts.forEach((part, index) => {
        if (part !== null && index > 0) this.line(Gap.Space);
        if (part?.type === 'declaration') this.declaration(part);
        else if (part !== null) this.expression(part);
        if (this.isAt('semicolon')) this.word();
      });
    });
  }

  private try({ resources, body, handler, finalizer }: tree.Try): void {
    if (resources.length > 0) this.clauses(resources);
    else this.word();
    this.body(body, 'keyword');
    if (handler !== null) {
      this.spacedWord();
      this.bracketed(Gap.None, () => this.variable());
      this.body(handler.body, 'keyword');
    }
    if (finalizer === null) return;
    this.spacedWord();
    this.body(finalizer, 'keyword');
  }

  private declaration({ declarators }: tree.Declaration): void {
    const write = ({ declared, value }: tree.Declarator): void => {
      this.word();
      if (declared.keyword === 'function') this.lambda(value as tree.Lambda);
      else if (value !== null) this.assigned(value);
    };
    this.keyword();
    if (declarators.length === 1) write(declarators[0]);
    else this.group(() => this.indent(() => this.list(declarators, write)));
  }

  private case({ labels, body }: tree.Case, fallsThrough: boolean): void {
    this.word();
    if (labels.length > 0) this.space();
    this.group(() => this.indent(() => this.list(labels, () => this.label())));
    if (!fallsThrough) this.space();
    this.word();
    if (this.isAt(fallsThrough ? 'caseBlock' : 'block')) {
      this.space();
      this.block(body);
    } else if (fallsThrough) {
      this.end(opensWithBrace(body));
      this.indent(() => {
        if (body.length > 0) this.line(Gap.Line);
        this.lines(body, (node) => this.statement(node));
      });
    } else {
      this.hanging(body[0] as Expression, body[0].type === 'binary' || body[0].type === 'logical');
      this.end(true);
    }
  }

  private label(): void {
    if (this.isAt('prefix')) this.word();
    this.word();
  }

  private pragma(): void {
    this.word();
    this.dottedName();
    this.space();
    if (this.isAt('name')) this.dottedName();
    else this.label();
  }
}
