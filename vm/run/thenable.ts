import { misuse } from '../../runtime/errors/exception.js';

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Stands in for a function that a script stores under the key `then`. JavaScript takes such an object for a promise,
 * and would wait for ever for the function to resolve it. This resolves it with the object itself instead.
 */
export function guardThen(fn: AnyFunction): AnyFunction {
  return function then(this: unknown, ...args: unknown[]): unknown {
    if (args.length !== 2 || !args.every(isResolvingFunction)) return Reflect.apply(fn, this, args);
    const [resolve, reject] = args as AnyFunction[];
    const object = this as Record<string, unknown>;
    // Resolving looks at `then` once, and at once.
    if (!Reflect.set(object, 'then', undefined))
      return reject(misuse("a script's object with the key 'then' is no promise"));
    resolve(object);
    object.then = then;
    return undefined;
  };
}

function isResolvingFunction(value: unknown): boolean {
  return (
    typeof value === 'function' &&
    value.name === '' &&
    Function.prototype.toString.call(value).includes('[native code]')
  );
}
