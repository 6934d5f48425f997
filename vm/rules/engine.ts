import { JexlEngine } from '../engine/engine.js';
import { engineOptionsOf, type RuleEngineOptions } from './options.js';

/** An engine for rules on JSON: absent data is quiet where the answer is obvious, and a mistake is loud. */
export function createRuleEngine(options: RuleEngineOptions = {}): JexlEngine {
  return new JexlEngine(engineOptionsOf(options));
}
