// The host that generated programs run against.
import { Decimal, MapContext } from 'jexl-vm';

class Account {
  owner = 'ann';
  #balance = 10;

  get balance() {
    return this.#balance;
  }

  getRate() {
    return 0.25;
  }

  deposit(amount) {
    if (typeof amount !== 'number') throw new Error('not an amount');
    return (this.#balance += amount);
  }
}

const FUNCTIONS = {
  echo: (value) => value,
  count: (...args) => args.length,
  apply: (fn, value) => (typeof fn === 'function' ? fn(value) : null),
  attempt(fn) {
    try {
      return typeof fn === 'function' ? fn() : null;
    } catch (thrown) {
      return thrown.kind ?? 'failed';
    }
  },
  fail() {
    throw new Error('the host failed');
  },
};

export const FUNCTION_NAMES = Object.keys(FUNCTIONS);
export const NAMESPACES = { ns: FUNCTIONS, '': { top: FUNCTIONS.echo } };
export const CLASSES = { Account };

export function newContext() {
  return {
    i: 3,
    d: 2.5,
    s: 'abc',
    t: true,
    nil: null,
    big: 2n ** 70n,
    price: Decimal.from('1.10'),
    xs: [1, 2.5, 'c', null],
    o: { n: 7, s: 'x', nil: null, xs: [4, 5], o: { n: 1.5, nil: null } },
    m: new Map(Object.entries({ n: 1, s: 'y' })),
    set: new Set([1, 'a']),
    account: new Account(),
    'ant.n': 9,
    ...FUNCTIONS,
  };
}

class AnnotatedContext extends MapContext {
  processAnnotation(name, _args, statement) {
    if (name === 'skip') return null;
    if (name === 'twice') statement();
    return name === 'quiet' ? FUNCTIONS.attempt(statement) : statement();
  }
}

/** The same variables in each kind of context. */
export const CONTEXTS = {
  plain: newContext,
  map: () => new Map(Object.entries(newContext())),
  annotated: () => new AnnotatedContext(newContext()),
};
