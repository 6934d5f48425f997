// The limits that can be chosen, and what a run used of them.
import type { Failure, Limits, Usage } from '../shared/messages.js';
import { byId } from './dom.js';

const KIB = 1024;
const MIB = 1024 * KIB;

const CHOICES: Record<keyof Limits, { readonly values: readonly number[]; readonly show: (value: number) => string }> =
  {
    steps: { values: [100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, Infinity], show: showCount },
    // These two are never off: a worker that runs out of memory takes the whole page with it.
    memory: { values: [KIB, 16 * KIB, MIB, 16 * MIB, 64 * MIB], show: showSize },
    depth: { values: [10, 100, 1e3, 1e4], show: showCount },
    time: { values: [10, 100, 1e3, 1e4, Infinity], show: (value) => `${showCount(value)} ms` },
  };

export const LIMIT_NAMES = Object.keys(CHOICES) as (keyof Limits)[];

/** Those of an engine that is given none. */
export const USUAL_LIMITS: Limits = { steps: 1e7, memory: 64 * MIB, depth: 1e3, time: Infinity };

export function isOffered(name: keyof Limits, value: unknown): boolean {
  return CHOICES[name].values.includes(value as number);
}

export function offerLimits(onChange: () => void): void {
  for (const name of LIMIT_NAMES) {
    const { values, show } = CHOICES[name];
    const select = selectOf(name);
    select.append(...values.map((value) => new Option(value === Infinity ? 'no limit' : show(value), String(value))));
    select.addEventListener('change', onChange);
  }
}

export function chooseLimits(limits: Limits): void {
  for (const name of LIMIT_NAMES) selectOf(name).value = String(limits[name]);
}

export function chosenLimits(): Limits {
  return Object.fromEntries(LIMIT_NAMES.map((name) => [name, Number(selectOf(name).value)])) as Limits;
}

/** A run that fails reports no usage, but it has used all of a limit that it reached. */
export function showUsage(usage?: Usage, reached?: Failure['limit']): void {
  const limits = chosenLimits();
  byId('usage').textContent = usage ? `${showCount(usage.steps)} steps · ${showSize(usage.memory)}` : '';
  for (const name of ['steps', 'memory'] as const) {
    const used = name === reached ? limits[name] : usage?.[name];
    byId(`${name}-used`).textContent = used === undefined ? '–' : CHOICES[name].show(used);
    byId<HTMLMeterElement>(`${name}-meter`).value = (used ?? 0) / limits[name];
  }
}

export function showSize(bytes: number): string {
  if (bytes < KIB) return `${bytes} bytes`;
  return bytes < MIB ? `${showCount(bytes / KIB)} KiB` : `${showCount(bytes / MIB)} MiB`;
}

function showCount(count: number): string {
  return count.toLocaleString('en', { maximumFractionDigits: 1 });
}

function selectOf(name: keyof Limits): HTMLSelectElement {
  return byId(`${name}-limit`);
}
