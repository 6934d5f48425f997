// No false errors: a case that gives a value gets none, and its value fits the type that is worked out for it.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import * as api from 'jexl-vm';
import { javaLibrary } from 'jexl-vm/java';
import { JexlLanguage, schemaOf } from 'jexl-vm/language';
import { createRuleEngine } from 'jexl-vm/rules';
import { CASE_FILES, readCases } from '../../../conformance/case-files.js';
import { decode } from '../../../conformance/values.js';

const RULES = new URL('../../../conformance/rules/rules.jsonl', import.meta.url);
const engines = new Map();

function engineFor({ rule, options, features, arithmetic }) {
  const key = JSON.stringify([rule === undefined, options, features, arithmetic]);
  const create = () =>
    rule !== undefined
      ? createRuleEngine(options)
      : new api.JexlEngine({
          ...options,
          ...(features && { features }),
          arithmetic: new api.JexlArithmetic({ strict: true, ...arithmetic }),
          libraries: [javaLibrary],
          logger: { warn() {} },
        });
  if (!engines.has(key)) engines.set(key, create());
  return engines.get(key);
}

/** Whether a run can have hidden an unknown name, or have passed it by. */
function mayHideNames({ options }, source) {
  const hides =
    /\?|\b(?:size|empty|try|if|for|while|switch|return|function|and|or|instanceof)\b|&&|\|\||[-=]>|#pragma|`|@/;
  return options?.strict === false || options?.silent || hides.test(source);
}

function falseErrorsOf(testCase) {
  const { script, expression, rule, vars = {}, args = {}, value } = testCase;
  const source = script ?? expression ?? rule;
  const result = decode(api, value);
  // Java gives null for a method that is not there, and for a member of a variable that is not.
  const isExcused = ({ code }) =>
    code.startsWith('unknown-') &&
    (mayHideNames(testCase, source) ||
      (rule === undefined ? /null|""/ : /null|false/).test(JSON.stringify([value, testCase.after])));
  const options = {
    parameters: Object.keys(args),
    expression: expression !== undefined,
    returns: result === null ? true : schemaOf(result),
  };
  return [undefined, schemaOf(decode(api, vars))]
    .flatMap((schema) => new JexlLanguage(engineFor(testCase), { schema }).check(source, options))
    .filter((problem) => problem.severity === 'error' && !isExcused(problem))
    .map(({ code, message }) => `${source} → ${code}: ${message}`);
}

/** Tests every `stride`-th case. */
export function itFindsNoFalseErrors(stride) {
  const files = [
    ...CASE_FILES.map((file) => [file, () => readCases(file)]),
    ['rules.jsonl', () => readFileSync(RULES, 'utf8').trimEnd().split('\n').map(JSON.parse)],
  ];
  for (const [file, read] of files) {
    it(`finds no false error in ${file}`, () => {
      const cases = read().filter(
        (c, i) => i % stride === 0 && 'value' in c && (c.script ?? c.expression ?? c.rule) !== undefined,
      );
      expect([...new Set(cases.flatMap(falseErrorsOf))]).to.deep.equal([]);
    });
  }
}
