// Random scripts on data that fits a schema, to hold what `check` says against what runs do.
import { expect } from 'chai';
import { JexlEngine, JexlException } from 'jexl-vm';
import { javaLibrary } from 'jexl-vm/java';
import { JexlLanguage, schemaOf } from 'jexl-vm/language';
import { createRuleEngine } from 'jexl-vm/rules';
import { z } from 'zod';
import { ASSIGNMENTS, BINARY, PROGRAMS, UNARY } from '../../../properties/programs.js';
import { chosen, property } from '../../../properties/property.js';
import { CLASSES, NAMESPACES, newContext } from '../../../properties/world.js';

const line = z.object({ price: z.number(), sku: z.string(), note: z.string().optional() });
const SCHEMA = z.object({
  n: z.number(),
  i: z.int(),
  s: z.string(),
  b: z.boolean(),
  d: z.date(),
  o: z.object({
    off: z.number().nullish(),
    state: z.enum(['new', '7']),
    tags: z.array(z.string()),
    line: line.optional(),
  }),
  lines: z.array(line),
  rates: z.record(z.string(), z.number()),
  u: z.union([z.number(), z.string(), z.array(z.number())]),
});

function dataFrom(c) {
  const number = () => c.pick([1, 0, 2.5, -3, 1e20]);
  const text = () => c.pick(['a', '', '2', '1.5', 'true', '2024-01-31', 'day']);
  const newLine = () => ({ price: number(), sku: text(), ...(c.oneIn(2) && { note: text() }) });
  const o = {
    off: c.pick([undefined, null, 5]),
    state: c.pick(['new', '7']),
    tags: c.upTo(2, text),
    line: c.pick([undefined, newLine()]),
  };
  const scalars = { n: number(), i: c.pick([1, 0, 7]), s: text(), b: c.oneIn(2), d: new Date(c.pick([1, 1.7e12])) };
  return {
    ...scalars,
    o,
    lines: c.upTo(2, newLine),
    rates: c.pick([{}, { a: 1.5, 1: 2 }]),
    u: c.oneOf(number, text, () => [number()]),
  };
}

const words = (text) => text.split(/\s+/);
const LEAVES =
  words(`n i s b d u o o.off o.state o.tags o.line o.line.sku o?.line?.price lines lines[0] lines[0].note rates rates.a
  x y 1 0 2 1.5 2.0 3b 4h 'a' '2' '' 'day' '2024-01-31' true null [] [1,2] ['a'] {1} {:} {'a':1} ~/a/ (1..2)`);
const FIELDS = words('price sku note a length empty key value time 0');

const logger = { warn() {} };
const now = () => new Date(0);
const WORLDS = [
  createRuleEngine({ now }),
  createRuleEngine({ now, strict: false, safe: false, readOnly: false, libraries: [javaLibrary] }),
  new JexlEngine({ libraries: [javaLibrary] }),
  new JexlEngine({ safe: false, booleanLogical: true }),
  new JexlEngine({ strict: false }),
  new JexlEngine({ silent: true, safe: false, logger }),
].map((engine) => {
  const language = new JexlLanguage(engine, { schema: SCHEMA });
  const labels = (source, kind) =>
    language.complete(source, source.length).options.flatMap((option) => (option.kind === kind ? option.label : []));
  const methods = new Map(LEAVES.map((leaf) => [leaf, labels(`(${leaf}).`, 'method')]));
  const languages = [language, new JexlLanguage(engine)];
  return {
    engine,
    languages,
    methods,
    functions: labels('', 'function'),
    anyMethod: [...new Set([...methods.values()].flat())],
  };
});

function scriptFrom(c, { methods, anyMethod, functions }) {
  const leaf = () => c.pick(LEAVES);
  const args = (depth) => c.upTo(2, () => (c.oneIn(4) ? `(x, y) -> { ${value(depth)} }` : value(depth - 1)));
  const value = (depth) => {
    if (depth <= 0) return leaf();
    const inner = () => value(depth - 1 - c.below(2));
    const call = (owner) =>
      `(${owner}).${c.pick(methods.get(owner)?.length > 0 ? methods.get(owner) : anyMethod)}(${args(depth - 1)})`;
    return c.oneOf(
      () => call(leaf()),
      () => call(inner()),
      () => `(${inner()} ${c.pick(BINARY)} ${inner()})`,
      () => `${c.pick(UNARY)}(${inner()})`,
      () => `(${inner()} ? (${inner()}) : (${inner()}))`,
      () =>
        `(${inner()})${c.oneOf(
          () => `${c.pick(['.', '?.'])}${c.pick(FIELDS)}`,
          () => `[${inner()}]`,
        )}`,
      () => (functions.length > 0 ? `${c.pick(functions)}(${[inner(), ...args(depth - 1)]})` : call(leaf())),
      () =>
        c.oneOf(
          () => `[${inner()}]`,
          () => `({'a': ${inner()}})`,
          () => `\`${c.pick(['', '1', 'a'])}\${${leaf()}}\``,
        ),
    );
  };
  const statement = () =>
    c.oneOf(
      () => `${c.pick(['x', 'y', 'x.a', 'y[0]', 'o.off'])} ${c.oneIn(2) ? c.pick(ASSIGNMENTS) : '='} ${value(1)};`,
      () => `${value(1)};`,
      () => `if (${value(1)}) { ${c.oneIn(3) ? `return ${value(1)};` : statement()} }`,
      () => `for (y : ${leaf()}) { ${statement()} }`,
    );
  const first = () => c.pick(LEAVES.filter((other) => other !== 'x' && other !== 'y'));
  return `let x = ${first()}; let y = ${first()}; ${c.upTo(2, statement).join(' ')} return ${value(1 + c.below(3))}`;
}

function outcomeOf(engine, source, context) {
  try {
    return { value: engine.createScript(source).execute(context) };
  } catch (thrown) {
    if (!(thrown instanceof JexlException)) throw thrown;
    return undefined;
  }
}

function expectNoError(language, source, value) {
  const isConstant = value === null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value);
  const problems = language.check(source, {
    returns: value === null ? true : isConstant ? { const: value } : schemaOf(value),
  });
  const errors = problems.filter(({ severity, code }) => severity === 'error' && !code.startsWith('unknown-'));
  expect(errors, `${source} gave ${String(value)}`).to.deep.equal([]);
}

export function itAgreesWithRuns(runs) {
  const typed = chosen(200, (c) => {
    const world = c.below(WORLDS.length);
    return { world, source: scriptFrom(c, WORLDS[world]), data: dataFrom(c) };
  });

  property(
    'finds no error in a script that runs to a value on data of the schema',
    runs,
    [typed],
    ({ world, source, data }) => {
      const { engine, languages } = WORLDS[world];
      const outcome = outcomeOf(engine, source, structuredClone(SCHEMA.parse(data)));
      for (const language of languages)
        outcome ? expectNoError(language, source, outcome.value) : language.check(source);
    },
  );

  property(
    'nor in one that uses all of the language, and it never throws',
    runs / 50,
    [PROGRAMS],
    ({ options, source }) => {
      const engine = new JexlEngine({
        ...options,
        namespaces: NAMESPACES,
        classes: CLASSES,
        limits: { steps: 20_000 },
        logger,
      });
      const language = new JexlLanguage(engine, { schema: schemaOf(newContext()) });
      const outcome = outcomeOf(engine, source, newContext());
      if (outcome === undefined) language.check(source);
      else expectNoError(language, source, outcome.value);
      for (const offset of [source.length >> 1, source.length]) {
        expect(language.complete(source, offset)).to.satisfy(({ from, to }) => from <= offset && offset <= to);
        language.describe(source.slice(0, offset), offset);
      }
    },
  );
}
