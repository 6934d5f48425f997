import type { Program } from '../bytecode/program.js';
import type { Source } from '../source.js';
import { literalNode } from './build.js';
import { withoutEmpty } from './build-statements.js';
import { classify } from './classify.js';
import { DeclaredNames } from './declared-names.js';
import { Fragment } from './fragment.js';
import { describeImpasse } from './impasse.js';
import { type Reading, readText, type SyntaxOptions } from './literals.js';
import { parseTokens, type Start } from './shift-reduce.js';
import { splitTemplate } from './template-lines.js';
import { DEFAULT_MARKS, type TemplateMarks } from './template-marks.js';
import { Mistake } from './token.js';
import type { TokenList } from './token-list.js';
import type { Expression, Placeholder, Statement } from './tree.js';

export type Form = Program['kind'] | 'expression';

export interface Parsed {
  readonly body: readonly Statement[];
  readonly placeholders: readonly Placeholder[];
}

/** Sees the tokens of each fragment before they are parsed. */
export type TokenObserver = (tokens: TokenList, start: Start) => void;

export function parse(
  source: Source,
  form: Form,
  parameters: readonly string[],
  options: SyntaxOptions,
  observe?: TokenObserver,
): Parsed {
  try {
    const reader = new Reader(source, options, parameters, observe);
    return { body: reader.read(form), placeholders: reader.placeholders };
  } catch (thrown) {
    throw thrown instanceof Mistake ? source.error('syntax', thrown.message, thrown.at) : thrown;
  }
}

class Reader implements Reading {
  readonly features: SyntaxOptions['features'];
  readonly limits: SyntaxOptions['limits'];
  readonly marks: TemplateMarks;
  readonly names = new DeclaredNames();
  readonly placeholders: Placeholder[] = [];
  depth = 0;

  constructor(
    readonly source: Source,
    options: SyntaxOptions,
    parameters: readonly string[],
    private readonly observe: TokenObserver | undefined,
  ) {
    this.features = options.features;
    this.limits = options.limits;
    this.marks = options.marks ?? DEFAULT_MARKS;
    for (const name of parameters) this.names.declare(name);
  }

  read(form: Form): readonly Statement[] {
    const text = this.source.text!;
    switch (form) {
      case 'expression':
        return this.parse(classify(this, new Fragment(text), 'expressions'), 'LoneExpression');
      case 'script':
        return this.parse(classify(this, new Fragment(text), 'statements'), 'Script');
      case 'unified':
        return [readText(this, 'unified', new Fragment(text))];
      case 'template': {
        const { code, texts } = splitTemplate(text, this.marks.prefix, this.features.ignoreTemplatePrefix);
        return this.parse(classify(this, code, 'statements', texts), 'Script');
      }
    }
  }

  readonly parseInside = (fragment: Fragment): Expression => {
    const at = fragment.positionOf(0);
    if (++this.depth > this.limits.nesting) throw this.source.excess('nesting', this.limits, at);
    const [first = literalNode(null, at)] = this.parse(classify(this, fragment, 'expressions'), 'LoneExpression');
    if (first.type === 'pragma') throw new Mistake('a pragma cannot stand inside a placeholder', first.at);
    this.depth--;
    return first as Expression;
  };

  private parse(tokens: TokenList, start: Start): readonly Statement[] {
    this.observe?.(tokens, start);
    const outcome = parseTokens<Statement[]>(tokens, start);
    if ('tree' in outcome) return withoutEmpty(outcome.tree);
    const detail = describeImpasse(this.source, { tokens, ...outcome, isLoneExpression: start === 'LoneExpression' });
    throw new Mistake(detail, tokens.at(outcome.index).at);
  }
}
