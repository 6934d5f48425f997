/** Where the host called `method`, as the JavaScript engine words it; for the option `debug`. */
export function callerOf(method: (...args: never[]) => unknown): string | undefined {
  if (typeof Error.captureStackTrace !== 'function') return undefined;
  const holder: { stack?: string } = {};
  Error.captureStackTrace(holder, method);
  return holder.stack
    ?.split('\n')
    .find((line) => /:\d+/.test(line))
    ?.trim()
    .replace(/^at /, '');
}
