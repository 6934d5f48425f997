// A bean's properties and exported methods. A script reaches them through its engine's introspection, and so under its
// permissions and sandbox.
import { NO_ARGUMENTS } from '../../runtime/classes/lookup.js';
import { Collection } from '../../runtime/collections/collection.js';
import { JexlMap } from '../../runtime/collections/keyed.js';
import { viewOf } from '../../runtime/collections/views.js';
import { checkArgument, STRING } from '../../runtime/errors/check-options.js';
import { misuse } from '../../runtime/errors/exception.js';
import { Fault } from '../../runtime/errors/fault.js';
import { quote } from '../../runtime/errors/wording.js';
import { READ_ONLY } from '../../runtime/host/ownership.js';
import { Catalog } from '../../runtime/library/catalog.js';
import { instanceMethods } from '../../runtime/library/object.js';
import type { Members } from '../../runtime/members/members.js';
import type { HostFunction } from '../../runtime/platform/intrinsics.js';
import { isPlainObject, kindOf } from '../../runtime/values/kinds.js';
import type { Run, Value } from '../../runtime/values/value.js';
import { coerce } from './coerce.js';
import type { Content, Entry } from './entry.js';

const READ_STEPS = 12;
const COERCION_STEPS = 8;

export function beanContent(name: string, data: unknown, exported: readonly string[]): Content {
  if (data === undefined || data === null) throw misuse(`the bean ${quote(String(name))} needs an object, not ${data}`);
  const library = Catalog.CORE.servingClass(viewOf(data));
  for (const method of exported) {
    checkArgument("an exported method's name", method, STRING);
    if (!(method in Object(data)) && !(library && instanceMethods(library).names.has(method)))
      throw misuse(`the bean ${quote(String(name))} has no method ${quote(method)} to export`);
  }
  return { data, exported: new Set(exported) };
}

export function dataOf(run: Run, entry: Entry): Value {
  return run.read(entry, 'data', entry.data);
}

/** An exported method's result, or a property; undefined if the script sees neither. */
export function readBean(run: Run, members: Members, entry: Entry, name: string): Value | undefined {
  if (entry.exported === null) return undefined;
  run.charge(READ_STEPS);
  const bean = dataOf(run, entry);
  if (entry.exported.has(name)) return readExported(run, members, bean, name);
  const view = viewOf(bean);
  if (typeof view !== 'object' || view === null || view instanceof Collection) return undefined;
  // A map answers null for a key that it lacks.
  const isMissing = isPlainObject(bean)
    ? !Object.hasOwn(bean, name)
    : view instanceof JexlMap && view.table.get(run, name) === undefined;
  return isMissing ? undefined : members.get(run, bean, name, false);
}

function readExported(run: Run, members: Members, bean: Value, name: string): Value | undefined {
  if (bean === null) return undefined;
  const result = members.call(run, bean, name === 'length' && Array.isArray(bean) ? 'size' : name, NO_ARGUMENTS);
  if (result !== undefined) return result;
  const held = members.get(run, bean, name, false);
  return typeof held === 'function' ? members.callFunction(run, held as HostFunction, bean, NO_ARGUMENTS) : held;
}

/** Says whether the bean has such a property. */
export function writeBean(run: Run, members: Members, entry: Entry, name: string, value: Value): boolean {
  const refusal = (reason: string): Fault =>
    new Fault('property', `cannot set ${quote(name)} of ${quote(entry.name)}: ${reason}`, { property: name });
  if (entry.exported?.has(name)) throw refusal('an exported method is read-only');
  const held = readBean(run, members, entry, name);
  if (held === undefined) return false;
  if (run.settings.readOnly) throw refusal(READ_ONLY);
  run.charge(COERCION_STEPS);
  const coerced = coerce(run, held, value);
  if (coerced === undefined) throw refusal(`this ${kindOf(value)} does not fit the ${kindOf(held)} that it holds`);
  if (!members.set(run, dataOf(run, entry), name, coerced, false)) throw refusal('it is read-only');
  return true;
}
