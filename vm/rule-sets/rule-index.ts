// A set's rules in their order, and the way to those that an event may match. A set that is made from another shares
// its main layer, and has a second one for the rules that have come since.
import type { EventReader } from './event.js';
import type { Field } from './field.js';
import { Layer, type Slots } from './layer.js';
import { Positions } from './positions.js';
import { keyOfId, type Rule } from './rule.js';
import { Verdict } from './sieve.js';
import type { RuleId } from './types.js';

/** Once more than this share of the main layer has changed, it is built anew. */
const MOST_CHANGED = 1 / 32;

export class RuleIndex {
  readonly size: number;
  private readonly recent: Layer;
  private readonly unfiled: Positions;

  private constructor(
    readonly slots: Slots,
    private readonly main: Layer,
  ) {
    this.size = slots.reduce((count, rule) => (rule === null ? count : count + 1), 0);
    this.recent = new Layer(
      slots === main.slots ? [] : slots.map((rule, at) => (rule === main.slots[at] ? null : rule)),
    );
    this.unfiled = Positions.below(slots.length);
    this.unfiled.addAll(main.unfiled);
    this.unfiled.addAll(this.recent.unfiled);
  }

  static of(rules: readonly Rule[]): RuleIndex {
    return new RuleIndex(rules, new Layer(rules));
  }

  get rules(): Rule[] {
    return this.slots.filter((rule) => rule !== null);
  }

  /** Those that its rules test. */
  get fields(): Field[] {
    return [...this.main.columns.fields, ...this.recent.columns.fields];
  }

  with(rules: readonly Rule[]): RuleIndex {
    const added = new Map(rules.map((rule) => [keyOfId(rule.id), rule]));
    const kept = this.slots.map((rule) => {
      const replacement = rule && added.get(rule.key);
      if (replacement) added.delete(rule.key);
      return replacement ?? rule;
    });
    return this.changedTo(kept.concat([...added.values()]));
  }

  without(ids: readonly RuleId[]): RuleIndex {
    const dropped = new Set(ids.map(keyOfId));
    return this.changedTo(this.slots.map((rule) => (rule !== null && dropped.has(rule.key) ? null : rule)));
  }

  candidatesFor(event: EventReader): Candidates {
    const found = this.unfiled.copy();
    this.main.find(event, found);
    this.recent.find(event, found);
    return new Candidates(this, found, event);
  }

  /** The main layer may find a position whose rule has been replaced, or has gone. */
  judge(position: number, event: EventReader): Verdict {
    const { slots, main } = this;
    if (slots === main.slots || slots[position] === main.slots[position]) return main.sieve.judge(position, event);
    return slots[position] === null ? Verdict.No : this.recent.sieve.judge(position, event);
  }

  private changedTo(slots: Slots): RuleIndex {
    const { main } = this;
    const changes = slots.reduce((count, rule, at) => (rule === main.slots[at] ? count : count + 1), 0);
    if (changes <= main.slots.length * MOST_CHANGED) return new RuleIndex(slots, main);
    return RuleIndex.of(slots.filter((rule) => rule !== null));
  }
}

/** The rules that one event may match, in the set's order. */
export class Candidates {
  /** Whether the last one is known to match, without being run. */
  isCertain = false;

  constructor(
    private readonly index: RuleIndex,
    private readonly found: Positions,
    private readonly event: EventReader,
  ) {}

  next(): Rule | null {
    for (let position; (position = this.found.take()) >= 0;) {
      const verdict = this.index.judge(position, this.event);
      if (verdict === Verdict.No) continue;
      this.isCertain = verdict === Verdict.Yes;
      return this.index.slots[position];
    }
    return null;
  }
}
