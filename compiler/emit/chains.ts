import { Flag, Op } from '../bytecode/opcodes.js';
import type { Operand } from '../bytecode/program.js';
import type { Chain, Expression, Index, Literal, Property, Step } from '../syntax/tree.js';
import { type Builder, Label } from './builder.js';
import { registerInPlace } from './names.js';
import { antishLength, flagsForMissingCallee, flagsForNullOwner, flagsForNullVariable } from './null-rules.js';
import { valueOrNull } from './operators.js';

/** Emits the steps of one chain in turn. A step that ends it early leaves null in `held` and jumps to `end`. */
export class ChainEmitter {
  readonly end = new Label();
  /** What the steps so far have given. */
  owner: Operand = 0;
  /** The number of steps emitted. */
  private done = 0;
  /** The owner is the variable with which the chain starts, and no instruction has checked it. */
  private isAtVariable = false;

  constructor(
    private readonly builder: Builder,
    private readonly chain: Chain,
    private readonly held: number,
    /** Optional, Operand or Assigning. */
    private readonly flags: number,
  ) {}

  /** Emits the root, and the first `count` steps. */
  emitUpTo(count: number): void {
    const { builder, chain } = this;
    const { root } = chain;
    if (root.type === 'name' && root.local === null) {
      this.emitPath(root.name, count);
    } else {
      this.owner = this.rootInPlace() ?? this.held;
      this.isAtVariable = root.type === 'name';
      if (root.type === 'call') builder.call(root, this.held, flagsForMissingCallee(chain, -1));
      else if (this.owner === this.held) builder.into(root, this.held, this.isAtVariable ? this.rootFlags() : 0);
    }
    while (this.done < count) {
      builder.advance?.(chain, this.done, this.owner);
      this.emitStep(chain.steps[this.done]);
    }
  }

  /** The key of the next step, with what the step does about a null owner. */
  prepareStep(step: Exclude<Step, { type: 'invocation' }>): { key: Operand; flags: number } {
    const { builder, held, owner } = this;
    const { root } = this.chain;
    const flags = this.nullFlags();
    const operands = step.type === 'method' ? [step.key, ...step.args] : [step.key];
    // A null owner keeps the operands from being evaluated. An error names a variable by its register, if it has one.
    if (!operands.every((node) => this.isFree(node)) || (this.isAtVariable && owner === held)) {
      const c = builder.constant(this.isAtVariable && root.type === 'name' ? root.name : '');
      builder.emit(Op.CheckOwner, step.at, { a: held, b: owner, c, flags, to: this.end });
    }
    if (step.type === 'index') return { key: builder.value(step.key, this.flags & Flag.Optional), flags };
    return { key: step.key.type === 'text' ? valueOrNull(builder, step.key) : builder.constant(step.key.value), flags };
  }

  /** For reading a local that may be unset, or whose block has ended. */
  private rootFlags(): number {
    const [first] = this.chain.steps;
    const isSafe = first.type !== 'invocation' && first.isSafe;
    return (this.flags & (Flag.Optional | Flag.Assigning)) | (isSafe ? Flag.SkipNull : 0);
  }

  private rootInPlace(): Operand | undefined {
    const { root } = this.chain;
    return root.type === 'literal' ? this.builder.constant(root.value) : registerInPlace(this.builder, root);
  }

  /** A variable of the context and the plain names after it are one instruction, since together they may be one name. */
  private emitPath(name: string, most: number): void {
    const { builder, chain } = this;
    const { steps } = chain;
    this.done = Math.min(antishLength(steps), most);
    const next = steps[this.done] as Step | undefined;
    const isNamed = (next?.type === 'method' || next?.type === 'property') && next.key.type === 'literal';
    const mayCompleteName =
      isNamed &&
      (next.type === 'method' ? !(this.flags & Flag.Assigning) : !next.isSafe && this.done === steps.length - 1);
    const flags =
      this.pathFlags() |
      (next === undefined ? Flag.Last | (this.flags & Flag.Operand) : mayCompleteName ? Flag.Prefix : 0);
    const list = [builder.constant(name)];
    for (let i = 0; i < this.done; i++)
      list.push(builder.constant(`${((steps[i] as Property).key as Literal).value as string | number}`));
    builder.emit(Op.GetPath, chain.at, { a: this.held, list, flags, to: this.end });
    this.owner = this.held;
  }

  /** What a path does if its variable is null or undefined. */
  private pathFlags(): number {
    if (this.flags & Flag.Assigning) return Flag.Assigning | Flag.Variable;
    return this.flags & Flag.Optional ? FORGIVEN : flagsForNullVariable(this.chain);
  }

  private emitStep(step: Step): void {
    const { builder, held: a, end: to } = this;
    const { top } = builder;
    const optional = this.flags & Flag.Optional;
    if (step.type === 'invocation') {
      const flags = flagsForMissingCallee(this.chain, this.done);
      const list = builder.values(step.args);
      builder.emit(Op.Call, step.at, { a, b: this.owner, c: builder.constant(''), list, flags });
    } else if (step.type === 'method') {
      const { key, flags } = this.prepareStep(step);
      const missing = flagsForMissingCallee(this.chain, this.done);
      builder.emit(Op.CallMethod, step.at, {
        a,
        b: this.owner,
        c: key,
        list: builder.values(step.args),
        flags: flags | missing,
        to,
      });
    } else {
      const { key, flags } = this.prepareStep(step);
      builder.emit(readOp(step), step.at, {
        a,
        b: this.owner,
        c: key,
        flags: flags | (step.isSafe ? Flag.Optional : optional),
        to,
      });
    }
    builder.top = top;
    this.owner = a;
    this.isAtVariable = false;
    this.done++;
  }

  private nullFlags(): number {
    if (this.flags & Flag.Assigning) return Flag.Assigning | (this.isAtVariable ? Flag.Variable : 0);
    if (this.flags & Flag.Optional) return Flag.SkipNull;
    return this.isAtVariable ? flagsForNullVariable(this.chain) : flagsForNullOwner(this.chain, this.done);
  }

  /** Whether evaluating `node` takes no instruction. */
  private isFree(node: Expression): boolean {
    return node.type === 'literal' || registerInPlace(this.builder, node) !== undefined;
  }
}

const FORGIVEN = Flag.Optional | Flag.SkipNull | Flag.SkipRoot;

export function readOp(step: Property | Index): Op {
  return step.type === 'index' ? Op.GetIndex : Op.GetProperty;
}

export function emitChain(builder: Builder, chain: Chain, register: number, flags: number): void {
  const held = builder.scratch(register);
  const emitter = new ChainEmitter(builder, chain, held, flags & (Flag.Optional | Flag.Operand));
  emitter.emitUpTo(chain.steps.length);
  builder.place(emitter.end);
  builder.move(register, held, chain.at);
}
