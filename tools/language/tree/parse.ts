import type { JexlEngine } from '../../../vm/engine/engine.js';
import type { Tree } from './public.js';

export function parse(_engine: JexlEngine, _source: string): Tree {
  throw new Error('not built yet');
}
