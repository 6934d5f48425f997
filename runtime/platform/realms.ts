// Tests for JavaScript's own classes that hold for the values of another realm too: a frame, `node:vm`, or Jest.

function isForeign(value: unknown, tag: string): boolean {
  if (typeof value !== 'object' || value === null || value instanceof Object) return false;
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || isForeign(value, 'Date');
}

export function isRegExp(value: unknown): value is RegExp {
  return value instanceof RegExp || isForeign(value, 'RegExp');
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || isForeign(value, 'Error');
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || isForeign(value, 'Map');
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || isForeign(value, 'Set');
}

export function isNativePromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise || isForeign(value, 'Promise');
}

export function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return value instanceof ArrayBuffer || isForeign(value, 'ArrayBuffer');
}

export function isDataView(value: unknown): value is DataView {
  return value instanceof DataView || isForeign(value, 'DataView');
}

/** On a prototype, says what another copy of this package should take its instances for. */
const BRAND = Symbol.for('jexl-vm');

export type Brand = 'double' | 'exception';

export function brand({ prototype }: { readonly prototype: object }, name: Brand): void {
  Object.defineProperty(prototype, BRAND, { value: name });
}

/** Asks the prototype, so that a Proxy hears of no key that its owner does not know. */
export function brandOf(value: object): Brand | undefined {
  return (Object.getPrototypeOf(value) as { [BRAND]?: Brand } | null)?.[BRAND];
}
