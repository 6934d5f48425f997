import { JexlEngine } from '../engine/engine.js';
import type { JexlEngineOptions } from '../engine/options.js';

/** An engine for rules on JSON: absent data is quiet where the answer is obvious, and a mistake is loud. */
export function createRuleEngine(options: JexlEngineOptions = {}): JexlEngine {
  return new JexlEngine({ readOnly: true, ...options });
}
