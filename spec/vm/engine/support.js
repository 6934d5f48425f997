import { expect } from 'chai';
import { JexlEngine, JexlException } from 'jexl-vm';
import { JexlLoader } from 'jexl-vm/load';

/** Asserts that `action` throws a JexlException of that kind with that text in its message, and returns it. */
export function failure(action, kind, text = '') {
  let result;
  try {
    result = action();
  } catch (error) {
    expect(error).to.be.instanceOf(JexlException);
    expect(error.kind, error.message).to.equal(kind);
    expect(error.message).to.contain(text);
    return error;
  }
  return expect.fail(`expected a ${kind} error, but got ${String(result)}`);
}

/** The ways to get from a source to a script, all of which must agree. */
export const ROUTES = {
  interpreted: (options, ...source) => new JexlEngine({ ...options, jit: false }).createScript(...source),
  generated: (options, ...source) => new JexlEngine({ ...options, jit: 'always' }).createScript(...source),
  loaded: (options, ...source) => new JexlLoader(options).load(new JexlEngine().createScript(...source).toBytes()),
};

export function run(source, context, options) {
  return new JexlEngine(options).createScript(source).execute(context);
}

export function recordingLogger() {
  const errors = [];
  return { errors, warn: (message, error) => errors.push(error) };
}
