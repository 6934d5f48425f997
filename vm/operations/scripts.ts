// The host's own scripts and templates, which a script calls or includes as part of its run.
import type { Program } from '../../compiler/bytecode/program.js';
import { isHostInstance } from '../../runtime/arithmetic/duck-typing.js';
import { Fault } from '../../runtime/errors/fault.js';
import type { Value } from '../../runtime/values/value.js';
import type { Execution, Outcome } from '../machine/machine.js';

/** The key of the method with which a script or a template joins a run. */
export const JOIN = Symbol('join');

export type Joining = 'script' | 'template';

interface Joins {
  /** Undefined if it is not of that kind. */
  [JOIN](run: Execution, kind: Joining, args: readonly Value[]): Outcome;
}

/** Undefined if `callee` is not of that kind, or if the permissions would not let a script execute it. */
export function callScript(run: Execution, callee: Value, args: readonly Value[], kind: Joining = 'script'): Outcome {
  const { members } = run.environment;
  const mayJoin = members.callsFunctions && isHostInstance(callee) && JOIN in callee;
  return mayJoin && members.admitsMethod(callee, 'execute') ? (callee as Joins)[JOIN](run, kind, args) : undefined;
}

export function isInclude({ kind }: Program, prefix: string, name: string): boolean {
  return kind === 'template' && prefix === 'jexl' && name === 'include';
}

/** `jexl:include(template, …)` */
export function include(run: Execution, [template = null, ...args]: readonly Value[]): Outcome {
  const outcome = callScript(run, template, args, 'template');
  if (outcome !== undefined) return outcome;
  throw new Fault('method', "'jexl:include' needs a template that the permissions let scripts execute", {
    method: 'include',
  });
}
