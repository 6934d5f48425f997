import { expect } from 'chai';
import * as api from 'jexl-vm';
import { checkCase } from '../../../conformance/check-case.js';
import { toolsFor } from './support.js';

export const withoutOffsets = (tree) =>
  JSON.parse(JSON.stringify(tree), (key, value) => (key === 'from' || key === 'to' ? undefined : value));

export function checkTree(tree) {
  const { jexl, language } = toolsFor();
  const source = language.print(tree);
  expect(withoutOffsets(language.parse(source)), source).to.eql(tree);
  if (tree.type !== 'script') jexl.createExpression(source);
}

/** The tree is JSON, its nodes nest by their offsets, and its source gives what the case says. */
export async function checkPrinted({ testCase, key }) {
  const { language } = toolsFor(testCase.features);
  const source = testCase[key];
  const tree = language.parse(source);
  expect(JSON.parse(JSON.stringify(tree)), source).to.eql(tree);
  checkOffsets(tree, { from: 0, to: source.length }, source);
  const printed = language.print(withoutOffsets(tree));
  expect(await checkCase(api, { ...testCase, [key]: printed }, 'interpreter'), `${source}\nas\n${printed}\n`).to.equal(
    undefined,
  );
}

function checkOffsets(part, outer, source) {
  if (typeof part !== 'object' || part === null) return;
  if ('type' in part)
    expect(outer.from <= part.from && part.from <= part.to && part.to <= outer.to, source).to.equal(true);
  for (const inner of Object.values(part)) checkOffsets(inner, 'type' in part ? part : outer, source);
}
