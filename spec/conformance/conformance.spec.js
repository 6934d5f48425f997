import { expect } from 'chai';
import * as api from 'jexl-vm';
import { CASE_FILES, readCases } from './case-files.js';
import { checkCase, MODES } from './check-case.js';

describe("the Java engine's outcomes", () => {
  for (const mode of MODES) {
    for (const file of CASE_FILES) {
      it(`${file}, in mode ${mode}`, async () => {
        const problems = [];
        for (const [index, testCase] of readCases(file).entries()) {
          const problem = await checkCase(api, testCase, mode);
          if (problem !== undefined) problems.push(`${file}:${index + 1} ${JSON.stringify(testCase)}\n  ${problem}`);
        }
        expect(problems.length, problems.slice(0, 10).join('\n')).to.equal(0);
      });
    }
  }
});

describe('checkCase', () => {
  for (const [testCase, problem] of [
    [{ script: '[1, 2]', value: [2, 1] }, 'it gave [1, 2]'],
    [{ script: '{1, 2}', value: { $set: [1, 1] } }, 'it gave {1, 2}'],
    [{ script: '1.10b', value: { $decimal: '1.1' } }, 'it gave 1.10'],
    [{ script: 'x = 1', value: 1 }, 'it left {"x": 1}'],
    [{ script: 'null', error: 'runtime' }, 'it gave null'],
    [{ script: 'x', error: 'syntax' }, 'it compiled'],
    [{ script: 'x', error: 'property' }, 'it threw variable'],
    [{ script: '1 +', error: 'runtime' }, 'it threw syntax'],
  ]) {
    it(`reports that ${problem}`, async () => {
      expect(await checkCase(api, testCase, 'interpreter')).to.contain(problem);
    });
  }
});
