// Inline paths for operators. Each gives what the instruction's shortcut gives, and leaves the rest to its operation.
// They repeat the shortcuts because each copy gets type feedback of its own: calling those takes several times as long.
import { Op, OPCODE_LIST } from '../../compiler/bytecode/opcodes.js';
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { isInteger, unboxed } from '../../runtime/numbers/boxes.js';
import {
  empty,
  endsWith,
  isComparableAsIs,
  isShortText,
  rankOf,
  type Shortcut,
  size,
  startsWith,
} from '../operations/shortcuts.js';
import { all, type Code, joined, js, NOTHING } from './code.js';
import { heedsMarks } from './doubles.js';
import { mark, type Site, type Term } from './site.js';

type Inline = (site: Site) => Code | undefined;

/** An operand as a JavaScript number, with tests of it. Undefined stands for a test that is known to hold. */
interface Numeric {
  readonly code: Code;
  readonly isNumber: Code | undefined;
  /** Whether it is an integer of 32 bits. */
  readonly isSmall: Code | undefined;
  readonly isDouble: Code;
  readonly isNotNaN: Code | undefined;
}

const [TRUE, FALSE] = [js`true`, js`false`];

/** Undefined for a constant that is no number. */
function numeric(site: Site, { code, constant, mark: isMarked }: Term): Numeric | undefined {
  if (constant === undefined) {
    const hasFraction = js`!Number.isSafeInteger(${code})`;
    return {
      code,
      isNumber: js`typeof ${code} === 'number'`,
      isSmall: all(isMarked && js`!${isMarked}`, js`(${code} | 0) === ${code}`),
      isDouble: isMarked === undefined ? hasFraction : js`(${isMarked} || ${hasFraction})`,
      isNotNaN: js`${code} === ${code}`,
    };
  }
  const value = unboxed(constant);
  if (typeof value !== 'number' || Number.isNaN(value)) return undefined;
  return {
    code: site.use(value),
    isNumber: undefined,
    isSmall: (value | 0) === constant ? undefined : FALSE,
    isDouble: isInteger(constant) ? FALSE : TRUE,
    isNotNaN: undefined,
  };
}

/** Statements that may break out with `done`. Where they do not, the operation has its turn. */
type Attempt = (site: Site, b: Numeric, c: Numeric, done: Code) => Code;

/** `withBox` is for where an operand is no bare number, and so may be a whole double in its box. */
function onNumbers(bare: Attempt, withBox?: Attempt): Inline {
  return (site) => {
    const b = numeric(site, site.b);
    const isUnary = OPCODE_LIST[site.instruction.op].c === undefined;
    const c = isUnary ? b : numeric(site, site.c);
    if (b === undefined || c === undefined) return undefined;
    const label = js`o${site.instruction.index}`;
    const done = js`break ${label};`;
    return js`${label}: {
      if (${all(b.isNumber, isUnary ? undefined : c.isNumber)}) { ${bare(site, b, c, done)} }
      ${withBox && site.environment.settings.hasWholeDoubles && site.isInLongRoutine ? js`else { ${withBox(site, b, c, done)} }` : NOTHING}
      ${site.slowly}
    }`;
  };
}

/** NaN for what is no number, and for -0.0. */
function opened(site: Site, { code, isNumber }: Numeric): Code {
  return isNumber === undefined ? code : js`${site.use(rankOf)}(${code})`;
}

function doubleWithBox(operator: Code): Attempt {
  return (site, b, c, done) =>
    js`x = ${opened(site, b)} ${operator} ${opened(site, c)}; if (x !== 0 && Number.isFinite(x)) ${yields(site, TRUE, done)}`;
}

/** Leaves `x` as the result. */
function yields(site: Site, isDouble: Code, done: Code): Code {
  const hasMarks = site.environment.settings.hasWholeDoubles && heedsMarks(site.instruction);
  return js`{ ${site.a} = x; ${hasMarks ? js`${mark(site.instruction.a)} = ${isDouble};` : NOTHING} ${done} }`;
}

function eitherIsDouble(b: Numeric, c: Numeric): Code {
  return b.isDouble === TRUE || c.isDouble === TRUE ? TRUE : js`(${b.isDouble} || ${c.isDouble})`;
}

/** JEXL puts -0.0 below 0, so it keeps its box. `zeroIsPositive` says when a result of zero is known to be no such thing. */
function doubleResult(site: Site, zeroIsPositive: Code, done: Code): Code {
  return js`if (x !== 0 ? x === x : ${zeroIsPositive} && (x = 0, true)) ${yields(site, TRUE, done)}`;
}

function arithmetic(operator: Code, isProduct: boolean): Inline {
  return onNumbers((site, b, c, done) => {
    const result = js`x = ${b.code} ${operator} ${c.code};`;
    const integer = yields(site, FALSE, done);
    // Small integers have a copy of the operator, so that V8 keeps them in integer registers.
    const small = js`if (${all(b.isSmall, c.isSmall)}) { ${result} ${isProduct ? js`if (x !== 0 && (x | 0) === x)` : NOTHING} ${integer} }`;
    const exact = js`if (Math.abs(x) <= ${Number.MAX_SAFE_INTEGER}) { x += 0; ${integer} }`;
    if (!site.environment.settings.hasWholeDoubles) return js`${result} ${exact}`;
    const zeroIsPositive = isProduct ? js`${b.code} >= 0 && ${c.code} >= 0` : TRUE;
    const double = doubleResult(site, zeroIsPositive, done);
    if (eitherIsDouble(b, c) === TRUE) return js`${result} ${double}`;
    return js`${small} ${result} if (${eitherIsDouble(b, c)}) { ${double} } else ${exact}`;
  }, doubleWithBox(operator));
}

const divide = onNumbers(
  (site, b, c, done) => {
    const quotient = js`x = ${b.code} / ${c.code};`;
    // Taking off the remainder first keeps a large quotient from rounding up.
    const ofIntegers =
      site.environment.settings.division === 'real'
        ? js`x = ${b.code} / ${c.code} + 0; ${yields(site, js`${b.code} % ${c.code} !== 0`, done)}`
        : js`if (${all(b.isSmall, c.isSmall, js`${c.code} > 0`)}) x = (${b.code} / ${c.code}) | 0;
        else x = (${b.code} - (${b.code} % ${c.code})) / ${c.code} + 0;
        ${yields(site, FALSE, done)}`;
    const ofDoubles = js`${quotient} ${doubleResult(site, js`${b.code} >= 0 && ${c.code} > 0`, done)}`;
    return js`if (${c.code} !== 0) { if (${eitherIsDouble(b, c)}) { ${ofDoubles} } else { ${ofIntegers} } }`;
  },
  doubleWithBox(js`/`),
);

const negate = onNumbers((site, b, _c, done) => {
  return js`x = 0 - ${b.code}; if (!${b.isDouble}) ${yields(site, FALSE, done)} ${doubleResult(site, FALSE, done)}`;
});

const mod = onNumbers((site, b, c, done) => {
  const small = js`if (${all(b.isSmall, c.isSmall, js`${c.code} > 0`)}) { x = (${b.code} % ${c.code}) | 0; ${yields(site, FALSE, done)} }`;
  return js`${small} if (!${eitherIsDouble(b, c)} && ${c.code} !== 0) { x = (${b.code} % ${c.code}) + 0; ${yields(site, FALSE, done)} }`;
});

type OnOperands = (b: Code, c: Code) => Code;

function onSmallIntegers(result: OnOperands, applies?: OnOperands): Inline {
  return onNumbers((site, b, c, done) => {
    const test = all(b.isSmall, b === c ? undefined : c.isSmall, applies?.(b.code, c.code));
    return js`if (${test}) { x = ${result(b.code, c.code)}; ${yields(site, FALSE, done)} }`;
  });
}

/** JEXL orders NaN in its own way. */
function comparison(operator: Code): Inline {
  return onNumbers((site, b, c, done) => {
    const concluded = site.concluding(js`${b.code} ${operator} ${c.code}`);
    return js`if (${all(b.isNotNaN, c.isNotNaN)}) { ${concluded} ${done} }`;
  });
}

function ordering(operator: Code): Inline {
  const ofNumbers = comparison(operator);
  return (site) => {
    const { b, c, environment } = site;
    const otherwise = ofNumbers(site);
    if (!environment.settings.isNullAbsence) return otherwise;
    return when(site, js`${b.code} === null || ${c.code} === null`, FALSE, otherwise);
  };
}

/** `value` if `applies`, and else whatever `otherwise` does. */
function when(site: Site, applies: Code, value: Code, otherwise = site.slowly): Code {
  return js`if (${applies}) { ${site.concluding(value)} } else { ${otherwise} }`;
}

function isString({ code, constant }: Term): Code | undefined {
  return typeof constant === 'string' ? undefined : js`typeof ${code} === 'string'`;
}

const addNumbers = arithmetic(js`+`, false);

function add(site: Site): Code | undefined {
  const { b, c } = site;
  const isText = typeof b.constant === 'string' || typeof c.constant === 'string';
  const otherwise = isText ? site.slowly : addNumbers(site);
  if (!isText && (b.constant !== undefined || c.constant !== undefined)) return otherwise;
  return when(site, all(isString(b), isString(c)), js`${site.run}.join(${b.code}, ${c.code})`, otherwise);
}

function equality(operator: Code): Inline {
  const ofNumbers = comparison(operator);
  return (site) => {
    const { b, c } = site;
    const [constant, other] = c.constant === undefined ? [b.constant, c] : [c.constant, b];
    const test = js`${b.code} ${operator} ${c.code}`;
    if (constant === null) return when(site, TRUE, test, NOTHING);
    if (constant === undefined) {
      const areShort = all(isString(b), isString(c), js`${c.code}.length <= ${SHORT_TEXT}`);
      return when(site, areShort, test, ofNumbers(site));
    }
    const isAlike = typeof constant === 'boolean' ? js`'boolean'` : js`'string'`;
    if (typeof constant !== 'boolean' && !isShortText(constant)) return ofNumbers(site);
    return when(site, js`typeof ${other.code} === ${isAlike} || ${other.code} === null`, test);
  };
}

const LONGEST_INLINE_LIST = 16;

function among(site: Site): Code | undefined {
  const { b, list } = site;
  if (list.length === 0 || list.length > LONGEST_INLINE_LIST) return undefined;
  const found = joined(
    list.map(({ code }) => js`${b.code} === ${code}`),
    js` || `,
  );
  return when(site, js`${site.use(isComparableAsIs)}(${b.code})`, found);
}

function onBoolean(result: (b: Code) => Code): Inline {
  return (site) => {
    const { b, environment, instruction } = site;
    const keepsNull = instruction.op === Op.Logical ? js`!${site.settings}.booleanLogical` : undefined;
    const orNull = environment.settings.isNullAbsence ? js` || ${all(js`${b.code} === null`, keepsNull)}` : NOTHING;
    return when(site, js`typeof ${b.code} === 'boolean'${orNull}`, result(b.code));
  };
}

/** For the shortcuts that need no run. */
function shortcut(compute: Shortcut): Inline {
  return (site) =>
    when(site, js`(y = ${site.use(compute)}(null, ${site.b.code}, ${site.c.code})) !== undefined`, js`y`);
}

const [LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL] = [js`<`, js`<=`, js`>`, js`>=`].map(ordering);

/** For opcodes of the shapes Compute and Branch. Each may give undefined, if it has no inline path for these operands. */
// prettier-ignore
export const INLINE_OPERATORS: Partial<Record<Op, Inline>> = {
  [Op.Add]: add,
  [Op.Subtract]: arithmetic(js`-`, false),
  [Op.Multiply]: arithmetic(js`*`, true),
  [Op.Divide]: divide,
  [Op.Negate]: negate,
  [Op.Mod]: mod,
  [Op.BitAnd]: onSmallIntegers((b, c) => js`${b} & ${c}`),
  [Op.BitOr]: onSmallIntegers((b, c) => js`${b} | ${c}`),
  [Op.BitXor]: onSmallIntegers((b, c) => js`${b} ^ ${c}`),
  [Op.ShiftLeft]: onSmallIntegers((b, c) => js`${b} << ${c}`, (b, c) => js`${c} >>> 0 < 32 && (${b} << ${c}) >> ${c} === ${b}`),
  [Op.ShiftRight]: onSmallIntegers((b, c) => js`${b} >> ${c}`, (_, c) => js`${c} >>> 0 < 32`),
  [Op.Increment]: onSmallIntegers((b) => js`${b} + 1`),
  [Op.Decrement]: onSmallIntegers((b) => js`${b} - 1`),
  [Op.Not]: onBoolean((b) => js`!${b}`),
  [Op.Logical]: onBoolean((b) => b),
  [Op.JumpIf]: onBoolean((b) => b),
  [Op.JumpIfSame]: (site) => site.jumpIf(js`${site.b.code} === ${site.c.code}`),
  [Op.Among]: among,
  [Op.Size]: shortcut(size),
  [Op.Empty]: shortcut(empty),
  [Op.StartsWith]: shortcut(startsWith),
  [Op.EndsWith]: shortcut(endsWith),
  [Op.Equal]: equality(js`===`),
  [Op.JumpIfEqual]: equality(js`===`),
  [Op.JumpIfNotEqual]: equality(js`!==`),
  [Op.Less]: LESS,
  [Op.JumpIfLess]: LESS,
  [Op.LessOrEqual]: LESS_OR_EQUAL,
  [Op.JumpIfLessOrEqual]: LESS_OR_EQUAL,
  [Op.Greater]: GREATER,
  [Op.JumpIfGreater]: GREATER,
  [Op.GreaterOrEqual]: GREATER_OR_EQUAL,
  [Op.JumpIfGreaterOrEqual]: GREATER_OR_EQUAL,
};
