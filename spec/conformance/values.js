// The values of the case files, which tag what JSON lacks: see README.md.

const isObject = (value) => value !== null && typeof value === 'object';
const tagOf = (value) => Object.keys(value).find((key) => key.startsWith('$'));
const isPlain = (value) => isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** A case's value as a host would hand it to the engine. */
export function decode(api, value) {
  const inner = (item) => decode(api, item);
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map(inner);
  const tag = tagOf(value);
  if (tag === '$double') return api.double(Number(value[tag]));
  if (tag === '$bigint') return BigInt(value[tag]);
  if (tag === '$decimal') return api.Decimal.from(value[tag]);
  if (tag === '$date') return new Date(value[tag]);
  if (tag === '$set') return new Set(inner(value[tag]));
  if (tag === '$map') return new Map(inner(value[tag]));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
}

/** Whether the engine's value is the case's. A context may still hold the `double()` marks that it was given. */
export function matches(api, actual, expected, isContext = false) {
  const inner = (item, wanted) => matches(api, item, wanted, isContext);
  const inAnyOrder = (items, wanted) => {
    const left = [...items];
    const take = (one) => {
      const index = left.findIndex((item) => inner(item, one));
      return index >= 0 && left.splice(index, 1);
    };
    return left.length === wanted.length && wanted.every(take);
  };

  // A case does not say whether a small integer is a big integer.
  if (typeof actual === 'bigint' && Number.isInteger(expected)) return actual === BigInt(expected);
  if (!isObject(expected)) return actual === expected;
  if (Array.isArray(expected)) {
    return Array.isArray(actual) && actual.length === expected.length && expected.every((e, i) => inner(actual[i], e));
  }
  const tag = tagOf(expected);
  if (tag === '$double') return Object.is(isContext ? actual?.valueOf() : actual, Number(expected[tag]));
  if (tag === '$bigint') return actual === BigInt(expected[tag]);
  if (tag === '$decimal') return actual instanceof api.Decimal && actual.toString() === expected[tag];
  if (tag === '$date') return actual instanceof Date && actual.getTime() === Date.parse(expected[tag]);
  if (tag === '$set') return (actual instanceof Set || Array.isArray(actual)) && inAnyOrder(actual, expected[tag]);
  const entries = actual instanceof Map ? actual : isPlain(actual) && Object.entries(actual);
  return entries !== false && inAnyOrder(entries, expected.$map ?? Object.entries(expected));
}

/** A value in a report. */
export function show(value, depth = 0) {
  const inner = (item) => show(item, depth + 1);
  if (typeof value === 'string') return JSON.stringify(value);
  if (!isObject(value)) return String(value);
  if (depth > 6) return '…';
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`;
  if (value instanceof Set) return `{${[...value].map(inner).join(', ')}}`;
  if (!(value instanceof Map) && !isPlain(value)) return String(value);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return `{${entries.map((entry) => entry.map(inner).join(': ')).join(', ') || ':'}}`;
}
