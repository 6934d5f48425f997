// The files of a CommonJS project that uses every entry of the package.
import { JexlEngine } from 'jexl-vm';
import { ENTRIES } from '../../tools/package/entries.js';

export const BYTES = `new Uint8Array([${new JexlEngine().createScript('6 * 7').toBytes()}])`;

const EXPORTS = await Promise.all(
  ENTRIES.map(async ({ specifier }) => [specifier, Object.keys(await import(specifier))]),
);
const WITHOUT_PEERS = EXPORTS.filter((_, i) => !ENTRIES[i].needsPeers);
const forEachEntry = (code, entries = EXPORTS) =>
  entries.map(([specifier, names], i) => code(specifier, names, `entry${i}`)).join('\n');

/** Gives 42 if an editor's state, which needs no DOM, takes the extension and completes with it. */
const editing = (load) => `(async () => {
  const { CompletionContext } = ${load}('@codemirror/autocomplete');
  const { EditorState } = ${load}('@codemirror/state');
  const { jexl } = ${load}('jexl-vm/codemirror');
  const { JexlLanguage, schemaOf } = ${load}('jexl-vm/language');
  const { createRuleEngine } = ${load}('jexl-vm/rules');
  const order = { total: 42 };
  const language = new JexlLanguage(createRuleEngine(), { schema: schemaOf({ order }) });
  const state = EditorState.create({ doc: 'order.tot', extensions: jexl(language) });
  const [complete] = state.languageDataAt('autocomplete', 9);
  return order[complete(new CompletionContext(state, 9, false)).options[0].label];
})()`;

const TYPES = `import { EditorState } from '@codemirror/state';
  import { Decimal, JexlEngine, JexlException, UnifiedJEXL } from 'jexl-vm';
  import { jexl as extension } from 'jexl-vm/codemirror';
  import { JexlLanguage, type Problem } from 'jexl-vm/language';
  import { JexlLoader, type RunResult } from 'jexl-vm/load';
  export const jexl = new JexlEngine({ limits: { steps: 100 } });
  const script = new JexlLoader().load(jexl.createScript('a', 'a').toBytes());
  export const result: RunResult = script.run({ args: [Decimal.from('1')] });
  export const text: string = new UnifiedJEXL(jexl).createTemplate('').render();
  export const line = (error: unknown): number => (error instanceof JexlException ? error.info.line : 0);
  const language = new JexlLanguage(jexl, { schema: { type: 'object' } });
  export const problems: Problem[] = language.check('1 +');
  export const state = EditorState.create({ extensions: extension(language, { returns: { type: 'boolean' } }) });
  // @ts-expect-error There is no such limit.
  export const misspelt = () => new JexlEngine({ limits: { stpes: 1 } });
  ${forEachEntry(
    (specifier, names, id) => `import * as ${id} from '${specifier}';
      export const ${id}Values = [${names.map((name) => `${id}.${name}`)}];`,
  )}`;

export const CONSUMER = {
  'package.json': '{"private": true}',
  'import.mjs': `import { JexlEngine } from 'jexl-vm';
    console.log(new JexlEngine().createExpression('a * 7').evaluate({ a: 6 }));`,
  'require.cjs': `${forEachEntry((specifier) => `require('${specifier}');`)}
    const { JexlEngine } = require('jexl-vm');
    const { JexlLoader } = require('jexl-vm/load');
    console.log(new JexlLoader().load(new JexlEngine().createScript('6 * 7').toBytes()).execute());`,
  'load.mjs': `import { JexlLoader } from 'jexl-vm/load';
    console.log(new JexlLoader().load(${BYTES}).execute());`,
  'one-copy.mjs': `import { equal } from 'node:assert/strict';
    import { createRequire } from 'node:module';
    for (const [specifier, names] of ${JSON.stringify(WITHOUT_PEERS)}) {
      const [required, imported] = [createRequire(import.meta.url)(specifier), await import(specifier)];
      for (const name of names) equal(required[name], imported[name]);
    }
    console.log(42);`,
  'both.js': forEachEntry(
    (specifier, _, id) => `export * as ${id} from '${specifier}'; require('${specifier}');`,
    WITHOUT_PEERS,
  ),
  'editor.mjs': `${editing('await import')}.then(console.log);`,
  'editor.cjs': `${editing('require')}.then(console.log);`,

  'types.cts': TYPES,
  'types.mts': TYPES,
  'mixed.mts': `import type { JexlEngine } from 'jexl-vm';
    import { jexl } from './types.cjs';
    export const engine: JexlEngine = jexl;`,

  'rule.jexl': "'é' + n",
  'package.test.js': `const { readFileSync } = require('node:fs');
    const { Decimal, JexlEngine, JexlException } = require('jexl-vm');
    const { JexlLoader } = require('jexl-vm/load');
    const jexl = new JexlEngine();

    test.each(${JSON.stringify(EXPORTS)})('%s has its exports', (specifier, names) => {
      expect(Object.keys(require(specifier)).sort()).toEqual(names);
    });
    test('scripts reach each dependency', () => {
      const script = jexl.createScript("[9007199254740993h * 2, 1.10b + 1, name =~ '(a+)+b', {'n': [1]}]");
      expect(script.execute({ name: 'aab' })).toStrictEqual([18014398509481986n, Decimal.from('2.10'), true, { n: [1] }]);
    });
    test('the entries share their classes', () => {
      expect(new JexlLoader().load(jexl.createScript('6 * 7').toBytes()).execute()).toBe(42);
      expect(() => new JexlLoader().load(new Uint8Array(1))).toThrow(JexlException);
    });
    test('a rule is checked, explained and completed', async () => {
      const language = new (require('jexl-vm/language').JexlLanguage)(jexl, { schema: { properties: { total: {} } } });
      expect(language.check('totl > 1')).toMatchObject([{ code: 'unknown-variable', fix: 'total' }]);
      expect(language.explain('total > 1', { total: 2 }).value).toBe(true);
      expect(await ${editing('require')}).toBe(42);
    });
    test('files are read', async () => {
      expect(jexl.createScript(readFileSync('rule.jexl')).execute({ n: 1 })).toBe('é1');
      expect(await (await jexl.readScript('rule.jexl')).executeAsync({ n: 1 })).toBe('é1');
    });`,
};
