// The platform's time zones. Intl gives an offset in 4 µs; Temporal's polyfill, on top of it, takes 30 to 150.
import { isStackOverflow } from '../errors/fault.js';
import { LAST_MILLIS } from './clock.js';
import { parseOffset } from './offset.js';

const MOST_KEPT_DAYS = 2048;

/** By name in lower case, as Intl ignores case. So there are a few hundred at most. */
const REGIONS = new Map<string, Region>();

export function regionNamed(name: string): Region | undefined {
  const key = name.toLowerCase();
  try {
    if (!REGIONS.has(key)) REGIONS.set(key, new Region(name));
  } catch (thrown) {
    if (isStackOverflow(thrown)) throw thrown;
  }
  return REGIONS.get(key);
}

/** A place whose offset changes. It does not meter: see `Zone`. */
export class Region {
  /** The platform's name for it, which may be an older one. */
  readonly canonicalName: string;
  private readonly offsets: Intl.DateTimeFormat;
  private names: Intl.DateTimeFormat | null = null;
  private readonly midnights = new Map<number, number>();

  constructor(private readonly timeZone: string) {
    this.offsets = this.formatter('longOffset');
    this.canonicalName = this.offsets.resolvedOptions().timeZone;
  }

  offsetAt(seconds: number): number {
    return parseOffset(ask(this.offsets, seconds).slice('GMT'.length).replace('\u2212', '-') || 'Z')!;
  }

  offsetAtMidnight(day: number): number {
    let offset = this.midnights.get(day);
    if (offset === undefined) {
      if (this.midnights.size === MOST_KEPT_DAYS) this.midnights.clear();
      this.midnights.set(day, (offset = this.offsetAt(day * 86_400)));
    }
    return offset;
  }

  /** `Central European Summer Time`, or `GMT+03:00` where English has no name. */
  nameAt(seconds: number): string {
    return ask((this.names ??= this.formatter('long')), seconds);
  }

  private formatter(timeZoneName: 'long' | 'longOffset'): Intl.DateTimeFormat {
    return new Intl.DateTimeFormat('en-US', { timeZone: this.timeZone, timeZoneName, weekday: 'narrow' });
  }
}

/** A formatter must show some field beside the zone. Ours show one letter, which goes with its punctuation. */
function ask(formatter: Intl.DateTimeFormat, seconds: number): string {
  return formatter.format(Math.max(-LAST_MILLIS, Math.min(seconds * 1000, LAST_MILLIS))).replace(/^\w,?\s/, '');
}
