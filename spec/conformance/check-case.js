// Checks one conformance case through the public API. It uses no `node:` module, so that it runs in a browser too.
import { javaLibrary } from 'jexl-vm/java';
import { decode, matches, show } from './values.js';

export const MODES = ['interpreter', 'bytes', 'jit', 'async'];

/** Kinds that `"error": "runtime"` never stands for. */
const NOT_RUNTIME = ['limit', 'cancel', 'bytecode'];

function createEngine(api, { options, features, arithmetic }, mode) {
  return new api.JexlEngine({
    ...options,
    ...(features && { features }),
    arithmetic: new api.JexlArithmetic({ strict: true, ...arithmetic }),
    libraries: [javaLibrary],
    jit: mode === 'jit' ? 'always' : false,
    logger: { warn() {} },
  });
}

function compile(api, jexl, testCase) {
  const { script, expression, unified, template, variables, args = {} } = testCase;
  if (expression !== undefined) return jexl.createExpression(expression);
  if (unified !== undefined) return new api.UnifiedJEXL(jexl).parse(unified);
  if (template !== undefined) return new api.UnifiedJEXL(jexl).createTemplate(template, ...Object.keys(args));
  return jexl.createScript(script ?? variables, ...Object.keys(args));
}

function run(compiled, testCase, mode, context, args) {
  if ('variables' in testCase) return compiled.getVariables();
  const method = 'template' in testCase ? 'render' : 'execute';
  return compiled[mode === 'async' ? `${method}Async` : method](context, ...args);
}

/** Gives what went wrong, or nothing. `api` is the package's exports, and `mode` one of MODES. */
export async function checkCase(api, testCase, mode) {
  const { error, value, vars = {}, args = {}, after = vars } = testCase;
  const isRefused = error === 'syntax' || error === 'feature';
  const jexl = createEngine(api, testCase, mode);
  const context = decode(api, vars);
  let compiled;
  try {
    compiled = compile(api, jexl, testCase);
    if (isRefused) return 'it compiled';
    const runnable = mode === 'bytes' ? jexl.load(compiled.toBytes()) : compiled;
    const result = await run(runnable, testCase, mode, context, Object.values(decode(api, args)));
    if (error !== undefined || !matches(api, result, value)) return `it gave ${show(result)}`;
    return matches(api, context, after, true) ? undefined : `it left ${show(context)}`;
  } catch (thrown) {
    const isRightKind = error === 'runtime' ? !NOT_RUNTIME.includes(thrown.kind) : thrown.kind === error;
    if (thrown instanceof api.JexlException && isRightKind && isRefused === (compiled === undefined)) return undefined;
    return `it threw ${thrown.kind ?? thrown.name}: ${thrown.message.split('\n')[0]}`;
  }
}
