import { Bytes } from '../budget/budget.js';
import { failure } from '../errors/fault.js';
import { quote } from '../errors/wording.js';
import type { Run } from '../values/value.js';
import { parseOffset, printOffset } from './offset.js';
import { type Region, regionNamed } from './region.js';
import { isAbbreviation } from './zone-name.js';

const SECONDS_IN_DAY = 86_400;
const LONGEST_NAME = 40;

/** Asking the platform for a zone, and for one offset. A run pays once for each, whatever other runs have left behind. */
const REGION_STEPS = 4000;
const OFFSET_STEPS = 100;
const RECALL_STEPS = 2;

/** What a run has paid for. */
class Known {
  readonly zones = new Map<string, Zone>();
  readonly midnights = new Map<Region, Set<number>>();
}

/** A fixed offset, or a region with its rules. */
export class Zone {
  static readonly UTC: Zone = new Zone('UTC', 0);

  constructor(
    readonly id: string,
    readonly rules: number | Region,
  ) {}

  static ofOffset(offset: number): Zone {
    return new Zone(printOffset(offset), offset);
  }

  /** At so many seconds after 1970. */
  offsetAt(run: Run, seconds: number): number {
    const { rules } = this;
    if (typeof rules === 'number') return rules;
    const day = Math.floor(seconds / SECONDS_IN_DAY);
    const offset = offsetAtMidnight(run, rules, day);
    if (offset === offsetAtMidnight(run, rules, day + 1)) return offset;
    run.charge(OFFSET_STEPS);
    return rules.offsetAt(seconds);
  }

  /** The offsets before and after a wall clock's time. They differ only if the clock skips or repeats that time. */
  offsetsAround(run: Run, wallSeconds: number): [before: number, after: number] {
    const before = this.offsetAt(run, wallSeconds - SECONDS_IN_DAY);
    const after = this.offsetAt(run, wallSeconds + SECONDS_IN_DAY);
    if (before === after) return [before, after];
    const valid = [before, after].filter((offset) => this.offsetAt(run, wallSeconds - offset) === offset);
    return valid.length === 1 ? [valid[0], valid[0]] : [before, after];
  }
}

function offsetAtMidnight(run: Run, region: Region, day: number): number {
  const { midnights } = run.local(Known);
  let days = midnights.get(region);
  if (days === undefined) midnights.set(region, (days = new Set()));
  if (!days.has(day)) {
    run.charge(OFFSET_STEPS);
    run.allocate(Bytes.Object);
    days.add(day);
  }
  run.charge(RECALL_STEPS);
  return region.offsetAtMidnight(day);
}

/** The option `timeZone`. */
export function defaultZone(run: Run): Zone {
  const { timeZone } = run.settings;
  return timeZone === 'UTC' ? Zone.UTC : findZone(run, timeZone)!;
}

/** By an IANA name, an offset, or `UTC`, `GMT` or `UT` with or without an offset. */
export function findZone(run: Run, name: string): Zone | undefined {
  if (name.length > LONGEST_NAME || isAbbreviation(name)) return undefined;
  const { zones } = run.local(Known);
  let zone = zones.get(name);
  if (zone === undefined) {
    zone = fixedZone(name) ?? regionalZone(run, name);
    run.allocate(Bytes.Table);
    if (zone !== undefined) zones.set(name, zone);
  }
  return zone;
}

export function regionalZone(run: Run, name: string): Zone | undefined {
  if (name !== run.settings.timeZone) run.charge(REGION_STEPS);
  const region = regionNamed(name);
  return region && new Zone(name, region);
}

export function zoneNamed(run: Run, name: string): Zone {
  run.touch(name);
  const zone = findZone(run, name);
  if (zone === undefined) throw failure(`unknown time zone ${quote(name)}`);
  return zone;
}

function fixedZone(name: string): Zone | undefined {
  const prefix = /^(?:UTC|GMT|UT)?/.exec(name)![0];
  if (prefix === '') {
    const offset = parseOffset(name);
    return offset === undefined ? undefined : Zone.ofOffset(offset);
  }
  const rest = name.slice(prefix.length);
  const offset = rest === '' ? 0 : rest === 'Z' ? undefined : parseOffset(rest);
  return offset === undefined ? undefined : new Zone(offset === 0 ? prefix : prefix + printOffset(offset), offset);
}
