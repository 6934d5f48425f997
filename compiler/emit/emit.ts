import type { Analysis } from '../analysis/analyze.js';
import { Flag, Op } from '../bytecode/opcodes.js';
import type { Operand } from '../bytecode/program.js';
import { type Call, type Expression, type Lambda, NOTHING, type Statement } from '../syntax/tree.js';
import { emitAssignment, emitUpdate } from './assignments.js';
import { Builder, type Destination, DISCARD, type Label, type NewBuilder, ProgramParts, RETURN } from './builder.js';
import { emitChain } from './chains.js';
import { LoggedRoutine } from './code-log.js';
import { emitBranch, emitChoice, emitLogical } from './conditions.js';
import { emitExit } from './exits.js';
import { emitForEach, emitLoop } from './loops.js';
import { emitDeclaration, readName, registerInPlace } from './names.js';
import { emitBinary, emitUnary } from './operators.js';
import { emitAnnotated, emitBody, emitIf, emitSwitch, emitTry } from './statements.js';
import { emitText } from './text.js';

const COLLECTION_OPS = { list: Op.NewList, set: Op.NewSet, map: Op.NewMap } as const;

const newEmitter: NewBuilder = (program, locals) => new Emitter(program, locals);

export function emitProgram(
  main: Analysis['main'],
  usesCells: boolean,
  escapes: boolean,
  newBuilder = newEmitter,
): ProgramParts {
  const program = new ProgramParts(usesCells, escapes, newBuilder);
  emitRoutine(program, main);
  return program;
}

function emitRoutine(program: ProgramParts, { name, parameters, body, locals, at }: Analysis['main']): number {
  // The number is taken first, so that a routine comes before those that it creates.
  const number = program.routines.length++;
  const place = program.log.openRoutine();
  const builder = program.newBuilder(program, locals);
  for (const local of locals) {
    if (local.original !== null) {
      program.log.addCapture(local.original.register, local.register);
      continue;
    }
    if (local.startsUnset && local.register >= parameters.length) builder.emit(Op.Unset, at, { a: local.register });
    if (builder.isCell(local)) builder.emit(Op.NewCell, at, { a: local.register, b: local.register });
  }
  emitBody(builder, body, RETURN, at);
  program.log.closeRoutine(place);
  const names = locals.length === 0 ? NOTHING : locals.map((local) => local.name);
  program.routines[number] = new LoggedRoutine(
    name,
    names,
    parameters.length,
    builder.registerCount,
    program.log,
    place,
  );
  return number;
}

/** Sends each kind of node to the file that emits it. */
export class Emitter extends Builder {
  value(node: Expression, flags = 0): Operand {
    if (node.type === 'literal') return this.constant(node.value);
    const local = registerInPlace(this, node);
    if (local !== undefined) return local;
    const register = this.temporary();
    this.into(node, register, flags);
    return register;
  }

  branch(node: Expression, when: boolean, label: Label, flags = 0): void {
    emitBranch(this, node, when, label, flags);
  }

  routine(node: Lambda): number {
    this.bodyCount++;
    return emitRoutine(this.program, node);
  }

  into(node: Expression, a: number, flags = 0): void {
    const { top } = this;
    const { at } = node;
    switch (node.type) {
      case 'literal':
        this.move(a, this.constant(node.value), at);
        break;
      case 'name':
        readName(this, node, a, flags);
        break;
      case 'group':
        this.into(node.inner, a);
        break;
      case 'chain':
        emitChain(this, node, a, flags);
        break;
      case 'binary':
        emitBinary(this, node, a);
        break;
      case 'unary':
        emitUnary(this, node, a);
        break;
      case 'text':
        emitText(this, node, a);
        break;
      case 'collection':
        this.emit(COLLECTION_OPS[node.form], at, {
          a,
          list: this.values(node.items),
          flags: node.isExtended ? Flag.Extended : 0,
        });
        break;
      case 'call':
        this.call(node, a, 0);
        break;
      case 'namespaceCall':
        this.emit(Op.CallNamespace, at, {
          a,
          b: this.constant(node.namespace),
          c: this.constant(node.name),
          list: this.values(node.args),
        });
        break;
      case 'new': {
        const [b, ...list] = this.values(node.args);
        this.emit(Op.New, at, { a, b, list, flags: node.isImported ? Flag.Imported : 0 });
        break;
      }
      case 'lambda':
        this.emit(Op.Closure, at, { a, b: this.routine(node) });
        break;
      default:
        this.statement(node, a);
    }
    this.top = top;
  }

  statement(node: Statement, destination: Destination): void {
    const { top } = this;
    switch (node.type) {
      case 'pragma':
        break;
      case 'declaration':
        emitDeclaration(this, node, destination);
        break;
      case 'block':
        emitBody(this, node.body, destination, node.at);
        break;
      case 'if':
        emitIf(this, node, destination);
        break;
      case 'exit':
        emitExit(this, node);
        break;
      case 'assignment':
        emitAssignment(this, node, destination);
        break;
      case 'update':
        emitUpdate(this, node, destination);
        break;
      case 'logical':
        emitLogical(this, node, destination);
        break;
      case 'choice':
        emitChoice(this, node, destination);
        break;
      case 'group':
        this.statement(node.inner, destination);
        break;
      case 'loop':
      case 'forEach':
      case 'switch':
      case 'try':
      case 'annotated':
        this.compound(node, destination);
        break;
      default:
        if (destination >= 0) this.into(node, destination);
        else this.deliver(destination, this.value(node), node.at);
    }
    this.top = top;
  }

  /** These give their value in a temporary, which they may write more than once. */
  private compound(
    node: Statement & { type: 'loop' | 'forEach' | 'switch' | 'try' | 'annotated' },
    destination: Destination,
  ): void {
    const result = destination === DISCARD ? DISCARD : this.scratch(destination);
    if (node.type === 'loop') emitLoop(this, node, result);
    else if (node.type === 'forEach') emitForEach(this, node, result);
    else if (node.type === 'switch') emitSwitch(this, node, result);
    else if (node.type === 'try') emitTry(this, node, result);
    else emitAnnotated(this, node, result);
    this.deliver(destination, result, node.at);
  }

  /** The arguments are evaluated before the function is looked up. */
  call({ callee, args, at }: Call, a: number, flags: number): void {
    const list = this.values(args);
    const c = this.constant(callee.name);
    if (callee.local === null || callee.meaning === 'unborn') this.emit(Op.CallName, at, { a, c, list, flags });
    else this.emit(Op.Call, at, { a, b: this.value(callee, Flag.Optional), c, list, flags });
  }
}
