// All the stored rules as one set, which the workers share.
import { JexlException, type JexlLoader } from 'jexl-vm/load';
import { type RuleDefinition, RuleSet } from 'jexl-vm/rules';
import { type Failure, failureOf } from './reply.js';
import type { RuleStore } from './store.js';

/** Passing it to a thread copies little. */
export interface SharedSet {
  /** A worker loads each edition once. */
  readonly edition: string;
  readonly bytes: Uint8Array;
  /** The rules whose bytes do not load. */
  readonly failures: readonly Failure[];
}

export async function gatherSet(store: RuleStore, loader: JexlLoader): Promise<SharedSet> {
  const rules: RuleDefinition[] = [];
  const failures: Failure[] = [];
  for (const id of await store.names()) {
    const stored = await store.read(id);
    try {
      if (stored !== undefined) rules.push({ id, when: loader.load(stored) });
    } catch (thrown) {
      if (!(thrown instanceof JexlException)) throw thrown;
      failures.push(failureOf(thrown, id));
    }
  }
  const own = new RuleSet(loader, rules).toBytes({ source: false });
  const bytes = new Uint8Array(new SharedArrayBuffer(own.length));
  bytes.set(own);
  return { edition: crypto.randomUUID(), bytes, failures };
}
