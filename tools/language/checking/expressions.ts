import type * as tree from '../../../compiler/syntax/tree.js';
import { HOOKS } from '../../../runtime/arithmetic/signatures.js';
import { Names } from '../types/names.js';
import {
  ANY,
  exactly,
  type Field,
  type Fields,
  INTEGER,
  isNull,
  orAny,
  STRAY,
  TEXT,
  type Type,
} from '../types/type.js';
import { either, union } from '../types/union.js';
import { typeOfCall } from './calls.js';
import { assignMember, typeOfChain } from './chains.js';
import { typeOfChoice, typeOfLogical } from './conditions.js';
import { reportsBareKey, typeOfName } from './names.js';
import { typeOfNamespaceCall, typeOfNew } from './namespaces.js';
import { applyBinary, applyUnary, typeOfBinary, typeOfUnary } from './operators.js';
import { typeOfSwitch } from './statements.js';
import type { Walk } from './walk.js';

const TEXT_OR_STRAY = either(TEXT, STRAY);
const TEXT_OR_INTEGER = either(TEXT, INTEGER);

export function typeOfExpression(walk: Walk, node: tree.Expression): Type {
  switch (node.type) {
    case 'literal': {
      const type = exactly(walk.library.inOwnKinds(node.value), 'source');
      walk.observe?.(node, { type }, walk);
      return type;
    }
    case 'name':
      return typeOfName(walk, node);
    case 'group':
      return walk.expression(node.inner);
    case 'text':
      return typeOfText(walk, node);
    case 'collection':
      return typeOfCollection(walk, node);
    case 'unary':
      return typeOfUnary(walk, node);
    case 'binary':
      return typeOfBinary(walk, node);
    case 'logical':
      return typeOfLogical(walk, node);
    case 'choice':
      return typeOfChoice(walk, node);
    case 'assignment':
      return typeOfAssignment(walk, node);
    case 'update':
      return typeOfUpdate(walk, node);
    case 'chain':
      return typeOfChain(walk, node);
    case 'call':
      return typeOfCall(walk, node);
    case 'namespaceCall':
      return typeOfNamespaceCall(walk, node);
    case 'new':
      return typeOfNew(walk, node);
    case 'lambda': {
      const result = walk.lambda(node, [], false);
      return [{ kind: 'function', origin: 'source', item: () => result }];
    }
    case 'switch':
      return typeOfSwitch(walk, node);
  }
}

/** A lone placeholder gives its value as it is, and digits give an integer, unless `strictInterpolation` is on. */
function typeOfText(walk: Walk, { parts }: tree.Text): Type {
  for (const part of parts) if (typeof part !== 'string') walk.expression(part.expression);
  const isLone = parts.length === 1 && typeof parts[0] !== 'string';
  if (walk.settings.strictInterpolation) return isLone ? TEXT_OR_STRAY : TEXT;
  return isLone ? ANY : parts.some((part) => typeof part === 'string' && /\D/.test(part)) ? TEXT : TEXT_OR_INTEGER;
}

function typeOfCollection(walk: Walk, { form, items }: tree.CollectionLiteral): Type {
  const types = items.map((item, index) =>
    form === 'map' && index % 2 === 0 && reportsBareKey(walk, item) ? ANY : walk.expression(item),
  );
  if (walk.library.operators.isOverridden(form === 'list' ? 'arrayBuilder' : `${form}Builder`)) return ANY;
  const values = form === 'map' ? types.filter((_, index) => index % 2 === 1) : types;
  let joined: Type | undefined;
  const shape = {
    kind: form,
    origin: 'source',
    item: () => (joined ??= union(values)),
    isFilled: items.length > 0,
  } as const;
  if (form !== 'map') return [form === 'list' ? { ...shape, places: types.map((type) => () => type) } : shape];
  const keys = items.filter((_, index) => index % 2 === 0).map((key) => (key.type === 'literal' ? key.value : null));
  return [
    keys.every((key) => typeof key === 'string') ? { ...shape, key: TEXT, fields: fieldsOf(keys, values) } : shape,
  ];
}

function fieldsOf(keys: string[], types: Type[]): Fields {
  const fields = new Map<string, Field>(keys.map((key, index) => [key, { type: types[index], description: '' }]));
  return { names: new Names(keys), isOpen: false, get: (name) => fields.get(name) };
}

function typeOfAssignment(walk: Walk, { target, operator, value }: tree.Assignment): Type {
  const type = walk.expression(value);
  if (operator === null) return assign(walk, target, type);
  return assign(walk, target, (old) => {
    const hasHooks = HOOKS.some((hook) => hook.startsWith('self') && walk.library.operators.isOverridden(hook));
    const { hidesMistakes, strictArithmetic } = walk.settings;
    // Java lets `text += null` pass.
    const mayAppendNull =
      operator === '+' && hidesMistakes && strictArithmetic && old.some(({ kind }) => kind === 'text');
    const operand = mayAppendNull ? type.flatMap((shape) => (isNull(shape) ? TEXT : shape)) : type;
    return hasHooks ? ANY : applyBinary(walk, operator, { site: target, type: old }, { site: value, type: operand });
  });
}

function typeOfUpdate(walk: Walk, { target, operator, isPrefix }: tree.Update): Type {
  let before = ANY;
  const after = assign(walk, target, (type) => applyUnary(walk, operator, { site: target, type: (before = type) }));
  return isPrefix ? after : before;
}

/** `change` is the new type, or gives it from the old one. */
function assign(walk: Walk, target: tree.Target, change: Type | ((old: Type) => Type)): Type {
  const isCompound = typeof change === 'function';
  const old =
    target.type === 'chain' ? assignMember(walk, target, isCompound) : isCompound ? typeOfName(walk, target) : ANY;
  const type = orAny(isCompound ? change(old) : change);
  if (target.type === 'name') walk.variables.assign(target, type);
  if (target.type === 'name' && !isCompound) walk.observe?.(target, { type }, walk);
  return type;
}
