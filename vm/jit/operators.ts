// Inline paths for operators. Each gives what the instruction's shortcut gives, and leaves the rest to its operation.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { unboxed, WholeDouble } from '../../runtime/numbers/boxes.js';
import { isComparableAsIs } from '../operations/shortcuts.js';
import { all, type Code, joined, js } from './code.js';
import type { Site, Term } from './site.js';

/** An operand as a JavaScript number, with the tests that it needs; undefined for a test that is known to hold. */
interface Numeric {
  readonly code: Code;
  readonly isNumber: Code | undefined;
  /** Undefined too where it is known to fail: see `mayBeSmall`. */
  readonly isSmall: Code | undefined;
  readonly mayBeSmall: boolean;
  readonly isNotNaN: Code | undefined;
}

/** Undefined for a constant that is no number. */
function numeric(site: Site, { code, constant }: Term): Numeric | undefined {
  if (constant === undefined) {
    return {
      code,
      isNumber: js`typeof ${code} === 'number'`,
      isSmall: js`(${code} | 0) === ${code}`,
      mayBeSmall: true,
      isNotNaN: js`${code} === ${code}`,
    };
  }
  const value = unboxed(constant);
  if (typeof value !== 'number' || Number.isNaN(value)) return undefined;
  return {
    code: site.use(value),
    isNumber: undefined,
    isSmall: undefined,
    mayBeSmall: (value | 0) === constant,
    isNotNaN: undefined,
  };
}

function withNumbers(site: Site, inline: (b: Numeric, c: Numeric) => Code | undefined): Code | undefined {
  const [b, c] = [numeric(site, site.b), numeric(site, site.c)];
  return b && c && inline(b, c);
}

function bothSmall(b: Numeric, c: Numeric): Code {
  return b.mayBeSmall && c.mayBeSmall ? all(b.isSmall, c.isSmall) : js`false`;
}

/** Small integers give an integer, and a result with a fraction is a double: neither needs a box. */
function arithmetic(operator: Code, isExact: boolean) {
  return (site: Site): Code | undefined =>
    withNumbers(site, (b, c) => {
      const isInteger = isExact ? bothSmall(b, c) : js`${bothSmall(b, c)} && x !== 0 && (x | 0) === x`;
      return js`${all(b.isNumber, c.isNumber)} && (x = ${b.code} ${operator} ${c.code}, (${isInteger}) || x > Math.floor(x)) ? x : ${site.performed}`;
    });
}

type OnOperands = (b: Code, c: Code) => Code;

function onSmallIntegers(result: OnOperands, applies?: OnOperands) {
  return (site: Site): Code | undefined =>
    withNumbers(site, (b, c) => {
      const test = all(b.isNumber, c.isNumber, bothSmall(b, c), applies?.(b.code, c.code));
      return js`${test} ? ${result(b.code, c.code)} : ${site.performed}`;
    });
}

/** Any quotient with a fraction is a double, unless both operands are integers. */
function divide(site: Site): Code | undefined {
  return withNumbers(site, (b, c) => {
    const isDouble = [site.b, site.c].some(({ constant }) => constant instanceof WholeDouble)
      ? undefined
      : js`!(Number.isSafeInteger(${b.code}) && Number.isSafeInteger(${c.code}))`;
    const hasFraction = js`(x = ${b.code} / ${c.code}) > Math.floor(x)`;
    return js`${all(b.isNumber, c.isNumber, isDouble, hasFraction)} ? x : ${site.performed}`;
  });
}

function step(operator: Code) {
  return ({ b: { code }, performed }: Site): Code =>
    js`typeof ${code} === 'number' && (${code} | 0) === ${code} ? ${code} ${operator} 1 : ${performed}`;
}

/** JEXL orders NaN in its own way. */
function comparison(operator: Code) {
  return (site: Site): Code | undefined =>
    withNumbers(
      site,
      (b, c) =>
        js`${all(b.isNumber, c.isNumber, b.isNotNaN, c.isNotNaN)} ? ${b.code} ${operator} ${c.code} : ${site.performed}`,
    );
}

function isString({ code, constant }: Term): Code | undefined {
  return typeof constant === 'string' ? undefined : js`typeof ${code} === 'string'`;
}

const addNumbers = arithmetic(js`+`, true);

function add(site: Site): Code | undefined {
  const { b, c } = site;
  if (typeof b.constant !== 'string' && typeof c.constant !== 'string') return addNumbers(site);
  return js`${all(isString(b), isString(c))} ? run.join(${b.code}, ${c.code}) : ${site.performed}`;
}

function equality(operator: Code) {
  return (site: Site): Code | undefined => {
    const { b, c } = site;
    const constant = c.constant === undefined ? b.constant : c.constant;
    const test = js`${b.code} ${operator} ${c.code}`;
    if (constant === null) return test;
    if (typeof constant !== 'string') return comparison(operator)(site);
    return constant.length <= SHORT_TEXT
      ? js`${all(isString(b), isString(c))} ? ${test} : ${site.performed}`
      : undefined;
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
  return js`${site.use(isComparableAsIs)}(${b.code}) ? ${found} : ${site.performed}`;
}

function onBoolean(result: (b: Code) => Code) {
  return ({ b: { code }, performed }: Site): Code => js`typeof ${code} === 'boolean' ? ${result(code)} : ${performed}`;
}

const [LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL] = [js`<`, js`<=`, js`>`, js`>=`].map(comparison);

/** For opcodes of the shapes Compute and Branch: an expression for the value, or undefined if it has no inline path. */
// prettier-ignore
export const INLINE_VALUES: Partial<Record<Op, (site: Site) => Code | undefined>> = {
  [Op.Add]: add,
  [Op.Subtract]: arithmetic(js`-`, true),
  [Op.Multiply]: arithmetic(js`*`, false),
  [Op.Divide]: divide,
  [Op.Mod]: onSmallIntegers((b, c) => js`(${b} % ${c}) | 0`, (_, c) => js`${c} > 0`),
  [Op.BitAnd]: onSmallIntegers((b, c) => js`${b} & ${c}`),
  [Op.BitOr]: onSmallIntegers((b, c) => js`${b} | ${c}`),
  [Op.BitXor]: onSmallIntegers((b, c) => js`${b} ^ ${c}`),
  [Op.ShiftLeft]: onSmallIntegers((b, c) => js`${b} << ${c}`, (b, c) => js`${c} >>> 0 < 32 && (${b} << ${c}) >> ${c} === ${b}`),
  [Op.ShiftRight]: onSmallIntegers((b, c) => js`${b} >> ${c}`, (_, c) => js`${c} >>> 0 < 32`),
  [Op.Increment]: step(js`+`),
  [Op.Decrement]: step(js`-`),
  [Op.Not]: onBoolean((b) => js`!${b}`),
  [Op.Logical]: onBoolean((b) => b),
  [Op.JumpIf]: onBoolean((b) => b),
  [Op.JumpIfSame]: ({ b, c }) => js`${b.code} === ${c.code}`,
  [Op.Among]: among,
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
