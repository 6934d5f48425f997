export { JexlBuilder } from './engine/builder.js';
export { JexlEngine } from './engine/engine.js';
export type { ReadOptions, ScriptOptions, SourceText } from './engine/script-options.js';
export { type UnifiedExpression, UnifiedJEXL, type UnifiedOptions } from './engine/unified.js';
export * from './load.js';
export type { LinkedScript } from './engine/linked-script.js';
export { type NodeQuery, PathNode } from './engine/path-node.js';
