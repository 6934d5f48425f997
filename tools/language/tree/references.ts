// The variables that a script names, each with the constant keys after it.
import type { Expression, Index, Name, Property, Statement, Step } from '../../../compiler/syntax/tree.js';
import { isInteger } from '../../../runtime/numbers/boxes.js';
import { ungrouped } from './read.js';

export interface Access {
  readonly key: string | number;
  readonly step: Property | Index;
}

export interface Reference {
  readonly root: Name;
  /** A local that is not set reads the context, so for some names only the run can tell. */
  readonly owner: 'context' | 'local' | 'either';
  readonly accesses: readonly Access[];
  /** How many back quotes are around it. */
  readonly quoting: number;
}

/** Fields of nodes that hold no variable. The name of a call is a function's. */
const SKIPPED = new Set(['local', 'locals', 'restores', 'callee']);

export function referencesOf(body: readonly Statement[]): Reference[] {
  const references: Reference[] = [];
  function visit(part: unknown, quoting: number, isInLoop: boolean): void {
    if (typeof part !== 'object' || part === null) return;
    const node = part as Statement;
    if (node.type === 'literal' || node.type === 'pragma') return;
    const [root, steps] = unrolled(node);
    if (root.type === 'name')
      references.push({ root, owner: ownerOf(root, isInLoop), accesses: accessesOf(steps), quoting });
    else if (root !== node) visit(root, quoting, isInLoop);
    const repeats = isInLoop || node.type === 'loop' || node.type === 'forEach';
    for (const inner of root === node ? fieldsOf(node) : steps)
      visit(inner, quoting + Number(node.type === 'text'), repeats);
  }
  visit(body, 0, false);
  return references;
}

function fieldsOf(part: object): unknown[] {
  return Object.entries(part).flatMap(([key, value]) => (SKIPPED.has(key) ? [] : [value as unknown]));
}

/** `(a.b).c` is `a` with two steps. */
function unrolled(node: Statement): [root: Statement, steps: Step[]] {
  const chains: Step[][] = [];
  for (; node.type === 'chain'; node = ungrouped(node.root)) chains.push(node.steps);
  return [node, chains.reverse().flat()];
}

function ownerOf({ meaning, local, writesBefore }: Name, isInLoop: boolean): Reference['owner'] {
  if (meaning === 'global' || meaning === 'unborn') return 'context';
  if (meaning === 'local' || meaning === 'ended') return 'local';
  // The right side of `var a = a`, unless a loop comes back to it.
  return writesBefore === 0 && local!.original === null && !isInLoop ? 'context' : 'either';
}

function accessesOf(steps: readonly Step[]): Access[] {
  const accesses: Access[] = [];
  for (const step of steps) {
    if (step.type !== 'property' && step.type !== 'index') break;
    const key = constantKey(ungrouped(step.key));
    if (key === undefined) break;
    accesses.push({ key, step });
  }
  return accesses;
}

function constantKey(node: Expression): string | number | undefined {
  const value = node.type === 'literal' ? node.value : node.type === 'text' && node.parts.length === 1 && node.parts[0];
  return typeof value === 'string' || isInteger(value) ? (value as string | number) : undefined;
}
