// The types that rows declare, for one call.
import { Failure } from '../../../runtime/errors/fault.js';
import type { Parameter } from '../../../runtime/library/method.js';
import type { Type as RowType } from '../../../runtime/library/types.js';
import type { Value } from '../../../runtime/values/value.js';
import {
  ANY,
  collectionOf,
  INTEGER,
  isCollection,
  type Kind,
  NUMBER,
  plain,
  quiet,
  type Shape,
  type Type,
  withoutNull,
} from '../types/type.js';
import { union } from '../types/union.js';
import type { Library } from './library.js';
import { witnessesOf } from './witnesses.js';

/** What the variables of a row's types stand for. */
export interface Bindings {
  readonly library: Library;
  readonly self: Type;
  /** By parameter, after the receiver. */
  readonly args: readonly Type[];
  /** Of the callback. Without one, an item stands for itself. */
  readonly result: Type | undefined;
  itemsOf(shape: Shape): Type;
}

const KINDS_OF_CLASSES: Readonly<Partial<Record<string, Kind>>> = {
  'java.util.Date': 'date',
  'java.util.regex.Pattern': 'pattern',
};

export function resolve(type: RowType, bindings: Bindings): Type {
  if (typeof type === 'string') return resolveName(type, bindings);
  const inner = (part: RowType): Type => resolve(part, bindings);
  if ('either' in type) return union(type.either.map(inner));
  if ('list' in type) return collectionOf('list', inner(type.list));
  if ('set' in type) return collectionOf('set', inner(type.set));
  if ('argument' in type) return quiet(bindings.args[type.argument] ?? []);
  if ('flat' in type)
    return union(inner(type.flat).map((shape) => (isCollection(shape) ? bindings.itemsOf(shape) : alone(shape))));
  if ('class' in type) return instanceOf(bindings.library, type.class);
  if ('callback' in type) return plain('function');
  if ('collection' in type)
    return (['list', 'set'] as const).flatMap((kind) => collectionOf(kind, inner(type.collection)));
  const [keys, items] = 'iterator' in type ? (['any', type.iterator] as const) : 'map' in type ? type.map : type.entry;
  const [shape] =
    'map' in type
      ? plain('map')
      : instanceOf(bindings.library, `java.util.${'entry' in type ? 'Map$Entry' : 'Iterator'}`);
  const item = inner(items);
  return [{ ...shape, key: inner(keys), item: () => item }];
}

function alone(shape: Shape): Type {
  return shape.kind === 'any' || shape.kind === 'object' ? ANY : [shape];
}

function resolveName(name: Extract<RowType, string>, bindings: Bindings): Type {
  const { self, result, library } = bindings;
  switch (name) {
    case 'self':
      return quiet(self);
    case 'key':
      return union(withoutNull(self).map(({ key }) => key ?? ANY));
    case 'result':
      return result ?? resolveName('item', bindings);
    case 'item':
    case 'value':
      return union(withoutNull(self).map((shape) => bindings.itemsOf(shape)));
    case 'big integer':
      return INTEGER;
    case 'number':
      return NUMBER;
    default:
      return name === 'double' && !library.environment.settings.hasWholeDoubles ? NUMBER : plain(name);
  }
}

/** A class without methods is an interface, whose instances have those of some other class. */
export function instanceOf({ members }: Library, className: string): Type {
  const kind = KINDS_OF_CLASSES[className];
  if (kind !== undefined) return plain(kind);
  const javaClass = members.finder.classPath.catalog.named(className);
  return javaClass?.methods === undefined ? ANY : [{ kind: 'object', javaClass }];
}

/** Whether some value of the shape passes the parameter's own converter. */
export function mayPass(library: Library, parameter: Parameter, shape: Shape): boolean {
  const { type, form, convert } = parameter;
  if (shape.kind === 'any' || (type === 'any' && shape.kind !== 'null')) return true;
  if (shape.kind === 'object') return mayBeObject(type);
  if (shape.values === undefined && names(type, shape)) return true;
  return witnessesOf(shape).some((witness) => {
    const value: Value = library.inOwnKinds(witness);
    try {
      return convert(form === 'rest' ? [value] : value) !== undefined;
    } catch (thrown) {
      return !(thrown instanceof Failure);
    }
  });
}

/** A converter may take only some values of a kind, such as the names of units. */
function names(type: RowType, shape: Shape): boolean {
  if (typeof type === 'string') return type === shape.kind && type !== 'null';
  return 'either' in type && type.either.some((part) => names(part, shape));
}

function mayBeObject(type: RowType): boolean {
  if (typeof type === 'string') return type === 'any' || type === 'text';
  return 'either' in type ? type.either.some(mayBeObject) : true;
}
