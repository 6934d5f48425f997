// The compiler's own emitter, which also notes between the instructions where each node starts and where its value is.
// The code is the same as ever.
import { Op } from '../../../compiler/bytecode/opcodes.js';
import type { HandlerKind, Operand } from '../../../compiler/bytecode/program.js';
import {
  type Destination,
  DISCARD,
  type Fields,
  type Label,
  type NewBuilder,
  type ProgramParts,
  RETURN,
} from '../../../compiler/emit/builder.js';
import { Emitter } from '../../../compiler/emit/emit.js';
import { antishLength } from '../../../compiler/emit/null-rules.js';
import type {
  Binary,
  Call,
  Chain,
  CollectionLiteral,
  Expression,
  Local,
  Statement,
} from '../../../compiler/syntax/tree.js';
import { type Mark, Site } from './site.js';

/** The starts of a chain lie one within the other. Those past this depth are no parts, lest a long chain make a deep tree. */
const DEEPEST_START = 64;

/** These deliver nothing but their own value, and do so last. */
const DELIVERING: ReadonlySet<unknown> = new Set(['assignment', 'update', 'declaration', 'logical']);
const BODIES: ReadonlySet<unknown> = new Set([undefined, 'block', 'lambda', 'switch']);

/** The marks of one routine. Arrays are by the index of an instruction, and have holes. */
export class Markings {
  /** Those that the instruction before passes on its way to this one. */
  readonly before: (Mark[] | undefined)[] = [];
  /** The one that only its jump passes. */
  readonly onJump: (Mark | undefined)[] = [];
  readonly targets: (Label | undefined)[] = [];
  /** In the order of the routine's handlers. */
  readonly handlers: Label[] = [];
  /** How many of the marks before its instruction stand before a label too, so that a jump to it misses them. */
  readonly missed = new Map<Label, number>();
}

/** The sites of a program, and the marks of each routine. */
export class Survey {
  readonly root = new Site(null, null);
  readonly routines: Markings[] = [];
  /** The test of a loop is emitted twice. */
  readonly sites = new Map<Statement, Site>();
  /** The site whose code is being emitted. */
  current = this.root;

  readonly newBuilder: NewBuilder = (program, locals) => new MarkingEmitter(program, locals, this);
}

class MarkingEmitter extends Emitter {
  private readonly markings = new Markings();

  constructor(
    program: ProgramParts,
    locals: readonly Local[],
    private readonly survey: Survey,
  ) {
    super(program, locals);
    survey.routines.push(this.markings);
    this.mark({ event: survey.current === survey.root ? 'entered' : 'called', site: survey.current });
  }

  override value(node: Expression, flags?: number): Operand {
    if (this.isCallee(node)) return super.value(node, flags);
    const outer = this.open(node);
    const operand = super.value(node, flags);
    this.close(outer, operand);
    return operand;
  }

  override into(node: Expression, register: number, flags?: number): void {
    if (this.isCallee(node)) return super.into(node, register, flags);
    const outer = this.open(node);
    if (node.type === 'chain') this.openStarts(node);
    super.into(node, register, flags);
    this.close(outer, register);
  }

  override call(node: Call, register: number, flags: number): void {
    const outer = this.open(node);
    super.call(node, register, flags);
    this.close(outer, register);
  }

  override statement(node: Statement, destination: Destination): void {
    // What costs no step gets no marks, or a loop could have thousands of them recorded for nothing.
    if (node.type === 'pragma' || (isBrackets(node) && this.survey.current.node?.type === 'block'))
      return super.statement(node, destination);
    const { length } = this;
    const marked = this.marks.length;
    const outer = this.open(node);
    super.statement(node, destination);
    this.close(outer, destination >= 0 ? destination : undefined);
    if (destination === DISCARD && this.length === length && BODIES.has(outer.node?.type)) {
      this.marks.length = marked;
      if (outer.children.at(-1)?.node === withoutGroups(node)) outer.children.pop();
    }
  }

  override branch(node: Expression, when: boolean, label: Label, flags?: number): void {
    const inner = withoutGroups(node);
    const outer = this.open(inner);
    const site = this.survey.current;
    super.branch(node, when, label, flags);
    if (inner.type !== 'logical') {
      this.markings.onJump[this.length - 1] = { event: 'tested', site, truth: when };
      this.mark({ event: 'tested', site, truth: !when });
    }
    this.close(outer);
  }

  override advance(chain: Chain, count: number, owner: Operand): void {
    const { node, stepCount, parent } = this.survey.current;
    if (node === chain && stepCount === count) this.close(parent!, owner);
  }

  override deliver(destination: Destination, operand: Operand, position: number): void {
    const site = this.survey.current;
    const type = site.node?.type;
    if (DELIVERING.has(type) || (destination === RETURN && type !== 'lambda'))
      this.mark({ event: 'gave', site, operand });
    super.deliver(destination, operand, position);
  }

  override emit(op: Op, position: number, fields: Fields): void {
    if (op === Op.Among) this.markConstants(position);
    if (fields.to !== undefined) this.markings.targets[this.length] = fields.to;
    super.emit(op, position, fields);
  }

  override place(label: Label): Label {
    this.markings.missed.set(label, this.marks.length);
    return super.place(label);
  }

  override handle(kind: HandlerKind, start: number, label: Label, register: number): void {
    if (start < this.length) this.markings.handlers.push(label);
    super.handle(kind, start, label, register);
  }

  private get marks(): Mark[] {
    return (this.markings.before[this.length] ??= []);
  }

  private mark(mark: Mark): void {
    this.marks.push(mark);
  }

  /** The name of a function is no part of its own. */
  private isCallee(node: Expression): boolean {
    const user = this.survey.current.node;
    return user?.type === 'call' && user.callee === node;
  }

  /** Gives the site to go back to. A node may pass through several methods, and parentheses are no part of their own. */
  private open(node: Statement): Site {
    const { current, sites } = this.survey;
    const inner = withoutGroups(node);
    if (current.node === inner || current.stepCount === 0) return current;
    if (!sites.has(inner)) sites.set(inner, new Site(inner, current));
    this.enter(sites.get(inner)!);
    return current;
  }

  private enter(site: Site): void {
    this.survey.current = site;
    this.mark({ event: 'entered', site });
  }

  private close(outer: Site, operand?: Operand): void {
    const site = this.survey.current;
    const last = this.marks.at(-1);
    const isSaid = last?.site === site && last.event === 'gave' && last.operand === operand;
    if (operand !== undefined && !isSaid) this.mark({ event: 'gave', site, operand });
    this.survey.current = outer;
  }

  /** `a.b.f(x).g()` has the parts `a.b.f(x)` and, within that, `a.b`. A path such as `a.b` is one part. */
  private openStarts(chain: Chain): void {
    const { root, steps } = chain;
    // Any other root is a node, and so a part already.
    const least = root.type === 'name' ? antishLength(steps) : root.type === 'literal' ? 0 : 1;
    for (let count = steps.length - 1; count >= least && this.survey.current.depth < DEEPEST_START; count--) {
      const { current } = this.survey;
      this.enter(current.children.find(({ node }) => node === chain) ?? new Site(chain, current, count));
    }
  }

  /** The list of `x =~ ['a', 'b']` is never built, but its items have their values all the same. */
  private markConstants(position: number): void {
    const { rest } = this.survey.current.node as Binary;
    const list = rest.findLast(({ at }) => at === position)!.operand as CollectionLiteral;
    const outer = this.open(list);
    this.values(list.items);
    this.close(outer);
  }
}

function isBrackets(node: Statement): boolean {
  if (node.type !== 'try') return node.type === 'block';
  return node.resources.length === 0 && node.handler === null && node.finalizer === null;
}

export function withoutGroups(node: Statement): Statement {
  return node.type === 'group' ? withoutGroups(node.inner) : node;
}
