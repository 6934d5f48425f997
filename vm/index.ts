export { JexlBuilder } from './engine/builder.js';
export { JexlEngine, type ScriptOptions } from './engine/engine.js';
export { type UnifiedExpression, UnifiedJEXL, type UnifiedOptions } from './engine/unified.js';
export * from './load.js';
