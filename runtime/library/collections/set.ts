import { Collection } from '../../collections/collection.js';
import { JexlSet, newTable } from '../../collections/keyed.js';
import { failure } from '../../errors/fault.js';
import type { Run, Value } from '../../values/value.js';
import { type JavaClass, METERED, method, type Row } from '../method.js';
import { ANY, COLLECTION, rest } from '../parameters.js';
import { addAll, COLLECTION_METHODS, present, withCapacity } from './collection.js';

function emptySet(run: Run): JexlSet {
  return new JexlSet(newTable(run));
}

function copy(run: Run, source: Collection): JexlSet {
  const set = emptySet(run);
  addAll(run, set, source);
  return set;
}

function fixedSet(run: Run, items: readonly Value[]): JexlSet {
  const table = newTable(run);
  run.charge(items.length);
  for (const item of items) table.set(run, present(item), true);
  return new JexlSet(table, true);
}

const constructors: readonly Row<null>[] = [
  method({ gives: { set: 'any' }, help: 'An empty set.', cost: METERED, call: emptySet }),
  withCapacity({ set: 'any' }, emptySet),
  method({
    takes: [COLLECTION('items')],
    gives: { set: 'item' },
    help: 'A set of these items.',
    cost: METERED,
    call: (run, _, source) => copy(run, source),
  }),
];

const isHashSet = (value: Value): boolean => value?.constructor === JexlSet && !(value as JexlSet).isFixed;

export const SET_CLASSES: readonly JavaClass<Collection>[] = [
  {
    name: 'java.util.Set',
    isInstance: (value) => value instanceof Collection && value.kind === 'set',
    methods: {
      ...COLLECTION_METHODS,
      clone: method({ gives: { set: 'item' }, help: 'A new set of the same items.', cost: METERED, call: copy }),
    },
    statics: {
      of: method({
        takes: [rest(ANY('items'))],
        gives: { set: 'any' },
        help: 'A set of these that cannot be changed. None may be null or given twice.',
        cost: METERED,
        call: (run, _, items) => {
          const set = fixedSet(run, items);
          if (set.size(run) < items.length) throw failure('an item is given twice');
          return set;
        },
      }),
      copyOf: method({
        takes: [COLLECTION('items')],
        gives: { set: 'item' },
        help: 'A set of these items that cannot be changed. None may be null.',
        cost: METERED,
        call: (run, _, source) => fixedSet(run, source.toArray(run)),
      }),
    },
  },
  { name: 'java.util.HashSet', isInstance: isHashSet, constructors },
  { name: 'java.util.LinkedHashSet', isInstance: isHashSet, constructors },
];
