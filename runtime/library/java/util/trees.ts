// TreeMap and TreeSet.
import type { Collection } from '../../../collections/collection.js';
import { copyEntries, JexlMap, JexlSet, newTable } from '../../../collections/keyed.js';
import { Entry } from '../../../collections/map-views.js';
import { failure } from '../../../errors/fault.js';
import type { Run, Value } from '../../../values/value.js';
import { addAll, COLLECTION_METHODS } from '../../collections/collection.js';
import { MAP_METHODS } from '../../collections/map.js';
import { naturalOrder, ORDER } from '../../collections/order.js';
import { type Definition, type JavaClass, METERED, method, type Methods, type Row } from '../../method.js';
import { BOOLEAN } from '../../numbers/boolean.js';
import { ANY, COLLECTION, MAP, optional } from '../../parameters.js';
import { nullable, type Type } from '../../types.js';
import { chargeObject, reading } from '../values.js';
import { reversed } from './comparator.js';
import { MORE_COLLECTION_METHODS, MORE_MAP_METHODS } from './more-methods.js';
import { type Bound, SortedTable } from './sorted-table.js';

const MAP_TYPE = { class: 'java.util.TreeMap' };
const SET_TYPE = { class: 'java.util.TreeSet' };

class TreeMap extends JexlMap {
  constructor(readonly sorted: SortedTable) {
    super(sorted);
  }

  get javaClass(): JavaClass<TreeMap> {
    return TREE_MAP_CLASS;
  }

  over(sorted: SortedTable): TreeMap {
    return new TreeMap(sorted);
  }

  override toHost(run: Run): unknown {
    return this.sorted.toHost(run, (table) => new JexlMap(table));
  }
}

class TreeSet extends JexlSet {
  constructor(
    readonly sorted: SortedTable,
    /** Whether these are the keys of a map. */
    private readonly isView = false,
  ) {
    super(sorted);
  }

  get javaClass(): JavaClass<TreeSet> {
    return TREE_SET_CLASS;
  }

  over(sorted: SortedTable): TreeSet {
    return new TreeSet(sorted, this.isView);
  }

  override add(run: Run, value: Value): boolean {
    if (this.isView) throw failure('nothing can be added to the keys of a map');
    return super.add(run, value);
  }

  override get survivesHost(): boolean {
    return false;
  }

  override toHost(run: Run): unknown {
    if (!this.isView) return this.sorted.toHost(run, (table) => new JexlSet(table));
    const copy = new JexlSet(newTable(run));
    addAll(run, copy, this);
    return copy.toHost(run);
  }
}

type Tree = TreeMap | TreeSet;

/** What a search gives for the entry at an index. */
interface Finding {
  readonly gives: Type;
  readonly at: (run: Run, sorted: SortedTable, index: number) => Value;
}

const ITEM: Finding = { gives: 'any', at: (_run, { store }, index) => store.keys[index] };

const ENTRY: Finding = {
  gives: { entry: ['any', 'any'] },
  at: (run, { store: { keys, values } }, index) =>
    new Entry(new JexlMap(newTable(run), true), keys[index], values[index]),
};

function atEdge({ gives, at }: Finding, direction: 1 | -1, mode: 'require' | 'look' | 'remove'): Definition<Tree> {
  return reading(mode === 'require' ? gives : nullable(gives), ({ sorted }, run) => {
    const index = sorted.edge(run, direction);
    if (index === undefined && mode === 'require') throw failure('it is empty');
    if (index === undefined) return null;
    const found = at(run, sorted, index);
    if (mode === 'remove') sorted.store.splice(run, index, 1);
    return found;
  });
}

function searches(suffix: string, { gives, at }: Finding): Methods<Tree> {
  const nearest = (direction: 1 | -1, isInclusive: boolean): Definition<Tree, [Value]> => ({
    takes: [ANY('key')],
    gives: nullable(gives),
    cost: chargeObject,
    call: (run, { sorted }, key) => {
      const index = sorted.neighbour(run, { key, isInclusive }, direction);
      return index === undefined ? null : at(run, sorted, index);
    },
  });
  return {
    [`lower${suffix}`]: method({ ...nearest(-1, false), help: 'The nearest one before `key`, or null.' }),
    [`floor${suffix}`]: method({ ...nearest(-1, true), help: 'The nearest one at or before `key`, or null.' }),
    [`ceiling${suffix}`]: method({ ...nearest(1, true), help: 'The nearest one at or after `key`, or null.' }),
    [`higher${suffix}`]: method({ ...nearest(1, false), help: 'The nearest one after `key`, or null.' }),
  };
}

function windows(suffix: string): Methods<Tree> {
  const view = { gives: 'self', cost: chargeObject } as const;
  const between = (run: Run, self: Tree, from: Bound | null, to: Bound | null): Tree =>
    self.over(self.sorted.between(run, from, to));
  return {
    [`head${suffix}`]: method({
      ...view,
      takes: [ANY('end'), optional(BOOLEAN('withEnd'))],
      help: 'A live view of what comes before `end`.',
      call: (run, self: Tree, key, isInclusive = false) => between(run, self, null, { key, isInclusive }),
    }),
    [`tail${suffix}`]: method({
      ...view,
      takes: [ANY('start'), optional(BOOLEAN('withStart'))],
      help: 'A live view from `start` on.',
      call: (run, self: Tree, key, isInclusive = true) => between(run, self, { key, isInclusive }, null),
    }),
    [`sub${suffix}`]: [
      method({
        ...view,
        takes: [ANY('start'), ANY('end')],
        help: 'A live view from `start` to before `end`.',
        call: (run, self: Tree, start, end) =>
          between(run, self, { key: start, isInclusive: true }, { key: end, isInclusive: false }),
      }),
      method({
        ...view,
        takes: [ANY('start'), BOOLEAN('withStart'), ANY('end'), BOOLEAN('withEnd')],
        help: 'The same, with or without each end.',
        call: (run, self: Tree, start, withStart, end, withEnd) =>
          between(run, self, { key: start, isInclusive: withStart }, { key: end, isInclusive: withEnd }),
      }),
    ],
    [`descending${suffix}`]: method({
      ...reading<Tree>('self', (self) => self.over(self.sorted.reversed())),
      help: 'A live view in the opposite order.',
    }),
  };
}

/** A copy of a tree keeps its order. */
function tableFor(run: Run, source: object): SortedTable {
  if (!(source instanceof TreeMap || source instanceof TreeSet)) return SortedTable.empty(run, naturalOrder);
  const { order } = source.sorted.store;
  return SortedTable.empty(
    run,
    source.sorted.isDescending ? (run, a, b) => run.descend(() => reversed(order)(run, a, b)) : order,
  );
}

function copyOfMap(run: Run, source: JexlMap): TreeMap {
  const table = tableFor(run, source);
  copyEntries(run, source.table, table);
  return new TreeMap(table);
}

function copyOfSet(run: Run, source: Collection): TreeSet {
  const set = new TreeSet(tableFor(run, source));
  addAll(run, set, source);
  return set;
}

function emptyTree(gives: Type, type: new (sorted: SortedTable) => Tree): Row<null> {
  return method({
    takes: [optional(ORDER('order'))],
    gives,
    help: 'An empty one that keeps this order, or the natural one.',
    cost: METERED,
    call: (run, _, order = naturalOrder) => new type(SortedTable.empty(run, order)),
  });
}

const KEYS: Row<TreeMap> = method({
  ...reading<TreeMap>(SET_TYPE, ({ sorted }) => new TreeSet(sorted, true)),
  help: 'A live view of its keys.',
});

const TREE_MAP_CLASS: JavaClass<TreeMap> = {
  name: MAP_TYPE.class,
  isInstance: (value) => value instanceof TreeMap,
  constructors: [
    emptyTree(MAP_TYPE, TreeMap),
    method({
      takes: [MAP('entries')],
      gives: MAP_TYPE,
      help: 'A sorted map of these entries.',
      cost: METERED,
      call: (run, _, source) => copyOfMap(run, source),
    }),
  ],
  methods: {
    ...MAP_METHODS,
    ...MORE_MAP_METHODS,
    firstKey: method({ ...atEdge(ITEM, 1, 'require'), help: 'The first key, which must exist.' }),
    lastKey: method({ ...atEdge(ITEM, -1, 'require'), help: 'The last key, which must exist.' }),
    firstEntry: method({ ...atEdge(ENTRY, 1, 'look'), help: 'The first entry, or null.' }),
    lastEntry: method({ ...atEdge(ENTRY, -1, 'look'), help: 'The last entry, or null.' }),
    pollFirstEntry: method({
      ...atEdge(ENTRY, 1, 'remove'),
      help: 'Removes and gives the first entry, or gives null.',
    }),
    pollLastEntry: method({ ...atEdge(ENTRY, -1, 'remove'), help: 'Removes and gives the last entry, or gives null.' }),
    ...searches('Key', ITEM),
    ...searches('Entry', ENTRY),
    ...windows('Map'),
    keySet: KEYS,
    navigableKeySet: KEYS,
    descendingKeySet: method({
      ...reading<TreeMap>(SET_TYPE, ({ sorted }) => new TreeSet(sorted.reversed(), true)),
      help: 'A live view of its keys, from the last.',
    }),
    clone: method({ gives: MAP_TYPE, help: 'A new one of the same entries.', cost: METERED, call: copyOfMap }),
  },
};

const TREE_SET_CLASS: JavaClass<TreeSet> = {
  name: SET_TYPE.class,
  isInstance: (value) => value instanceof TreeSet,
  constructors: [
    emptyTree(SET_TYPE, TreeSet),
    method({
      takes: [COLLECTION('items')],
      gives: SET_TYPE,
      help: 'A sorted set of these items.',
      cost: METERED,
      call: (run, _, source) => copyOfSet(run, source),
    }),
  ],
  methods: {
    ...COLLECTION_METHODS,
    ...MORE_COLLECTION_METHODS,
    first: method({ ...atEdge(ITEM, 1, 'require'), help: 'The first item, which must exist.' }),
    last: method({ ...atEdge(ITEM, -1, 'require'), help: 'The last item, which must exist.' }),
    pollFirst: method({ ...atEdge(ITEM, 1, 'remove'), help: 'Removes and gives the first item, or gives null.' }),
    pollLast: method({ ...atEdge(ITEM, -1, 'remove'), help: 'Removes and gives the last item, or gives null.' }),
    ...searches('', ITEM),
    ...windows('Set'),
    descendingIterator: method({
      ...reading<TreeSet>({ iterator: 'any' }, (self, run) => self.over(self.sorted.reversed()).cursor(run)),
      help: 'An iterator that starts at the last item.',
    }),
    clone: method({ gives: SET_TYPE, help: 'A new one of the same items.', cost: METERED, call: copyOfSet }),
  },
};

export const TREE_CLASSES: readonly JavaClass[] = [TREE_MAP_CLASS, TREE_SET_CLASS].flatMap((type) => {
  const { name, isInstance } = type;
  return [type, ...['Sorted', 'Navigable'].map((word) => ({ name: name.replace('Tree', word), isInstance }))];
});
