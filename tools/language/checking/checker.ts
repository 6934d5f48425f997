import type { JexlEngine } from '../../../vm/engine/engine.js';
import type { CheckOptions, Completions, Description, LanguageOptions, Problem } from './public.js';

export class Checker {
  constructor(_engine: JexlEngine, _options: LanguageOptions) {}
  check(_source: string, _options: CheckOptions): Problem[] {
    throw new Error('not built yet');
  }
  complete(_source: string, _offset: number): Completions {
    throw new Error('not built yet');
  }
  describe(_source: string, _offset: number): Description | null {
    throw new Error('not built yet');
  }
}
