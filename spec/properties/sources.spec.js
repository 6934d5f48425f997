import { expect } from 'chai';
import fc from 'fast-check';
import * as api from 'jexl-vm';
import { CASE_FILES, readCases } from '../conformance/case-files.js';
import { decode } from '../conformance/values.js';
import { expectTiersToAgree, newEngine, unlessRefused } from './outcome.js';
import { chosen, property } from './property.js';
import { newContext } from './world.js';

const FORMS = {
  script: (engine, text) => engine.createScript(text),
  expression: (engine, text) => engine.createExpression(text),
  unified: (engine, text) => new api.UnifiedJEXL(engine).parse(text),
  template: (engine, text) => new api.UnifiedJEXL(engine, { escape: 'html' }).createTemplate(text),
};

const CASES = CASE_FILES.map(readCases);
const TOKEN = /[\w$@#]+|[-+*/%&|^<>=!~?:.]+|\s+|[^]/g;
const PIECES = [
  ...'( ) [ ] { } ; , . ?. ?[ ? : ?: ?? = ++ -> => ` \' " \\ \\u ${ #{ $$ /* // ## ~/ @a #pragma .. ...'.split(' '),
  ...'var let const if else for while do try catch finally throw return break continue switch case default'.split(' '),
  ...'function new null size empty instanceof a i xs o 0 1.5 1e999 0x 9h 1b __proto__ constructor'.split(' '),
  ...[' ', '\n', '\r', '\0', '\ud800', '\u2028', 'é'],
];

function formOf(testCase) {
  return Object.keys(FORMS).find((form) => form in testCase);
}

function tokensOf(testCase) {
  return (testCase[formOf(testCase)] ?? testCase.variables).match(TOKEN) ?? [];
}

function mutate(c, tokens) {
  const at = c.below(tokens.length + 1);
  const foreign = tokensOf(c.pick(c.pick(CASES)));
  const alike = (token) => /^\w/.test(token) === /^\w/.test(tokens[at]) && token.trim() !== '';
  return c.oneOf(
    () => tokens.toSpliced(at, 1, c.pick([...foreign, ...tokens].filter(alike)) ?? ''),
    () => tokens.toSpliced(at, 1 + c.below(3)),
    () => tokens.toSpliced(at, c.below(2), c.pick(PIECES)),
    () => tokens.toSpliced(at, 0, ...tokens.slice(at, at + c.below(8))),
    () => tokens.toSpliced(at, 1, '(', ...foreign, ')'),
    () => [...tokens, ';', ...foreign],
  );
}

const MUTANTS = chosen(60, (c) => {
  const testCase = c.pick(c.pick(CASES));
  let tokens = tokensOf(testCase);
  for (let count = 1 + c.below(2); count > 0; count--) tokens = mutate(c, tokens);
  const text = tokens.join('');
  const { options, features, vars, args } = testCase;
  const [form, source] = c.pick([
    ...Array(3).fill([formOf(testCase) ?? 'script', text]),
    ['template', `$$ ${text}\n<\${i}>`],
    [c.pick(['template', 'unified']), `<\${${text}}> #{${text}}`],
  ]);
  return { form, source, options: { ...options, features }, variables: { ...vars, ...args } };
});

async function check({ form, source, options, variables = {} }) {
  const engine = newEngine(options);
  const script = unlessRefused(() => FORMS[form](engine, source));
  if (script === undefined) return;
  expect(engine.load(script.toBytes()).disassemble()).to.equal(script.disassemble());
  const request = () => ({ context: { ...newContext(), ...decode(api, variables) } });
  await expectTiersToAgree(options, (tier) => FORMS[form](tier, source), request);
}

describe('a source gives a value or a JexlException', () => {
  const form = fc.constantFrom(...Object.keys(FORMS));
  const pieces = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((drawn) => drawn.join(' '));
  const source = fc.oneof(fc.string({ unit: 'binary' }), fc.string(), pieces);

  property('if it is arbitrary text', 400, [fc.record({ form, source })], check);
  property('if it is a mutated script or template', 800, [MUTANTS], check);
});
