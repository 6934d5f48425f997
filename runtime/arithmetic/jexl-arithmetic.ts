import { misuse } from '../errors/exception.js';
import type { Decimal } from '../numbers/decimal.js';
import type { MathContext } from '../numbers/rounding.js';
import { DEFAULT_SETTINGS } from '../values/settings.js';
import { applyOptions, type JexlArithmeticOptions } from './arithmetic-options.js';
import { Bridge } from './bridge.js';
import type { Member } from './signatures.js';
import { toleratesNull } from './strictness.js';

/** Collects the items of a list or set literal. */
export interface CollectionBuilder {
  /** Takes the next item. */
  add(item: unknown): void;
  /** The literal's value. */
  create(extended?: boolean): unknown;
}

/** Collects the entries of a map literal. */
export interface MapBuilder {
  /** Takes the next entry. */
  put(key: unknown, value: unknown): void;
  /** The literal's value. */
  create(extended?: boolean): unknown;
}

/**
 * What operators mean. A subclass overrides any method, and leaves the rest to `super`:
 *
 * ```ts
 * class ListArithmetic extends JexlArithmetic {
 *   override add(left: unknown, right: unknown): unknown {
 *     return Array.isArray(left) && Array.isArray(right) ? [...left, ...right] : super.add(left, right);
 *   }
 * }
 * ```
 *
 * Methods take and give values in their host form, with a `double()` mark on a whole double. Called from an override
 * they work under the run's limits and options, and else under the default limits. They throw a `JexlException`.
 * An engine looks for overrides when it is given the arithmetic.
 */
export class JexlArithmetic {
  readonly #bridge: Bridge;

  constructor(options?: JexlArithmeticOptions);
  /** As in JEXL 3. In JEXL 2 the first argument means the opposite. A scale below 0 is none. */
  constructor(strict: boolean, mathContext?: Partial<MathContext> | null, mathScale?: number);
  constructor(first: JexlArithmeticOptions | boolean = {}, mathContext?: Partial<MathContext> | null, scale?: number) {
    const options =
      typeof first === 'boolean'
        ? { strict: first, mathContext: mathContext ?? undefined, mathScale: scale! < 0 ? null : scale }
        : first;
    this.#bridge = new Bridge(
      this,
      JexlArithmetic.prototype,
      applyOptions(DEFAULT_SETTINGS, options),
      options.division,
    );
  }

  /** @internal */
  static bridgeOf(arithmetic: JexlArithmetic): Bridge {
    return arithmetic.#bridge;
  }

  /** A copy with some options changed. The subclass's constructor is called with the options, and fields are copied. */
  options(changes: JexlArithmeticOptions): this {
    const settings = applyOptions(this.#bridge.settings, changes);
    const { strictArithmetic: strict, ...others } = settings;
    const copy = new (this.constructor as new (options: JexlArithmeticOptions) => this)({ strict, ...others });
    copy.#bridge.settings = settings;
    copy.#bridge.chosenDivision = changes.division ?? this.#bridge.chosenDivision;
    for (const [name, value] of Object.entries(this) as [string, unknown][]) {
      // The copy's own arrow functions are bound to the copy.
      if (typeof value !== 'function' || !Object.hasOwn(copy, name)) Reflect.set(copy, name, value);
    }
    return copy;
  }

  /** Whether the method named `operator` refuses a null operand; without one, whether the arithmetic is strict. */
  isStrict(operator?: string): boolean {
    return this.#bridge.settingsInForce.strictArithmetic && !toleratesNull(operator);
  }

  /** The precision and rounding of decimal results. */
  getMathContext(): MathContext {
    return this.#bridge.settingsInForce.mathContext;
  }

  /** The scale to which decimal operands are rounded, or null for none. */
  getMathScale(): number | null {
    return this.#bridge.settingsInForce.mathScale;
  }

  /** `left + right`: a sum, or the two joined as text. */
  add(left: unknown, right: unknown): unknown {
    return this.#bridge.callStandard('add', [left, right]);
  }

  /** `left - right` */
  subtract(left: unknown, right: unknown): unknown {
    return this.#bridge.callStandard('subtract', [left, right]);
  }

  /** `left * right` */
  multiply(left: unknown, right: unknown): unknown {
    return this.#bridge.callStandard('multiply', [left, right]);
  }

  /** `left / right` */
  divide(left: unknown, right: unknown): unknown {
    return this.#bridge.callStandard('divide', [left, right]);
  }

  /** `left % right` */
  mod(left: unknown, right: unknown): unknown {
    return this.#bridge.callStandard('mod', [left, right]);
  }

  /** `-value` */
  negate(value: unknown): unknown {
    return this.#bridge.callStandard('negate', [value]);
  }

  /** `+value` */
  positivize(value: unknown): unknown {
    return this.#bridge.callStandard('positivize', [value]);
  }

  /** What `++` stores. */
  increment(value: unknown): unknown {
    return this.#bridge.callStandard('increment', [value]);
  }

  /** What `--` stores. */
  decrement(value: unknown): unknown {
    return this.#bridge.callStandard('decrement', [value]);
  }

  /** `left & right` */
  and(left: unknown, right: unknown): unknown {
    return this.#bridge.callStandard('and', [left, right]);
  }

  /** `left | right` */
  or(left: unknown, right: unknown): unknown {
    return this.#bridge.callStandard('or', [left, right]);
  }

  /** `left ^ right` */
  xor(left: unknown, right: unknown): unknown {
    return this.#bridge.callStandard('xor', [left, right]);
  }

  /** `~value` */
  complement(value: unknown): unknown {
    return this.#bridge.callStandard('complement', [value]);
  }

  /** `left << right` */
  shiftLeft(left: unknown, right: unknown): unknown {
    return this.#bridge.callStandard('shiftLeft', [left, right]);
  }

  /** `left >> right` */
  shiftRight(left: unknown, right: unknown): unknown {
    return this.#bridge.callStandard('shiftRight', [left, right]);
  }

  /** `left >>> right` */
  shiftRightUnsigned(left: unknown, right: unknown): unknown {
    return this.#bridge.callStandard('shiftRightUnsigned', [left, right]);
  }

  /** `left == right`, and the opposite of `!=`. */
  equals(left: unknown, right: unknown): boolean {
    return this.#bridge.callStandard('equals', [left, right]) as boolean;
  }

  /** `left === right`, and the opposite of `!==`. */
  strictEquals(left: unknown, right: unknown): boolean {
    return this.#bridge.callStandard('strictEquals', [left, right]) as boolean;
  }

  /** Negative, zero or positive as `left` is below, level with or above `right`. `==` and `<` and its kin ask it. */
  compare(left: unknown, right: unknown): number {
    return this.#bridge.callStandard('compare', [left, right]) as number;
  }

  /** `left < right` */
  lessThan(left: unknown, right: unknown): boolean {
    return this.#bridge.callStandard('lessThan', [left, right]) as boolean;
  }

  /** `left <= right` */
  lessThanOrEqual(left: unknown, right: unknown): boolean {
    return this.#bridge.callStandard('lessThanOrEqual', [left, right]) as boolean;
  }

  /** `left > right` */
  greaterThan(left: unknown, right: unknown): boolean {
    return this.#bridge.callStandard('greaterThan', [left, right]) as boolean;
  }

  /** `left >= right` */
  greaterThanOrEqual(left: unknown, right: unknown): boolean {
    return this.#bridge.callStandard('greaterThanOrEqual', [left, right]) as boolean;
  }

  /** `value =~ container`, and the opposite of `!~`. */
  contains(container: unknown, value: unknown): boolean {
    return this.#bridge.callStandard('contains', [container, value]) as boolean;
  }

  /** `left =^ right`, and the opposite of `!^`. */
  startsWith(left: unknown, right: unknown): boolean {
    return this.#bridge.callStandard('startsWith', [left, right]) as boolean;
  }

  /** `left =$ right`, and the opposite of `!$`. */
  endsWith(left: unknown, right: unknown): boolean {
    return this.#bridge.callStandard('endsWith', [left, right]) as boolean;
  }

  /** `empty(value)` */
  empty(value: unknown): boolean {
    return this.#bridge.callStandard('empty', [value]) as boolean;
  }

  /** `size(value)` */
  size(value: unknown): number {
    if (arguments.length === 2) throw misuse("'size' takes no default value");
    return this.#bridge.callStandard('size', [value]) as number;
  }

  /** `!value` */
  not(value: unknown): unknown {
    return this.#bridge.callStandard('not', [value]);
  }

  /** Whether the condition of an `if`, a loop, `?` or `?:` holds. It asks `toBoolean`. */
  testPredicate(value: unknown): boolean {
    return this.#bridge.callStandard('testPredicate', [value]) as boolean;
  }

  /** The truth of a value: false for `false`, zero, NaN, `''` and `'false'`. */
  toBoolean(value: unknown): boolean {
    return this.#coerce('toBoolean', value, arguments.length) as boolean;
  }

  /** A value as an integer of 32 bits, as the count of a shift is. */
  toInteger(value: unknown): number {
    return this.#coerce('toInteger', value, arguments.length) as number;
  }

  /** A value as an integer of 64 bits, as an operand of `&` or `..` is. */
  toLong(value: unknown): number | bigint {
    return this.#coerce('toLong', value, arguments.length) as number | bigint;
  }

  /** A value as an operand among doubles. */
  toDouble(value: unknown): number {
    return this.#coerce('toDouble', value, arguments.length) as number;
  }

  /** A value as an operand among big integers. */
  toBigInteger(value: unknown): bigint {
    return this.#coerce('toBigInteger', value, arguments.length) as bigint;
  }

  /** A value as an operand among decimals, rounded to `mathScale`. */
  toBigDecimal(value: unknown): Decimal {
    return this.#coerce('toBigDecimal', value, arguments.length) as Decimal;
  }

  /** A number as the simplest kind that holds it: `2.0`, `2h` and `2.00b` become the integer 2. */
  narrow(value: unknown): unknown {
    return this.#bridge.callStandard('narrow', [value]);
  }

  /** `first .. last` */
  createRange(first: unknown, last: unknown): unknown {
    return this.#bridge.callStandard('createRange', [first, last]);
  }

  /** What the host gets when a script's result is `value`. */
  controlReturn(value: unknown): unknown {
    return this.#bridge.callStandard('controlReturn', [value]);
  }

  /** A value as `+` joins it to text. Without an argument, it names the arithmetic itself. */
  toString(value?: unknown): string {
    return value === undefined ? this.constructor.name : (this.#coerce('toString', value, arguments.length) as string);
  }

  /** Makes the value of a list literal of `size` items. `extended` is one that ends in `...`. */
  arrayBuilder(_size: number, _extended?: boolean): CollectionBuilder {
    const items: unknown[] = [];
    return { add: (item) => items.push(item), create: () => this.#bridge.callStandard('arrayBuilder', items) };
  }

  /** Makes the value of a set literal. */
  setBuilder(_size: number, _extended?: boolean): CollectionBuilder {
    const items: unknown[] = [];
    return { add: (item) => items.push(item), create: () => this.#bridge.callStandard('setBuilder', items) };
  }

  /** Makes the value of a map literal. */
  mapBuilder(_size: number, _extended?: boolean): MapBuilder {
    const items: unknown[] = [];
    return {
      put: (key, value) => items.push(key, value),
      create: () => this.#bridge.callStandard('mapBuilder', items),
    };
  }

  /** Java's older name for {@link and}. As with those that follow, scripts use the newer method: override that one. */
  bitwiseAnd(left: unknown, right: unknown): unknown {
    return this.and(left, right);
  }

  /** {@link or} */
  bitwiseOr(left: unknown, right: unknown): unknown {
    return this.or(left, right);
  }

  /** {@link xor} */
  bitwiseXor(left: unknown, right: unknown): unknown {
    return this.xor(left, right);
  }

  /** {@link complement} */
  bitwiseComplement(value: unknown): unknown {
    return this.complement(value);
  }

  /** {@link not} */
  logicalNot(value: unknown): unknown {
    return this.not(value);
  }

  /** {@link contains}, with its operands in the order of `=~`. */
  matches(value: unknown, container: unknown): boolean {
    return this.contains(container, value);
  }

  /** {@link empty} */
  isEmpty(value: unknown): boolean {
    if (arguments.length === 2) throw misuse("'isEmpty' takes no default value");
    return this.empty(value);
  }

  /** Java also has `toLong(strict, value)`, whose flag must not be taken for the value. */
  #coerce(name: Member, value: unknown, count: number): unknown {
    if (count === 2 && typeof value === 'boolean')
      throw misuse(`'${name}' takes no flag before its value: use options({ strict })`);
    return this.#bridge.callStandard(name, [value]);
  }

  /** Hook for `left += right`: the value to store, or undefined for that of `add`. */
  selfAdd?(left: unknown, right: unknown): unknown;
  /** Hook for `left -= right`: the value to store, or undefined for that of `subtract`. */
  selfSubtract?(left: unknown, right: unknown): unknown;
  /** Hook for `left *= right`: the value to store, or undefined for that of `multiply`. */
  selfMultiply?(left: unknown, right: unknown): unknown;
  /** Hook for `left /= right`: the value to store, or undefined for that of `divide`. */
  selfDivide?(left: unknown, right: unknown): unknown;
  /** Hook for `left %= right`: the value to store, or undefined for that of `mod`. */
  selfMod?(left: unknown, right: unknown): unknown;
  /** Hook for `left &= right`: the value to store, or undefined for that of `and`. */
  selfAnd?(left: unknown, right: unknown): unknown;
  /** Hook for `left |= right`: the value to store, or undefined for that of `or`. */
  selfOr?(left: unknown, right: unknown): unknown;
  /** Hook for `left ^= right`: the value to store, or undefined for that of `xor`. */
  selfXor?(left: unknown, right: unknown): unknown;
  /** Hook for `left <<= right`: the value to store, or undefined for that of `shiftLeft`. */
  selfShiftLeft?(left: unknown, right: unknown): unknown;
  /** Hook for `left >>= right`: the value to store, or undefined for that of `shiftRight`. */
  selfShiftRight?(left: unknown, right: unknown): unknown;
  /** Hook for `left >>>= right`: the value to store, or undefined for that of `shiftRightUnsigned`. */
  selfShiftRightUnsigned?(left: unknown, right: unknown): unknown;
  /** Hook for `object.key`: its value, or undefined to leave it to the engine. */
  propertyGet?(object: unknown, key: unknown): unknown;
  /** Hook for `object.key = value`: anything but undefined says that it is done. */
  propertySet?(object: unknown, key: unknown, value: unknown): unknown;
  /** Hook for `object[key]`: its value, or undefined to leave it to the engine. */
  arrayGet?(object: unknown, key: unknown): unknown;
  /** Hook for `object[key] = value`: anything but undefined says that it is done. */
  arraySet?(object: unknown, key: unknown, value: unknown): unknown;
  /** Hook for `for (x : value)`: what to iterate instead, or undefined for `value` itself. */
  forEach?(value: unknown): unknown;
}
