import type { JexlEngine } from '../../../vm/engine/engine.js';
import type { Tree } from './public.js';

export function print(_engine: JexlEngine, _tree: Tree): string {
  throw new Error('not built yet');
}
