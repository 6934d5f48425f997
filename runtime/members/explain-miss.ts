import { SHORT_TEXT } from '../budget/budget.js';
import type { ValueClass } from '../classes/value-class.js';
import { keysOf } from '../collections/in-place.js';
import { JexlMap } from '../collections/keyed.js';
import { viewOf } from '../collections/views.js';
import { propertiesOf } from '../permissions/names.js';
import type { SandboxAction } from '../permissions/sandbox.js';
import { ownValue, sortOf } from '../platform/intrinsics.js';
import { Builtin, type Run, type Value } from '../values/value.js';

/** Finding a name, checking it, and comparing it with the misspelt one. */
const STEPS_PER_NAME = 12;

/** The members and keys that a script can see, for suggestions: a hint must not give a hidden name away. */
export function* visibleNames(run: Run, valueClass: ValueClass, object: Value): Iterable<string> {
  for (const name of ownNames(run, valueClass, object)) {
    if (valueClass.guard.translate('read', name) !== undefined) yield name;
  }
  valueClass.sharedNames ??= sharedNames(valueClass);
  run.charge(valueClass.sharedNames.length * STEPS_PER_NAME);
  yield* valueClass.sharedNames;
}

function* ownNames(run: Run, { guard, host, library }: ValueClass, object: Value): Iterable<string> {
  const view = viewOf(object);
  if (view instanceof JexlMap && !guard.isDenied) {
    for (const key of keysOf(run, view.table)) {
      run.charge(STEPS_PER_NAME);
      if (typeof key === 'string' && key.length <= SHORT_TEXT) yield key;
    }
  } else if (host !== undefined && library === undefined) {
    const names = Object.keys(object as object);
    run.charge(names.length * STEPS_PER_NAME);
    yield* names.filter((name) => host.admitsOwn(name));
  }
}

function sharedNames({ guard, host, library, methods: own }: ValueClass): string[] {
  const declared = [...(host?.declaredNames() ?? [])];
  const methods = [...declared.filter((name) => host?.declared(name)?.method), ...(own?.names ?? [])];
  const properties = [
    ...declared.filter((name) => !methods.includes(name)),
    ...methods.flatMap((name) => propertiesOf(name).slice(0, 1)),
    ...Object.keys(library?.constants ?? {}).filter((name) => guard.admitsField(name, true)),
  ];
  return [
    ...properties.filter((name) => guard.translate('read', name) !== undefined),
    ...methods.filter((name) => guard.translate('execute', name) !== undefined),
  ];
}

/** Whether the permissions or the sandbox keep scripts from a member that the value has. */
export function isWithheld(
  { guard, host, library, methods }: ValueClass,
  object: Value,
  name: string,
  action: SandboxAction,
  callsFunctions: boolean,
): boolean {
  const capital = name.charAt(0).toUpperCase() + name.slice(1);
  const beanMethods = { read: [`get${capital}`, `is${capital}`], write: [`set${capital}`], execute: [] }[action];
  return [name, ...beanMethods].some((member) => {
    const isLibrarys = Object.hasOwn({ ...library?.methods, ...library?.statics, ...library?.constants }, member);
    const isHosts = Object(object) === object && !(object instanceof Builtin) && member in (object as object);
    if (!isLibrarys && !isHosts) return false;
    if (guard.refuses(action, name)) return true;
    if (isLibrarys) return !methods?.has(member) && !Object.hasOwn(library?.constants ?? {}, member);
    const own = ownValue(object as object, member);
    if (typeof own === 'function' && action === 'execute' && sortOf(own) === 'forbidden') return true;
    if (host === undefined) return typeof own === 'function' && !callsFunctions;
    return host.declared(member) === undefined && !(Object.hasOwn(object as object, member) && host.admitsOwn(member));
  });
}
