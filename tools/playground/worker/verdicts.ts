// The tests of a source are found in its tree; what became of each, in the part of the explanation at the same place.
import type { JexlArithmetic } from 'jexl-vm';
import type { Part, Tree, TreeNode } from 'jexl-vm/language';
import type { Verdict } from '../shared/messages.js';
import { showInLine } from './show.js';
import { attempt } from './task.js';

const MOST_VERDICTS = 500;
const LONGEST_VALUE = 20;

const COMPARISON = /^(?:[=!](?:==?|[~^$])|[<>]=?|!?instanceof)$/;

export function verdictsOf(tree: Tree, root: Part, arithmetic: JexlArithmetic): Verdict[] {
  const parts = new Map<string, Part>();
  for (const part of everyPart(root)) parts.set(placeOf(part), part);

  function verdictOf(test: TreeNode): Verdict | [] {
    const part = parts.get(placeOf(test));
    if (part === undefined) return [];
    const { from, to, value, skipped, runs } = part;
    if (skipped) return { from, to, result: 'skipped', values: 'skipped' };
    if (value === undefined) return [];
    // Absent data is the commonest cause of a failed test, and the arithmetic would refuse it.
    const holds = value !== null && attempt(() => arithmetic.testPredicate(value)).value;
    if (holds === undefined) return [];
    const compared = operandsOf(test).flatMap((operand) => parts.get(placeOf(operand)) ?? []);
    const values = [part, ...compared].map(({ value }) => showInLine(value, LONGEST_VALUE)).join(' · ');
    return { from, to, result: holds ? 'passed' : 'failed', values: runs ? `${values} (last of ${runs})` : values };
  }

  return testsOf(tree, typeof root.value === 'boolean')
    .slice(0, MOST_VERDICTS)
    .flatMap(verdictOf);
}

/** The comparisons, and whatever else stands where its truth counts. None lies within another. */
function testsOf(tree: Tree, isTest: boolean): TreeNode[] {
  const tests = [];
  // A list, since a long chain of members or operators is a deep tree.
  const queue: [object, boolean][] = [[tree, isTest]];
  for (const [item, counts] of queue) {
    const node = item as TreeNode;
    const joins = isJunction(node);
    if (isComparison(node) || (counts && !joins && !['script', 'if', 'conditional', 'return'].includes(node.type))) {
      if (!isConstant(node)) tests.push(node);
      continue;
    }
    for (const [key, value] of Object.entries(item)) {
      for (const child of [value].flat())
        if (typeof child === 'object' && child !== null) queue.push([child as object, joins || key === 'test']);
    }
  }
  return tests;
}

/** `&&` and `||`, also in parentheses and under `!`. */
function isJunction(node: TreeNode): boolean {
  if (node.type === 'group') return isJunction(node.expression);
  if (node.type === 'unary') return node.operator === '!' && isJunction(node.operand);
  return node.type === 'binary' && (node.operator === '&&' || node.operator === '||');
}

function isComparison(node: TreeNode): boolean {
  return node.type === 'binary' && COMPARISON.test(node.operator);
}

/** Those whose values cannot be read in the source. */
function operandsOf(node: TreeNode): TreeNode[] {
  return node.type === 'binary' && isComparison(node) ? node.operands.filter((operand) => !isConstant(operand)) : [];
}

function isConstant(node: TreeNode): boolean {
  if (node.type === 'list' || node.type === 'set') return node.items.every(isConstant);
  if (node.type === 'binary') return node.operator === '..' && node.operands.every(isConstant);
  return node.type === 'literal' || node.type === 'number' || node.type === 'pattern';
}

/** A part within a repeated one has that one's `runs`, unless it has its own. */
function everyPart(root: Part): Part[] {
  const all = [root];
  for (const { parts, runs } of all) {
    // A copy would read the value, which may be costly.
    for (const part of parts) all.push(Object.assign(part, { runs: part.runs ?? runs }));
  }
  return all;
}

function placeOf({ from, to }: { readonly from?: number; readonly to?: number }): string {
  return `${from}-${to}`;
}
