// Generated rules, dirty events, and the engines and contexts in which they meet.
import { Decimal, double, JexlArithmetic, JexlEngine, JexlPermissions, MapContext, ObjectContext } from 'jexl-vm';
import { createRuleEngine } from 'jexl-vm/rules';

// prettier-ignore
const FIELDS = [
  'a', 'b', 'o.x', 'a', 'b', 'o.x', 'o.p.y', 'o?.x', "o['x']", "o.'p.y'", 'o.p?.y', 'xs[0]', 'xs.0', 'b.length', 'o.size',
  'o.constructor', 'ghost', 'ghost.x',
];
const NUMBERS = ['1', '2', '5', '0', '-1', '2.5', '5.0', '0.0', '-0.0', '10'];
const TEXTS = ["'a'", "'ab'", "'b'", "'5'", "''", "'true'", "'2025-01-01'", "'2025-01-01T00:00:00Z'"];
const ODD = ['true', 'false', 'null', '5B', '2.5B', '5H', 'NaN', '9007199254740993', "'\\uffff'", '~/a.*/'];
const ORDERS = ['<', '<=', '>', '>='];

class Named {
  constructor(name) {
    this.name = name;
  }
  toString() {
    return this.name;
  }
}

const CLEAN = [1, 2, 5, 0, -1, 2.5, 3, 10, 10.5, 'a', 'ab', 'abc', 'b', '5', '', true, false];
// prettier-ignore
const DIRTY = [
  null, undefined, -0, NaN, Infinity, -Infinity, 2 ** 53, 2 ** 53 - 1, 5n, 9007199254740993n, double(5), double(-0), Decimal.from('2.50'),
  '2.5', '5.0', ' 1', 'true', 'false', 'a\uffffb', 'a'.repeat(200), '2025-01-01', '2025-01-01T00:00:00.000Z',
  new Date('2025-01-01'), ['a'], [], {}, new Named('a'),
];

/** Each field mostly keeps to one type in a set, as it does in life. So most rules are indexed, and some hold. */
export function rulesFrom(c) {
  const field = () => c.pick(c.oneIn(3) ? FIELDS : FIELDS.slice(0, 3));
  const constantFor = (name) => c.pick(c.oneIn(8) ? c.pick([ODD, NUMBERS, TEXTS]) : name === 'b' ? TEXTS : NUMBERS);
  function test() {
    const name = field();
    const constant = () => constantFor(name);
    const plain = () => name;
    const operand = c.oneIn(3)
      ? c.oneOf(
          () => `(${name} ?? ${constant()})`,
          () => `(${name} ?: ${constant()})`,
          () => `(${field()} ? ${name} : ${c.pick(['null', constant(), field()])})`,
          () => `(${field()} ? o : null).x`,
          () => `-${name}`,
          () => `${c.pick([name, `(${name} ?? ${constant()})`])} ${c.pick(['*', '+', '-'])} ${constant()}`,
          () => `${constant()} ${c.pick(['*', '+', '-'])} ${name}`,
        )
      : plain();
    const operator = () => c.pick(['==', '==', '!=', '===', '!==', '=^', '!^', ...ORDERS]);
    return c.oneOf(
      () => `${operand} == ${constant()}`,
      () => `${operand} ${operator()} ${constant()}`,
      () => `${constant()} ${operator()} ${operand}`,
      () => `${operand} ${c.pick(['=~', '=~', '!~'])} [${c.upTo(3, constant)}]`,
      () => `${operand} > ${constant()} && ${operand} <= ${constant()}`,
      () => c.pick([operand, `${operand} =~ {${constant()}}`, `${operand} =~ (1 .. ${c.pick(['2', '10', '-1'])})`]),
      () => c.pick([`empty(${operand})`, `${operand} == ${field()}`, `${operand} =~ ${constant()}`, 'true', 'false']),
    );
  }
  function condition(depth) {
    if (depth === 0) return test();
    const part = () => (c.oneIn(3) ? `(${condition(depth - 1)})` : test());
    return c.oneOf(
      test,
      () => [part(), ...c.upTo(2, part)].join(' && '),
      () => `${part()} && ${part()}`,
      () => `${part()} || ${part()}`,
      () => c.pick([`!(${part()})`, `(${part()}) ?? ${part()}`, `(${part()}) ?: ${part()}`]),
      () => `${part()} ? ${c.pick(['true', 'false', part()])} : ${c.pick(['true', 'false', part()])}`,
    );
  }
  const script = () =>
    c.oneOf(
      () => `let t = ${field()}; let u = ${test()}; t == ${c.pick(NUMBERS)} && ${c.pick(['u', test()])}`,
      () => `${field()}; ${test()}; ${condition(1)}`,
      () => `if (${condition(1)}) return ${c.pick(['true', 'false'])}; ${condition(1)}`,
      () => `try { ${condition(1)} } catch (let e) { ${test()} }`,
      () => `let t = a; if (${test()}) t = ${c.pick(['1', 'null', 'b'])}; t ${c.pick(['==', '!=', '>'])} 1`,
      () => `switch (${field()}) { case 1, 5, 'a' -> ${test()}; default -> ${c.pick(['true', 'false'])}; }`,
    );
  return Array.from({ length: 12 }, () => (c.oneIn(6) ? script() : condition(2)));
}

export function eventFrom(c) {
  const value = (likely) => c.pick(c.oneIn(5) ? DIRTY : c.oneIn(5) ? CLEAN : likely);
  const [number, text] = [() => value(CLEAN.slice(0, 9)), () => value(CLEAN.slice(9, 15))];
  const some = (fields) => Object.fromEntries(Object.entries(fields).filter(() => !c.oneIn(8)));
  const owner = (fields) =>
    c.oneIn(4) ? c.pick([null, 'a', new Map(Object.entries(fields)), instance(fields)]) : fields;
  const dotted = c.oneIn(3)
    ? { [c.pick(['o.x', 'o.p', 'o.p.y', 'ghost.x'])]: c.pick([number(), { y: number() }]) }
    : {};
  const o = owner(some({ x: number(), size: number(), 'p.y': number(), p: owner(some({ y: number() })) }));
  return { ...some({ a: number(), b: text(), o, xs: [number()] }), ...dotted };
}

class Holder {}
const instance = (fields) => Object.assign(new Holder(), fields);

class LenientContext extends MapContext {
  getEngineOptions() {
    return { strict: false, strictArithmetic: false, antish: false };
  }
}

export const CONTEXTS = [
  (event) => event,
  (event) => event,
  (event) => Object.assign(Object.create(null), event),
  (event) => new Map(Object.entries(event)),
  (event) => new MapContext(event),
  (event) => new LenientContext(event),
  (event) => new ObjectContext(event),
  instance,
];

class CaseBlind extends JexlArithmetic {
  equals(a, b) {
    return super.equals(a, b) || (a === 'ab' && b === 'a') || (a === null && b === 1);
  }
}

class Reversed extends JexlArithmetic {
  compare(a, b) {
    return super.compare(b, a);
  }
}

class NullIsTrue extends JexlArithmetic {
  toBoolean(value) {
    return value === null || super.toBoolean(value);
  }
}

class Doubling extends JexlArithmetic {
  propertyGet(owner, key) {
    return typeof owner[key] === 'number' ? owner[key] * 2 : undefined;
  }
}

const logger = { warn() {} };
const java = (options) => () => new JexlEngine({ logger, permissions: JexlPermissions.UNRESTRICTED, ...options });
const rules = (options) => () => createRuleEngine({ logger, ...options });

export const ENGINES = [
  java({}),
  rules({}),
  java({ strict: false }),
  rules({ strict: false, convert: (value) => (value instanceof Named ? value.name : undefined) }),
  java({ silent: true, booleanLogical: true }),
  java({ safe: false, antish: false }),
  java({ limits: { steps: 12, memory: 100 } }),
  ...[CaseBlind, Reversed, NullIsTrue, Doubling].map((Arithmetic) => java({ arithmetic: new Arithmetic() })),
];
