// Recovers nested blocks, loops and `try`s from jumps and handlers, since JavaScript has no goto.
import { OPCODE_LIST } from '../../compiler/bytecode/opcodes.js';
import type { LinkedHandler, LinkedRoutine } from '../machine/machine.js';

/** The instructions from `start` up to, but not including, `end`. */
export type Region =
  | { readonly type: 'block' | 'loop'; start: number; end: number }
  | { readonly type: 'try'; start: number; end: number; readonly handler: LinkedHandler };

/** Of regions with the same extent, a block is outermost: jumps from the others lead to its end. */
const RANK = { block: 0, loop: 1, try: 2 };

/**
 * Regions that nest properly, outer ones first: a jump forwards breaks out of the block that ends at its target, and
 * a jump backwards continues the loop that starts there. Undefined if there are none, as crafted code may arrange.
 */
export function regionsOf({ code, handlers }: LinkedRoutine): Region[] | undefined {
  const blocks = new Map<number, Region>();
  const loops = new Map<number, Region>();
  function leadsTo(target: number, from: number): void {
    blocks.set(target, { type: 'block', start: Math.min(from, blocks.get(target)?.start ?? from), end: target });
  }
  for (const { op, index, target } of code) {
    if (OPCODE_LIST[op].jump === undefined) continue;
    if (target.index > index) leadsTo(target.index, index);
    else loops.set(target.index, { type: 'loop', start: target.index, end: index + 1 });
  }
  for (const { start, target } of handlers) leadsTo(target.index, start);
  const tries = handlers.map((handler): Region => ({ type: 'try', start: handler.start, end: handler.end, handler }));
  const fixed = [...loops.values(), ...tries.toReversed()];
  widen([...blocks.values()], fixed);
  const regions = [...blocks.values(), ...fixed].sort(
    (a, b) => a.start - b.start || b.end - a.end || RANK[a.type] - RANK[b.type],
  );
  return nests(regions) && keepsOrder(regions, handlers) ? regions : undefined;
}

/** A block may start earlier than its first jump, so it grows to hold whatever it would otherwise cut through. */
function widen(blocks: Region[], fixed: readonly Region[]): void {
  const byEnd = [...fixed, ...blocks].sort((a, b) => a.end - b.end || RANK[b.type] - RANK[a.type]);
  // The outermost regions so far, from left to right.
  const done: Region[] = [];
  for (const region of byEnd) {
    while (done.length > 0 && done[done.length - 1].end > region.start) {
      const { start } = done.pop()!;
      if (region.type === 'block') region.start = Math.min(region.start, start);
    }
    done.push(region);
  }
}

/** Deeper code would strain the JavaScript parser's stack. */
const DEEPEST = 400;

function nests(regions: readonly Region[]): boolean {
  const open: Region[] = [];
  return regions.every((region) => {
    while (open.length > 0 && open[open.length - 1].end <= region.start) open.pop();
    return region.end <= (open[open.length - 1]?.end ?? Infinity) && open.push(region) <= DEEPEST;
  });
}

/** The interpreter tries handlers in their order, and JavaScript from the inside out: both must be the same. */
function keepsOrder(regions: readonly Region[], handlers: readonly LinkedHandler[]): boolean {
  const numbers = new Map(handlers.map((handler, number) => [handler, number]));
  const open: LinkedHandler[] = [];
  return regions.every((region) => {
    if (region.type !== 'try') return true;
    while (open.length > 0 && open[open.length - 1].end <= region.start) open.pop();
    const outer = open[open.push(region.handler) - 2] as LinkedHandler | undefined;
    return outer === undefined || numbers.get(outer)! > numbers.get(region.handler)!;
  });
}
