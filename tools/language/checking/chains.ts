import { Flag } from '../../../compiler/bytecode/opcodes.js';
import {
  antishLength,
  flagsForMissingCallee,
  flagsForNullOwner,
  flagsForNullVariable,
} from '../../../compiler/emit/null-rules.js';
import type { Chain, Index, Name, Property, Step } from '../../../compiler/syntax/tree.js';
import { quote } from '../../../runtime/errors/wording.js';
import type { Execution } from '../../../vm/machine/machine.js';
import { isCallForgiven, maySkip } from '../../../vm/operations/missing.js';
import { ANY, isAny, isNull, mayBeAbsent, mayBeNull, NEVER, quiet, type Type, withoutNull } from '../types/type.js';
import { either } from '../types/union.js';
import { typeOfInvocation, walkArguments } from './calls.js';
import { pathTo, type Reference } from './guards.js';
import { typeOfMember } from './members.js';
import { typeOfMethod } from './methods.js';
import { type Start, startAt, startsLongNames, variableOf } from './names.js';
import type { Walk } from './walk.js';

/** Guards know no longer paths. */
const LONGEST_PATH = 16;

export function typeOfChain(walk: Walk, chain: Chain): Type {
  return followSteps(walk, chain, chain.steps.length);
}

/** Notes a write to the last member of the chain. If `isCompound` it is read first, and this gives its type. */
export function assignMember(walk: Walk, chain: Chain, isCompound: boolean): Type {
  const { root, steps } = chain;
  const last = steps.at(-1) as Property | Index;
  if (root.type === 'name' && root.local === null && walk.settings.antish && antishLength(steps) === steps.length) {
    // The whole of `a.b.c` may be a variable, or become one.
    const type = variableOf(walk, root)?.type;
    const isListed = startsLongNames(walk, root.name);
    if (isListed || (type === undefined ? !isCompound : mayBeNull(type))) walk.variables.assign(root, ANY);
    if (isListed) return ANY;
  }
  const owner = withoutNull(followSteps(walk, chain, steps.length - 1));
  const { key } = last;
  walk.changes.noteWrite(
    owner,
    key.type === 'literal' && typeof key.value === 'string' ? key.value : undefined,
    !isCompound,
  );
  if (isCompound || key.type !== 'literal') return typeOfMember(walk, owner, last, chain.at);
  walk.observe?.(key, { owner }, walk);
  return ANY;
}

function followSteps(walk: Walk, chain: Chain, count: number): Type {
  const { guards, doubts } = walk;
  const start = startOf(walk, chain);
  let { type, reference } = start;
  let lastReference = reference;
  /** The nulls that end the chain early. */
  let skipped = NEVER;
  for (let index = start.steps; index < count; index++) {
    const step = chain.steps[index];
    if (mayBeNull(type)) walk.doubts = doubts + 1;
    if (type.some(isNull)) skipped = either(skipped, nullOf(walk, chain, index, type));
    type = typeOfStep(walk, chain, index, withoutNull(type));
    reference = reference !== undefined && index < LONGEST_PATH ? extended(walk, reference, step, type) : undefined;
    if (reference === undefined) continue;
    if (reference.type !== type && step.type === 'property') walk.observe?.(step.key, { type: reference.type }, walk);
    lastReference = reference;
    type = reference.type;
  }
  walk.doubts = doubts;
  if (lastReference !== undefined) guards.references.set(chain, reference ?? { ...lastReference, isPartial: true });
  return isAny(type) ? ANY : either(type, skipped);
}

function startOf(walk: Walk, chain: Chain): Start {
  const { root, steps } = chain;
  if (root.type !== 'name') return { type: walk.expression(root), steps: 0 };
  return reportsForeignCall(walk, root, steps[0]) ? { type: ANY, steps: 0 } : startAt(walk, root, chain);
}

/** `Math.round(x)`, in an engine that has it in another form, and unless the schema lists such a variable. */
function reportsForeignCall(walk: Walk, root: Name, step: Step): boolean {
  if (step.type !== 'method' || step.key.type !== 'literal' || root.local !== null) return false;
  const { functions, environment } = walk.library;
  const { advise } = environment.operators.dialect;
  if (advise?.('', root.name) === undefined || walk.context.some(({ fields }) => fields?.names.has(root.name)))
    return false;
  const name = `${step.key.value as string | number}`;
  const message = `there is no function ${quote(`${root.name}.${name}`)}${advise(name, root.name)}`;
  walk.unknown('function', walk.findings.between(root, step.key), message, functions.has(name) ? name : undefined);
  return true;
}

function typeOfStep(walk: Walk, chain: Chain, index: number, owner: Type): Type {
  const step = chain.steps[index];
  if (step.type === 'invocation') return typeOfInvocation(walk, owner, step.args);
  if (step.type !== 'method') return typeOfMember(walk, owner, step, chain.at);
  if (step.key.type === 'literal') {
    const call = { site: step.key, receiver: index === 0 ? chain.root : undefined, args: step.args };
    return typeOfMethod(walk, owner, call, isCallForgiven(asRun(walk), flagsForMissingCallee(chain, index)));
  }
  walk.perhaps(() => walk.expression(step.key), true);
  walk.changes.noteUnknownCall(owner);
  walkArguments(walk, step.args);
  return ANY;
}

/** The null of an owner, after a warning if the step at `index` fails on it. */
function nullOf(walk: Walk, chain: Chain, index: number, owner: Type): Type {
  const { root, steps } = chain;
  const nulls = owner.filter(isNull);
  if (!mayBeAbsent(owner)) return nulls;
  const isInPath = root.type === 'name' && root.local === null && index < LONGEST_PATH && index < antishLength(steps);
  const flags =
    index === 0 && root.type === 'name'
      ? flagsForNullVariable(chain)
      : isInPath
        ? Flag.SkipNullIfSafe
        : flagsForNullOwner(chain, index);
  if (maySkip(asRun(walk), flags)) return nulls;
  const site = index === 0 ? root : walk.findings.between(root, steps[index - 1]);
  walk.needValue(site, owner, 'what follows it', `write ${steps[index].type === 'index' ? '?[' : '?.'}`);
  return quiet(nulls);
}

/** The VM's rules about what is missing look only at a run's settings. */
function asRun(walk: Pick<Execution, 'settings'>): Execution {
  return walk as Execution;
}

function extended({ guards }: Walk, owner: Reference, step: Step, type: Type): Reference | undefined {
  if (step.type === 'invocation' || (step.type === 'method' && step.args.length > 0)) return undefined;
  const { key } = step;
  const isField = key.type === 'literal' && (typeof key.value === 'string' || typeof key.value === 'number');
  const name = isField ? `${key.value}` : guards.references.get(key)?.path;
  if (name === undefined || guards.references.get(key)?.isPartial) return undefined;
  const field = isField && step.type !== 'method' ? name : undefined;
  const path =
    field === undefined ? `${owner.path}${isField ? '()' : '[]'}${name.length}:${name}` : pathTo(owner, field);
  return { path, type: guards.narrowed(path, type), owner, field };
}
