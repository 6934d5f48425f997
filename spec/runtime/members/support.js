import { expect } from 'chai';
import { JexlEngine, JexlException } from 'jexl-vm';

/** What a table expects of a script that must fail. */
export const NO_PROPERTY = { error: 'property' };
export const NO_METHOD = { error: 'method' };

/** A script's result, or the kind of its error. `safe` is off, so that a missing method shows. */
export function outcome(source, context = {}, options = {}) {
  try {
    return new JexlEngine({ safe: false, ...options }).createScript(source).execute(context);
  } catch (thrown) {
    if (!(thrown instanceof JexlException)) throw thrown;
    return { error: thrown.kind };
  }
}

/** One test for each `[source, outcome]`, each on a fresh context. */
export function itGives(cases, createContext = () => ({}), options = {}) {
  for (const [source, expected] of cases) {
    it(source.replaceAll('\n', ' '), () => expect(outcome(source, createContext(), options)).to.deep.equal(expected));
  }
}

export class Account {
  owner = 'Ada';
  secret = 'hunter2';
  _id = 7;
  #balance = 10;
  onChange = (text) => `changed ${text}`;

  get label() {
    return `${this.owner}'s`;
  }
  get balance() {
    return this.#balance;
  }
  set balance(value) {
    this.#balance = value;
  }
  getSecret() {
    return this.secret;
  }
  get_id() {
    return this._id;
  }
  isOpen() {
    return true;
  }
  deposit(amount) {
    return (this.#balance += amount);
  }
  close() {
    return 'closed';
  }
  _reset() {
    return 'reset';
  }
  toString() {
    return `account of ${this.owner}`;
  }
  *[Symbol.iterator]() {
    yield* [1, 2];
  }
  static open() {
    return new Account();
  }
}

export class Savings extends Account {
  rate = 2.5;
}

/** Looks any key up on itself, as careless classes do. */
export class Bag {
  colour = 'red';
  secret = 'hunter2';
  _id = 7;

  get(key) {
    return this[key];
  }
  set(key, value) {
    this[key] = value;
  }
}

export const SUM = (items) => `var sum = 0; for (var item : ${items}) sum += item; sum`;
