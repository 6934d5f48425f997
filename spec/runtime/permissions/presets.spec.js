import { expect } from 'chai';
import { createHash } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { statSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { JexlPermissions } from 'jexl-vm';
import { Account, Bag, NO_METHOD, NO_PROPERTY, outcome, SUM } from '../members/support.js';

const { SECURE, RESTRICTED, UNRESTRICTED } = JexlPermissions;
const PRESETS = Object.entries({ SECURE, RESTRICTED, UNRESTRICTED });

class Job extends EventEmitter {
  title = 'job';
}
class Feed extends Readable {
  title = 'feed';
}
class AppError extends Error {
  code = 42;
}
class Point {
  x = 1;
  _y = 2;
}

function createContext() {
  const timer = setTimeout(() => {});
  clearTimeout(timer);
  return {
    data: { n: 1, _id: 2, twice: (n) => 2 * n },
    date: new Date(5),
    twice: (n) => 2 * n,
    a: new Account(),
    bag: new Bag(),
    job: new Job(),
    feed: new Feed(),
    failure: new AppError('boom'),
    url: new URL('https://example.com/path'),
    buffer: Buffer.from('hi'),
    emitter: new EventEmitter(),
    stream: new PassThrough(),
    hash: createHash('md5'),
    stats: statSync('.'),
    timer,
    process,
    generator: (function* () {
      yield 1;
    })(),
    farError: runInNewContext("new Error('far')"),
    farPoint: runInNewContext('new (class Point { x = 1 })()'),
    farGlobal: runInNewContext('globalThis'),
    farFunction: runInNewContext('Function'),
    world: globalThis,
    heir: Object.create(globalThis),
    type: Account,
    urlType: URL,
    compilers: [Function, eval, (async () => {}).constructor, Function.bind(null), class extends Function {}],
    prototypeOf: Object.getPrototypeOf,
  };
}

const OPTIONS = { namespaces: { math: Math, reflect: Reflect, world: globalThis }, classes: { Point, Function } };

describe('permission presets', () => {
  /** The source, its value, and the first preset that allows it. */
  const CASES = [
    [
      "[data.n, data._id, date.time, 'a'.length(), math:abs(-1), new Point().x, buffer[0]]",
      [1, 2, 5, 1, 1, 1, 104],
      SECURE,
    ],
    [SUM('generator'), 1, SECURE],
    ['twice(2)', 4, RESTRICTED],
    ['data.twice(2)', 4, RESTRICTED],
    ['a.owner', 'Ada', RESTRICTED],
    ["a.owner = 'Bo'", 'Bo', RESTRICTED],
    ['a.label', "Ada's", RESTRICTED],
    ['a.open', true, RESTRICTED],
    ['a.deposit(1)', 11, RESTRICTED],
    ["bag['colour']", 'red', RESTRICTED],
    ['new(type).owner', 'Ada', RESTRICTED],
    ['[job.title, feed.title, failure.code, failure.message, farPoint.x]', ['job', 'feed', 42, 'boom', 1], RESTRICTED],
    ['a._id', 7, UNRESTRICTED],
    ['a._id = 8', 8, UNRESTRICTED],
    ['a._reset()', 'reset', UNRESTRICTED],
    ['a.get_id()', 7, UNRESTRICTED],
    ['bag._id', 7, UNRESTRICTED],
    ["bag[['_id']]", 7, UNRESTRICTED],
    ['new Point()._y', 2, UNRESTRICTED],
    ["job.emit('x')", false, UNRESTRICTED],
    ['job.maxListeners', 10, UNRESTRICTED],
    ['feed.isPaused()', false, UNRESTRICTED],
    ["failure.stack.contains('boom')", true, UNRESTRICTED],
    ['url.pathname', '/path', UNRESTRICTED],
    ["new(urlType, 'https://example.com').host", 'example.com', UNRESTRICTED],
    ['buffer.readUInt8(1)', 105, UNRESTRICTED],
    ["emitter.listenerCount('x')", 0, UNRESTRICTED],
    ['stream.allowHalfOpen', true, UNRESTRICTED],
    ["hash.digest('hex').length()", 32, UNRESTRICTED],
    ['stats.isDirectory()', true, UNRESTRICTED],
    ['timer.hasRef()', true, UNRESTRICTED],
    ['process.pid', process.pid, UNRESTRICTED],
    ['generator.next().value', 1, UNRESTRICTED],
    ['farError.message', 'far', UNRESTRICTED],
    ['date.toISOString()', '1970-01-01T00:00:00.005Z', UNRESTRICTED],
  ];
  for (const [source, value, first] of CASES) {
    const from = PRESETS.findIndex(([, preset]) => preset === first);
    it(`allow ${source} from ${PRESETS[from][0]} on`, () => {
      PRESETS.forEach(([name, permissions], i) => {
        const result = outcome(source, createContext(), { ...OPTIONS, permissions });
        if (i >= from) expect(result, name).to.deep.equal(value);
        else expect(result, name).to.be.deep.oneOf([NO_PROPERTY, NO_METHOD]);
      });
    });
  }

  it("walk and print the application's objects from RESTRICTED on", () => {
    const source = `var text = '' + a; ${SUM('a')} + text`;
    expect(outcome(source, createContext(), { permissions: SECURE })).to.equal('0Account');
    expect(outcome(source, createContext(), { permissions: RESTRICTED })).to.equal('3account of Ada');
  });

  const NEVER = [
    ...['a', 'bag', 'date', 'buffer', 'twice', 'type', "'text'", '[1, ...]', '(1)'].flatMap((object) => [
      ...['constructor', 'Constructor', 'prototype', '__proto__', 'hasOwnProperty'].flatMap((name) =>
        object === 'bag' && name === 'Constructor' ? [] : [`${object}.${name}`, `${object}[['${name}']]`],
      ),
      `${object}['__proto__'] = {:}`,
      `${object}.constructor()`,
      `${object}.getClass()`,
      `${object}.__defineGetter__('x', () -> 1)`,
      `${object}.isPrototypeOf(a)`,
    ]),
    "bag[{'toString': () -> 'constructor'}]",
    "bag[new('java.lang.StringBuilder', 'constructor')]",
    ...['twice.name', 'twice.call(null, 1)', 'type.open()', 'type()', '(x -> x).call()'],
    ...['world.process', 'world.x = 1', "world.eval('1')", 'heir.process', 'farGlobal.Array', "world:parseInt('1')"],
    ...[0, 1, 2, 3, 4].flatMap((i) => [`var f = compilers[${i}]; f('1')`, `new(compilers[${i}], '1')`]),
    ...["farFunction('1')", "new Function('1')", 'prototypeOf(data)', "reflect:get(a, 'constructor')"],
  ];
  for (const [name, permissions] of PRESETS) {
    it(`${name} reaches no constructor, prototype, function member or global object`, () => {
      const context = createContext();
      for (const source of NEVER) {
        expect(outcome(source, context, { ...OPTIONS, permissions }), source).to.be.deep.oneOf([
          NO_PROPERTY,
          NO_METHOD,
        ]);
      }
    });

    it(`${name} takes those words for data in a map`, () => {
      const data = {};
      const source = `
        var before = [data.constructor, data['__proto__'], data.toString, {:}.constructor];
        data.__proto__ = {'admin': true}; data['constructor'] = 1; data.put('prototype', 2);
        [before, data.__proto__.admin, data.constructor, data.admin]`;
      expect(outcome(source, { data }, { permissions })).to.deep.equal([[null, null, null, null], true, 1, null]);
      expect(Object.keys(data)).to.deep.equal(['__proto__', 'constructor', 'prototype']);
      expect(Object.getPrototypeOf(data)).to.equal(Object.prototype);
    });
  }
});
