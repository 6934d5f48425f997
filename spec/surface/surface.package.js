import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { manifestText } from '../../tools/package/manifest.js';
import { currentRecord, ROOT } from '../../tools/package/record.js';

describe('the public surface', () => {
  for (const [path, text] of Object.entries({ 'package.json': manifestText(), ...currentRecord() })) {
    it(`is as ${path} records it`, () => {
      const recorded = readFileSync(new URL(path, ROOT), 'utf8').replaceAll('\r\n', '\n');
      expect(text, "if the change is meant, and breaks no user's program, run `make record`").to.equal(recorded);
    });
  }
});
