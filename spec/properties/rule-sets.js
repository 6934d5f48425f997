import { inspect } from 'node:util';
import { expect } from 'chai';
import { JexlEngine, JexlException } from 'jexl-vm';
import { createRuleEngine, RuleSet } from 'jexl-vm/rules';
import { decode, encode } from '../../dist/compiler/bytecode/codec.js';
import { HEADER_SIZE, seal } from '../../dist/compiler/bytecode/envelope.js';
import { DEFAULT_LIMITS } from '../../dist/runtime/errors/limits.js';
import { changeBytes, changePart } from './changes.js';
import { chosen, Choices, property } from './property.js';
import { CONTEXTS, ENGINES, eventFrom, rulesFrom } from './rule-worlds.js';

const logger = { warn() {} };
const EVENTS = 6;
const RULES = chosen(2000, rulesFrom);
const DRAWS = chosen(2000, ({ numbers }) => numbers);
const engines = ENGINES.map((make) => make());

function unlessFailing(action) {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof JexlException) return undefined;
    throw thrown;
  }
}

/** The ids that trying each script finds. The test runs with the options that the context gives. */
function inTurn(jexl, rules, context) {
  const test = jexl.createScript('if (value) true; else false', 'value');
  const holds = ({ when }) => {
    const value = when.evaluate(context);
    return test.execute(context, value) === true;
  };
  return rules.filter((rule) => unlessFailing(() => holds(rule))).map(({ id }) => id);
}

async function expectExact(c, jexl, set, rules) {
  for (let count = 0; count < EVENTS; count++) {
    const context = c.pick(CONTEXTS)(eventFrom(c));
    const expected = inTurn(jexl, rules, context);
    const { matches } = c.oneIn(4) ? await set.runAsync({ context }) : set.run({ context });
    const found = { matches: set.matches(context), run: matches.map(({ id }) => id), first: set.first(context)?.id };
    const wrong = rules.filter(({ id }) =>
      [found.matches, found.run].some((ids) => ids.includes(id) !== expected.includes(id)),
    );
    const story =
      wrong.length === 0 ? '' : `engine ${engines.indexOf(jexl)}: ${inspect(context)}\n${wrong[0].when.disassemble()}`;
    expect(found, story).to.deep.equal({ matches: expected, run: expected, first: expected[0] });
  }
}

function compile(jexl, sources, firstId = 0) {
  const rules = sources.map((source, index) => ({
    id: firstId + index,
    when: unlessFailing(() => jexl.createScript(source)),
  }));
  return rules.filter(({ when }) => when !== undefined);
}

/** `scale` multiplies the number of seeded inputs. */
export function describeRuleSets(scale) {
  describe('a rule set gives the matches of trying each rule', () => {
    property('with any engine, context and data', 40 * scale, [RULES, DRAWS], async (sources, draws) => {
      const c = new Choices(draws);
      const jexl = c.pick(c.oneIn(2) ? engines : engines.slice(0, 2));
      const rules = compile(jexl, sources);
      const set = new RuleSet(jexl, rules);
      await expectExact(c, jexl, c.oneIn(3) ? RuleSet.load(jexl, set.toBytes()) : set, rules);
    });

    property('after rules come and go', 3 * scale, [RULES, DRAWS], async (sources, draws) => {
      const c = new Choices(draws);
      const [jexl] = engines;
      const pool = compile(jexl, sources);
      if (pool.length === 0) return;
      const someRule = (id) => ({ id, when: c.pick(pool).when });
      const rules = new Map(Array.from({ length: 100 }, (_, id) => [id, someRule(id)]));
      let set = new RuleSet(jexl, [...rules.values()]);
      for (let count = 1 + c.below(6); count > 0; count--) {
        const id = c.pick([0, 50, 99, 100, 101]);
        if (c.oneIn(3)) rules.delete(id);
        else rules.set(id, someRule(id));
        set = rules.has(id) ? set.with([rules.get(id)]) : set.without([id]);
      }
      expect(set.size).to.equal(rules.size);
      await expectExact(c, jexl, set, [...rules.values()]);
    });

    property('with code that no compiler made', 10 * scale, [RULES, DRAWS], async (sources, draws) => {
      const c = new Choices(draws);
      const limits = { steps: 2000 };
      const jexl = c.pick([
        () => new JexlEngine({ readOnly: true, limits, logger }),
        () => createRuleEngine({ limits, logger }),
      ])();
      const rules = compile(jexl, sources).flatMap(({ id, when }) => {
        const program = decode(when.toBytes(), { limits: DEFAULT_LIMITS, regex: 'linear' });
        program.constants.push('n');
        changePart(c, program);
        const changed = unlessFailing(() => jexl.load(encode({ ...program, kind: 'script' }, true)));
        return changed === undefined ? [] : { id, when: changed };
      });
      await expectExact(c, jexl, RuleSet.load(jexl, new RuleSet(jexl, rules).toBytes()), rules);
    });
  });

  describe('a stored set with a repaired checksum', () => {
    property('is refused, or gives the matches of its rules', 40 * scale, [RULES, DRAWS], async (sources, draws) => {
      const c = new Choices(draws);
      const [jexl] = engines;
      const rules = compile(jexl, sources.slice(0, 2)).map(({ id, when }) => ({
        id: id || 'first',
        when,
        then: id ? '1' : null,
      }));
      const bytes = new RuleSet(jexl, rules).toBytes({ source: false });
      // The scripts have checksums of their own, so it is the directory in which a change can go unseen.
      const cut = Math.min(bytes.length, HEADER_SIZE + c.pick([8, 32, 200]));
      const changed = Uint8Array.of(...changeBytes(c, bytes.subarray(0, cut)), ...bytes.subarray(cut));
      const set = unlessFailing(() => RuleSet.load(jexl, seal(changed, bytes[3])));
      if (set !== undefined) await expectExact(c, jexl, set, set.rules);
    });
  });
}
