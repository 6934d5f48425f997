import { CASE_FILES } from './case-files.js';
import { MODES } from './check-case.js';
import { checkFile } from './check-file.js';

describe("the Java engine's outcomes", () => {
  for (const mode of MODES) {
    for (const file of CASE_FILES) it(`${file}, in mode ${mode}`, () => checkFile(file, () => mode));
  }
});
