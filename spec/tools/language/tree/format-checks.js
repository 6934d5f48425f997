import { expect } from 'chai';
import { lex } from '../../../../dist/compiler/syntax/lexer.js';
import { instructionsOf, refusalOf, toolsFor } from './support.js';

const commentsOf = (source) =>
  lex(source, true).flatMap(({ type, text }) => (type === 'comment' ? text.trimEnd() : []));

export function checkFormat(source, testCase = {}) {
  const { language } = toolsFor(testCase.features);
  const formatted = language.format(source);
  const note = `${source}\nwas formatted as\n${formatted}\n`;
  expect(refusalOf(() => instructionsOf(formatted, testCase))?.message, note).to.equal(undefined);
  expect(instructionsOf(formatted, testCase), note).to.equal(instructionsOf(source, testCase));
  expect(commentsOf(formatted), note).to.eql(commentsOf(source));
  expect(language.format(formatted), note).to.equal(formatted);
}

const FILLERS = [
  ' /*#*/ ',
  ' // #\n',
  '\n## #\n',
  ' /*#*/\n',
  '\n/*#*/ ',
  '\n\n/* #\n */\n\n',
  ' /*#*/ // #\n\n',
  '\n\n',
];

/** The same, with comments before some of the lexemes, unless those change what the source is. */
export function checkWithComments(source, testCase, random) {
  const share = [0.1, 0.3, 1][Math.floor(random() * 3)];
  let [commented, end] = ['', 0];
  for (const { offset } of lex(source)) {
    const filler =
      random() < share ? FILLERS[Math.floor(random() * FILLERS.length)].replace(/(?<!\n#?)#/g, offset) : '';
    commented += source.slice(end, offset) + filler;
    end = offset;
  }
  const { language } = toolsFor(testCase.features);
  if (refusalOf(() => instructionsOf(commented, testCase) + language.format(commented)) === undefined)
    checkFormat(commented, testCase);
}

export function seeded(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
