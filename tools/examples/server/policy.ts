import type { JexlEngineOptions } from 'jexl-vm/load';

/** What a submitted rule may do. It holds when the rule is compiled, and again each time its bytes are loaded. */
export const POLICY = {
  readOnly: true,
  namespaces: { math: 'java.lang.Math' },
  features: { sideEffectGlobal: false, pragma: false, annotation: false },
  limits: { steps: 1_000_000, memory: 8 * 1024 * 1024, depth: 100, time: 1000, sourceLength: 16_384 },
} as const satisfies JexlEngineOptions;

/** What all the rules together may use on one event. */
export const MATCH_LIMITS = { steps: 10_000_000, memory: 64 * 1024 * 1024, time: 2000 };
