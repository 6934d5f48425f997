// Runs every ```js block of the README and the docs as a module of its own. In a block, `expression; // → value`
// asserts the value, and `expression; // throws kind` a JexlException of that kind.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import ts from 'typescript';

const ROOT = new URL('../../', import.meta.url);
const CLAIM = /^[ \t]*\/\/ (?:→ (?<value>.+)|throws (?<kind>\w+))/;
const ANY_CLAIM = /\/\/ (?:→|throws) /g;

const PRELUDE = `
import { deepStrictEqual as $equal, rejects as $rejects } from 'node:assert';
import { JexlException as $JexlException } from '${import.meta.resolve('jexl-vm')}';
const $isKind = (kind) => (error) => error instanceof $JexlException && error.kind === kind;
`;

function pages() {
  const docs = new URL('docs/', ROOT);
  const names = existsSync(docs) ? readdirSync(docs).map((name) => `docs/${name}`) : [];
  return ['README.md', ...names].filter((name) => name.endsWith('.md') && existsSync(new URL(name, ROOT)));
}

function blocksOf(markdown) {
  return Array.from(markdown.matchAll(/^ *```js\n(.*?)^ *```/gms), ({ 1: code, index }) => ({
    code,
    line: markdown.slice(0, index).split('\n').length,
  }));
}

function assertionOf(expression, { value, kind }) {
  return kind === undefined
    ? `$equal((${expression}), (${value}\n));`
    : `await $rejects(async () => (${expression}), $isKind('${kind}'));`;
}

/** The block with its claims as assertions, and with its imports resolved, which a `data:` module cannot do. */
function moduleOf(code) {
  const edits = [];
  let claims = 0;
  function visit(node) {
    const claim = ts.isExpressionStatement(node) && CLAIM.exec(code.slice(node.end));
    if (claim) {
      claims++;
      edits.push([node, assertionOf(node.expression.getText(), claim.groups)]);
    } else if (ts.isImportDeclaration(node)) {
      edits.push([node.moduleSpecifier, JSON.stringify(import.meta.resolve(node.moduleSpecifier.text))]);
    } else {
      ts.forEachChild(node, visit);
    }
  }
  visit(ts.createSourceFile('example.js', code, ts.ScriptTarget.Latest, true));
  expect(claims, 'the claims that follow an expression statement').to.equal(code.match(ANY_CLAIM)?.length ?? 0);
  return PRELUDE + edits.reduceRight((text, [at, by]) => text.slice(0, at.getStart()) + by + text.slice(at.end), code);
}

async function runBlock(code, name) {
  await import(`data:text/javascript,${encodeURIComponent(`${moduleOf(code)}\n//# sourceURL=${name}`)}`);
}

describe('the examples', () => {
  for (const page of pages()) {
    for (const { code, line } of blocksOf(readFileSync(new URL(page, ROOT), 'utf8'))) {
      it(`run in ${page}:${line}`, () => runBlock(code, `${page}:${line}`));
    }
  }

  for (const code of ['1 + 1; // → 3', '1 + 1; // throws syntax', 'null.x; // throws host', 'const a = 1; // → 1']) {
    it(`fail for a false claim: ${code}`, async () => {
      const error = await runBlock(code, 'false-claim').catch((thrown) => thrown);
      expect(error?.name).to.equal('AssertionError');
    });
  }
});
