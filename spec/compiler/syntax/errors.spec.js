import { expect } from 'chai';
import { JexlEngine, UnifiedJEXL } from 'jexl-vm';
import { detailOf, errorOf, unmark } from '../../language/support.js';

const jexl = new JexlEngine();

/** Each row is a source with a ‸ at its error, and the end of the message. */
function refuses(compile, rows) {
  for (const [marked, ending] of rows) {
    it(`${marked}: ${ending}`, () => {
      const [source, column] = unmark(marked);
      const error = errorOf(() => compile(source));
      expect(detailOf(error).slice(-ending.length)).to.equal(ending);
      expect([error.kind, error.info.line, error.info.column]).to.deep.equal(['syntax', 1, column]);
    });
  }
}

const script = (source) => jexl.createScript(source);

describe('a syntax error', () => {
  describe('shows its place', () => {
    for (const lineBreak of ['\n', '\r\n', '\r']) {
      it(`with a caret, in lines that end with ${JSON.stringify(lineBreak)}`, () => {
        const error = errorOf(() => script(['let a = 1;', '\ta + * 2;', 'a'].join(lineBreak)));
        expect(error.message).to.equal("2:6: expected a value, but found '*'\n   a + * 2;\n       ^");
      });
    }

    it('in the file that the script came from', () => {
      const { info } = errorOf(() => jexl.createScript('1 +', { name: 'rules.yaml', line: 7, column: 10 }));
      expect(info).to.deep.equal({ name: 'rules.yaml', line: 7, column: 13 });
    });

    it('in a short excerpt of a long line', () => {
      const [, line, caret] = errorOf(() => script(`${'a + '.repeat(500)}*${' + a'.repeat(500)}`)).message.split('\n');
      expect(line).to.match(/^ {2}….{120}…$/);
      expect(line[caret.indexOf('^')]).to.equal('*');
    });

    it("in a template's own text", () => {
      const { info } = errorOf(() => new UnifiedJEXL(jexl).createTemplate('one\n$$ if (a)\ntwo ${a + * b}'));
      expect([info.line, info.column]).to.deep.equal([3, 11]);
    });
  });

  describe('says what was expected', () =>
    refuses(script, [
      ['a +‸', 'expected a value, but found the end'],
      ['‸* a', "expected a statement, but found '*'"],
      ['a or ‸or b', "expected a value, but found 'or'"],
      ['a ‸b', "expected an operator, ';' or a new line before 'b'"],
      ['a ? b‸', "expected an operator or ':', but found the end"],
      ['[1 ‸2]', "expected an operator, ',' or ']', but found '2'"],
      ['{a: 1 ‸b: 2}', "expected an operator, ',' or '}', but found 'b'"],
      ['{a: 1‸; b: 2}', "expected an operator, ',' or '}', but found ';'"],
      ['f(1,‸)', "expected a value, but found ')'"],
      ['var x ‸== 1', "expected '=', ',' or ';', but found '=='"],
      ['do { } ‸until (a)', "expected 'while', but found 'until'"],
      ['a.‸', "expected a name after '.'"],
      ['`a\\tb ${1 + ‸}`', 'expected a value, but found the end'],
      ['const ‸c', "a constant needs a value: expected '='"],
      ['if (a) ‸let b = 1', "'let' needs braces around it here"],
      ['let a; let ‸a', "'a' is already declared"],
      ['const a = 1; ‸a++', "'a' is a constant, and cannot be assigned to"],
      ['‸break', "'break' has no loop to leave here"],
      ['switch (a) { case 1: case ‸1: }', 'this switch has that case already'],
      ['let f = ‸; -> { 1 }; let g = f()', "expected a value, but found ';'"],
    ]));

  describe('names what is not closed', () =>
    refuses(script, [
      ["a == ‸'b", 'this string is not closed on its line; for several lines use back quotes'],
      ['‸`a', 'this back-quoted text is never closed'],
      ['`‸${a`', "this '${' is never closed: expected '}'"],
      ['1 ‸/* a', "this comment is never closed: expected '*/'"],
      ['a =~ ‸~/b', "this pattern is not closed on its line: expected '/'"],
      ['f(1, 2‸', "the '(' at 1:2 is not closed"],
      ['[(a + b‸]', "the '(' at 1:2 is not closed"],
      ['while (a) { 1‸', "the '{' at 1:11 is not closed"],
      ['(a + b)‸)', 'it closes nothing'],
    ]));

  describe('hints at a usual slip', () =>
    refuses(script, [
      ['a == ‸“b”', `curly quotes are not quotes in JEXL: use ' or "`],
      ['a ‸– b', "this dash is not a minus sign: use '-'"],
      ['a ‸≥ b', 'use <=, >=, !=, * or /'],
      ['a‸\u00a0+ b', 'this is a special or invisible space: use a plain one'],
      ['‸été', 'names are made of ASCII letters, digits, _ and $'],
      ['a.‸été', "quote other characters: .'…'"],
      ['‸# note', "a comment starts with '//' or '##'"],
      ['a ‸AND b', "write 'and', 'or' and 'not' in lower case"],
      ['NOT ‸a', "write 'and', 'or' and 'not' in lower case"],
      ['a ‸not in [1]', "write '=~' to test membership, and '!~' for its opposite"],
      ['a ‸is null', "write '==', or '!=' for its opposite"],
      ["a ‸LIKE 'b'", "write '=~' with a pattern, as in name =~ 'A.*'"],
      ["a ‸contains 'b'", "call it as a method, as in name.contains('a')"],
      ['a >= 1 && ‸<= 5', "each test needs both its sides, as in 'x >= 1 && x <= 5'"],
      ['1 < a ‸< 5', "add parentheses, or join two tests with '&&'"],
      ['a <‸> b', `write '!=' for "not equal"`],
      ['a =‸< b', "write '<='"],
      ['a > ‸= b', 'an operator has no space inside it'],
      ['a *‸* 2', "there is no '**' operator: use the function pow"],
      ['typeof ‸a', 'rules have typeOf(x)'],
      ['max(‸...xs)', 'pass the list itself, or use concat or merge'],
      ['[...‸xs, 1]', 'pass the list itself, or use concat or merge'],
      ['a.match(‸/b/i)', 'a pattern starts with a tilde, as in ~/a+/'],
      ['‸/^b/.test(a)', 'a pattern starts with a tilde, as in ~/a+/'],
      ['xs.map(({a}) ‸-> a)', 'a parameter is a plain name, as in x -> x.price'],
      ['a ??‸= 1', "write the assignment out, as in 'x = x ?? 1'"],
      ['a + b ‸= c', "to compare, write '=='"],
      ['x--‸y', 'between two signs put a space'],
      ['size ‸= 2', "'size' and 'empty' are operators; no variable can have those names"],
      ['let ‸if = 1', 'that is a reserved word'],
      ['a =~ ‸/b/', 'a pattern starts with a tilde, as in ~/a+/'],
      ['a > .‸5', 'a number needs a digit before its point'],
      ['a > 5.‸', 'a number needs a digit after its point'],
      ['a > 0‸8', 'a number that starts with 0 is octal'],
      ['a > 1‸,000', 'write a number without separators'],
      ['a > 10%‸', "'%' is the remainder; for 10 percent write 0.1"],
      ["'it'‸s'", 'a quote inside a string needs a backslash before it'],
      ['$‸{a}', "'${…}' belongs inside back quotes or a template"],
      ['a?.‸[0]', "a safe index is written 'a?[0]'"],
      ['a.‸[0]', "an index has no dot before it: write 'a[0]'"],
      ['a ?[0] ‸: [1]', "'?[' is a safe index; in a condition write '? ['"],
      ['a ? b : c(d)‸', "'a : b(…)' reads as a namespace call, so put a or b(…) in parentheses"],
      ['f(1)‸(2)', 'to call the result of a call, write (f(x))(y)'],
      ['for (x ‸in xs) x', "a loop over items is written 'for (let x : xs)'"],
      ['if ‸a > 1 { 2 }', 'its condition stands in parentheses'],
      ['if (a) then ‸1', "write 'if (test) a; else b', or 'test ? a : b'"],
      ['if (a) { } elif (b) ‸{ }', "write 'else if'"],
      ['if (a) { 1 }; ‸else 2', "remove the ';' before it"],
      ['a; ‸else 2', "no 'if' is open here"],
      ['x = ‸if (a) 1', 'a statement has no place inside an expression'],
      ['int ‸x = 1', "declare a variable with 'let', 'const' or 'var'"],
      ['def ‸f(x) { x }', "define a function with 'function'"],
      ['try { } catch (Exception ‸e) { }', "write 'catch (let e)'"],
      ['switch (a) { case ‸b: 1 }', 'a case takes a number, a quoted string, true, false or null'],
    ]));

  describe('tells an expression from a script', () =>
    refuses(
      (source) => jexl.createExpression(source),
      ['a‸; b', '‸var x = 1', '‸if (a) 1', '‸return 1', '‸for (x : y) 1', '{ 1‸; }'].map((source) => [
        source,
        'an expression cannot hold statements: make it a script',
      ]),
    ));
});
