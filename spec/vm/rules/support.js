import { expect } from 'chai';
import { JexlException } from 'jexl-vm';
import { createRuleEngine, createRuleLoader } from 'jexl-vm/rules';

/** Mode → a function that runs a rule that way, and gives a promise of its value. */
export function runnersFor(options = {}) {
  const [interpreter, generator] = [false, 'always'].map((jit) => createRuleEngine({ ...options, jit }));
  const loader = createRuleLoader({ ...options, jit: false });
  return {
    interpreter: async (rule, context) => interpreter.createScript(rule).execute(context),
    bytes: async (rule, context) => loader.load(interpreter.createScript(rule).toBytes()).execute(context),
    jit: async (rule, context) => generator.createScript(rule).execute(context),
    async: async (rule, context) => interpreter.createScript(rule).executeAsync(context),
  };
}

class Failing {
  constructor(kind, says) {
    Object.assign(this, { kind, says });
  }
}

/** Stands for an error of this kind, whose message has this in it. */
export const fails = (kind, says = '') => new Failing(kind, says);

/** One test for each `[rule, expected]`, which holds in every mode. */
export function itGives(cases, newContext = () => ({}), options = {}) {
  const runners = Object.entries(runnersFor(options));
  for (const [rule, expected] of cases) {
    it(rule, async () => {
      for (const [mode, run] of runners) {
        if (!(expected instanceof Failing)) {
          expect(await run(rule, newContext()), mode).to.deep.equal(expected);
          continue;
        }
        const error = await run(rule, newContext()).catch((thrown) => thrown);
        expect(error, mode).to.be.instanceOf(JexlException);
        expect([error.kind, error.detail], mode).to.satisfy(
          ([kind, detail]) => kind === expected.kind && detail.includes(expected.says),
          `${error.kind}: ${error.detail}`,
        );
      }
    });
  }
}
