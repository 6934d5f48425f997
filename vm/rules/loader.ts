import { JexlLoader } from '../engine/loader.js';
import { engineOptionsOf, type RuleEngineOptions } from './options.js';

/** The rule engine without a parser: it runs stored bytecode. */
export function createRuleLoader(options: RuleEngineOptions = {}): JexlLoader {
  return new JexlLoader(engineOptionsOf(options));
}
