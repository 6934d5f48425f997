import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';

class Box {
  then = null;
  n = 1;
}

function evaluate(source) {
  const context = { o: { n: 1 }, box: new Box(), echo: async (value) => value, idle() {} };
  return new JexlEngine().createScript(source).evaluateAsync(context);
}

describe("a script's function under the key 'then' never hangs an async run", () => {
  const MAKERS = [
    "var m = {'n': 1, 'then': () -> 2}",
    "var m = {'n': 1, 'then': idle}",
    "var m = {'n': 1}; m['th' + 'en'] = () -> 2",
    "var m = {'n': 1}; echo(m); m.then = () -> 2",
    'var m = o; m.then = () -> 2',
    "var m = o; m.put('then', () -> 2)",
    "var m = o; m.putAll({'then': idle})",
    'var m = box; m.then = () -> 2',
  ];
  for (const maker of MAKERS) {
    it(maker, async () => {
      const result = await evaluate(`${maker}; m`);
      expect([result.n, typeof result.then]).to.deep.equal([1, 'function']);
      expect(await evaluate(`${maker}; echo(echo(m)).n`)).to.equal(1);
      expect((await evaluate(`${maker}; throw m`).catch((thrown) => thrown)).value.n).to.equal(1);
    });
  }

  it('and stays a function, for the script and for the host', async () => {
    expect(await evaluate('o.then = (a, b) -> a + b; echo(o).then(1, 2)')).to.equal(3);
    expect((await evaluate("return {'then': (a, b) -> a + b}")).then(1, 2)).to.equal(3);
  });
});
