// The compiler's parser follows one parse. Here nearley's own, which finds them all, shows that it misses none.
import { expect } from 'chai';
import { JexlException } from '../../../dist/vm/index.js';
import nearley from 'nearley';
import { DEFAULT_FEATURES } from '../../../dist/compiler/features.js';
import { DEFAULT_ORIGIN, Source } from '../../../dist/compiler/source.js';
import { State } from '../../../dist/compiler/syntax/automaton.js';
import grammar from '../../../dist/compiler/syntax/grammar.generated.js';
import { parse } from '../../../dist/compiler/syntax/parse.js';
import { TERMINALS } from '../../../dist/compiler/syntax/token.js';
import { DEFAULT_LIMITS } from '../../../dist/runtime/errors/limits.js';
import { CASE_FILES, readCases } from '../../conformance/case-files.js';
import { chosen, property } from '../../properties/property.js';

const RULES = grammar.ParserRules.map(({ name, symbols }) => ({ name, symbols }));
const FORMS = {
  script: 'script',
  variables: 'script',
  expression: 'expression',
  unified: 'unified',
  template: 'template',
};

class QuietParser extends nearley.Parser {
  reportError() {
    return '';
  }
}

function countParses(terminals, start) {
  const tokens = terminals.map((type) => ({ type })).values();
  const lexer = { next: () => tokens.next().value, reset() {}, save() {} };
  const parser = new QuietParser(nearley.Grammar.fromCompiled({ ParserRules: RULES, ParserStart: start }), { lexer });
  try {
    return parser.feed('').results.length;
  } catch (error) {
    if ('token' in error) return 0;
    throw error;
  }
}

/** The terminals of the source and of each placeholder in it, and whether the compiler's parser accepted them. */
function sentencesOf(testCase) {
  const key = Object.keys(FORMS).find((name) => name in testCase);
  const options = { features: { ...DEFAULT_FEATURES, ...testCase.features }, limits: DEFAULT_LIMITS };
  const sentences = [];
  const observe = (tokens, start) =>
    sentences.push({ terminals: Array.from(tokens.upTo(tokens.length), ({ type }) => type), start });
  try {
    parse(new Source(testCase[key], DEFAULT_ORIGIN), FORMS[key], Object.keys(testCase.args ?? {}), options, observe);
    return { sentences, isAccepted: true };
  } catch (error) {
    if (!(error instanceof JexlException)) throw error;
    return { sentences, isAccepted: false };
  }
}

/** Each nonterminal's rules, with the one that has the shallowest sentence first. */
function rulesByName() {
  const ordered = new Set();
  const derivable = new Set();
  while (ordered.size < RULES.length) {
    const ready = RULES.filter(({ symbols }) => symbols.every((symbol) => symbol.type || derivable.has(symbol)));
    for (const rule of ready) derivable.add(rule.name);
    for (const rule of ready) ordered.add(rule);
  }
  return new Map([...derivable].map((name) => [name, [...ordered].filter((rule) => rule.name === name)]));
}

describe('the grammar', () => {
  for (const file of CASE_FILES) {
    it(`gives each source in ${file} one parse`, () => {
      const counts = new Map();
      for (const testCase of readCases(file)) {
        const { sentences, isAccepted } = sentencesOf(testCase);
        for (const { terminals, start } of sentences) {
          const key = `${start} ${terminals.join(' ')}`;
          if (!counts.has(key)) counts.set(key, countParses(terminals, start));
          expect(counts.get(key), key).to.be.oneOf(isAccepted ? [1] : [0, 1]);
        }
      }
    });
  }

  it('never leaves a choice between taking a token and finishing a rule', () => {
    const terminals = Object.keys(TERMINALS);
    const symbols = new Set([...terminals, ...RULES.map(({ name }) => name)]);
    const states = new Set([State.startOf('Script'), State.startOf('LoneExpression')]);
    const rivals = new Set();
    for (const state of states) {
      for (const symbol of symbols) states.add(state.after(symbol) ?? state);
      for (const terminal of terminals) {
        const { shift, reductions } = state.before(terminal);
        const choices = [...(shift === null ? [] : [terminal]), ...reductions.map(({ name }) => name)];
        if (choices.length > 1) rivals.add(choices.join(' or '));
      }
    }
    // The parser tries each of these, and the token that comes next suits at most one.
    expect([...rivals]).to.have.members(['Variable or Primary', 'Variable or Declarator']);
  });

  const rules = rulesByName();
  const unused = new Set(RULES);

  /** Most expressions are a name, or the first would use up the choices before the statements get any. */
  function derive(symbol, choices) {
    if (symbol.type) return symbol.type;
    if (symbol === 'Expression' && !choices.oneIn(3)) return 'name';
    const rule = choices.pick(rules.get(symbol));
    unused.delete(rule);
    return rule.symbols.flatMap((part) => derive(part, choices));
  }

  const sentence = chosen(80, (choices) => {
    const start = choices.oneIn(5) ? 'LoneExpression' : 'Script';
    return { start, terminals: derive(start, choices) };
  });

  property('gives each sentence that it generates one parse', 5000, [sentence], ({ start, terminals }) => {
    expect(countParses(terminals, start)).to.equal(1);
  });

  it('has used every rule for those sentences', () => expect([...unused]).to.deep.equal([]));
});
