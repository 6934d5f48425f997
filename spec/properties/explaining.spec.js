import fc from 'fast-check';
import { JexlLanguage } from 'jexl-vm/language';
import { expectSame, newEngine, outcomeOf, unlessRefused } from './outcome.js';
import { PROGRAMS } from './programs.js';
import { property } from './property.js';
import { CONTEXTS } from './world.js';

describe('generated programs', () => {
  property('run the same when they are explained', 300, [PROGRAMS], async ({ source, options, contextKind }) => {
    const engine = newEngine(options);
    const script = unlessRefused(() => engine.createScript(source));
    fc.pre(script !== undefined);
    const expected = await outcomeOf(engine, script, { context: CONTEXTS[contextKind]() });
    function run({ context }) {
      const result = new JexlLanguage(engine).explain(source, context);
      String(result);
      if (result.error !== undefined) throw result.error;
      return { ...result, memory: expected.memory };
    }
    expectSame(await outcomeOf(engine, { run }, { context: CONTEXTS[contextKind]() }), expected, 'explained');
  });
});
