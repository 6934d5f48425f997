// The tokens as a flat syntax tree, which is what themes, bracket matching and other languages expect of a language.
import { defineLanguageFacet, indentNodeProp, Language, languageDataProp } from '@codemirror/language';
import { type Input, NodeType, Parser, type PartialParse, Tree } from '@lezer/common';
import { styleTags } from '@lezer/highlight';
import { DEFAULT_LIMITS } from '../../runtime/errors/limits.js';
import { TAGS, tokensOf } from './tokens.js';

interface Range {
  readonly from: number;
  readonly to: number;
}

const DATA = defineLanguageFacet({
  commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
  closeBrackets: { brackets: ['(', '[', '{', "'", '"', '`'] },
  wordChars: '$',
});

const SCRIPT = NodeType.define({
  id: 0,
  name: 'Script',
  top: true,
  props: [
    [languageDataProp, DATA],
    // No opinion, so a new line keeps the indentation of the last.
    [indentNodeProp, () => null],
  ],
});

const STYLES = styleTags(TAGS);
const LEAVES = Object.fromEntries(
  Object.keys(TAGS).map((name, index) => [name, NodeType.define({ id: index + 1, name, props: [STYLES] })]),
);

class TokenParser extends Parser {
  createParse(input: Input, _fragments: unknown, ranges: readonly Range[]): PartialParse {
    return {
      advance: () => treeOf(textOf(input, ranges)),
      parsedPos: ranges[ranges.length - 1].to,
      stoppedAt: null,
      stopAt: () => {},
    };
  }
}

export const SYNTAX = new Language(DATA, new TokenParser(), [], 'jexl');

/** Inside another language the code may come in pieces. What stands between them is blanked. */
function textOf(input: Input, ranges: readonly Range[]): string {
  return ranges.reduce((text, { from, to }) => text.padEnd(from - ranges[0].from) + input.read(from, to), '');
}

/** Every edit lexes the text again, so what lies past the usual limit of a source stays plain. */
function treeOf(text: string): Tree {
  const tokens = [...tokensOf(text.slice(0, DEFAULT_LIMITS.sourceLength))];
  const leaves = tokens.map(({ kind, from, to }) => new Tree(LEAVES[kind], [], [], to - from));
  const positions = tokens.map(({ from }) => from);
  return new Tree(SCRIPT, leaves, positions, text.length).balance();
}
