import { inspect, isDeepStrictEqual } from 'node:util';
import { JexlEngine, JexlException } from 'jexl-vm';
import { CLASSES, NAMESPACES, newContext } from './world.js';

const SMALL_LIMITS = { steps: 20_000, memory: 1_000_000, depth: 200, digits: 300 };

const SHOWN = { depth: 5, maxArrayLength: 40, maxStringLength: 400, breakLength: Infinity };

/** An engine for the world of world.js, which keeps what it logs in `warnings`. */
export function newEngine(options = {}) {
  const warnings = [];
  const engine = new JexlEngine({
    namespaces: NAMESPACES,
    classes: CLASSES,
    logger: { warn: (_message, error) => warnings.push(error) },
    cache: 0,
    jit: false,
    ...options,
    limits: { ...SMALL_LIMITS, ...options.limits },
  });
  return Object.assign(engine, { warnings });
}

/** Fails unless `thrown` is an error that the engine meant. The hosts of these tests throw no TypeError or RangeError. */
export function checkError(thrown) {
  if (!(thrown instanceof JexlException)) throw thrown;
  for (let { cause } = thrown; cause !== undefined; cause = cause?.cause) {
    if ([TypeError, RangeError, ReferenceError, SyntaxError].some((type) => cause instanceof type)) throw cause;
  }
  const { kind, limit, message, info, steps, memory, value } = thrown;
  return { kind, limit, message, info, steps, memory, value: inspect(value, SHOWN) };
}

/** What `make` gives; or undefined if it is refused with a proper error. */
export function unlessRefused(make) {
  try {
    return make();
  } catch (thrown) {
    return void checkError(thrown);
  }
}

/** All that a host can see of a run, as data. */
export async function outcomeOf(engine, script, { method = 'run', context = newContext(), args } = {}) {
  let ending;
  try {
    const { value, steps, memory } = await script[method]({ context, args });
    ending = { value: inspect(value, SHOWN), steps, memory };
  } catch (thrown) {
    ending = { error: checkError(thrown) };
  }
  return { ...ending, context: inspect(context, SHOWN), warnings: engine.warnings.splice(0).map(checkError) };
}

/** Spells out the parts that differ, since fast-check reports only an error's message. */
export function expectSame(actual, expected, what) {
  const keys = Object.keys({ ...actual, ...expected }).filter((key) => !isDeepStrictEqual(actual[key], expected[key]));
  const lines = keys.map((key) => `${key} is ${inspect(actual[key])}\ninstead of ${inspect(expected[key])}`);
  if (lines.length > 0) throw new Error(`${what}:\n${lines.join('\n')}`);
}

/** Runs what `make` gives for an engine on both tiers, the second time with warm caches, and gives the outcome. */
export async function expectTiersToAgree(options, make, newRequest = () => ({})) {
  const outcomes = [];
  for (const jit of [false, 'always']) {
    const engine = newEngine({ ...options, jit });
    const script = make(engine);
    for (const round of ['first', 'second']) {
      outcomes.push(await outcomeOf(engine, script, newRequest()));
      expectSame(outcomes.at(-1), outcomes[0], `the ${round} run with jit: ${jit}`);
    }
  }
  return outcomes[0];
}
