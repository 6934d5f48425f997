export { createRuleEngine } from './engine.js';
export type { RuleFunction } from './functions.js';
export { createRuleLoader } from './loader.js';
export type { RuleEngineOptions } from './options.js';
export type { JsonSchema } from './schemas.js';
export { RuleSet } from '../rule-sets/rule-set.js';
export type { RuleDefinition, RuleId, RuleMatch, RuleSetRequest, RuleSetResult } from '../rule-sets/types.js';
