import type { Context } from '../../runtime/context/context.js';
import {
  BOOLEAN,
  checkArgument,
  checkOptions,
  instanceOf,
  OBJECT,
  SIGNAL,
} from '../../runtime/errors/check-options.js';
import { JexlLoader } from '../engine/loader.js';
import { TURN_MILLISECONDS } from '../run/script-run.js';
import { nextTurn } from '../run/waiting.js';
import { decodeRules, encodeRules } from './container.js';
import { EventReader, type Prober } from './event.js';
import { Fields } from './field.js';
import { Inquiry } from './inquiry.js';
import { checkCount, compileRules, ID, type Rule } from './rule.js';
import { type Candidates, RuleIndex } from './rule-index.js';
import { Tally } from './tally.js';
import type { RuleDefinition, RuleId, RuleMatch, RuleSetRequest, RuleSetResult } from './types.js';

const LOADER = instanceOf(JexlLoader, 'a JexlEngine or a JexlLoader');
const IDS = { expected: 'an array of ids', accepts: (ids: unknown) => Array.isArray(ids) && ids.every(ID.accepts) };
const REQUEST = { context: { expected: 'an object', accepts: () => true }, limits: OBJECT, signal: SIGNAL };

/**
 * Many rules, to be tried on one event at a time. The matches are those of evaluating each `when` in turn, but an index
 * passes over most of those that cannot hold. A set never changes, and its rules cannot change the event.
 */
export class RuleSet<Id extends RuleId = RuleId> {
  readonly #jexl: JexlLoader;
  #index: RuleIndex;

  /** Compiles the rules, of which there may be 250,000. A loader takes only scripts that are compiled already. */
  constructor(jexl: JexlLoader, rules: readonly RuleDefinition<Id>[]) {
    checkArgument('the engine', jexl, LOADER);
    this.#jexl = jexl;
    this.#index = RuleIndex.of(compileRules(jexl, rules, new Fields([])));
  }

  /** Verifies what `toBytes` gave, and holds each rule to the loader's features and limits. It needs no parser. */
  static load(loader: JexlLoader, bytes: Uint8Array | ArrayBuffer): RuleSet {
    return new RuleSet(loader, []).#holding(RuleIndex.of(decodeRules(loader, bytes, new Fields([]))));
  }

  /** The number of its rules. */
  get size(): number {
    return this.#index.size;
  }

  /** The ids of the rules that hold, in the set's order. A rule that fails goes to the engine's logger. */
  matches(event?: Context | null): Id[] {
    const context = contextOf(event);
    const inquiry = new Inquiry(context, this.#jexl.environment.logger);
    const candidates = this.#candidatesFor(context, inquiry);
    const ids: Id[] = [];
    for (let rule; (rule = candidates.next());)
      if (candidates.isCertain || inquiry.holds(rule)) ids.push(rule.id as Id);
    return ids;
  }

  /** The first rule that holds, with its value; or null. A rule that fails goes to the engine's logger. */
  first(event?: Context | null): RuleMatch<Id> | null {
    const context = contextOf(event);
    const inquiry = new Inquiry(context, this.#jexl.environment.logger);
    const candidates = this.#candidatesFor(context, inquiry);
    for (let rule; (rule = candidates.next());) {
      const match = candidates.isCertain || inquiry.holds(rule) ? inquiry.matchOf(rule) : null;
      if (match !== null) return match as RuleMatch<Id>;
    }
    return null;
  }

  /** Every match with its value, and every error. It throws only if it is cancelled, or reaches the limits given here. */
  run(request: RuleSetRequest = {}): RuleSetResult<Id> {
    const [tally, candidates] = this.#begin(request);
    for (let rule; (rule = candidates.next());) tally.try(rule);
    return tally.result as RuleSetResult<Id>;
  }

  /** Like `run`; but each rule in turn waits for the promises that the host gives, and the event loop gets turns. */
  async runAsync(request: RuleSetRequest = {}): Promise<RuleSetResult<Id>> {
    const [tally, candidates] = this.#begin(request);
    // These are the turns between rules. A long rule gives turns by itself.
    let yieldAt = performance.now() + TURN_MILLISECONDS;
    for (let rule; (rule = candidates.next());) {
      await tally.tryAsync(rule);
      if (performance.now() <= yieldAt) continue;
      await nextTurn();
      yieldAt = performance.now() + TURN_MILLISECONDS;
    }
    return tally.result as RuleSetResult<Id>;
  }

  /** A set with these rules too. Each takes the place of the rule with its id, or else comes last. */
  with<Added extends RuleId = Id>(rules: readonly RuleDefinition<Added>[]): RuleSet<Id | Added> {
    const index = this.#index.with(compileRules(this.#jexl, rules, new Fields(this.#index.fields)));
    checkCount(index.size);
    return this.#holding(index);
  }

  /** A set without the rules that have these ids. It passes over an id that none has. */
  without(ids: readonly RuleId[]): RuleSet<Id> {
    checkArgument('the rules to leave out', ids, IDS);
    return this.#holding(this.#index.without(ids));
  }

  /** Bytes that `RuleSet.load` turns back into this set. `source: false` strips the rules' text. */
  toBytes(options: { readonly source?: boolean } = {}): Uint8Array {
    checkOptions('toBytes option', options, { source: BOOLEAN });
    return encodeRules(this.rules, options.source ?? true);
  }

  /** @internal */
  get rules(): readonly Rule[] {
    return this.#index.rules;
  }

  #holding<Held extends RuleId>(index: RuleIndex): RuleSet<Held> {
    const set = new RuleSet<Held>(this.#jexl, []);
    set.#index = index;
    return set;
  }

  #begin(request: RuleSetRequest): [Tally, Candidates] {
    checkOptions('run option', request, REQUEST);
    const context = contextOf(request.context);
    const tally = new Tally(context, request.limits, request.signal);
    return [tally, this.#candidatesFor(context, tally)];
  }

  #candidatesFor(context: object, prober: Prober): Candidates {
    return this.#index.candidatesFor(new EventReader(this.#jexl, context, prober));
  }
}

function contextOf(event: Context | null | undefined): object {
  const context = event ?? {};
  checkArgument('the context', context, OBJECT);
  return context;
}
