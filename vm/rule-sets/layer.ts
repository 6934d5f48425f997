// An index of some of a set's rules. Each is filed under the one of its tests that the fewest events are thought to
// pass, or under one for each of its alternatives. The sieve then tries the other tests of those that an event finds.
import { type Column, Columns } from './column.js';
import { type Condition, Form, group, isTest, type Test } from './condition.js';
import type { EventReader } from './event.js';
import type { Positions } from './positions.js';
import type { Rule } from './rule.js';
import { type Sieve, SieveWriter } from './sieve.js';

/** Rules at their positions, with gaps. */
export type Slots = readonly (Rule | null)[];

/** Tests of which one must pass for a rule to match. */
interface Guard {
  readonly tests: Condition;
  /** Of the events that are thought to pass one. It is infinite if one cannot be filed. */
  readonly share: number;
}

export class Layer {
  readonly columns = new Columns();
  readonly sieve: Sieve;
  /** The rules that every event finds. */
  readonly unfiled: number[] = [];
  private readonly searched: readonly Column[];

  constructor(readonly slots: Slots) {
    const requirements = slots.map((rule) => rule && rule.requirement);
    const { columns } = this;
    for (const requirement of requirements)
      if (requirement !== null) eachTest(requirement.condition, (test) => columns.of(test).hear(test));
    const writer = new SieveWriter(slots.length, columns);
    requirements.forEach((requirement, position) => {
      if (requirement !== null) writer.add(requirement, position);
      const guard = requirement && this.guardOf(requirement.condition);
      if (guard !== null && guard.share < Infinity)
        eachTest(guard.tests, (test) => columns.of(test).file(test, position));
      else if (slots[position] !== null) this.unfiled.push(position);
    });
    this.searched = this.columns.all.filter((column) => !column.isEmpty);
    for (const column of this.searched) column.close();
    this.sieve = writer.finish();
  }

  find(event: EventReader, found: Positions): void {
    for (const column of this.searched) column.find(event, found);
  }

  private guardOf(condition: Condition): Guard {
    if (isTest(condition)) return { tests: condition, share: this.columns.of(condition).shareOf(condition) };
    const guards = condition.parts.map((part) => this.guardOf(part));
    if (condition.form === Form.All) return guards.reduce((best, guard) => (guard.share < best.share ? guard : best));
    const alternatives = guards.map(({ tests }) => tests);
    return { tests: group(Form.Any, alternatives), share: guards.reduce((sum, { share }) => sum + share, 0) };
  }
}

function eachTest(condition: Condition, visit: (test: Test) => void): void {
  if (isTest(condition)) visit(condition);
  else for (const part of condition.parts) eachTest(part, visit);
}
