import { CASE_FILES, readCases } from '../../../conformance/case-files.js';
import { compareAll, javaEngine, ruleEngine } from './same-run.js';

// same-run.sweep.js has all of the Java engine's cases.
describe('explain, against a plain run', () => {
  it("on some of the Java engine's cases", () => {
    const cases = CASE_FILES.flatMap(readCases).filter((_, index) => index % 11 === 0);
    compareAll(cases, javaEngine);
  });

  it("on the rule engine's cases", () => compareAll(readCases('../rules/rules.jsonl'), ruleEngine));
});
