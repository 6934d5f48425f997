import { expect } from 'chai';
import fc from 'fast-check';
import { Backtracker } from '../../../dist/runtime/regex/backtracker.js';
import { linearTimeProgram } from '../../../dist/runtime/regex/bounded.js';
import { checkPattern } from '../../../dist/runtime/regex/compile.js';
import { LinearProgram } from '../../../dist/runtime/regex/linear.js';
import { parse } from '../../../dist/runtime/regex/parse.js';
import { matchesWhole, Pattern } from '../../../dist/runtime/regex/pattern.js';
import { Survey } from '../../../dist/runtime/regex/survey.js';
import { Instances } from '../../../dist/runtime/run/basic-run.js';
import { faultOf, TextRun } from '../library/text/calls.js';

const r = String.raw;

/** The text with each match in angle brackets. */
function mark(pattern, text, options) {
  const run = new TextRun(options);
  return run.call(run.call(pattern, 'matcher', text), 'replaceAll', '<$0>');
}

function describeMarks(cases, options) {
  for (const [source, marked] of cases) {
    it(`${source} finds ${JSON.stringify(marked.slice(0, 40))}`, () => {
      expect(mark(new Pattern(source), marked.replace(/[<>]/g, ''), options)).to.equal(marked);
    });
  }
}

describe('patterns', () => {
  describe("take Java's syntax", () => {
    describeMarks([
      ['[a-z&&[^aeiou]]+', '<str>ea<m>'],
      ['[^a[b]]', 'ab<c>'],
      ['[]a-]', '<]><a><->b'],
      ['[a&&b]', 'ab'],
      [r`[\Qa-c\E]`, '<a>b<c><->'],
      [r`\Qa.\E+`, '<a..>ab'],
      [r`\0101\x42\u0043\x{44}\cI\ud83d\ude00`, '<ABCD\t😀>'],
      [r`\h\v`, '<\u00a0\u2028>\n '],
      [r`\R`, '<\r\n><\n><\u0085>'],
      [r`\w+`, '<caf>é'],
      [r`(?U)\w+`, '<café>'],
      [r`\p{Alpha}\p{Lu}\p{IsGreek}\p{InCyrillic}\P{javaDigit}`, '<aÉλжx>'],
      ['(?i)[a-k]|é', '<K>\u212aÉ<é>'],
      [r`(?iu)[b-\x{10fffe}]`, '<B>a<😀>\u{10ffff}'],
      ['(?iu)σ', '<Σ><σ><ς>s'],
      ['(?iu)i|[ß]', '<I><İ><ı><ß>ẞ'],
      [r`(?i)\p{Lower}`, '<A>1'],
      ['(a(?i)b|c)d', '<aBd><Cd>CD'],
      ['(?x) a [ b ] # comment\n c', '<abc>a c'],
      ['.', '<a>\r\n\u0085\u2028<😀>'],
      ['(?s).', '<\n>'],
      ['(?d).', '<\r>\n'],
      ['$', 'a\nb<>\r\n<>'],
      ['(?m)^', '<>a\r\n<>b\r<>c\n'],
      ['(?m)$', 'a<>\r\nb<>\u2028<>'],
      ['^', '<>😀'],
      [r`\b`, '<>é_1<> 😀'],
      ['a{2}{3}', '<aa>a'],
      ['a+?', '<a><a>'],
      ['(?:a|ab){1,2}?b', '<ab>b'],
      ['a{1500,2500}', `<${'a'.repeat(2500)}>${'a'.repeat(1499)}`],
    ]);
  });

  describe('that need backtracking', () => {
    describeMarks([
      [r`(?<=\$)\d+(?!\.)`, '$<12> $3. 4'],
      [r`(?<q>['"]).*?\k<q>`, `<'a"b'> <"c">`],
      [r`(?>a|ab)(c)\1`, 'abcc<acc>'],
      ['a*+a', 'aaa'],
      [r`(a)?b\1`, 'b <aba>'],
      [r`a\2`, 'a'],
      [r`(?i)(.)\1`, '<aA>éÉ'],
      [r`(?iu)(.)\1`, '<aA><éÉ>'],
      [r`(.)(?<=\1\1)`, 'ab<b>'],
      ['(?<=a++b)c', 'aab<c>bc'],
      ['(?<=^.)x', '😀<x>x'],
      ['.+(?=.)', '<😀😀>😀'],
      [r`(?<=\G..)`, 'ab<>cd<>e'],
      [r`\R{2,}`, 'a\r\nb<\r\n\n>'],
      ['(?:|a)+', '<>a<>'],
      ['(?:ab){1001}', `<${'ab'.repeat(1001)}>ab`],
    ]);

    it('use no JavaScript stack, and pay for their own', () => {
      const match = (options) => matchesWhole(new TextRun(options), '(?=a)(?:a|b)*', 'ab'.repeat(100_000));
      expect(match()).to.equal(true);
      expect(faultOf(() => match({ limits: { memory: 1e6 } })).detail).to.contain('limits.memory');
    });

    it('pay for their stack once in a run', () => {
      const run = new TextRun({ limits: { memory: 200_000 } });
      for (let i = 0; i < 20; i++) expect(matchesWhole(run, '(?=a)(?:a|b)*', 'ab'.repeat(2000))).to.equal(true);
    });

    it("pay no steps for it under regex: 'native'", () => {
      const match = (regex) =>
        matchesWhole(new TextRun({ regex, limits: { steps: 20_000 } }), r`(a+)+\1b`, 'a'.repeat(14));
      expect(faultOf(() => match('linear')).kind).to.equal('limit');
      expect(match('native')).to.equal(false);
    });
  });

  describe('are refused with the cause', () => {
    for (const [source, cause] of [
      ['(a', "at character 2: a '(' is not closed"],
      ['a)', "at character 2: a ')' closes nothing"],
      ['[]', "a '[' is not closed"],
      ['a**', "at character 3: '*' has nothing to repeat"],
      ['a{,2}', "'{' must start a count"],
      ['a{2,1}', 'out of order'],
      ['[z-a]', 'a range must go up'],
      ['a\\', 'it ends too soon'],
      [r`\y`, r`'\y' means nothing here`],
      [r`\x{110000}`, 'no such code point'],
      [r`\p{constructor}`, "unknown class 'constructor'"],
      ['(?<n>a)(?<n>b)', "two groups are named 'n'"],
      ['(?P<n>a)', 'unknown flag or kind of group'],
      [r`\X`, 'not supported'],
      ['('.repeat(10_000), 'nests more than 100 deep'],
      ['['.repeat(10_000), 'nests more than 100 deep'],
    ]) {
      it(source.slice(0, 20), () => expect(checkPattern(source)).to.contain(cause));
    }
  });

  it('match the whole text, given as a string, a Pattern or a RegExp', () => {
    const run = new TextRun();
    for (const pattern of ['a|ab', new Pattern('a|ab'), /A|AB/im]) {
      expect(['ab', 'abc', 'ab\n'].map((text) => matchesWhole(run, pattern, text))).to.eql([true, false, false]);
    }
    expect(matchesWhole(run, 1, '1')).to.equal(undefined);
  });

  it("run a host's RegExp by its own rules, and leave it as it was", () => {
    const expression = Object.assign(/[(](?:x)?(?<letter>\w)(?=\))/gy, { lastIndex: 7 });
    const run = new TextRun();
    expect(run.call(run.call(expression, 'matcher', '(a) (b)'), 'replaceAll', '${letter}$1')).to.equal('aa) bb)');
    expect(expression.lastIndex).to.equal(7);
    expect(mark(/(?:)/u, '😀')).to.equal('<>😀<>');
  });

  it('leave for the host as a handle that prints as the source', () => {
    const run = new TextRun();
    const pattern = new Pattern('a+');
    expect(String(run.toHost(pattern))).to.equal('a+');
    expect(run.fromHost(run.toHost(pattern))).to.equal(pattern);
  });

  it('match alike on RegExp, on re2js and on the backtracker', () => {
    const { source } = fc.letrec((tie) => ({
      atom: fc.oneof(
        { maxDepth: 2, depthIdentifier: 'pattern' },
        fc.constantFrom('a', 'b', '.', '[^a]', '😀', '^', '$', '(?m:$)'),
        tie('source').map((body) => `(${body})`),
      ),
      branch: fc.array(fc.tuple(tie('atom'), fc.constantFrom('', '', '*', '+?', '?', '{1,2}')), { maxLength: 3 }),
      source: fc
        .array(tie('branch'), { minLength: 1, maxLength: 2 })
        .map((branches) => branches.map((branch) => branch.flat().join('')).join('|')),
    }));
    const texts = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '😀'), maxLength: 6 });
    const property = fc.property(source, texts, (pattern, text) => {
      const tree = parse(pattern);
      const survey = new Survey(tree);
      fc.pre(!survey.needsBacktracker);
      const linear = new LinearProgram(tree, survey);
      const run = new TextRun();
      for (const program of [linearTimeProgram(tree, survey), new Backtracker(tree, survey)])
        for (const scope of [0, 1, 2])
          expect(program.match(run, text, 0, scope)).to.eql(linear.match(run, text, 0, scope));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  describe('cost', () => {
    function stepsOf(source, text, times, options) {
      const run = new TextRun(options);
      for (let i = 0; i < times; i++) matchesWhole(run, source, text);
      return run.steps;
    }

    it('the same whether or not the cache is warm', () => {
      for (const source of ['a+', '(a+)+b', r`\p{L}{1,500}`]) {
        const engine = new Instances();
        expect(stepsOf(source, 'aaaa', 100, { engine })).to.equal(stepsOf(source, 'aaaa', 100, { engine }));
      }
    });

    it('little in a one-line rule', () => {
      expect(stepsOf(r`[A-Z]{2}-\d+`, 'AB-1234', 1)).to.be.below(10);
    });

    it('little enough for 100,000 short texts', () => {
      for (const source of [r`[\w.+-]+@[\w-]+(\.[\w-]+)+`, '.*mail.*', r`[\p{L}.@]+`]) {
        expect(stepsOf(source, 'jo.b@mail.example', 1000)).to.be.below(90 * 1000);
      }
    });

    it('in proportion to the text, where backtracking would explode', () => {
      for (const source of ['(a+)+b', 'a*a*a*a*b', '(a|aa)*b']) {
        expect(stepsOf(source, 'a'.repeat(10_000), 1)).to.be.below(10 * 10_000);
      }
    });

    it('in proportion to the text on the backtracker too, unless there is a backreference', () => {
      for (const source of ['(a*)*b', '(a|a*?|)+b', '((a?){3}a*)*b', r`(\R+|a+)+b`, r`(?=a)(\w+\s?)*b`]) {
        const [once, twice] = [2000, 4000].map((length) => stepsOf(source, 'a'.repeat(length), 1));
        expect(twice, source).to.be.below(2.2 * once);
      }
    });

    it('nothing to the next run, when a limit ends a match midway', () => {
      const engine = new Instances();
      const cut = () => stepsOf('(a|aa)*', 'a'.repeat(1000), 1, { engine, limits: { steps: 200 } });
      expect(faultOf(cut).kind).to.equal('limit');
      expect(stepsOf('(a|aa)*', 'ab', 1, { engine })).to.equal(stepsOf('(a|aa)*', 'ab', 1));
    });
  });
});
