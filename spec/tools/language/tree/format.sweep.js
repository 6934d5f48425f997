import { PROGRAMS } from '../../../properties/programs.js';
import { property } from '../../../properties/property.js';
import { checkFormat, checkWithComments, seeded } from './format-checks.js';
import { compilingCases, instructionsOf, refusalOf } from './support.js';

describe('format', function () {
  this.timeout(300_000);

  it('keeps the instructions and the comments of every case, and settles', () => {
    const random = seeded(1);
    for (const { testCase, key } of compilingCases(1)) {
      checkFormat(testCase[key], testCase);
      checkWithComments(testCase[key], testCase, random);
    }
  });

  property('does so for generated programs', 1000, [PROGRAMS], ({ source, options }) => {
    if (refusalOf(() => instructionsOf(source, options)) !== undefined) return;
    checkFormat(source, options);
    checkWithComments(source, options, seeded(source.length));
  });
});
