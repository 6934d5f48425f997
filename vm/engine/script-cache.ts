import { checkArgument } from '../../runtime/errors/check-options.js';
import { RecentCache } from '../../runtime/platform/recent-cache.js';
import type { JexlCache, JexlEngineOptions } from './options.js';

export const DEFAULT_CACHE_SIZE = 512;
export const DEFAULT_THRESHOLD = 1024;

/** A string remembers its hash and a joined one has none yet, so the commonest kind of source is its own key. */
function keyOf(variant: string, source: string): string {
  return variant === 'expression' && source[0] !== '\n' ? source : `\n${variant}\n${source}`;
}

/** What has been compiled from short sources, by all that shapes it. */
export class ScriptCache {
  private entries: JexlCache | null = null;
  /** A host may give two engines one cache, and a script has the permissions of the engine that made it. */
  private readonly own: WeakSet<object> | null;
  readonly threshold: number;
  private readonly factory: JexlEngineOptions['cacheFactory'];

  constructor(
    private size: number,
    { cacheThreshold = DEFAULT_THRESHOLD, cacheFactory }: Pick<JexlEngineOptions, 'cacheThreshold' | 'cacheFactory'>,
  ) {
    this.threshold = cacheThreshold;
    this.factory = cacheFactory;
    this.own = cacheFactory === undefined ? null : new WeakSet();
  }

  /** `variant` stands for whatever else than the source shapes the result, and has no line break. */
  obtain<T extends object>(source: string, variant: () => string, make: () => T): T {
    if (this.size === 0 || source.length > this.threshold) return make();
    const entries = (this.entries ??= this.newEntries());
    const key = keyOf(variant(), source);
    const known = entries.get(key) as T | undefined;
    if (known !== undefined && (this.own?.has(known) ?? true)) return known;
    const made = make();
    this.own?.add(made);
    entries.set(key, made);
    return made;
  }

  resize(size: number): void {
    this.clear();
    this.size = size;
    this.entries = null;
  }

  clear(): void {
    this.entries?.clear();
  }

  private newEntries(): JexlCache {
    if (this.factory === undefined) return new RecentCache<object>(this.size);
    const cache = this.factory(this.size);
    const accepts = (): boolean =>
      (['get', 'set', 'clear'] as const).every((name) => typeof cache?.[name] === 'function');
    checkArgument("what 'cacheFactory' returns", cache, { expected: 'an object with get, set and clear', accepts });
    return cache;
  }
}
