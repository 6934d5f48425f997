import { createException } from '../../runtime/errors/exception.js';
import type { JexlLimits } from '../../runtime/errors/limits.js';
import { quote } from '../../runtime/errors/wording.js';
import type { Pragma } from '../bytecode/program.js';
import { describeRefusal, type Features, type Restriction } from '../features.js';
import type { Source } from '../source.js';
import { hintAboutRefusal, withHint } from '../syntax/hints.js';
import type { Declared, Expression, Local, Name, Statement } from '../syntax/tree.js';
import { Scope } from './scope.js';
import { VariablePaths } from './variables.js';

/** The state of the walk that resolves names, checks features and limits nesting. */
export abstract class Analyzer {
  readonly pragmas: Pragma[] = [];
  readonly variables = new VariablePaths();
  readonly used = new Set<Restriction>();
  scope: Scope;
  /** Which of `break` and `continue` have something to leave. */
  exits = { break: false, continue: false };
  /** Off inside the parts of text that `getVariables` does not report. */
  collectsVariables = true;
  hasSeenStatement = false;
  /** The placeholder of a template that is being read, with its `needs` and the locals that it has assigned so far. */
  placeholder: { readonly scope: Scope; needs: number; readonly assigned: Set<Local> } | null = null;
  private readonly top: Scope;
  private depth = 0;
  private captureCount = 0;

  constructor(
    readonly source: Source,
    readonly features: Features,
    private readonly limits: JexlLimits,
  ) {
    this.scope = this.top = new Scope(null, features);
  }

  abstract expression(node: Expression): void;
  abstract statement(node: Statement): void;

  require(feature: Restriction, at: number): void {
    if (!this.features[feature]) throw this.refusal(feature, at);
    this.used.add(feature);
  }

  mistake(detail: string, at: number): Error {
    return this.source.error('syntax', detail, at);
  }

  enter(at: number): void {
    if (++this.depth > this.limits.nesting) throw this.source.excess('nesting', this.limits, at);
  }

  leave(): void {
    this.depth--;
  }

  /** Every function between a local and its use captures it, so nesting can multiply what a source costs. */
  countCapture(at: number): void {
    if (++this.captureCount <= this.limits.sourceLength) return;
    const report = { ...this.source.report(at), limit: 'nesting' } as const;
    throw createException('limit', 'these functions capture too many locals for how deep they nest', report);
  }

  nested(node: Expression): void {
    this.enter(node.at);
    this.expression(node);
    this.leave();
  }

  /** Operands that are all evaluated before any is used. */
  operands(nodes: readonly Expression[]): void {
    for (const node of nodes) this.nested(node);
    for (const node of nodes) this.noteIfOverwritten(node);
  }

  /** A local is read in place, unless it is assigned to between here and its use: `i + i++`. */
  noteIfOverwritten(node: Expression): void {
    if (node.type === 'name' && node.local !== null) node.isOverwritten = node.local.writes !== node.writesBefore;
  }

  /** Says whether the name is a constant. */
  resolve(node: Name): boolean {
    const { meaning, local, isConstant } = this.scope.resolve(node.name);
    node.meaning = meaning;
    node.local = local;
    if (local === null) return false;
    node.writesBefore = local.writes;
    if (this.placeholder !== null)
      this.placeholder.needs = Math.max(this.placeholder.needs, this.parametersFor(local, this.placeholder.scope));
    if (this.features.lexicalShade && (meaning === 'shaded' || meaning === 'ended')) {
      throw this.mistake(`${quote(node.name)} is not declared here: its block has ended`, node.at);
    }
    return isConstant;
  }

  assign(node: Name): void {
    if (this.resolve(node)) throw this.mistake(`${quote(node.name)} is a constant, and cannot be assigned to`, node.at);
    const { local, meaning, name, at } = node;
    if (local === null) {
      this.require('sideEffect', at);
      this.require('sideEffectGlobal', at);
      if (this.collectsVariables) this.variables.add(name, []);
      return;
    }
    if (local.original !== null && this.features.constCapture) throw this.capturedConstant(node);
    local.writes++;
    if (meaning === 'shaded') this.scope.revive(name);
    if (this.placeholder?.scope === this.scope) this.placeholder.assigned.add(local);
  }

  /** Checks that a script may declare this name here. */
  admit(declared: Declared): void {
    const { name, keyword, at } = declared;
    if (keyword !== 'function') this.require('localVar', at);
    if (this.features.reservedNames.includes(name)) {
      throw this.source.error('feature', `${quote(name)} is a reserved name (feature 'reservedNames')`, at);
    }
    const earlier = this.scope.keywordOf(name);
    if (earlier === undefined) return;
    if (this.features.lexical || (keyword !== 'function' && (keyword !== 'var' || earlier !== 'var'))) {
      throw this.mistake(`${quote(name)} is already declared`, at);
    }
    declared.repeats = keyword === 'function' ? 'always' : 'ifLexical';
  }

  /** Admits a declaration that is no parameter. As in JEXL, repeating an outer name counts as changing it. */
  declare(declared: Declared, isFunction: boolean): void {
    const { features, scope } = this;
    this.admit(declared);
    if (features.constCapture && declared.keyword !== 'function' && scope.isOuter(declared.name))
      throw this.capturedConstant(declared);
    scope.beginDeclaration(declared, isFunction);
  }

  /** How many of a template's parameters a placeholder in `home` needs for this local; Infinity if none will do. */
  private parametersFor(local: Local, home: Scope): number {
    for (let { scope } = this; scope !== home; scope = scope.outer!) {
      // A function inside the placeholder brings its own locals.
      if (local.original === null) return 0;
      local = local.original;
    }
    // The first register is the writer, and the parameters follow.
    return home === this.top && local.register > 0 ? local.register : Infinity;
  }

  private refusal(feature: Restriction, at: number): Error {
    const hint = hintAboutRefusal(feature, this.source.around(at)?.[1] ?? '');
    return this.source.error('feature', describeRefusal(feature) + withHint(hint), at);
  }

  private capturedConstant({ name, at }: Name | Declared): Error {
    const detail = `${quote(name)} is captured, and cannot be assigned to or declared again (feature 'constCapture')`;
    return this.source.error('feature', detail, at);
  }
}
