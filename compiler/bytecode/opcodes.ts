// The instruction set. The codec, the verifier, the disassembler and the reference page all derive from OPCODES.
//
// In the formulas, a, b and c are the operands, and "…" is the list. A value operand is a register or a constant.
// "→" jumps to the target. "skip" is how a chain of accesses ends early: a = null, →.
import type { Restriction } from '../features.js';

/** Stored in saved programs: renumbering needs a new format version. */
export const enum Op {
  Move,
  Unset,
  ReadLocal,
  Declare,
  NewCell,
  GetCell,
  SetCell,
  Refuse,
  GetVariable,
  SetVariable,
  GetPath,
  CheckOwner,
  GetProperty,
  GetIndex,
  SetProperty,
  SetIndex,
  Add,
  Subtract,
  Multiply,
  Divide,
  Mod,
  BitAnd,
  BitOr,
  BitXor,
  ShiftLeft,
  ShiftRight,
  ShiftRightUnsigned,
  Negate,
  Positivize,
  Increment,
  Decrement,
  Complement,
  Not,
  Empty,
  Size,
  Equal,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  StrictEqual,
  Match,
  Among,
  StartsWith,
  EndsWith,
  InstanceOf,
  Logical,
  Jump,
  JumpIf,
  JumpIfNotNull,
  JumpIfSame,
  JumpIfEqual,
  JumpIfNotEqual,
  JumpIfLess,
  JumpIfLessOrEqual,
  JumpIfGreater,
  JumpIfGreaterOrEqual,
  Iterate,
  Next,
  NewList,
  NewSet,
  NewMap,
  NewRange,
  Closure,
  Tie,
  Call,
  CallName,
  CallMethod,
  CallNamespace,
  New,
  Return,
  Throw,
  Rethrow,
  NoCase,
  Close,
  Annotate,
  EndAnnotation,
  Append,
  Interpolate,
  Write,
  Evaluate,
}

/** Stored in saved programs, like opcodes. */
export const enum Flag {
  Negated = 1 << 0,
  Optional = 1 << 1,
  SkipNullIfSafe = 1 << 2,
  SkipNull = 1 << 3,
  Operand = 1 << 4,
  Last = 1 << 5,
  Variable = 1 << 6,
  OptionalIfSafe = 1 << 7,
  SkipRootIfSafe = 1 << 8,
  SkipRoot = 1 << 9,
  Prefix = 1 << 10,
  Assigning = 1 << 11,
  Compound = 1 << 12,
  Predicate = 1 << 13,
  Extended = 1 << 14,
  Set = 1 << 15,
  Shaded = 1 << 16,
  Stale = 1 << 17,
  Imported = 1 << 18,
  Escaped = 1 << 19,
}

export const FLAGS = {
  Negated: [Flag.Negated, 'The test is inverted.'],
  Optional: [Flag.Optional, 'What is missing gives null.'],
  SkipNullIfSafe: [Flag.SkipNullIfSafe, 'As SkipNull, under the option `safe`.'],
  SkipNull: [Flag.SkipNull, 'A null owner ends the chain without an error.'],
  Operand: [Flag.Operand, 'An operator uses the value, so null is an error under strict arithmetic.'],
  Last: [Flag.Last, 'The path is the whole chain.'],
  Variable: [Flag.Variable, 'The owner is a variable.'],
  OptionalIfSafe: [Flag.OptionalIfSafe, 'As Optional, under the option `safe`.'],
  SkipRootIfSafe: [Flag.SkipRootIfSafe, 'As SkipRoot, under the option `safe`.'],
  SkipRoot: [Flag.SkipRoot, 'Without the option `antish`, a null variable ends the chain without an error.'],
  Prefix: [Flag.Prefix, 'The member that follows may complete the name of an antish variable.'],
  Assigning: [Flag.Assigning, 'The chain is the target of an assignment.'],
  Compound: [Flag.Compound, 'From `+=` or its kin: the hook `selfAdd` or its kin comes first.'],
  Predicate: [Flag.Predicate, 'The condition of `?` or `?:`, for which null is false.'],
  Extended: [Flag.Extended, 'The literal ends with `...`.'],
  Set: [Flag.Set, 'The literal is a set.'],
  Shaded: [Flag.Shaded, "The local's block has ended: an error under the option `lexicalShade`."],
  Stale: [Flag.Stale, 'Under the option `lexical`, the local counts as unset.'],
  Imported: [Flag.Imported, 'Imports apply to the name of the class.'],
  Escaped: [Flag.Escaped, "The template's `escape` applies."],
} as const satisfies { [Name in keyof typeof Flag]: readonly [(typeof Flag)[Name], string] };

/** Why Refuse stops a script. */
export const enum Reason {
  Redeclared,
  RedeclaredIfLexical,
  Ended,
  EndedIfLexicalShade,
  CapturedIfConstCapture,
}

export const REASON_NAMES = [
  'Redeclared',
  'RedeclaredIfLexical',
  'Ended',
  'EndedIfLexicalShade',
  'CapturedIfConstCapture',
] as const satisfies readonly (keyof typeof Reason)[];

/** A `name` is a constant that is a string. */
export type OperandKind = 'register' | 'value' | 'constant' | 'name' | 'routine' | 'reason';

export interface OpcodeSpec {
  readonly code: Op;
  readonly a?: OperandKind;
  readonly b?: OperandKind;
  readonly c?: OperandKind;
  readonly list?: OperandKind;
  /** The flags that it may have. */
  readonly flags?: number;
  /** Where its target may lie. A jump backwards pays for the instructions that it spans. */
  readonly jump?: 'forward' | 'anywhere';
  /** Control never reaches the next instruction. */
  readonly ends?: true;
  /** The features without which no source compiles to it. */
  readonly needs?: readonly Restriction[];
  readonly effect: string;
}

const NULL_OWNER = Flag.SkipNull | Flag.SkipNullIfSafe | Flag.SkipRoot | Flag.SkipRootIfSafe | Flag.Variable;
/** With any of these, a local that is unset and not in the context is null even without the option `safe`. */
export const MAY_BE_UNSET = Flag.Optional | Flag.SkipNull | Flag.Assigning;
const MISSING = Flag.Optional | Flag.OptionalIfSafe;

const UNARY = { a: 'register', b: 'value' } as const;
const BINARY = { ...UNARY, c: 'value' } as const;
const ARITHMETIC = { ...BINARY, flags: Flag.Compound } as const;
const TEST = { ...BINARY, flags: Flag.Negated } as const;
const BRANCH = { b: 'value', c: 'value', flags: Flag.Negated | Flag.Operand, jump: 'anywhere' } as const;
const READ = { ...BINARY, flags: NULL_OWNER | Flag.Optional | Flag.Assigning, jump: 'forward' } as const;
const WRITE = { a: 'value', b: 'value', c: 'value', flags: Flag.Variable, needs: ['sideEffect'] } as const;
const LITERAL = { a: 'register', list: 'value', flags: Flag.Extended, needs: ['structuredLiteral'] } as const;

// prettier-ignore
export const OPCODES = {
  Move: { code: Op.Move, ...UNARY, effect: 'a = b' },
  Unset: { code: Op.Unset, a: 'register', effect: 'a = the mark of a local that is not yet set' },
  ReadLocal: { code: Op.ReadLocal, ...UNARY, c: 'name', flags: Flag.Operand | MAY_BE_UNSET | Flag.Shaded | Flag.Stale, effect: 'a = b, or the variable c of the context if b is unset' },
  Declare: { code: Op.Declare, ...UNARY, effect: 'a = b; but null if b is unset, or under the option lexical' },
  NewCell: { code: Op.NewCell, ...UNARY, effect: 'a = a cell that holds b, for functions to share' },
  GetCell: { code: Op.GetCell, a: 'register', b: 'register', effect: 'a = what the cell b holds' },
  SetCell: { code: Op.SetCell, b: 'register', c: 'value', effect: 'the cell b holds c' },
  Refuse: { code: Op.Refuse, b: 'name', c: 'reason', effect: 'a variable error about b, if the reason c applies' },

  GetVariable: { code: Op.GetVariable, a: 'register', b: 'name', flags: MISSING | Flag.Operand, effect: 'a = context[b]' },
  SetVariable: { code: Op.SetVariable, b: 'name', c: 'value', needs: ['sideEffect', 'sideEffectGlobal'], effect: 'context[b] = c' },
  GetPath: { code: Op.GetPath, a: 'register', list: 'name', flags: NULL_OWNER | Flag.Optional | Flag.Operand | Flag.Last | Flag.Prefix | Flag.Assigning, jump: 'forward', effect: 'a = context.….…, where a prefix may be one antish name; or skip' },
  CheckOwner: { code: Op.CheckOwner, ...UNARY, c: 'name', flags: NULL_OWNER | Flag.Assigning, jump: 'forward', effect: 'if b, which is called c, is null: fail or skip' },
  GetProperty: { code: Op.GetProperty, ...READ, effect: 'a = b.c; or skip' },
  GetIndex: { code: Op.GetIndex, ...READ, effect: 'a = b[c]; or skip' },
  SetProperty: { code: Op.SetProperty, ...WRITE, effect: 'b.c = a' },
  SetIndex: { code: Op.SetIndex, ...WRITE, effect: 'b[c] = a' },

  Add: { code: Op.Add, ...ARITHMETIC, effect: 'a = b + c' },
  Subtract: { code: Op.Subtract, ...ARITHMETIC, effect: 'a = b - c' },
  Multiply: { code: Op.Multiply, ...ARITHMETIC, effect: 'a = b * c' },
  Divide: { code: Op.Divide, ...ARITHMETIC, effect: 'a = b / c' },
  Mod: { code: Op.Mod, ...ARITHMETIC, effect: 'a = b % c' },
  BitAnd: { code: Op.BitAnd, ...ARITHMETIC, effect: 'a = b & c' },
  BitOr: { code: Op.BitOr, ...ARITHMETIC, effect: 'a = b | c' },
  BitXor: { code: Op.BitXor, ...ARITHMETIC, effect: 'a = b ^ c' },
  ShiftLeft: { code: Op.ShiftLeft, ...ARITHMETIC, effect: 'a = b << c' },
  ShiftRight: { code: Op.ShiftRight, ...ARITHMETIC, effect: 'a = b >> c' },
  ShiftRightUnsigned: { code: Op.ShiftRightUnsigned, ...ARITHMETIC, effect: 'a = b >>> c' },
  Negate: { code: Op.Negate, ...UNARY, effect: 'a = -b' },
  Positivize: { code: Op.Positivize, ...UNARY, effect: 'a = +b' },
  Increment: { code: Op.Increment, ...UNARY, needs: ['sideEffect'], effect: 'a = b + 1, as ++ does it' },
  Decrement: { code: Op.Decrement, ...UNARY, needs: ['sideEffect'], effect: 'a = b - 1, as -- does it' },
  Complement: { code: Op.Complement, ...UNARY, effect: 'a = ~b' },
  Not: { code: Op.Not, ...UNARY, effect: 'a = !b' },
  Empty: { code: Op.Empty, ...UNARY, effect: 'a = empty(b)' },
  Size: { code: Op.Size, ...UNARY, effect: 'a = size(b)' },

  Equal: { code: Op.Equal, ...TEST, effect: 'a = b == c' },
  Less: { code: Op.Less, ...BINARY, effect: 'a = b < c' },
  LessOrEqual: { code: Op.LessOrEqual, ...BINARY, effect: 'a = b <= c' },
  Greater: { code: Op.Greater, ...BINARY, effect: 'a = b > c' },
  GreaterOrEqual: { code: Op.GreaterOrEqual, ...BINARY, effect: 'a = b >= c' },
  StrictEqual: { code: Op.StrictEqual, ...TEST, effect: 'a = b === c' },
  Match: { code: Op.Match, ...TEST, effect: 'a = b =~ c' },
  Among: { code: Op.Among, ...UNARY, list: 'constant', flags: Flag.Negated | Flag.Extended | Flag.Set, needs: ['structuredLiteral'], effect: 'a = b =~ […]' },
  StartsWith: { code: Op.StartsWith, ...TEST, effect: 'a = b =^ c' },
  EndsWith: { code: Op.EndsWith, ...TEST, effect: 'a = b =$ c' },
  InstanceOf: { code: Op.InstanceOf, ...TEST, effect: 'a = b instanceof c' },
  Logical: { code: Op.Logical, ...UNARY, effect: 'a = b as the result of && or ||: a boolean under the option booleanLogical' },

  Jump: { code: Op.Jump, jump: 'anywhere', ends: true, effect: '→' },
  JumpIf: { code: Op.JumpIf, b: 'value', flags: Flag.Negated | Flag.Predicate | Flag.Operand, jump: 'anywhere', effect: 'if b is true →' },
  JumpIfNotNull: { code: Op.JumpIfNotNull, b: 'value', jump: 'forward', effect: 'if b is not null →' },
  JumpIfSame: { code: Op.JumpIfSame, b: 'value', c: 'constant', flags: Flag.Negated, jump: 'forward', effect: 'if b equals c without coercion →' },
  JumpIfEqual: { code: Op.JumpIfEqual, ...BRANCH, effect: 'if b == c →' },
  JumpIfNotEqual: { code: Op.JumpIfNotEqual, ...BRANCH, effect: 'if b != c →' },
  JumpIfLess: { code: Op.JumpIfLess, ...BRANCH, effect: 'if b < c →' },
  JumpIfLessOrEqual: { code: Op.JumpIfLessOrEqual, ...BRANCH, effect: 'if b <= c →' },
  JumpIfGreater: { code: Op.JumpIfGreater, ...BRANCH, effect: 'if b > c →' },
  JumpIfGreaterOrEqual: { code: Op.JumpIfGreaterOrEqual, ...BRANCH, effect: 'if b >= c →' },
  Iterate: { code: Op.Iterate, ...UNARY, needs: ['loops'], effect: 'a = a cursor over b' },
  Next: { code: Op.Next, a: 'register', b: 'register', flags: Flag.Negated, jump: 'anywhere', needs: ['loops'], effect: 'a = the next item of the cursor b; if there is one →' },

  NewList: { code: Op.NewList, ...LITERAL, effect: 'a = […]' },
  NewSet: { code: Op.NewSet, ...LITERAL, effect: 'a = {…}' },
  NewMap: { code: Op.NewMap, ...LITERAL, effect: 'a = a map of …, keys and values in turn' },
  NewRange: { code: Op.NewRange, ...BINARY, needs: ['structuredLiteral'], effect: 'a = b .. c' },

  Closure: { code: Op.Closure, a: 'register', b: 'routine', needs: ['lambda'], effect: 'a = the routine b, with copies of the registers that it captures' },
  Tie: { code: Op.Tie, b: 'register', effect: 'if b holds a function that captured b, it now captures itself' },
  Call: { code: Op.Call, ...UNARY, c: 'name', list: 'value', flags: MISSING, effect: 'a = b(…); if b is no function, as CallName c' },
  CallName: { code: Op.CallName, a: 'register', c: 'name', list: 'value', flags: MISSING, effect: 'a = c(…), a function of the context or a top-level one' },
  CallMethod: { code: Op.CallMethod, ...BINARY, list: 'value', flags: NULL_OWNER | MISSING | Flag.Assigning, jump: 'forward', needs: ['methodCall'], effect: 'a = b.c(…); or skip' },
  CallNamespace: { code: Op.CallNamespace, a: 'register', b: 'name', c: 'name', list: 'value', effect: 'a = b:c(…)' },
  New: { code: Op.New, ...UNARY, list: 'value', flags: Flag.Imported, needs: ['newInstance'], effect: 'a = new(b, …)' },
  Return: { code: Op.Return, b: 'value', ends: true, effect: 'return b' },

  Throw: { code: Op.Throw, b: 'value', ends: true, effect: 'throw b' },
  Rethrow: { code: Op.Rethrow, b: 'register', ends: true, effect: 'the caught error b goes on unwinding' },
  NoCase: { code: Op.NoCase, b: 'value', effect: 'no case of a switch matches b: an error under the option strict' },
  Close: { code: Op.Close, list: 'value', effect: 'close the resources …, last first' },
  Annotate: { code: Op.Annotate, a: 'register', c: 'name', list: 'value', jump: 'forward', needs: ['annotation'], effect: 'if the context processes annotations: a = its result for @c(…) and the code up to the target, →' },
  EndAnnotation: { code: Op.EndAnnotation, a: 'register', needs: ['annotation'], effect: 'if an annotation processor runs this code, give it a' },

  Append: { code: Op.Append, ...BINARY, flags: Flag.Escaped, effect: 'a = the text of b, then the text of c; null has none' },
  Interpolate: { code: Op.Interpolate, ...UNARY, effect: 'a = b as the result of back quotes: an integer if it reads as one' },
  Write: { code: Op.Write, b: 'value', flags: Flag.Escaped, effect: "the text of b goes to the template's output" },
  Evaluate: { code: Op.Evaluate, ...UNARY, effect: 'a = the value of the expression whose source is b' },
} as const satisfies { [Name in keyof typeof Op]: OpcodeSpec & { code: (typeof Op)[Name] } };

export interface Opcode extends OpcodeSpec {
  readonly name: string;
}

/** By number. All have the same fields in the same order, which keeps the code that reads them fast. */
export const OPCODE_LIST: readonly Opcode[] = Object.entries<OpcodeSpec>(OPCODES).map(
  ([name, { code, a, b, c, list, flags, jump, ends, needs, effect }]) => ({
    name,
    code,
    a,
    b,
    c,
    list,
    flags,
    jump,
    ends,
    needs,
    effect,
  }),
);
