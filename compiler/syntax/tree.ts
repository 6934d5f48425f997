// The syntax tree. Chains of every kind are flat, so that a long script is not a deep one.
// Fields that are not readonly are filled in by the analysis.
import type { Value } from '../../runtime/values/value.js';
import type { BinaryOperator, UnaryOperator } from './operators.js';

export const NOTHING: readonly never[] = [];

/** An array that has grown has room for sixteen more items, which is most of the memory of a small node. */
export function trimmed<T>(items: readonly T[]): readonly T[] {
  return items.length === 0 ? NOTHING : items.length < 16 ? items.slice() : items;
}

interface Node<Type extends string> {
  readonly type: Type;
  /** An offset into the source. */
  readonly at: number;
}

/** A local of one function. */
export interface Local {
  readonly name: string;
  readonly register: number;
  /** An inner function uses it. */
  isCaptured: boolean;
  /** Some read may come before it is set. */
  startsUnset: boolean;
  /** The outer function's local that it copies. */
  readonly original: Local | null;
  /** Assignments seen so far. */
  writes: number;
}

/** What a name means where it stands. */
export type Meaning =
  /** A variable of the context. */
  | 'global'
  /** A local that is certainly set. */
  | 'local'
  /** A local that may not be set, and then reads the context. */
  | 'uncertain'
  /** A `var` whose block has ended. */
  | 'shaded'
  /** The same, but assigned to since. */
  | 'revived'
  /** A `let` in its own initializer, which reads the context. */
  | 'unborn'
  /** A `let` whose block has ended. */
  | 'ended';

export interface Name extends Node<'name'> {
  readonly name: string;
  meaning: Meaning;
  local: Local | null;
  /** The local's `writes` when it was read, to tell whether it changes before the value is used. */
  writesBefore: number;
  isOverwritten: boolean;
}

export interface Literal extends Node<'literal'> {
  readonly value: Value;
}

export interface Group extends Node<'group'> {
  readonly inner: Expression;
}

/** `${…}`, `#{…}`, or a `#{…}` with a `${…}` inside, whose value is source. */
export interface Placeholder extends Node<'placeholder'> {
  readonly timing: 'immediate' | 'deferred' | 'nested';
  /** As written, with its markers. */
  readonly text: string;
  readonly expression: Expression;
  /** How many of a template's first parameters give all the locals that it uses; Infinity if they cannot. */
  needs: number;
  /** The locals that it assigns to, if the assignments must not outlast it. */
  restores: readonly Local[];
}

export type TextPart = string | Placeholder;

/** Back-quoted text, a unified expression, or the text lines of a template. */
export interface Text extends Node<'text'> {
  readonly form: 'quoted' | 'unified' | 'output';
  readonly parts: readonly TextPart[];
}

export interface CollectionLiteral extends Node<'collection'> {
  readonly form: 'list' | 'set' | 'map';
  /** For a map, keys and values in turn. */
  readonly items: readonly Expression[];
  readonly isExtended: boolean;
}

export interface Unary extends Node<'unary'> {
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

export interface Operation {
  readonly operator: BinaryOperator;
  readonly operand: Expression;
  readonly at: number;
}

/** Operators of one precedence, applied from left to right. */
export interface Binary extends Node<'binary'> {
  readonly first: Expression;
  readonly rest: Operation[];
}

export interface Logical extends Node<'logical'> {
  readonly operator: '&&' | '||';
  readonly operands: Expression[];
  /** The emitter's note, since each `&&` and `||` around this one asks again. */
  isBoolean: boolean | null;
}

export type Clause =
  | { readonly operator: '?'; readonly at: number; readonly test: Expression; readonly then: Expression }
  | { readonly operator: '?:' | '??'; readonly at: number; readonly test: Expression };

/** `a ? b : c ?: d ?? e` */
export interface Choice extends Node<'choice'> {
  /** Last first, which is the order in which the parser finishes them. */
  readonly clauses: Clause[];
  readonly otherwise: Expression;
}

export type Target = Name | Chain;

export interface Assignment extends Node<'assignment'> {
  readonly target: Target;
  /** The `+` of `+=`. */
  readonly operator: BinaryOperator | null;
  readonly value: Expression;
}

export interface Update extends Node<'update'> {
  readonly target: Target;
  readonly operator: '++' | '--';
  readonly isPrefix: boolean;
}

/** `.name`, `.'name'`, `.0` or ``.`${name}` `` */
export interface Property extends Node<'property'> {
  readonly key: Literal | Text;
  readonly isSafe: boolean;
}

export interface Method extends Node<'method'> {
  readonly key: Literal | Text;
  readonly isSafe: boolean;
  readonly args: readonly Expression[];
}

export interface Index extends Node<'index'> {
  readonly key: Expression;
  readonly isSafe: boolean;
}

/** A call of whatever the chain has given so far. */
export interface Invocation extends Node<'invocation'> {
  readonly args: readonly Expression[];
}

export type Step = Property | Method | Index | Invocation;

export interface Chain extends Node<'chain'> {
  readonly root: Expression;
  readonly steps: Step[];
}

export interface Call extends Node<'call'> {
  readonly callee: Name;
  readonly args: readonly Expression[];
}

export interface NamespaceCall extends Node<'namespaceCall'> {
  readonly namespace: string;
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface New extends Node<'new'> {
  /** The class, then its arguments. */
  readonly args: readonly Expression[];
  /** `new Name(…)`, as opposed to `new('Name', …)`. */
  readonly isImported: boolean;
}

export type Keyword = 'var' | 'let' | 'const' | 'function';

/** A name where it is declared. */
export interface Declared extends Node<'declared'> {
  readonly keyword: Keyword;
  readonly name: string;
  local: Local | null;
  /** Whether a visible local has the name already, and when that is an error. */
  repeats: 'no' | 'ifLexical' | 'always';
  /**
   * What its register holds must not be seen: the value of an ended `let` of that name or, by a function in its
   * initializer, its own from an earlier pass of a loop.
   */
  mustReset: boolean;
}

export interface Lambda extends Node<'lambda'> {
  readonly parameters: readonly Declared[];
  readonly arrow: '->' | '=>' | null;
  readonly body: readonly Statement[];
  name: string;
  locals: readonly Local[];
}

export interface Case {
  readonly labels: readonly Literal[];
  readonly isDefault: boolean;
  readonly at: number;
  readonly body: readonly Statement[];
}

export interface Switch extends Node<'switch'> {
  readonly subject: Expression;
  readonly cases: readonly Case[];
  /** Written with `:`, not `->`. */
  readonly fallsThrough: boolean;
}

export type Expression =
  | Literal
  | Name
  | Group
  | Text
  | CollectionLiteral
  | Unary
  | Binary
  | Logical
  | Choice
  | Assignment
  | Update
  | Chain
  | Call
  | NamespaceCall
  | New
  | Lambda
  | Switch;

export interface Declarator {
  readonly declared: Declared;
  readonly value: Expression | null;
}

export interface Declaration extends Node<'declaration'> {
  readonly declarators: Declarator[];
}

export interface Block extends Node<'block'> {
  readonly body: readonly Statement[];
}

export interface Branch {
  readonly test: Expression;
  readonly body: Statement;
}

export interface If extends Node<'if'> {
  readonly branches: readonly Branch[];
  readonly otherwise: Statement | null;
}

/** `while`, `do` and `for (;;)` */
export interface Loop extends Node<'loop'> {
  readonly start: Declaration | Expression | null;
  readonly test: Expression | null;
  readonly step: Expression | null;
  readonly testsFirst: boolean;
  readonly body: Statement;
}

export interface ForEach extends Node<'forEach'> {
  readonly variable: Declared | Name;
  readonly items: Expression;
  readonly body: Statement;
}

export interface Try extends Node<'try'> {
  readonly resources: readonly (Declaration | Name)[];
  readonly body: Block;
  readonly handler: { readonly variable: Declared | Name; readonly body: Block } | null;
  readonly finalizer: Block | null;
}

export interface Exit extends Node<'exit'> {
  readonly keyword: 'break' | 'continue' | 'return' | 'throw';
  readonly value: Expression | null;
}

export interface Annotated extends Node<'annotated'> {
  readonly name: string;
  readonly args: readonly Expression[];
  readonly body: Statement;
}

export interface PragmaStatement extends Node<'pragma'> {
  readonly key: string;
  readonly value: Value;
}

export type Statement =
  Expression | Declaration | Block | If | Loop | ForEach | Try | Exit | Annotated | PragmaStatement;
