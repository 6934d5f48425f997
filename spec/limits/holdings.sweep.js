import { expect } from 'chai';
import { inChild } from './child.js';
import { checkHeap, Scales } from './footprint.js';
import { OBJECTS, ROPES } from './holdings.js';
import { inEachMode } from './modes.js';

describe('what a run leaves behind takes no more heap than it paid for', () => {
  const scales = new Scales();
  after(() => scales.close());

  for (const [name, holding] of Object.entries({ ...ROPES, ...OBJECTS })) {
    inEachMode(name, async ({ jit, method }) => {
      const footprint = await scales.weigh({ ...holding, jit, method, limits: { steps: 1e8 } });
      expect(footprint.endings.at(-1)).to.be.oneOf(['value', 'throw', 'memory']);
      checkHeap(footprint);
    });
  }
});

/** The uses of a short slice after which an engine still holds the long text that it was cut from. */
async function findRetainers({ JexlEngine, PathNode, UnifiedJEXL }, uses) {
  const LENGTH = 500_000;
  const RUNS = 4;
  class Bean {
    get(key) {
      return key.length;
    }
  }
  const heapNow = () => (/a/.test('a'), globalThis.gc(), process.memoryUsage().heapUsed);
  const jexl = new JexlEngine({ jit: 'always', classes: () => undefined });
  const root = new PathNode('root');
  root.addBean('bean', new Bean());
  const cut = `let s = ('z' + k).repeat(${LENGTH}).toUpperCase(); let n = s.substring(0, 20);`;
  const scripts = uses.map((use) =>
    use.startsWith('#')
      ? new UnifiedJEXL(jexl).createTemplate(`$$ ${cut} try {\n${use}\n$$ } catch (let e) { }`, 'k')
      : jexl.createScript(`${cut} try { ${use}; } catch (let e) { } 0`, 'k'),
  );
  const retainers = [];
  let before = heapNow();
  for (const [index, script] of scripts.entries()) {
    for (let k = 0; k < RUNS; k++)
      await script[k % 2 ? 'executeAsync' : 'execute'](k < 2 ? { bean: new Bean(), o: {} } : root, index * RUNS + k);
    const after = heapNow();
    if (after - before > LENGTH * 1.5) retainers.push(uses[index]);
    before = after;
  }
  return retainers;
}

describe('a slice of a long text', () => {
  it('keeps that text alive in no cache', async () => {
    const uses =
      `'a'[n] | 'a'.\`\${n}\`() | bean[n] | bean.\`\${n}\` | bean.\`\${n}\` = 1 | bean.\`\${n}\`() | [1][n] | o[n] * 2
      | new(n) | 1 instanceof n | 'a' =~ n | 'a'.split(n) | 'a'.replaceAll(n, n) | n.matches('Z.*') | n.formatted(1)
      | #{\${n}}`.split(/\s+\|\s/);
    expect(await inChild(['--expose-gc'], findRetainers, uses)).to.deep.equal([]);
  });
});
