import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import * as api from 'jexl-vm';
import { runnersFor } from '../vm/rules/support.js';
import { MODES } from './check-case.js';
import { decode, matches, show } from './values.js';

const CASES = readFileSync(new URL('rules/rules.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .map(JSON.parse);

const runners = new Map();

function runnerFor({ options, now }, mode) {
  const key = JSON.stringify([options, now]);
  if (!runners.has(key)) runners.set(key, runnersFor({ ...options, now: now && (() => new Date(now)) }));
  return runners.get(key)[mode];
}

async function problemOf(testCase, mode) {
  const { rule, vars = {}, value, error, says = '' } = testCase;
  const context = decode(api, vars);
  try {
    const result = await runnerFor(testCase, mode)(rule, context);
    if (error !== undefined || !matches(api, result, value)) return `it gave ${show(result)}`;
    return matches(api, context, vars) ? undefined : `it left ${show(context)}`;
  } catch (thrown) {
    const isRightKind =
      error === 'runtime' ? !['limit', 'syntax', 'feature'].includes(thrown.kind) : thrown.kind === error;
    return thrown instanceof api.JexlException && isRightKind && thrown.detail.includes(says)
      ? undefined
      : `it threw ${thrown}`;
  }
}

describe("the rule engine's cases", () => {
  for (const mode of MODES) {
    it(`hold in the mode ${mode}`, async () => {
      const problems = [];
      for (const testCase of CASES) {
        const problem = await problemOf(testCase, mode);
        if (problem !== undefined) problems.push(`${testCase.rule}: ${problem}`);
      }
      expect(problems).to.deep.equal([]);
    });
  }
});
