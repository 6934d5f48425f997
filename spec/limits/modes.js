import { expect } from 'chai';
import { JexlEngine, JexlException } from 'jexl-vm';

/** One way to run scripts. Its methods give promises in every mode, so that one test serves them all. */
class Mode {
  constructor(name, jit, method) {
    Object.assign(this, { name, jit, method, isAsync: method === 'runAsync' });
  }

  engine(options) {
    return new JexlEngine({ logger: { warn() {} }, ...options, jit: this.jit });
  }

  async run(source, context, options, request) {
    const script = this.engine(options).createScript(source);
    return script[this.method]({ context, ...request });
  }

  async value(...args) {
    return (await this.run(...args)).value;
  }

  /** The JexlException that ends the run. */
  async error(source, ...rest) {
    const error = await this.run(source, ...rest).then(
      () => expect.fail(`${source} threw nothing`),
      (thrown) => thrown,
    );
    if (error instanceof JexlException) return error;
    throw error;
  }
}

export const INTERPRETED = new Mode('interpreted', false, 'run');
export const GENERATED = new Mode('generated', 'always', 'run');
export const ASYNC = new Mode('async', false, 'runAsync');
export const MODES = [INTERPRETED, GENERATED, ASYNC];

/** A test that `check` passes on both tiers and in an async run. */
export function inEachMode(title, check) {
  it(title, async () => {
    for (const mode of MODES) {
      try {
        await check(mode);
      } catch (error) {
        error.message = `${mode.name}: ${error.message}`;
        throw error;
      }
    }
  });
}
