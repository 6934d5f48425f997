import { expect } from 'chai';
import { Decimal } from 'jexl-vm';
import { JexlLanguage, schemaOf } from 'jexl-vm/language';
import { createRuleEngine } from 'jexl-vm/rules';
import { z } from 'zod';
import { summaryOf } from '../checking/support.js';

const jexl = createRuleEngine();
const [NUMBER, TEXT] = [{ type: 'number' }, { type: 'string' }];
const object = (properties, more) => ({ type: 'object', properties, required: Object.keys(properties), ...more });

/** Path → its type, or null if the schema has no such path. */
function expectTypes(schema, expected) {
  const language = new JexlLanguage(jexl, { schema });
  const typeOf = (path) => (language.check(path).length > 0 ? null : language.describe(`let it = ${path}`, 4).type);
  expect(Object.fromEntries(Object.keys(expected).map((path) => [path, typeOf(path)]))).to.deep.equal(expected);
}

describe('a JSON Schema', () => {
  it('gives types, optional fields and enums', () => {
    const properties = {
      a: { type: ['integer', 'string', 'null'] },
      b: { type: 'boolean', nullable: true },
      c: { enum: ['x', 1, null] },
      d: { oneOf: [{ const: 'x' }, { const: 'y' }] },
      e: { type: 'string', format: 'date-time' },
      f: true,
      g: NUMBER,
    };
    expectTypes(object(properties, { required: ['a', 'b', 'c', 'd', 'e', 'f'] }), {
      ...{ a: 'integer | text | null', b: 'boolean | null', c: "'x' | 1 | null", d: "'x' | 'y'" },
      ...{ e: 'date', 'f.x': 'any', g: 'number | null', h: null },
    });
  });

  it('has other fields only where it allows them', () => {
    const schema = object({
      closed: object({ a: NUMBER }),
      open: object({ a: NUMBER }, { additionalProperties: TEXT }),
      patterned: object({}, { patternProperties: { '^x_': NUMBER } }),
      bare: { type: 'object' },
    });
    expectTypes(schema, {
      'closed.b': null,
      'open.b': 'text',
      'patterned.x_1': 'number',
      'patterned.y': null,
      'bare.b': 'any',
    });
  });

  it('has tuples in either draft', () => {
    const schema = object({
      a: { type: 'array', prefixItems: [TEXT], items: NUMBER },
      b: { items: [NUMBER], additionalItems: TEXT },
    });
    expectTypes(schema, { 'a[0]': 'text', a: 'list<text | number>', 'b[0]': 'number' });
  });

  it('follows every kind of reference within itself', () => {
    const refs = {
      a: '#/$defs/a~1b',
      b: '#/definitions/c%20d',
      c: '#named',
      d: '#old',
      e: 'part.json',
      self: '#',
      far: 'https://example.invalid/a.json',
      lost: '#/no',
    };
    const schema = object(Object.fromEntries(Object.entries(refs).map(([name, $ref]) => [name, { $ref }])), {
      $id: 'https://example.invalid/root.json',
      $defs: {
        'a/b': NUMBER,
        n: { $anchor: 'named', ...TEXT },
        part: { $id: 'part.json', ...object({ up: { $ref: '#' } }) },
      },
      definitions: { 'c d': TEXT, o: { $id: '#old', ...NUMBER } },
    });
    expectTypes(schema, {
      a: 'number',
      b: 'text',
      c: 'text',
      d: 'number',
      'e.up.up': 'map',
      'e.up.a': null,
      'self.self.a': 'number',
      far: 'any',
      lost: 'any',
    });
  });

  it('combines its parts', () => {
    const schema = object(
      {
        all: { allOf: [{ $ref: '#/$defs/base' }, { properties: { b: TEXT } }, { required: ['b'] }] },
        some: { anyOf: [object({ a: NUMBER }), object({ a: TEXT, b: TEXT }), { type: 'null' }] },
        beside: object({ a: NUMBER }, { oneOf: [object({ b: TEXT }), object({ b: NUMBER })] }),
        when: object({ a: NUMBER }, { if: { required: ['a'] }, then: { properties: { b: TEXT } } }),
        narrow: { allOf: [NUMBER, { type: 'integer' }] },
      },
      { $defs: { base: object({ a: NUMBER }) } },
    );
    expectTypes(schema, {
      ...{ 'all.a': 'number', 'all.b': 'text', 'all.c': null, 'some.a': 'number | text | null', 'some.c': null },
      ...{ 'beside.a': 'number', 'beside.b': 'text | number', 'when.b': 'text | null', narrow: 'integer' },
    });
  });

  it('is read only as far as the source goes', () => {
    const unread = new Proxy({}, { get: () => expect.fail('it was read') });
    expectTypes(object({ a: NUMBER, b: unread }), { a: 'number' });
  });

  it('gives suggestions among thousands of names', () => {
    const names = Array.from({ length: 5000 }, (_, i) => `field${i}Name`);
    const language = new JexlLanguage(jexl, {
      schema: object(Object.fromEntries(names.map((name) => [name, NUMBER]))),
    });
    for (const slip of ['feild4999Name', 'field4999Nam', 'field4999Names', 'Field4999name', 'fiald4999Name'])
      expect(language.check(slip)[0].fix, slip).to.equal('field4999Name');
  });
});

describe('a hostile schema', () => {
  const chain = (length, link, end = NUMBER) => Array.from({ length }).reduce(link, end);
  const cyclic = { allOf: [] };
  cyclic.allOf.push(cyclic);
  const endless = () => ({
    get anyOf() {
      return [endless(), endless()];
    },
  });
  const HOSTILE = {
    'refers to itself': { $ref: '#/properties/a' },
    'holds itself': cyclic,
    'doubles its unions': chain(60, (inner) => ({ anyOf: [inner, inner, object({ a: inner })] })),
    'multiplies its unions': {
      allOf: Array.from({ length: 60 }, () => ({ anyOf: [object({ a: NUMBER }), object({ b: TEXT })] })),
    },
    'nests without end': chain(100_000, (inner) => ({ allOf: [inner] })),
    'makes itself up': endless(),
    'has a catastrophic pattern': { patternProperties: { '^(a+)+$': NUMBER, '^(a*)*\\1b$': NUMBER, '(': NUMBER } },
    'has nonsense in its keywords': {
      type: [7, null],
      properties: 3,
      required: 'a',
      anyOf: {},
      enum: 1,
      $ref: 5,
      items: 'x',
    },
  };
  for (const [title, schema] of Object.entries(HOSTILE)) {
    it(`that ${title} is unknown`, () => {
      const language = new JexlLanguage(jexl, { schema: object({ a: schema }) });
      const source = `a.a.a ?? a['${'a'.repeat(60)}!'] ?? a.`;
      expect(language.check(`${source}a`).filter(({ code }) => code !== 'unknown-property')).to.deep.equal([]);
      expect(language.complete(source, source.length).options).to.be.an('array');
    });
  }

  it('pollutes no prototype', () => {
    const data = JSON.parse('{"__proto__": {"polluted": 1}, "constructor": "a"}');
    expectTypes(schemaOf(data), { '__proto__.polluted': 'number', constructor: 'text', toString: null });
    expect({}.polluted).to.equal(undefined);
  });
});

describe('a schema of zod', () => {
  it('may be recursive', () => {
    const node = z.object({
      name: z.string(),
      get children() {
        return z.array(node);
      },
    });
    expectTypes(z.object({ tree: node }), {
      'tree.children[0].children[0].name': 'text',
      'tree.children[0].nam': null,
    });
    expectTypes(node, { 'children[0].name': 'text' });
  });

  it('may have what JSON lacks, and describes the data as parsed', () => {
    const schema = z.object({
      ...{ a: z.date(), b: z.bigint(), c: z.map(z.string(), z.int()), d: z.set(z.string()) },
      ...{
        e: z.string().transform(Number),
        f: z.number().default(1),
        g: z.custom(),
        h: z.looseObject({}),
        i: z.date().nullish(),
      },
    });
    expectTypes(schema, {
      a: 'date',
      b: 'integer',
      'c.x': 'any',
      d: 'list | set',
      e: 'any',
      f: 'number',
      g: 'any',
      'h.x': 'any',
      i: 'date | null',
    });
  });

  it('is like any other with the interface, and one without it is refused', () => {
    const output = ({ target }) => (target === 'draft-07' ? object({ a: TEXT }) : expect.fail('no such target'));
    expectTypes(
      Object.assign(() => {}, { '~standard': { vendor: 'other', jsonSchema: { output } } }),
      { a: 'text' },
    );
    expect(() => new JexlLanguage(jexl, { schema: { '~standard': { vendor: 'other' } } })).to.throw(
      'lacks the Standard JSON Schema interface',
    );
  });
});

describe('schemaOf', () => {
  it('merges its samples', () => {
    expect(schemaOf({ a: 1, b: null, c: [1], d: 'x', e: null }, { a: 'x', b: { n: 1 }, c: [], e: null })).to.deep.equal(
      {
        type: 'object',
        properties: {
          a: { type: ['number', 'string'] },
          b: { ...object({ n: NUMBER }), type: ['object', 'null'] },
          c: { type: 'array', items: NUMBER },
          d: TEXT,
          e: {},
        },
        required: ['a', 'b', 'c', 'e'],
      },
    );
    expect(schemaOf()).to.deep.equal({});
  });

  it('takes what JSON lacks', () => {
    const sample = {
      a: new Date(),
      b: 1n,
      c: new Set(['x']),
      d: new Map([[1, 2]]),
      e: Decimal.from('1.5'),
      f() {},
      g: new URL('a:b'),
      h: [{ x: 1 }, [1]],
    };
    expectTypes(schemaOf(sample), {
      a: 'date',
      b: 'integer',
      'c.first()': 'text | null',
      'd[1]': 'number',
      e: 'number',
      f: 'any',
      'g.host': 'any',
      h: 'list<map | list<number>>',
    });
    expect(summaryOf(new JexlLanguage(jexl, { schema: schemaOf(sample) }), 'a.getTime() + a.year()')).to.deep.equal([]);
  });

  it('ends on data that is cyclic, deep, or shares its parts', () => {
    const cyclic = { name: 'a' };
    cyclic.self = cyclic;
    expectTypes(schemaOf(cyclic), { name: 'text', 'self.self.name': 'any' });
    const shared = Array.from({ length: 100_000 }).reduce((inner) => ({ a: inner, b: inner }), 1);
    expect(JSON.stringify(schemaOf(shared)).length).to.be.below(2e6);
  });
});
