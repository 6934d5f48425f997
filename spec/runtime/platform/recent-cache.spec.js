import { expect } from 'chai';
import { RecentCache } from '../../../dist/runtime/platform/recent-cache.js';

describe('RecentCache', () => {
  const kept = (cache, keys) => [...keys].filter((key) => cache.get(key) !== undefined).join('');

  it('drops the oldest entry that was not used', () => {
    const cache = new RecentCache(3);
    for (const key of 'abc') cache.set(key, key);
    cache.get('a');
    cache.set('d', 'd');
    expect(kept(cache, 'abcd')).to.equal('acd');
    cache.set('e', 'e');
    expect(kept(cache, 'abcde')).to.equal('ade');
  });

  it('keeps to its weight, also after it is cleared', () => {
    const cache = new RecentCache(10);
    for (let round = 0; round < 2; round++, cache.clear()) {
      for (const [key, weight] of Object.entries({ a: 4, b: 4, c: 11, d: 6 })) cache.set(key, key, weight);
      expect(kept(cache, 'abcd')).to.equal('bd');
    }
  });
});
