import type { JexlEngine } from '../../../vm/engine/engine.js';

export function format(_engine: JexlEngine, _source: string): string {
  throw new Error('not built yet');
}
