// A list's gap makes it a fine queue, so this one differs only in its methods.
import { Bytes } from '../../../budget/budget.js';
import { ArrayList, Ownership } from '../../../collections/list.js';
import { failure } from '../../../errors/fault.js';
import type { Run, Value } from '../../../values/value.js';
import { LIST_METHODS } from '../../collections/list.js';
import { type Definition, type JavaClass, METERED, method, type Row } from '../../method.js';
import { ANY, COLLECTION, optional } from '../../parameters.js';
import { nullable } from '../../types.js';
import { MORE_LIST_METHODS } from './more-methods.js';

const TYPE = { class: 'java.util.LinkedList' };

class LinkedList extends ArrayList {
  constructor(run: Run, items: Value[]) {
    super(items, Ownership.Private);
    run.allocate(Bytes.List);
  }

  get javaClass(): JavaClass<LinkedList> {
    return LINKED_LIST_CLASS;
  }

  override get survivesHost(): boolean {
    return false;
  }
}

type End = 'first' | 'last';

function adding(end: End, answer: true | null): Definition<LinkedList, [Value]> {
  return {
    takes: [ANY('item')],
    gives: answer === null ? 'null' : 'boolean',
    cost: METERED,
    call: (run, self, item) => (self.splice(run, end === 'first' ? 0 : self.size(), 0, [item]), answer),
  };
}

function taking(end: End, action: 'look' | 'remove', ifEmpty: 'fail' | 'null'): Definition<LinkedList> {
  return {
    gives: ifEmpty === 'fail' ? 'item' : nullable('item'),
    cost: METERED,
    call: (run, self) => {
      if (self.size() === 0 && ifEmpty === 'fail') throw failure('there are no items');
      if (self.size() === 0) return null;
      const index = end === 'first' ? 0 : self.size() - 1;
      const item = self.get(run, index);
      if (action === 'remove') self.splice(run, index, 1, []);
      return item;
    },
  };
}

const ADD_FIRST: Row<LinkedList> = method({ ...adding('first', null), help: 'Puts the item at the start.' });
const OFFER_LAST: Row<LinkedList> = method({
  ...adding('last', true),
  help: 'Puts the item at the end, and gives true.',
});
const GET_FIRST: Row<LinkedList> = method({
  ...taking('first', 'look', 'fail'),
  help: 'The first item, which must exist.',
});
const PEEK_FIRST: Row<LinkedList> = method({ ...taking('first', 'look', 'null'), help: 'The first item, or null.' });
const REMOVE_FIRST: Row<LinkedList> = method({
  ...taking('first', 'remove', 'fail'),
  help: 'Removes and gives the first item, which must exist.',
});
const POLL_FIRST: Row<LinkedList> = method({
  ...taking('first', 'remove', 'null'),
  help: 'Removes and gives the first item, or gives null.',
});

const isLinked = (value: Value): boolean => value instanceof LinkedList;

const LINKED_LIST_CLASS: JavaClass<LinkedList> = {
  name: TYPE.class,
  isInstance: isLinked,
  constructors: [
    method({
      takes: [optional(COLLECTION('items'))],
      gives: TYPE,
      help: 'A list of these items, or an empty one, that is also a queue and a stack.',
      cost: METERED,
      call: (run, _, source) => new LinkedList(run, source?.toArray(run) ?? []),
    }),
  ],
  methods: {
    ...LIST_METHODS,
    ...MORE_LIST_METHODS,
    addFirst: ADD_FIRST,
    push: ADD_FIRST,
    addLast: method({ ...adding('last', null), help: 'Puts the item at the end.' }),
    offerFirst: method({ ...adding('first', true), help: 'Puts the item at the start, and gives true.' }),
    offerLast: OFFER_LAST,
    offer: OFFER_LAST,
    getFirst: GET_FIRST,
    element: GET_FIRST,
    getLast: method({ ...taking('last', 'look', 'fail'), help: 'The last item, which must exist.' }),
    peekFirst: PEEK_FIRST,
    peek: PEEK_FIRST,
    peekLast: method({ ...taking('last', 'look', 'null'), help: 'The last item, or null.' }),
    removeFirst: REMOVE_FIRST,
    pop: REMOVE_FIRST,
    remove: [REMOVE_FIRST, LIST_METHODS.remove].flat(),
    removeLast: method({
      ...taking('last', 'remove', 'fail'),
      help: 'Removes and gives the last item, which must exist.',
    }),
    pollFirst: POLL_FIRST,
    poll: POLL_FIRST,
    pollLast: method({ ...taking('last', 'remove', 'null'), help: 'Removes and gives the last item, or gives null.' }),
    clone: method({
      gives: TYPE,
      help: 'A new one of the same items.',
      cost: METERED,
      call: (run, self) => new LinkedList(run, self.toArray(run)),
    }),
  },
};

export const LINKED_LIST_CLASSES: readonly JavaClass[] = [
  LINKED_LIST_CLASS,
  { name: 'java.util.Deque', isInstance: isLinked },
  { name: 'java.util.Queue', isInstance: isLinked },
];
