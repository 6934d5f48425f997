import type { Context } from '../../../runtime/context/context.js';
import type { JexlEngine } from '../../../vm/engine/engine.js';
import type { Explanation } from './public.js';

export function explain(_engine: JexlEngine, _source: string, _context?: Context): Explanation {
  throw new Error('not built yet');
}
