import type * as tree from '../../../compiler/syntax/tree.js';
import { ANY, NEVER, NULL, type Type, withoutNull } from '../types/type.js';
import { union } from '../types/union.js';
import { checkEquality } from './comparisons.js';
import { checkTest } from './conditions.js';
import type { Result, Walk } from './walk.js';

/** What a function, or a script, may give. `given` are the types of its first parameters. */
export function resultsOf(
  walk: Walk,
  { parameters, body, at }: Pick<tree.Lambda, 'parameters' | 'body' | 'at'>,
  given: readonly Type[],
): Result[] {
  const results: Result[] = (walk.results = []);
  const type = inScope(walk, () => {
    parameters.forEach((parameter, index) => declare(walk, parameter, given[index] ?? ANY, true));
    return typeOfBody(walk, body);
  });
  return type === NEVER ? results : [...results, { site: body.at(-1) ?? { from: at, to: at }, type }];
}

export function typeOfStatement(walk: Walk, node: tree.Statement): Type {
  switch (node.type) {
    case 'pragma':
      return NULL;
    case 'declaration':
      return typeOfDeclaration(walk, node);
    case 'block':
      return inScope(walk, () => typeOfBody(walk, node.body));
    case 'if':
      return typeOfIf(walk, node);
    case 'loop':
      return inScope(walk, () => walkLoop(walk, node));
    case 'forEach':
      return inScope(walk, () => walkForEach(walk, node));
    case 'try':
      return inScope(walk, () => walkTry(walk, node));
    case 'exit': {
      const type = node.value === null ? NULL : walk.expression(node.value);
      if (node.keyword === 'return') walk.results.push({ site: node.value ?? node, type });
      return NEVER;
    }
    case 'annotated':
      for (const arg of node.args) walk.expression(arg);
      walk.perhaps(() => walk.statement(node.body));
      return ANY;
    default:
      return walk.expression(node);
  }
}

function inScope(walk: Walk, work: () => Type): Type {
  const { variables, guards } = walk;
  const [{ length }, { mark }] = [variables.visible, guards];
  const type = work();
  variables.visible.length = length;
  guards.forget(mark);
  return type;
}

function typeOfBody(walk: Walk, body: readonly tree.Statement[]): Type {
  let type = NULL;
  for (const statement of body) {
    if (statement.type === 'pragma') continue;
    const next = walk.statement(statement);
    if (type !== NEVER) type = next;
  }
  return type;
}

function declare(walk: Walk, declared: tree.Declared, type: Type, isFresh: boolean): void {
  walk.variables.declare(declared, type, isFresh);
  walk.observe?.(declared, { type }, walk);
}

function typeOfDeclaration(walk: Walk, { declarators }: tree.Declaration): Type {
  let type = NULL;
  for (const { declared, value } of declarators) {
    type = value === null ? NULL : walk.expression(value);
    // A `var` without a value keeps the one that it had.
    declare(walk, declared, type, isFresh(declared) && (value !== null || declared.keyword !== 'var'));
    if (value === null) type = ANY;
  }
  return type;
}

function isFresh({ repeats, local }: tree.Declared): boolean {
  return repeats === 'no' && local!.original === null && !local!.isCaptured;
}

function bind(walk: Walk, variable: tree.Declared | tree.Name, type: Type): void {
  if (variable.type === 'name') walk.variables.assign(variable, type);
  else declare(walk, variable, type, isFresh(variable));
}

function typeOfIf(walk: Walk, { branches, otherwise }: tree.If): Type {
  const { guards, doubts } = walk;
  const { mark } = guards;
  const types = branches.map(({ test, body }) => {
    checkTest(walk, test, 'testPredicate');
    walk.doubts = doubts + 1;
    const type = walk.perhaps(() => (guards.assume(test, true), walk.statement(body)));
    guards.assume(test, false);
    return type;
  });
  types.push(otherwise === null ? NULL : walk.statement(otherwise));
  walk.doubts = doubts;
  guards.forget(mark);
  // After `if (a == null) return`, the test has failed.
  const staying = types.findIndex((type) => type !== NEVER);
  for (const { test } of branches.slice(0, Math.max(staying, 0))) guards.assume(test, false);
  if (staying in branches && types.findLastIndex((type) => type !== NEVER) === staying)
    guards.assume(branches[staying].test, true);
  return union(types);
}

function walkLoop(walk: Walk, { start, test, step, testsFirst, body }: tree.Loop): Type {
  if (start !== null) walk.statement(start);
  if (test !== null && testsFirst) checkTest(walk, test, 'testPredicate');
  walk.perhaps(() => {
    if (test !== null && testsFirst) walk.guards.assume(test, true);
    walk.statement(body);
    if (step !== null) walk.expression(step);
    if (test !== null && !testsFirst) checkTest(walk, test, 'testPredicate');
  });
  return ANY;
}

function walkForEach(walk: Walk, { variable, items, body }: tree.ForEach): Type {
  const { environment, members } = walk.library;
  const shapes = withoutNull(walk.expression(items));
  const isHosts = environment.operators.forEach !== undefined || members.finder.overrides.isOverridden('getIterator');
  bind(
    walk,
    variable,
    isHosts || shapes.length === 0 ? ANY : union(shapes.map((shape) => walk.changes.itemsOf(shape))),
  );
  walk.perhaps(() => walk.statement(body));
  return ANY;
}

function walkTry(walk: Walk, { resources, body, handler, finalizer }: tree.Try): Type {
  walk.perhaps(() => [...resources, body].forEach((statement) => walk.statement(statement)), handler !== null);
  if (handler !== null) walk.perhaps(() => (bind(walk, handler.variable, ANY), walk.statement(handler.body)));
  if (finalizer !== null) walk.perhaps(() => walk.statement(finalizer));
  return ANY;
}

export function typeOfSwitch(walk: Walk, { subject, cases, fallsThrough }: tree.Switch): Type {
  const type = walk.expression(subject);
  const types = cases.map(({ labels, body }) => {
    for (const label of labels)
      checkEquality(walk, 'strictEquals', { site: subject, type }, { site: label, type: walk.expression(label) });
    return walk.perhaps(() => inScope(walk, () => typeOfBody(walk, body)));
  });
  return fallsThrough || !cases.some(({ isDefault }) => isDefault) ? ANY : union(types);
}
