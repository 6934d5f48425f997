/** A public method, by its class's prototype and its name. */
export type EntryPoint = readonly [prototype: object, name: string];

/** Where the host called that method, as the JavaScript engine words it; for the option `debug`. */
export function callerOf([prototype, name]: EntryPoint): string | undefined {
  if (typeof Error.captureStackTrace !== 'function') return undefined;
  const holder: { stack?: string } = {};
  Error.captureStackTrace(holder, Reflect.get(prototype, name) as () => unknown);
  const frame = holder.stack?.split('\n').find((line) => /:\d+/.test(line));
  return frame?.trim().replace(/^at /, '');
}
