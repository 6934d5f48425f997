import { expect } from 'chai';
import * as api from 'jexl-vm';
import { readCases } from './case-files.js';
import { checkCase } from './check-case.js';

/** Asserts each case of a file, in the mode that `modeAt` gives for its index. */
export async function checkFile(file, modeAt) {
  const problems = [];
  for (const [index, testCase] of readCases(file).entries()) {
    const mode = modeAt(index);
    const problem = await checkCase(api, testCase, mode);
    if (problem !== undefined) problems.push(`${file}:${index + 1} ${JSON.stringify(testCase)}\n  ${mode}: ${problem}`);
  }
  expect(problems.length, problems.slice(0, 10).join('\n')).to.equal(0);
}
