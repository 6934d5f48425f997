import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { JexlLoader } from 'jexl-vm/load';
import { useFolder } from '../cli/support.js';

const MAIN = fileURLToPath(new URL('../../../dist/tools/examples/server/main.js', import.meta.url));

const TOO_LARGE = { 'error.message': 'the result is too large for JSON' };
const CYCLIC = { 'error.message': 'the result contains itself, or nests too deep' };
const HOLDS_FUNCTION = { 'error.message': 'the result holds a function, which JSON cannot' };

describe('the example server', () => {
  const folder = useFolder({ 'damaged.jxb': 'not bytecode' });
  let server;
  let rules;
  before(async () => {
    const env = { ...process.env, PORT: '0', RULES_FOLDER: folder.path };
    server = spawn(process.execPath, [MAIN], { env, stdio: ['ignore', 'pipe', 'inherit'] });
    [rules] = /http:\/\/127\.0\.0\.1\S+/.exec(await once(server.stdout, 'data'));
  });
  after(() => server.kill());

  async function ask(method, path, body) {
    const response = await fetch(rules + path, { method, body });
    return { status: response.status, ...JSON.parse((await response.text()) || '{}') };
  }

  async function evaluate(source) {
    expect((await ask('PUT', '/trial', source)).status).to.be.oneOf([200, 201]);
    return ask('POST', '/trial/evaluate');
  }

  it('compiles, stores, evaluates, replaces and deletes a rule', async () => {
    const created = await ask('PUT', '/postage', 'order.total > 100 ? 0 : 5');
    expect(created).to.deep.include({ status: 201, name: 'postage', variables: ['order.total'] });
    const stored = new JexlLoader().load(readFileSync(folder.at('postage.jxb')));
    const { steps } = stored.run({ context: { order: { total: 40 } } });
    expect(await ask('POST', '/postage/evaluate', '{"order": {"total": 40}}')).to.deep.equal({
      status: 200,
      value: 5,
      steps,
    });
    expect(await ask('PUT', '/postage', '7')).to.include({ status: 200 });
    expect(await ask('POST', '/postage/evaluate')).to.include({ value: 7 });
    expect((await ask('GET', '')).rules).to.include('postage');
    expect(await ask('DELETE', '/postage')).to.include({ status: 204 });
    expect(await ask('POST', '/postage/evaluate')).to.include({ status: 404 });
  });

  it('matches an event against all its rules, as they are after each change', async () => {
    const match = async (body) => (await fetch(new URL('/match', rules), { method: 'POST', body })).json();
    await ask('PUT', '/gold', "tier == 'gold'");
    await ask('PUT', '/large', 'total > 100');
    await ask('PUT', '/endless', 'while (true) {}');
    const { matches, errors } = await match('{"tier": "gold", "total": 200}');
    expect(matches).to.deep.equal(['gold', 'large']);
    expect(errors.map(({ rule, kind }) => `${rule}: ${kind}`)).to.deep.equal(['damaged: bytecode', 'endless: limit']);
    await ask('DELETE', '/endless');
    await ask('DELETE', '/gold');
    expect((await match('{"tier": "gold", "total": 200}')).matches).to.deep.equal(['large']);
    await ask('PUT', '/large', 'total > 500');
    expect((await match('{"tier": "gold", "total": 200}')).matches).to.deep.equal([]);
  });

  it('keeps evaluations that overlap apart', async () => {
    await ask('PUT', '/square', 'n * n');
    const numbers = Array.from({ length: 20 }, (_, n) => n);
    const answers = await Promise.all(numbers.map((n) => ask('POST', '/square/evaluate', JSON.stringify({ n }))));
    expect(answers.map(({ value }) => value)).to.deep.equal(numbers.map((n) => n * n));
  });

  it('gives values that JSON lacks as strings and arrays', async () => {
    const { value } = await evaluate("[1.10b, 9007199254740993, {1}, 1..2, {1: 'a'}]");
    expect(value).to.deep.equal(['1.10', '9007199254740993', [1], [1, 2], [[1, 'a']]]);
  });

  it('gives keys that JavaScript reserves as data', async () => {
    const { value } = await evaluate("{'toJSON': 1, '__proto__': {'a': 2}}");
    expect(JSON.stringify(value)).to.equal('{"toJSON":1,"__proto__":{"a":2}}');
  });

  for (const [source, expected] of [
    ['while (true) {}', { 'error.limit': 'steps' }],
    ["var s = 'x'; while (true) s += s", { 'error.kind': 'limit' }],
    ['\nghost + 1', { 'error.kind': 'variable', 'error.line': 2 }],
    ['1..9999999999', TOO_LARGE],
    ["{'a': {1: [1..9999999999]}}", TOO_LARGE],
    ['var a = [1]; for (var i : 1..60) a = [a, a]; a', TOO_LARGE],
    ["var a = {:}; for (var i : 1..60) a = {'l': a, 'r': a}; a", TOO_LARGE],
    ["var a = 'x'.repeat(100000); for (var i : 1..10) a = [a, a]; a", TOO_LARGE],
    ['var a = [1, ...]; a.add(a); a', CYCLIC],
    ['var m = {:}; m.self = m; m', CYCLIC],
    ['[x -> x]', HOLDS_FUNCTION],
    ["{'toJSON': () -> 1}", HOLDS_FUNCTION],
    ["var a = {'toJSON': () -> { for (var i : 1..90000) {} }}; for (var i : 1..60) a = [a, a]; a", HOLDS_FUNCTION],
    ["try { throw {'toJSON': () -> 1} } catch (let e) { e }", HOLDS_FUNCTION],
  ]) {
    it(`answers 422 to ${source.trim()}, and goes on`, async () => {
      expect(await evaluate(source)).to.nested.include({ status: 422, ...expected });
      expect(await evaluate('1')).to.include({ value: 1 });
    });
  }

  for (const [method, path, body, status] of [
    ['PUT', '/a', '1 +', 422],
    ['PUT', '/a', 'global = 1', 422],
    ['PUT', '/..%2Fa', '1', 400],
    ['PUT', '/a', ' '.repeat(300_000), 413],
    ['POST', '/damaged/evaluate', '[1]', 400],
    ['POST', '/damaged/evaluate', '{}', 500],
    ['POST', '/a', '', 405],
    ['DELETE', '/a', '', 404],
    ['PUT', '/a/b', '', 404],
  ]) {
    it(`answers ${status} to ${method} ${path} ${body.slice(0, 12)}`, async () => {
      expect(await ask(method, path, body))
        .to.include({ status })
        .and.have.nested.property('error.message');
    });
  }
});
