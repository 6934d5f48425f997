import { STANDARD_OPERATORS } from '../../../dist/runtime/arithmetic/standard.js';
import { JexlMap, JexlSet, newTable } from '../../../dist/runtime/collections/keyed.js';
import { ArrayList } from '../../../dist/runtime/collections/list.js';
import { BasicRun } from '../../../dist/runtime/run/basic-run.js';
import { DEFAULT_LIMITS } from '../../../dist/runtime/errors/limits.js';
import { DEFAULT_SETTINGS } from '../../../dist/runtime/values/settings.js';

export function newRun() {
  return new BasicRun(DEFAULT_LIMITS, DEFAULT_SETTINGS, STANDARD_OPERATORS);
}

export function listOf(...items) {
  return ArrayList.of(items);
}

export function setOf(run, ...items) {
  const set = new JexlSet(newTable(run));
  for (const item of items) set.add(run, item);
  return set;
}

export function mapOf(run, ...entries) {
  const map = new JexlMap(newTable(run));
  for (const [key, value] of entries) map.table.set(run, key, value);
  return map;
}

/** The `detail` of the fault that `work` throws. */
export function faultOf(work) {
  try {
    work();
  } catch (fault) {
    return fault.detail;
  }
  return 'nothing was thrown';
}
