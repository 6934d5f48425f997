// What the stored samples are made from, and how each is run.
import { inspect } from 'node:util';
import { MapContext } from 'jexl-vm/load';

class SampleContext extends MapContext {
  processAnnotation(name, args, statement) {
    return `${name}(${args}): ${statement()}`;
  }
}

/** The options of the engine that runs a sample. */
export const OPTIONS = { namespaces: { math: Math } };

/** A sample's result, as the text of its `.result` file. */
export function resultOf(script) {
  const context = new SampleContext({
    n: 3,
    nil: null,
    o: { a: { b: 1 }, xs: [4, 5] },
    'ant.f': (x) => -x,
    twice: (x) => x * 2,
  });
  return `${inspect(script.execute(context), { depth: null, breakLength: Infinity, compact: true })}\n`;
}

/** Name → how its `.jexl` file is compiled. */
export const SAMPLES = {
  constants: { source: false },
  operators: {},
  access: {},
  control: {},
  functions: { features: { referenceCapture: true } },
  scopes: {},
  template: { escape: 'html' },
};

/** A stored rule set's matches, as the text of its `.result` file. */
export function matchesOf(set) {
  const context = { customer: { tier: 'gold' }, order: { total: 125, country: 'PT', sku: 'B-1', lines: [1, 2] } };
  return `${JSON.stringify(set.run({ context }).matches)}\n`;
}

/** The names of the `.json` files in `sets/`. */
export const SET_SAMPLES = ['offers'];
