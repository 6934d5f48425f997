import { expect } from 'chai';
import * as api from 'jexl-vm';
import { CASE_FILES } from './case-files.js';
import { checkCase, MODES } from './check-case.js';
import { checkFile } from './check-file.js';

// The modes take turns here; conformance.sweep.js has every case in every mode.
describe("the Java engine's outcomes", () => {
  for (const file of CASE_FILES) it(file, () => checkFile(file, (index) => MODES[index % MODES.length]));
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
