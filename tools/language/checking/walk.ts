import type { Expression, Lambda, Statement } from '../../../compiler/syntax/tree.js';
import type { Settings } from '../../../runtime/values/settings.js';
import type { Value } from '../../../runtime/values/value.js';
import type { Callee } from '../engine/callee.js';
import type { Library } from '../engine/library.js';
import { mayBeAbsent, type Type } from '../types/type.js';
import type { Changes } from './changes.js';
import type { Findings, Site } from './findings.js';
import { Guards } from './guards.js';
import type { Problem } from './public.js';
import type { Variables } from './variables.js';

/** What a walk has found out about a word of the source, for completing and describing it. */
export interface Sight {
  readonly type?: Type;
  readonly description?: string;
  readonly callee?: Callee;
  /** What it is a member of. */
  readonly owner?: Type;
  /** What it is compared with, or passed as. */
  readonly expected?: Type;
}

export type Observer = (site: Site, sight: Sight, walk: Walk) => void;

/** What all the walks over one source share. */
export interface Survey {
  readonly library: Library;
  /** With the script's own pragmas. */
  readonly settings: Settings;
  readonly pragmas: ReadonlyMap<string, readonly Value[]>;
  readonly context: Type;
  readonly findings: Findings;
  readonly variables: Variables;
  readonly changes: Changes;
  readonly observe: Observer | undefined;
}

/** A value that a function or a script may give. */
export interface Result {
  readonly site: Site;
  readonly type: Type;
}

/** The state of one walk over a tree, which works out types and reports what does not fit. */
export abstract class Walk implements Survey {
  readonly library: Library;
  readonly settings: Settings;
  readonly pragmas: ReadonlyMap<string, readonly Value[]>;
  readonly context: Type;
  readonly findings: Findings;
  readonly variables: Variables;
  readonly changes: Changes;
  readonly observe: Observer | undefined;
  readonly guards = new Guards();
  /** How many reasons there are why a run may not get here, or may outlive a failure here. */
  doubts: number;
  /** How many of those around take a null operand in their stride. */
  pardons = 0;
  /** How many variables have been read that the context may lack. */
  unsureReads = 0;
  /** Of the `return` statements of this function so far. */
  results: Result[] = [];

  constructor(survey: Survey) {
    this.library = survey.library;
    this.settings = survey.settings;
    this.pragmas = survey.pragmas;
    this.context = survey.context;
    this.findings = survey.findings;
    this.variables = survey.variables;
    this.changes = survey.changes;
    this.observe = survey.observe;
    this.doubts = survey.settings.silent ? 1 : 0;
  }

  abstract expression(node: Expression): Type;
  /** Gives NEVER if it always jumps away. */
  abstract statement(node: Statement): Type;
  /** Gives the type of the function's result. */
  abstract lambda(node: Lambda, given: readonly Type[], isCalled: boolean): Type;

  /** An observer has no use for problems, and guessing what a name meant takes time. */
  get wantsProblems(): boolean {
    return this.observe === undefined;
  }

  /** Whether a failure here ends every run. */
  get isCertain(): boolean {
    return this.doubts === 0 && this.results.length === 0;
  }

  /** Walks code that may not run, or whose failure may be caught. What its tests proved ends with it. */
  perhaps<T>(walk: () => T, pardonsNull = false): T {
    const { mark } = this.guards;
    this.doubts++;
    if (pardonsNull) this.pardons++;
    const outcome = walk();
    if (pardonsNull) this.pardons--;
    this.doubts--;
    this.guards.forget(mark);
    return outcome;
  }

  unknown(what: 'variable' | 'property' | 'function' | 'class', site: Site, message: string, fix?: string): void {
    this.findings.add('error', `unknown-${what}`, site, message, fix);
  }

  /** An error is a certainty. What fails only in some runs is a warning. */
  misfit(code: 'argument' | 'operand', site: Site, message: string, alwaysFails: boolean, fix?: string): void {
    this.findings.add(alwaysFails && this.isCertain ? 'error' : 'warning', code, site, message, fix);
  }

  warn(code: Problem['code'], site: Site, message: string, fix?: string): void {
    this.findings.add('warning', code, site, message, fix);
  }

  /** Null is an error for `user`, so this must not be an optional field. */
  needValue(site: Site, type: Type, user: string, remedy = 'give it a default with ??'): void {
    if (this.pardons > 0 || !mayBeAbsent(type)) return;
    this.warn(
      'maybe-null',
      site,
      `${this.findings.excerpt(site)} may be null, and ${user} needs a value: test it first, or ${remedy}`,
    );
  }
}
