// What needs no DOM. The playground's tests in Chromium work the diagnostics, their fixes and the hover.
import { CompletionContext } from '@codemirror/autocomplete';
import { ensureSyntaxTree, matchBrackets } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { classHighlighter, highlightTree } from '@lezer/highlight';
import { expect } from 'chai';
import fc from 'fast-check';
import { JexlException } from 'jexl-vm';
import { jexl } from 'jexl-vm/codemirror';
import { JexlLanguage } from 'jexl-vm/language';
import { createRuleEngine } from 'jexl-vm/rules';

const order = {
  type: 'object',
  required: ['total'],
  properties: { total: { type: 'number', description: 'With tax.' }, state: { enum: ['open', 'paid'] } },
};
const language = new JexlLanguage(createRuleEngine(), {
  schema: { type: 'object', properties: { order }, required: ['order'] },
});
const support = jexl(language);
const stateOf = (doc) => EditorState.create({ doc, extensions: support });

function leavesOf(tree) {
  const leaves = [];
  tree.iterate({ enter: ({ type, from, to }) => void (type.isTop || leaves.push({ name: type.name, from, to })) });
  return leaves;
}

function tokens(doc, ranges) {
  const start = ranges?.[0].from ?? 0;
  return leavesOf(support.language.parser.parse(doc, [], ranges))
    .filter(({ name }) => name !== 'Punctuation')
    .map(({ name, from, to }) => `${name}(${doc.slice(start + from, start + to)})`)
    .join(' ');
}

describe('the CodeMirror extension', () => {
  it('refuses what is no language, and an unknown option', () => {
    expect(() => jexl(createRuleEngine())).to.throw(JexlException, 'the language must be a JexlLanguage');
    expect(() => jexl()).to.throw(JexlException, 'not undefined');
    expect(() => jexl(language, { retruns: true })).to.throw(JexlException, "did you mean 'returns'");
  });

  describe('highlights', () => {
    for (const [doc, expected] of [
      [
        '## if\nvar a /* 2\n3 */ = 1.10b',
        'Comment(## if) Keyword(var) Variable(a) Comment(/* 2\n3 */) Operator(=) Number(1.10b)',
      ],
      [
        'm.size.if() and f(null, true)',
        'Variable(m) Property(size) Method(if) Keyword(and) Function(f) Null(null) Boolean(true)',
      ],
      ["'😀' =~ ~/y/", "String('😀') Operator(=~) Pattern(~/y/)"],
      ['`a${ {1}.b }\\${c}`', 'String(`a) Number(1) Property(b) String(\\${c}`)'],
      ["'unclosed\nreturn 1", "String('unclosed) Keyword(return) Number(1)"],
      ['a. && b § 1', 'Variable(a) Operator(&&) Variable(b) Number(1)'],
    ]) {
      it(JSON.stringify(doc), () => expect(tokens(doc)).to.equal(expected));
    }

    it('with the tags that themes know', () => {
      const [state, classes] = [stateOf("if (a.b) 'c'"), []];
      highlightTree(ensureSyntaxTree(state, state.doc.length, 1000), classHighlighter, (_from, _to, name) =>
        classes.push(name),
      );
      expect(classes).to.include.members(['tok-keyword', 'tok-variableName', 'tok-propertyName', 'tok-string']);
    });

    it('code that another language gives it in pieces', () => {
      const ranges = [
        { from: 2, to: 4 },
        { from: 8, to: 9 },
      ];
      expect(tokens("''if/*''1'", ranges)).to.equal('Keyword(if) Number(1)');
    });

    it('any text, in order and without overlaps', () => {
      const piece = fc.constantFrom(...'`\'"\\.{}(\n a1§\0', '${', '/*', '*/', '~/', '?.', '😀');
      const isOrdered = (doc) =>
        leavesOf(support.language.parser.parse(doc)).every(
          ({ from, to }, i, all) => from < to && to <= (all[i + 1]?.from ?? doc.length),
        );
      fc.assert(fc.property(fc.string({ unit: piece, maxLength: 30, size: 'max' }), isOrdered), {
        seed: 1,
        numRuns: 2000,
      });
    });

    it('a text of nothing but mistakes, as far as it is cheap', () => {
      for (const piece of ['§', '/*', "'\n", '`${', '.'])
        expect(support.language.parser.parse(piece.repeat(300_000)).length).to.equal(piece.length * 300_000);
    });
  });

  it('matches brackets, but none in a string', () => {
    expect(matchBrackets(stateOf("f(')', (1))"), 1, 1).end).to.deep.equal({ from: 10, to: 11 });
  });

  describe('completes', () => {
    function complete(marked, explicit = false) {
      const [state, at] = [stateOf(marked.replace('|', '')), marked.indexOf('|')];
      const [source] = state.languageDataAt('autocomplete', at);
      return source(new CompletionContext(state, at, explicit));
    }

    it('fields after a dot, with their types and descriptions', () => {
      const { from, options } = complete('1 + order.| > 2');
      expect(from).to.equal(10);
      expect(options.find(({ label }) => label === 'total')).to.include({
        type: 'property',
        detail: 'number',
        info: 'With tax.',
      });
    });

    it("an enum's values after a quote", () => {
      expect(
        complete("order.state == '|")
          .options.map(({ label }) => label)
          .join(),
      ).to.match(/open.*paid/);
    });

    it('over the rest of a name or a value', () => {
      for (const [marked, label, expected] of [
        ['order.t|xyz + 1', 'total', 'order.total + 1'],
        ["order.state == 'p|n' || a", 'paid', "order.state == 'paid' || a"],
      ]) {
        const { from, options } = complete(marked);
        const option = options.find((option) => option.label === label);
        const view = {
          state: stateOf(marked.replace('|', '')),
          dispatch: (spec) => (view.state = view.state.update(spec).state),
        };
        option.apply(view, option, from, marked.indexOf('|'));
        expect(view.state.doc.toString()).to.equal(expected);
      }
    });

    it('functions, with their signatures', () => {
      expect(complete('rou|').options.find(({ label }) => label === 'round').detail).to.match(/^\(.*digits/);
    });

    it('nothing in a number, a comment or plain text, nor after a closing quote', () => {
      for (const marked of ['12|', '1.|', '1..|', '// a.|', "'a.|'", "order.state == 'open'|"])
        expect(complete(marked), marked).to.equal(null);
    });

    it('after a space only when asked', () => {
      expect(complete('1 + |')).to.equal(null);
      expect(complete('1 + |', true).options.map(({ label }) => label)).to.include.members(['order', 'round']);
    });
  });
});
