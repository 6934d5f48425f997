import { JexlException } from 'jexl-vm';
import { CASE_FILES, readCases } from '../../conformance/case-files.js';
import { PROGRAMS } from '../../properties/programs.js';
import { property } from '../../properties/property.js';
import { checkRoundTrip, treeOf } from './round-trip.js';

describe('printing a tree', function () {
  this.timeout(120_000);

  property('gives source with the same tree for generated programs', 1000, [PROGRAMS], ({ source, options }) => {
    try {
      treeOf(source, options);
    } catch (error) {
      if (error instanceof JexlException) return;
      throw error;
    }
    checkRoundTrip(source, options, 2);
  });

  it('gives source with the same tree for every conformance case', () => {
    for (const file of CASE_FILES) {
      for (const [index, testCase] of readCases(file).entries()) {
        const source = testCase.script ?? testCase.expression ?? testCase.variables;
        if (source !== undefined && !['syntax', 'feature'].includes(testCase.error))
          checkRoundTrip(source, testCase, 2 * (index % 2));
      }
    }
  });
});
