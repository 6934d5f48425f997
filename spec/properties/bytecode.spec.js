import { expect } from 'chai';
import fc from 'fast-check';
import { decode, encode } from '../../dist/compiler/bytecode/codec.js';
import { DEFAULT_LIMITS } from '../../dist/runtime/errors/limits.js';
import { changeBytes, changePart } from './changes.js';
import { expectSame, expectTiersToAgree, newEngine, outcomeOf, unlessRefused } from './outcome.js';
import { PROGRAMS } from './programs.js';
import { chosen, Choices, property } from './property.js';
import { CONTEXTS } from './world.js';

const EDITS = chosen(60, ({ numbers }) => numbers);

function changeProgram(c, bytes) {
  const program = decode(bytes, DEFAULT_LIMITS);
  program.constants.push('n');
  for (let count = 1 + c.below(3); count > 0; count--) changePart(c, program);
  return encode(program, true);
}

function isRefusedOrBounded(change) {
  return async ({ source, options, contextKind }, edits) => {
    const engine = newEngine(options);
    const compiled = unlessRefused(() => engine.createScript(source));
    fc.pre(compiled !== undefined);
    const bytes = change(new Choices(edits), compiled.toBytes({ source: false }));
    const script = unlessRefused(() => engine.load(bytes));
    if (script === undefined) return;
    for (const method of ['disassemble', 'getVariables', 'getFunctions', 'getPragmas', 'toBytes']) script[method]();
    const request = (method) => ({ method, context: CONTEXTS[contextKind]() });
    try {
      const outcome = await expectTiersToAgree(options, (tier) => tier.load(bytes), request);
      expectSame(await outcomeOf(engine, script, request('runAsync')), outcome, 'async');
      expect(outcome.steps ?? 0).to.be.at.most(engine.environment.limits.steps);
    } catch (thrown) {
      throw Object.assign(thrown, { message: `${thrown.message}\n${script.disassemble()}` });
    }
  };
}

describe('bytecode with a repaired checksum is refused, or runs within limits alike on both tiers', () => {
  property('after changes to its bytes', 200, [PROGRAMS, EDITS], isRefusedOrBounded(changeBytes));
  property('after changes to its instructions and tables', 200, [PROGRAMS, EDITS], isRefusedOrBounded(changeProgram));
});
