import { property } from '../../../properties/property.js';
import { checkPrinted, checkTree } from './print-checks.js';
import { compilingCases } from './support.js';
import { TREES } from './trees.js';

describe('print', function () {
  this.timeout(300_000);

  property('gives source with the same tree for many generated trees', 5000, [TREES], checkTree);

  it('keeps the meaning of every case', async () => {
    for (const each of compilingCases(1)) await checkPrinted(each);
  });
});
