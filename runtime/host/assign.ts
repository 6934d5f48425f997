import type { Budget } from '../budget/budget.js';

/** What it takes JavaScript to make the TypeError. */
const REFUSAL_STEPS = 200;

/** Writes a property, and says whether it could be. `Reflect.set` does the same several times slower. */
export function assign(budget: Budget, object: object, key: string | number, raw: unknown): boolean {
  try {
    (object as Record<string | number, unknown>)[key] = raw;
    return true;
  } catch (thrown) {
    budget.charge(REFUSAL_STEPS);
    if (isReadOnly(object, key)) return false;
    throw thrown;
  }
}

function isReadOnly(object: object, key: string | number): boolean {
  for (let holder: unknown = object; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    if (descriptor === undefined) continue;
    if (!descriptor.writable) return descriptor.set === undefined;
    if (holder === object) return false;
  }
  return !Object.isExtensible(object);
}
