// The states of a shift-reduce (SLR) parser for the rules of grammar.ne. Each is worked out when a source first needs it.
import nearley from 'nearley';
import compiled from './grammar.generated.js';

type Symbol = string | { readonly type: string };

export interface Rule {
  readonly id: number;
  readonly name: string;
  readonly symbols: readonly Symbol[];
  readonly postprocess?: (parts: unknown[]) => unknown;
}

/** A rule, and how many of its symbols have been seen. */
type Item = readonly [rule: Rule, seen: number];

/** What a state may do before a terminal. */
interface Choices {
  readonly shift: State | null;
  /** The finished rules that the terminal can follow somewhere in the grammar. */
  readonly reductions: readonly Rule[];
}

const { rules: RULES, byName: RULES_BY_NAME } = nearley.Grammar.fromCompiled(compiled) as unknown as {
  readonly rules: readonly Rule[];
  readonly byName: Readonly<Record<string, readonly Rule[]>>;
};

const nameOf = (symbol: Symbol): string => (typeof symbol === 'string' ? symbol : symbol.type);

/** For each symbol, a set of terminals. */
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

function solveFollowers(): TerminalSets {
  const first = TerminalSets.solve((sets) => RULES.map(({ name, symbols }) => [sets.of(name), sets.of(symbols[0])]));
  return TerminalSets.solve((sets) =>
    RULES.flatMap(({ name, symbols }) =>
      symbols.map(
        (symbol, i) => [sets.of(symbol), i + 1 < symbols.length ? first.of(symbols[i + 1]) : sets.of(name)] as const,
      ),
    ),
  );
}

let followers: TerminalSets | undefined;
const states = new Map<string, State>();

export class State {
  private readonly items: Item[];
  private readonly choices = new Map<string, Choices>();
  private readonly successors = new Map<string, State>();

  private constructor(kernel: readonly Item[]) {
    const items = (this.items = [...kernel]);
    const predicted = new Set<string>();
    for (const [{ symbols }, seen] of items) {
      const symbol = symbols[seen];
      if (typeof symbol !== 'string' || predicted.has(symbol)) continue;
      predicted.add(symbol);
      for (const rule of RULES_BY_NAME[symbol]) items.push([rule, 0]);
    }
  }

  static startOf(name: string): State {
    return State.shared(name, () => RULES_BY_NAME[name].map((rule) => [rule, 0]));
  }

  private static shared(key: string, kernel: () => readonly Item[]): State {
    let state = states.get(key);
    if (state === undefined) states.set(key, (state = new State(kernel())));
    return state;
  }

  /** Where a start rule has taken the last token, that rule. */
  get finishedRule(): Rule {
    return this.items[0][0];
  }

  before(terminal: string): Choices {
    return this.choices.get(terminal) ?? this.findChoices(terminal);
  }

  after(symbol: string): State | null {
    return this.successors.get(symbol) ?? this.findSuccessor(symbol);
  }

  private findChoices(terminal: string): Choices {
    const follow = (followers ??= solveFollowers());
    const reductions = this.items
      .filter(([{ name, symbols }, seen]) => seen === symbols.length && follow.of(name).has(terminal))
      .map(([rule]) => rule);
    const choices = { shift: this.after(terminal), reductions };
    this.choices.set(terminal, choices);
    return choices;
  }

  private findSuccessor(symbol: string): State | null {
    const kernel = this.items
      .filter(([{ symbols }, seen]) => seen < symbols.length && nameOf(symbols[seen]) === symbol)
      .map(([rule, seen]): Item => [rule, seen + 1]);
    if (kernel.length === 0) return null;
    const key = kernel.map(([rule, seen]) => `${rule.id}.${seen}`).sort();
    const state = State.shared(key.join(), () => kernel);
    this.successors.set(symbol, state);
    return state;
  }
}
