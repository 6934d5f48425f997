// Linking: every symbol that a program names must be in the tree or in its engine. The symbols come from the code itself.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { type Instruction, MODULE_PRAGMA, NAMESPACE_PRAGMA, type Program } from '../../compiler/bytecode/program.js';
import { callOperatorMethod } from '../../runtime/arithmetic/operator-methods.js';
import { STANDARD_OPERATORS } from '../../runtime/arithmetic/standard.js';
import { createException } from '../../runtime/errors/exception.js';
import { Fault, toException } from '../../runtime/errors/fault.js';
import { quote } from '../../runtime/errors/wording.js';
import { isLibraryClass } from '../../runtime/library/catalog.js';
import { BasicRun } from '../../runtime/run/basic-run.js';
import { kindOf } from '../../runtime/values/kinds.js';
import type { Environment } from '../machine/machine.js';
import { isInclude } from '../operations/scripts.js';
import { readBean } from './bean.js';
import type { Entry } from './entry.js';
import { locate, type Place } from './lookup.js';

export function checkSymbols(program: Program, environment: Environment, scope: Entry): void {
  const symbols = new Symbols(program, environment, scope);
  const unknown = new Map<string, Instruction>();
  for (const { code, locals } of program.routines) {
    const declared = new Set(locals);
    for (const instruction of code) {
      try {
        symbols.noteAssignment(instruction);
        const symbol = symbols.unknownIn(instruction);
        if (symbol !== undefined && !declared.has(symbol) && !unknown.has(symbol)) unknown.set(symbol, instruction);
      } catch (thrown) {
        throw thrown instanceof Fault ? toException(thrown, program.source.report(instruction.position)) : thrown;
      }
    }
  }
  if (unknown.size === 0) return;
  const sorted = [...unknown].sort(([, a], [, b]) => a.position - b.position);
  const [[variable, { position }]] = sorted;
  const list = sorted.map(([symbol]) => quote(symbol)).join(', ');
  const detail = `cannot link to ${quote(scope.path)}: unknown symbol${sorted.length > 1 ? 's' : ''} ${list}`;
  throw createException('variable', detail, { ...program.source.report(position), variable });
}

class Symbols {
  private readonly run: BasicRun;
  private readonly places = new Map<string, Place | null>();
  /** The names of the variables and members that the program may have created by now. */
  private readonly assigned = { variables: new Set<string>(), members: new Set<string>() };

  constructor(
    private readonly program: Program,
    private readonly environment: Environment,
    private readonly scope: Entry,
  ) {
    this.run = new BasicRun(environment.limits, environment.settings, STANDARD_OPERATORS);
    // A function may be called at any time.
    for (const { code } of program.routines.slice(1)) code.forEach((instruction) => this.noteAssignment(instruction));
  }

  noteAssignment({ op, b, c }: Instruction): void {
    if (op === Op.SetVariable) this.assigned.variables.add(this.text(b));
    if ((op === Op.SetProperty || op === Op.SetIndex) && c < 0) this.assigned.members.add(this.text(c));
  }

  unknownIn({ op, b, c, list }: Instruction): string | undefined {
    switch (op) {
      case Op.GetVariable:
        return this.unknownPath([this.text(b)]);
      case Op.GetPath:
        return this.unknownPath(list.map((operand) => this.text(operand)));
      case Op.CallName:
        return this.hasFunction('', this.text(c)) || this.isOperator(this.text(c), list.length)
          ? undefined
          : this.unknownPath([this.text(c)]);
      case Op.CallNamespace:
        return this.hasFunction(this.text(b), this.text(c)) ? undefined : `${this.text(b)}:${this.text(c)}`;
      default:
        return undefined;
    }
  }

  /** As far as the path runs through the tree. What lies inside data is known only to a run. */
  private unknownPath(names: readonly string[]): string | undefined {
    const { variables, members } = this.assigned;
    if (variables.has(names[0]) || members.has(names[0])) return undefined;
    let prefix = '';
    for (const [index, name] of names.entries()) {
      const place = this.find((prefix = index === 0 ? name : `${prefix}.${name}`));
      if (place === null) continue;
      const missing = place.isProperty ? -1 : this.firstMissing(place.entry, names, index + 1);
      return missing < 0 || members.has(names[missing]) ? undefined : names.slice(0, missing + 1).join('.');
    }
    return prefix;
  }

  private firstMissing(start: Entry, names: readonly string[], from: number): number {
    let entry = start;
    for (let index = from; index < names.length; index++) {
      const child = entry.children.get(names[index]);
      if (child === undefined) {
        const isClosed = entry.data === undefined || (entry.exported !== null && kindOf(entry.data) === 'object');
        return isClosed && !this.hasProperty(entry, names[index]) ? index : -1;
      }
      entry = child;
    }
    return -1;
  }

  private find(name: string): Place | null {
    const { places, run, scope } = this;
    if (!places.has(name))
      places.set(
        name,
        locate(run, scope, name, (bean) => this.hasProperty(bean, name)),
      );
    return places.get(name)!;
  }

  private hasProperty(entry: Entry, name: string): boolean {
    try {
      return entry.exported?.has(name) || readBean(this.run, this.environment.members, entry, name) !== undefined;
    } catch (thrown) {
      if (thrown instanceof Fault && thrown.isFatal) throw thrown;
      // Only a getter that exists can fail, and it may succeed by the time the script runs.
      return true;
    }
  }

  private hasFunction(prefix: string, name: string): boolean {
    const { namespaces, members } = this.environment;
    const keys = [NAMESPACE_PRAGMA + prefix, MODULE_PRAGMA + prefix];
    this.run.charge(this.program.pragmas.length);
    if (this.program.pragmas.some(({ key }) => keys.includes(key))) return true;
    if (prefix === '' && members.functions.has(name)) return true;
    if (isInclude(this.program, prefix, name)) return true;
    const namespace = namespaces.get(prefix);
    if (namespace === undefined) return false;
    if (isLibraryClass(namespace)) return members.functionsOf(namespace).includes(name);
    return name in namespace || (members.needsInstance(namespace) && name in (namespace as typeof Object).prototype);
  }

  /** The arithmetic's methods are functions too: `add(1, 2)`. */
  private isOperator(name: string, arity: number): boolean {
    try {
      return callOperatorMethod(this.run, name, Array<number>(arity).fill(1)) !== undefined;
    } catch {
      return true;
    }
  }

  private text(constant: number): string {
    return this.run.print(this.program.constants[~constant]);
  }
}
