// An index of some of a set's rules. Each is filed under the one of its tests that the fewest events are thought to
// pass, or under one for each of its alternatives. The sieve then tries the other tests of those that an event finds.
import { type Column, Columns } from './column.js';
import { type Condition, Form, isTest, type Test } from './condition.js';
import type { EventReader } from './event.js';
import type { Positions } from './positions.js';
import type { Rule } from './rule.js';
import { Sieve } from './sieve.js';

/** Rules at their positions, with gaps. */
export type Slots = readonly (Rule | null)[];

export class Layer {
  readonly columns = new Columns();
  readonly sieve: Sieve;
  /** The rules that every event finds. */
  readonly unfiled: number[] = [];
  private readonly searched: readonly Column[];

  constructor(readonly slots: Slots) {
    const requirements = slots.map((rule) => rule && rule.requirement);
    for (const requirement of requirements) if (requirement !== null) this.hear(requirement.condition);
    requirements.forEach((requirement, position) => {
      if (slots[position] === null) return;
      const tests: Test[] = [];
      if (requirement === null || this.choose(requirement.condition, tests) === Infinity) this.unfiled.push(position);
      else for (const test of tests) this.columns.of(test).file(test, position);
    });
    this.searched = this.columns.all.filter((column) => !column.isEmpty);
    for (const column of this.searched) column.close();
    this.sieve = new Sieve(requirements, this.columns);
  }

  find(event: EventReader, found: Positions): void {
    for (const column of this.searched) column.find(event, found);
  }

  private hear(condition: Condition): void {
    if (isTest(condition)) this.columns.of(condition).hear(condition);
    else for (const part of condition.parts) this.hear(part);
  }

  /**
   * Adds tests of which one must pass for the condition to hold, and gives the share of events that pass one.
   * That is infinite if one of them cannot be filed.
   */
  private choose(condition: Condition, chosen: Test[]): number {
    if (isTest(condition)) {
      chosen.push(condition);
      return this.columns.of(condition).shareOf(condition);
    }
    if (condition.form === Form.Any) return condition.parts.reduce((sum, part) => sum + this.choose(part, chosen), 0);
    const start = chosen.length;
    let least = 0;
    for (const part of condition.parts) {
      const end = chosen.length;
      const share = this.choose(part, chosen);
      const isBest = end === start || share < least;
      if (isBest) least = share;
      keep(chosen, start, isBest ? end : start, isBest ? chosen.length : end);
    }
    return least;
  }
}

/** Of the items after `start`, keeps only those from `from` up to `to`. */
function keep(items: unknown[], start: number, from: number, to: number): void {
  for (let index = from; index < to; index++) items[start + index - from] = items[index];
  while (items.length > start + to - from) items.pop();
}
