import { expect } from 'chai';
import { DEFAULT_FEATURES } from '../../../dist/compiler/features.js';
import { DEFAULT_ORIGIN, Source } from '../../../dist/compiler/source.js';
import { parse } from '../../../dist/compiler/syntax/parse.js';
import { print } from '../../../dist/compiler/syntax/print.js';
import { DEFAULT_LIMITS } from '../../../dist/runtime/errors/limits.js';

export function treeOf(source, { expression, features, args = {} } = {}) {
  const options = { features: { ...DEFAULT_FEATURES, ...features }, limits: DEFAULT_LIMITS };
  const form = expression === undefined ? 'script' : 'expression';
  return parse(new Source(source, DEFAULT_ORIGIN), form, Object.keys(args), options).body;
}

/** The parentheses that the printer may add: around a function, and around a number before a dot. */
const isSpare = (node) => node?.type === 'group' && ['lambda', 'literal'].includes(node.inner.type);

function shapeOf(tree) {
  return JSON.stringify(tree, (key, node) => {
    if (key === 'at') return undefined;
    while (isSpare(node)) node = node.inner;
    if (typeof node === 'number') return Object.is(node, -0) ? '-0' : `number ${node}`;
    const isBox = typeof node === 'object' && node !== null && ![Object, Array].includes(node.constructor);
    return isBox ? { ...node, box: node.constructor.name } : node;
  });
}

export function checkRoundTrip(source, testCase, indent) {
  const tree = treeOf(source, testCase);
  const printed = print(tree, indent);
  expect(shapeOf(treeOf(printed, testCase)), `${source}\nwas printed as\n${printed}\n`).to.equal(shapeOf(tree));
}
