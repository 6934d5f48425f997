export { JexlBuilder } from './engine/builder.js';
export { JexlEngine, type ReadOptions, type ScriptOptions, type SourceText } from './engine/engine.js';
export { type UnifiedExpression, UnifiedJEXL, type UnifiedOptions } from './engine/unified.js';
export * from './load.js';
export type { LinkedScript } from './engine/linked-script.js';
export { type NodeQuery, PathNode } from './engine/path-node.js';
