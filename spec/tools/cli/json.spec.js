import { expect } from 'chai';
import { JexlEngine, JexlException } from '../../../dist/vm/index.js';
import { readContext, readJson } from '../../../dist/tools/cli/json/read.js';
import { runToJson } from '../../../dist/tools/cli/json/run.js';

const jexl = new JexlEngine();
const json = (source, context = '{}', request = {}) =>
  runToJson(jexl.createScript(source), { context: readContext(context), ...request }).json;

describe('JSON in and out', () => {
  for (const text of [
    ...['1', '1.0', '-0.0', '2.5', '1e+21', '12345678.9', '9007199254740993', '-123456789012345678901234567890'],
    ...['null', 'true', '"é\\n\\u001b\\u009b\\u202e"', '[]', '{}', '[1.0,[2,{"a":3.0}]]'],
    '{"__proto__":{"a":1.0},"constructor":2,"toJSON":3,"isLosslessNumber":true}',
  ]) {
    it(`gives ${text} back as it came`, () => expect(json('x', `{"x":${text}}`)).to.equal(text));
  }

  for (const [source, context, expected] of [
    ['[a / 2, b / 2, c / 8]', '{"a":1.0,"b":1,"c":1e2}', '[0.5,0,12.5]'],
    ['[n + 2, n =~ [9007199254740993]]', '{"n":9007199254740993}', '[9007199254740995,true]'],
    ['__proto__.a', '{"__proto__":{"a":7}}', '7'],
    ['1.5 + 0.5', '{}', '2.0'],
    ['o.t = 4 / 2.0; xs.add(3.0); [o, xs]', '{"o":{},"xs":[1]}', '[{"t":2.0},[1,3.0]]'],
    ["y = {'a': [2.0]}; y", '{}', '{"a":[2.0]}'],
    ["o[1] = 'one'; o", '{"o":{"a":0}}', '{"a":0,"1":"one"}'],
    ['[1.10b + 2, 3h, 1e3b]', '{}', '[3.10,3,1E+3]'],
    ['[{1, 2.0}, 3..1]', '{}', '[[1,2.0],[3,2,1]]'],
    ["{2: 'b', 1.0: 'a', null: 0, [1, 2]: 1}", '{}', '{"2":"b","1.0":"a","null":0,"[1, 2]":1}'],
    ['[NaN, 1e308 * 10, -1e308 * 10]', '{}', '["NaN","Infinity","-Infinity"]'],
    ['[x -> x, ~/a+/]', '{}', '["function","a+"]'],
    ["{'toJSON': () -> { while (true) {} }}", '{}', '{"toJSON":"function"}'],
    ['o.toString = () -> { while (true) {} }; {o: 1}', '{"o":{}}', '{"{toString=function}":1}'],
    ['var a = [1]; [a, a]', '{}', '[[1],[1]]'],
  ]) {
    it(`${source} gives ${expected}`, () => expect(json(source, context)).to.equal(expected));
  }

  it('indents as JSON.stringify does', () => {
    const value = { a: [1, { b: [] }, {}], c: 'd' };
    expect(json('x', JSON.stringify({ x: value }), { indent: 2 })).to.equal(JSON.stringify(value, null, 2));
  });

  it('does not count the writing against the script', () => {
    const script = new JexlEngine({ limits: { steps: 50 } }).createScript('1..1000');
    const { json: text, steps } = runToJson(script);
    expect(JSON.parse(text)).to.have.length(1000);
    expect(steps).to.equal(script.run().steps);
  });

  for (const [source, message] of [
    ['1..9999999999', 'the result is too large to write as JSON'],
    ['var a = [1]; for (var i : 1..60) a = [a, a]; a', 'the result is too large to write as JSON'],
    ["var s = 'ab'; for (var i : 1..18) s += s; for (var i : 1..20) s = [s, s]; s", 'too large to write'],
    ['var a = [1, ...]; a.add(a); a', 'a value contains itself'],
    ["{1: 'a', '1': 'b'}", "two keys that JSON spells '1'"],
  ]) {
    it(`refuses to write ${source}`, () => expect(() => json(source)).to.throw(JexlException, message));
  }

  for (const [text, message] of [
    ['{\n  "a": 1,\n}', "data.json:3:1: malformed JSON: quoted object key expected but got '}'"],
    ['{"a": 1, "a": 2}', "data.json:1:11: malformed JSON: duplicate key 'a'"],
    ['["\u001b[2J"]', "data.json:1:3: malformed JSON: invalid character '\\u001b'"],
    ['', 'data.json:1:1: malformed JSON: JSON value expected but reached end of input'],
    ['[1, 1e999]', 'data.json:1:5: malformed JSON: this number is too large for a double'],
    [`[${'9'.repeat(20_000)}]`, 'data.json:1:2: malformed JSON: this number has more than 10000 digits'],
    ['['.repeat(100_000), 'data.json:1:1: malformed JSON: it nests too deep'],
  ]) {
    it(`reports ${message}`, () =>
      expect(() => readJson(text, { name: 'data.json' })).to.throw(JexlException, message));
  }

  it('wants an object for a context', () => {
    expect(() => readContext(' [1]')).to.throw('1:2: expected a JSON object');
  });
});
