// The limits that can be chosen, and what a run used of them.
import { DEFAULT_LIMITS } from '../../../runtime/errors/limits.js';
import type { Limits, Problem, Usage } from '../messages.js';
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

const NAMES = Object.keys(CHOICES) as (keyof Limits)[];

export function offerLimits(onChange: () => void): void {
  for (const name of NAMES) {
    const { values, show } = CHOICES[name];
    const select = selectOf(name);
    select.append(...values.map((value) => new Option(value === Infinity ? 'no limit' : show(value), String(value))));
    select.value = String(DEFAULT_LIMITS[name]);
    select.addEventListener('change', onChange);
  }
}

export function chosenLimits(): Limits {
  return Object.fromEntries(NAMES.map((name) => [name, Number(selectOf(name).value)])) as Limits;
}

/** A run that fails reports no usage, but it has used all of a limit that it reached. */
export function showUsage(usage?: Usage, reached?: Problem['limit']): void {
  const limits = chosenLimits();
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
