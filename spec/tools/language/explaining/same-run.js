// Holds `explain` to a plain run of the same source: its value, its error, its steps and what it does to the context.
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import * as api from 'jexl-vm';
import { javaLibrary } from 'jexl-vm/java';
import { JexlLanguage } from 'jexl-vm/language';
import { createRuleEngine } from 'jexl-vm/rules';
import { decode, show } from '../../../conformance/values.js';

const QUIET = { logger: { warn() {} } };

export function javaEngine({ options, features, arithmetic }, limits) {
  return new api.JexlEngine({
    ...QUIET,
    ...options,
    ...(features && { features }),
    arithmetic: new api.JexlArithmetic({ strict: true, ...arithmetic }),
    libraries: [javaLibrary],
    limits,
  });
}

export function ruleEngine({ options, now = 0 }, limits) {
  return createRuleEngine({ ...QUIET, ...options, now: () => new Date(now), limits });
}

function observe({ value, error, steps }, context) {
  return { value: show(value), error: error && [error.kind, error.message], steps, context: show(context) };
}

function scriptOrExpression(jexl, source) {
  try {
    return jexl.createScript(source);
  } catch (error) {
    try {
      if (error.kind === 'syntax') return jexl.createExpression(source);
    } catch {
      // The script's error stands.
    }
    throw error;
  }
}

function plainRun(jexl, source, context) {
  try {
    return scriptOrExpression(jexl, source).run({ context });
  } catch (error) {
    return { error, steps: error.steps };
  }
}

/** Each part lies within its parent, and nothing ran inside a part that did not. */
function flawOf(source, { text, from, to, value, skipped, parts }) {
  if (text !== source.slice(from, to)) return `${text} is not at ${from}`;
  if (skipped && (value !== undefined || parts.some((part) => !part.skipped))) return `${text} is half skipped`;
  const isTidy = parts.every((part, index) => part.from >= (parts[index - 1]?.to ?? from) && part.to <= to);
  return isTidy ? parts.map((part) => flawOf(source, part)).find(Boolean) : `the parts of ${text} overlap`;
}

/** Gives the steps of the run, and adds to `problems`. */
function compare(jexl, source, variables, problems) {
  const contexts = [decode(api, variables), decode(api, variables)];
  const expected = observe(plainRun(jexl, source, contexts[0]), contexts[0]);
  const result = new JexlLanguage(jexl).explain(source, contexts[1]);
  const found = observe(result, contexts[1]);
  const flaw = isDeepStrictEqual(found, expected) ? flawOf(source, result.root) : JSON.stringify({ found, expected });
  if (flaw !== undefined) problems.push(`${source}: ${flaw}`);
  if (result.reasons.some(({ skipped }) => skipped)) problems.push(`${source}: a reason was skipped`);
  if (!/^The(re is no)? result/.test(String(result))) problems.push(`${source}: ${result}`);
  return expected.steps;
}

export function compareAll(cases, newEngine) {
  const problems = [];
  const engines = new Map();
  cases.forEach((testCase, index) => {
    const { script, expression, rule, vars, args, options, features, arithmetic, now } = testCase;
    const source = script ?? expression ?? rule;
    if (source === undefined) return;
    const key = JSON.stringify([options, features, arithmetic, now]);
    if (!engines.has(key)) engines.set(key, newEngine(testCase));
    const variables = { ...vars, ...args };
    const steps = compare(engines.get(key), source, variables, problems);
    // Some are also stopped on their way.
    if (index % 16 === 0 && steps > 1) compare(newEngine(testCase, { steps: steps - 1 }), source, variables, problems);
  });
  expect(problems.length, problems.slice(0, 10).join('\n')).to.equal(0);
}
