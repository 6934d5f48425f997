import type { JexlEngine } from '../../../vm/engine/engine.js';

export function rename(_engine: JexlEngine, _source: string, _old: string, _new: string): string {
  throw new Error('not built yet');
}
