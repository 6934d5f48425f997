import { expect } from 'chai';
import { z } from 'zod';

const line = z.object({ price: z.number().describe('Of one piece'), quantity: z.int(), sku: z.string() });

export const SHOP = z.object({
  order: z.object({
    total: z.number().describe('With tax'),
    id: z.string(),
    'gift note': z.string(),
    discount: z.number().optional(),
    coupon: z.object({ code: z.string(), rate: z.number() }).nullable(),
    status: z.enum(['new', 'shipped']),
    placed: z.date(),
    tags: z.array(z.enum(['gift', 'rush'])),
    lines: z.array(line),
    payment: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('card'), fee: z.number() }),
      z.object({ kind: z.literal('cash') }),
    ]),
  }),
  vip: z.boolean(),
  rates: z.record(z.string(), z.number()),
  extra: z.any(),
});

/** `error unknown-property «totl» → total` for each problem. */
export function summaryOf(language, source, options) {
  return language
    .check(source, options)
    .map(
      ({ severity, code, from, to, fix }) =>
        `${severity} ${code} «${source.slice(from, to)}»${fix === undefined ? '' : ` → ${fix}`}`,
    );
}

/** One test for each `[source, ...summaries]`, or for a source alone, which has no problems. */
export function itFinds(language, cases, options) {
  for (const [source, ...expected] of cases.map((row) => [row].flat())) {
    it(source, () => expect(summaryOf(language, source, options)).to.deep.equal(expected));
  }
}
