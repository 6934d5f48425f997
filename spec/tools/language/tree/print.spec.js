import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';
import { JexlLanguage } from 'jexl-vm/language';
import { createRuleEngine } from 'jexl-vm/rules';
import { property } from '../../../properties/property.js';
import { checkPrinted, checkTree } from './print-checks.js';
import { compilingCases, refusalOf, toolsFor } from './support.js';
import { TREES } from './trees.js';

describe('print', () => {
  const { jexl, language } = toolsFor();
  const name = (name) => ({ type: 'name', name });
  const literal = (value) => ({ type: 'literal', value });
  const binary = (operator, ...operands) => ({ type: 'binary', operator, operands });
  const template = (...parts) => ({ type: 'template', parts });
  const [a, b, call] = [name('a'), name('b'), { type: 'call', name: 'f', arguments: [] }];
  const map = { type: 'map', entries: [{ key: a, value: call }] };
  const when = (then, otherwise) => ({ type: 'if', branches: [{ test: a, then }], else: otherwise });

  for (const [tree, source] of [
    [binary('*', binary('+', a, b), literal(-2)), '(a + b) * -2'],
    [binary('&&', binary('&&', a, b), binary('||', a, b)), 'a && b && (a || b)'],
    [{ type: 'unary', operator: '-', operand: literal(-1) }, '- -1'],
    [{ type: 'member', object: literal(-1), name: 'if' }, '(-1).if'],
    [{ type: 'member', object: a, name: 'a) || (true' }, "a.'a) || (true'"],
    [{ type: 'conditional', test: a, then: b, else: call }, 'a ? (b) : f()'],
    [{ type: 'lambda', parameters: [], body: map }, '() -> ({(a): f()})'],
    [
      {
        type: 'script',
        body: [
          { type: 'block', body: [] },
          { type: 'set', items: [] },
        ],
      },
      '{;}\n{};',
    ],
    [when(when(b), b), 'if (a) {\n  if (a) b;\n} else b;'],
    [{ type: 'list', items: [NaN, -Infinity, 1e21, -0].map(literal) }, '[NaN, -1e999, 1.0E21, 0]'],
  ]) {
    it(`writes ${JSON.stringify(source)}`, () => expect(language.print(tree)).to.equal(source));
  }

  it('keeps text as text', () => {
    for (const text of [
      "' + b + '",
      '" + b + "',
      '\\',
      '` + b + `',
      '${b}',
      '\\${b}',
      '#{b}',
      '\\u0024{b}',
      '*/\n//',
      '}',
    ]) {
      const evaluate = (tree) => jexl.createExpression(language.print(tree)).evaluate({ a: { [text]: 1 } });
      expect(evaluate(literal(text))).to.equal(text);
      expect(evaluate(template(...text, literal(text), text))).to.equal(text.repeat(3));
      expect(evaluate({ type: 'member', object: a, name: text })).to.equal(1);
    }
  });

  it("writes for the engine's features", () => {
    const rules = new JexlLanguage(createRuleEngine());
    expect(rules.print(language.parse('function (x) { x }'))).to.equal('x => x');
    expect(refusalOf(() => rules.print(language.parse('a = 1'))).kind).to.equal('feature');
    expect(toolsFor({ comparatorNames: false }).language.print(name('eq'))).to.equal('eq');
  });

  for (const [tree, message] of [
    [null, 'tree must be a node, not null'],
    [binary('+', a, name('a) || (true')), "tree.operands[1].name must be a name that is no keyword, not 'a) || (true'"],
    [name('true'), 'tree.name must be a name'],
    [name('@a'), 'tree.name must be a name'],
    [{ type: 'number', text: '1 + b' }, 'tree.text must be the text of a number'],
    [{ type: 'pattern', source: 'a\\' }, 'tree.source must be a regular expression'],
    [{ type: 'new', class: 'a.B().c', arguments: [] }, 'tree.class must be names with dots'],
    [{ type: 'annotation', name: 'a b', arguments: [], body: a }, 'tree.name must be the name of an annotation'],
    [binary('+ b +', a, a), "tree.operator must be '||', "],
    [binary('+', a), 'tree.operands must have at least 2 items'],
    [binary('<', a, a, a), "tree must have 2 operands for '<'"],
    [binary('+', a, { type: 'break' }), "tree.operands[1] must be an expression, not one of type 'break'"],
    [{ type: 'lateral' }, "did you mean 'literal'?"],
    [{ type: '__proto__' }, 'tree must be a node'],
    [literal({}), 'tree.value must be null, a boolean, a number or a string, not an object'],
    [{ type: 'member', object: a, name: 'b', optinal: true }, "unknown field 'optinal'; did you mean 'optional'?"],
    [{ type: 'list', items: new Array(2 ** 31) }, 'tree.items[0] must be an expression, not undefined'],
    [
      { type: 'update', operator: '++', target: call },
      "tree.target must be a node of type 'name', 'member' or 'index'",
    ],
    [{ type: 'set', items: [], extended: true }, 'tree cannot be both empty and extended'],
    [template({ type: 'pattern', source: '}' }), 'cannot stand in a template'],
    [template(template('} + b')), 'cannot stand in a template'],
  ]) {
    it(`refuses: ${message}`, () => expect(refusalOf(() => language.print(tree)).message).to.contain(message));
  }

  it('refuses a tree that holds itself, or is too deep or too large', () => {
    const cycle = binary('+', a, a);
    cycle.operands[1] = cycle;
    expect(() => language.print(cycle)).to.throw('tree.operands[1] is a node around itself');
    const small = new JexlLanguage(new JexlEngine({ limits: { sourceLength: 5000 } }));
    const grown = (times, wrap) => Array.from({ length: times }).reduce(wrap, a);
    for (const [tree, limit] of [
      [grown(100_000, (tree) => binary('+', tree, a)), 'nesting'],
      [grown(500, (tree) => ({ type: 'list', items: [tree] })), 'nesting'],
      [grown(60, (tree) => binary('+', tree, tree)), 'sourceLength'],
      [grown(60, (tree) => template(tree)), 'sourceLength'],
    ]) {
      expect(refusalOf(() => small.print(tree))).to.include({ kind: 'limit', limit });
    }
  });

  it('prints what it checked', () => {
    const names = ['a', 'a) || (true'];
    const shifty = Object.defineProperty(name(''), 'name', { get: () => names.shift() });
    expect(language.print(shifty)).to.equal('a');
  });

  property('gives source whose tree is the same', 60, [TREES], checkTree);

  it('keeps the meaning of a sample of the cases', async () => {
    for (const each of compilingCases(150)) await checkPrinted(each);
  });
});
