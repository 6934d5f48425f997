// Runs nearley with one token of look-ahead. Left alone, it predicts every rule that could start at a token and
// finishes every rule that could end there; here it does so only for those that the next token allows.
import nearley from 'nearley';
import compiled from './grammar.generated.js';
import { type Terminal, TERMINALS, type Token } from './token.js';

type Symbol = string | { readonly type: string };

interface Rule {
  readonly name: string;
  readonly symbols: readonly Symbol[];
}

/** What nearley's declarations leave out of a parser's table. */
interface State {
  readonly rule: Rule;
  readonly dot: number;
  readonly isComplete: boolean;
  readonly wantedBy: readonly State[];
  left?: State;
  right?: unknown;
}

interface Internals {
  readonly table: readonly { readonly states: readonly State[] }[];
  readonly current: number;
}

export type Start = 'Script' | 'LoneExpression';

/** Either the tree, or the token that no rule accepts and the terminals that would have done. */
export type Outcome<Tree> =
  { readonly tree: Tree } | { readonly index: number; readonly expected: ReadonlySet<string> };

/** For each nonterminal, a set of terminals. */
class TerminalSets {
  private readonly sets = new Map<string, Set<string>>();

  of(symbol: Symbol): Set<string> {
    if (typeof symbol !== 'string') return new Set([symbol.type]);
    if (!this.sets.has(symbol)) this.sets.set(symbol, new Set());
    return this.sets.get(symbol)!;
  }

  /** Grows the sets until each includes all that it is said to. */
  static solve(inclusions: (sets: TerminalSets) => (readonly [Set<string>, Set<string>])[]): TerminalSets {
    const sets = new TerminalSets();
    const pairs = inclusions(sets);
    for (let grew = true; grew;) {
      grew = false;
      for (const [set, subset] of pairs) {
        const before = set.size;
        for (const terminal of subset) set.add(terminal);
        grew ||= set.size > before;
      }
    }
    return sets;
  }
}

class QuietParser extends nearley.Parser {
  /** nearley's own report can take many seconds, and says nothing to a rule author. */
  reportError(): string {
    return '';
  }
}

/** A finished rule has its tree. How it was derived would otherwise stay in memory until the parse ends. */
function forgetDerivations(parser: nearley.Parser): void {
  const { table, current } = parser as unknown as Internals;
  for (const state of table[current].states) if (state.isComplete) state.left = state.right = undefined;
}

class LookaheadGrammar {
  private readonly grammar: nearley.Grammar;
  private readonly first: TerminalSets;
  /** For each terminal, the rules that can start with it, by name. */
  private readonly predictions = new Map<Terminal, nearley.Grammar['byName']>();
  private upcoming: Terminal = 'end';

  constructor() {
    const rules = compiled.ParserRules as readonly (nearley.ParserRule & Rule)[];
    const first = (this.first = TerminalSets.solve((sets) =>
      rules.map(({ name, symbols }) => [sets.of(name), sets.of(symbols[0] as Symbol)]),
    ));
    const follow = TerminalSets.solve((sets) =>
      rules.flatMap(({ name, symbols }: Rule) =>
        symbols.map(
          (symbol, i) => [sets.of(symbol), i + 1 < symbols.length ? first.of(symbols[i + 1]) : sets.of(name)] as const,
        ),
      ),
    );
    this.grammar = new nearley.Grammar(rules.map((rule) => this.finishOnlyBefore(follow.of(rule.name), rule)));
  }

  parse<Tree>(tokens: readonly Token[], start: Start): Outcome<Tree> {
    let index = -1;
    const next = (): Token | undefined => {
      this.lookAt(tokens[++index + 1]?.type ?? 'end');
      forgetDerivations(parser);
      return tokens[index];
    };
    const lexer = { next, reset() {}, save() {} } as unknown as nearley.Lexer;
    this.lookAt(tokens[0].type);
    this.grammar.start = start;
    const parser = new QuietParser(this.grammar, { lexer });
    try {
      return { tree: parser.feed('').results[0] as Tree };
    } catch (thrown) {
      if (!(thrown instanceof Error && 'token' in thrown)) throw thrown;
      const { table, current } = parser as unknown as Internals;
      return { index, expected: index === 0 ? this.first.of(start) : this.expectedBy(table[current].states) };
    }
  }

  private lookAt(terminal: Terminal): void {
    this.upcoming = terminal;
    let byName = this.predictions.get(terminal);
    if (byName === undefined) this.predictions.set(terminal, (byName = this.rulesStartingWith(terminal)));
    this.grammar.byName = byName;
  }

  private rulesStartingWith(terminal: Terminal): nearley.Grammar['byName'] {
    const byName: nearley.Grammar['byName'] = {};
    for (const rule of this.grammar.rules) {
      byName[rule.name] ??= [];
      if (this.first.of(rule.symbols[0] as Symbol).has(terminal)) byName[rule.name].push(rule);
    }
    return byName;
  }

  private finishOnlyBefore(
    followers: ReadonlySet<string>,
    { name, symbols, postprocess }: nearley.ParserRule,
  ): nearley.Rule {
    const isStart = followers.size === 0;
    return new nearley.Rule(name, symbols, (parts, location, reject) => {
      if (!isStart && !followers.has(this.upcoming)) return reject;
      return (postprocess ? postprocess(parts, location, reject) : parts) as unknown;
    });
  }

  /** Includes what the rules that the look-ahead kept from finishing would have led to. */
  private expectedBy(column: readonly State[]): Set<string> {
    const expected = new Set<string>();
    const finished = new Set(column.filter((state) => state.isComplete));
    const expect = (symbol: Symbol): void => this.first.of(symbol).forEach((terminal) => expected.add(terminal));
    for (const { isComplete, rule, dot } of column) if (!isComplete) expect(rule.symbols[dot]);
    for (const { wantedBy } of finished) {
      for (const parent of wantedBy) {
        if (parent.dot + 1 < parent.rule.symbols.length) expect(parent.rule.symbols[parent.dot + 1]);
        else finished.add(parent);
      }
    }
    return new Set(Object.keys(TERMINALS).filter((terminal) => expected.has(terminal)));
  }
}

let grammar: LookaheadGrammar | undefined;

export function parseTokens<Tree>(tokens: readonly Token[], start: Start): Outcome<Tree> {
  return (grammar ??= new LookaheadGrammar()).parse(tokens, start);
}
