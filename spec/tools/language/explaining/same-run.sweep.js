import { CASE_FILES, readCases } from '../../../conformance/case-files.js';
import { compareAll, javaEngine } from './same-run.js';

describe('explain, against a plain run', () => {
  for (const file of CASE_FILES) it(file, () => compareAll(readCases(file), javaEngine));
});
