// The operation behind each opcode, which both tiers call: the language's rules exist once.
import { Op } from '../../compiler/bytecode/opcodes.js';
import type { Operators } from '../../runtime/values/value.js';
import { type Environment, type Perform, Shape } from '../machine/machine.js';
import { call, callMethod, callName, callPrefixed } from './calls.js';
import { close, noCase, rethrow, throwValue } from './control.js';
import { iterate } from './loops.js';
import { UNSET } from './markers.js';
import { construct } from './namespaces.js';
import {
  among,
  isInstance,
  isSame,
  isTrue,
  logical,
  newMap,
  type Operator,
  performLiteral,
  performOperator,
} from './operators.js';
import { getPath } from './paths.js';
import { accessesDirectly, checkOwner, getMember, setMember } from './properties.js';
import * as shortcuts from './shortcuts.js';
import { append, evaluate, interpolate, write } from './text.js';
import { declare, getCell, getVariable, newCell, readLocal, refuse, setCell, setVariable, tie } from './variables.js';

export interface Operation {
  readonly shape: Shape;
  readonly perform: Perform;
  /** Whether an engine leaves its standard meaning alone, so that fast paths may stand in for it. */
  readonly isStandardIn?: (environment: Environment) => boolean;
  /** What carries it out where that is not so, if not `perform`. */
  readonly performOverridden?: Perform;
}

function unlessOverridden(...names: (keyof Operators | undefined)[]): (environment: Environment) => boolean {
  return ({ operators }) =>
    operators.overridden.size === 0 || !names.some((name) => name && operators.overridden.has(name));
}

function operation(operator: Operator): Operation {
  const { name, hook } = operator;
  const isUntouched = unlessOverridden(name);
  return {
    shape: Shape.Compute,
    perform: performOperator(operator, true),
    performOverridden: performOperator(operator, false),
    isStandardIn: (environment) =>
      isUntouched(environment) && (hook === undefined || environment.operators[hook] === undefined),
  };
}

/** A comparison and the test of its result, as one instruction. `expected` is false for `!=`. */
function comparison(operator: Operator, expected = true): Operation {
  const [standard, overridden] = [performOperator(operator, true), performOperator(operator, false)];
  return {
    shape: Shape.Branch,
    perform: expected ? standard : (run, instruction, b, c, list) => !standard(run, instruction, b, c, list),
    performOverridden: (run, instruction, b, c, list) =>
      isTrue(run, instruction, overridden(run, instruction, b, c, list) === expected, null, list),
    isStandardIn: unlessOverridden(operator.name, 'toBoolean', 'testPredicate'),
  };
}

const compute = (perform: Perform): Operation => ({ shape: Shape.Compute, perform });
const invoke = (perform: Perform): Operation => ({ shape: Shape.Invoke, perform });
const effect = (perform: Perform): Operation => ({ shape: Shape.Effect, perform });
const CONTROL: Operation = { shape: Shape.Control, perform: () => undefined };

const EQUAL: Operator = { symbol: '==', name: 'equals', shortcut: shortcuts.equals };
const LESS: Operator = { symbol: '<', name: 'lessThan', namesNull: true, shortcut: shortcuts.lessThan };
const LESS_OR_EQUAL: Operator = {
  symbol: '<=',
  name: 'lessThanOrEqual',
  namesNull: true,
  shortcut: shortcuts.lessThanOrEqual,
};
const GREATER: Operator = { symbol: '>', name: 'greaterThan', namesNull: true, shortcut: shortcuts.greaterThan };
const GREATER_OR_EQUAL: Operator = {
  symbol: '>=',
  name: 'greaterThanOrEqual',
  namesNull: true,
  shortcut: shortcuts.greaterThanOrEqual,
};

// prettier-ignore
export const OPERATIONS: Readonly<Record<Op, Operation>> = {
  [Op.Move]: CONTROL,
  [Op.Unset]: compute(() => UNSET),
  [Op.ReadLocal]: compute(readLocal),
  [Op.Declare]: compute(declare),
  [Op.NewCell]: compute(newCell),
  [Op.GetCell]: compute(getCell),
  [Op.SetCell]: effect(setCell),
  [Op.Refuse]: effect(refuse),

  [Op.GetVariable]: compute(getVariable),
  [Op.SetVariable]: effect(setVariable),
  [Op.GetPath]: { shape: Shape.Access, perform: getPath, isStandardIn: accessesDirectly },
  [Op.CheckOwner]: { shape: Shape.Control, perform: checkOwner },
  [Op.GetProperty]: { shape: Shape.Access, perform: getMember, isStandardIn: accessesDirectly },
  [Op.GetIndex]: { shape: Shape.Access, perform: getMember, isStandardIn: accessesDirectly },
  [Op.SetProperty]: { shape: Shape.Effect, perform: setMember, isStandardIn: accessesDirectly },
  [Op.SetIndex]: { shape: Shape.Effect, perform: setMember, isStandardIn: accessesDirectly },

  [Op.Add]: operation({ symbol: '+', name: 'add', hook: 'selfAdd', namesNull: true, shortcut: shortcuts.add }),
  [Op.Subtract]: operation({ symbol: '-', name: 'subtract', hook: 'selfSubtract', namesNull: true, shortcut: shortcuts.subtract }),
  [Op.Multiply]: operation({ symbol: '*', name: 'multiply', hook: 'selfMultiply', namesNull: true, shortcut: shortcuts.multiply }),
  [Op.Divide]: operation({ symbol: '/', name: 'divide', hook: 'selfDivide', namesNull: true, shortcut: shortcuts.divide }),
  [Op.Mod]: operation({ symbol: '%', name: 'mod', hook: 'selfMod', namesNull: true, shortcut: shortcuts.mod }),
  [Op.BitAnd]: operation({ symbol: '&', name: 'and', hook: 'selfAnd', namesNull: true, shortcut: shortcuts.and }),
  [Op.BitOr]: operation({ symbol: '|', name: 'or', hook: 'selfOr', namesNull: true, shortcut: shortcuts.or }),
  [Op.BitXor]: operation({ symbol: '^', name: 'xor', hook: 'selfXor', namesNull: true, shortcut: shortcuts.xor }),
  [Op.ShiftLeft]: operation({ symbol: '<<', name: 'shiftLeft', hook: 'selfShiftLeft', shortcut: shortcuts.shiftLeft }),
  [Op.ShiftRight]: operation({ symbol: '>>', name: 'shiftRight', hook: 'selfShiftRight', shortcut: shortcuts.shiftRight }),
  [Op.ShiftRightUnsigned]: operation({ symbol: '>>>', name: 'shiftRightUnsigned', hook: 'selfShiftRightUnsigned', shortcut: shortcuts.shiftRightUnsigned }),
  [Op.Negate]: operation({ symbol: '-', name: 'negate', isUnary: true, shortcut: shortcuts.negate }),
  [Op.Positivize]: operation({ symbol: '+', name: 'positivize', isUnary: true }),
  [Op.Increment]: operation({ symbol: '++', name: 'increment', isUnary: true, shortcut: shortcuts.increment }),
  [Op.Decrement]: operation({ symbol: '--', name: 'decrement', isUnary: true, shortcut: shortcuts.decrement }),
  [Op.Complement]: operation({ symbol: '~', name: 'complement', isUnary: true, namesNull: true }),
  [Op.Not]: operation({ symbol: '!', name: 'not', isUnary: true, namesNull: true, shortcut: shortcuts.not }),
  [Op.Empty]: operation({ symbol: 'empty', name: 'empty', isUnary: true, shortcut: shortcuts.empty }),
  [Op.Size]: operation({ symbol: 'size', name: 'size', isUnary: true, shortcut: shortcuts.size }),

  [Op.Equal]: operation(EQUAL),
  [Op.Less]: operation(LESS),
  [Op.LessOrEqual]: operation(LESS_OR_EQUAL),
  [Op.Greater]: operation(GREATER),
  [Op.GreaterOrEqual]: operation(GREATER_OR_EQUAL),
  [Op.StrictEqual]: operation({ symbol: '===', name: 'strictEquals' }),
  [Op.Match]: operation({ symbol: '=~', name: 'contains', shortcut: shortcuts.isIn }),
  [Op.Among]: { ...compute(among), isStandardIn: unlessOverridden('contains', 'arrayBuilder', 'setBuilder') },
  [Op.StartsWith]: operation({ symbol: '=^', name: 'startsWith', namesNull: true, shortcut: shortcuts.startsWith }),
  [Op.EndsWith]: operation({ symbol: '=$', name: 'endsWith', namesNull: true, shortcut: shortcuts.endsWith }),
  [Op.InstanceOf]: compute(isInstance),
  [Op.Logical]: { ...compute(logical), isStandardIn: unlessOverridden('toBoolean') },

  [Op.Jump]: CONTROL,
  [Op.JumpIf]: { shape: Shape.Branch, perform: isTrue, isStandardIn: unlessOverridden('toBoolean', 'testPredicate') },
  [Op.JumpIfNotNull]: CONTROL,
  [Op.JumpIfSame]: { shape: Shape.Branch, perform: isSame, isStandardIn: ({ settings }) => settings.hasWholeDoubles },
  [Op.JumpIfEqual]: comparison(EQUAL),
  [Op.JumpIfNotEqual]: comparison(EQUAL, false),
  [Op.JumpIfLess]: comparison(LESS),
  [Op.JumpIfLessOrEqual]: comparison(LESS_OR_EQUAL),
  [Op.JumpIfGreater]: comparison(GREATER),
  [Op.JumpIfGreaterOrEqual]: comparison(GREATER_OR_EQUAL),
  [Op.Iterate]: compute(iterate),
  [Op.Next]: CONTROL,

  [Op.NewList]: invoke(performLiteral('arrayBuilder')),
  [Op.NewSet]: invoke(performLiteral('setBuilder')),
  [Op.NewMap]: { ...invoke(newMap), performOverridden: performLiteral('mapBuilder'), isStandardIn: unlessOverridden('mapBuilder') },
  [Op.NewRange]: operation({ symbol: '..', name: 'createRange', shortcut: shortcuts.createRange }),

  [Op.Closure]: CONTROL,
  [Op.Tie]: effect(tie),
  [Op.Call]: invoke(call),
  [Op.CallName]: invoke(callName),
  [Op.CallMethod]: invoke(callMethod),
  [Op.CallNamespace]: invoke(callPrefixed),
  [Op.New]: invoke(construct),
  [Op.Return]: CONTROL,

  [Op.Throw]: effect(throwValue),
  [Op.Rethrow]: effect(rethrow),
  [Op.NoCase]: effect(noCase),
  [Op.Close]: effect(close),
  [Op.Annotate]: CONTROL,
  [Op.EndAnnotation]: CONTROL,

  [Op.Append]: compute(append),
  [Op.Interpolate]: compute(interpolate),
  [Op.Write]: effect(write),
  [Op.Evaluate]: { shape: Shape.Control, perform: evaluate },
};
