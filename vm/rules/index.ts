export { createRuleEngine } from './engine.js';
