// Parses tokens by the rules of grammar.ne. Those never need more than one token of look-ahead, so one stack does what
// nearley's own parser does with a table of every rule that might apply.
import { type Rule, State } from './automaton.js';
import { type Terminal, TERMINALS } from './token.js';
import type { TokenList } from './token-list.js';

export type Start = 'Script' | 'LoneExpression';

/** Either the tree, or the token that no rule accepts and the terminals that would have done. */
export type Outcome<Tree> =
  { readonly tree: Tree } | { readonly index: number; readonly expected: ReadonlySet<string> };

/** The top of the parser's stack. It never changes, so a step can be tried and forgotten. */
class Stack {
  constructor(
    readonly state: State,
    /** The index of a token, or what a rule has built. */
    readonly value: unknown,
    readonly below: Stack | null,
  ) {}
}

export function parseTokens<Tree>(tokens: TokenList, start: Start): Outcome<Tree> {
  let stack = new Stack(State.startOf(start), null, null);
  for (let index = 0; index < tokens.length; index++) {
    const terminal = tokens.typeAt(index);
    const ready = reduceBefore(terminal, stack, tokens);
    if (ready === null) return { index, expected: expectedAfter(stack) };
    stack = new Stack(ready.state.after(terminal)!, index, ready);
  }
  return { tree: build(stack.state.finishedRule, stack, tokens) as Tree };
}

/** Finishes rules until `terminal` can be taken, and gives null if it never can. Without `tokens`, it builds nothing. */
function reduceBefore(terminal: Terminal, stack: Stack, tokens: TokenList | null): Stack | null {
  for (;;) {
    const { shift, reductions } = stack.state.before(terminal);
    if (shift !== null) return stack;
    if (reductions.length !== 1) return reduceEither(reductions, terminal, stack, tokens);
    stack = reduce(reductions[0], stack, tokens);
  }
}

/** Where two rules end alike, as `x` does in `for (x : …)`, at most one leads on to the terminal. */
function reduceEither(
  rules: readonly Rule[],
  terminal: Terminal,
  stack: Stack,
  tokens: TokenList | null,
): Stack | null {
  for (const rule of rules) {
    const ready = reduceBefore(terminal, reduce(rule, stack, tokens), tokens);
    if (ready !== null) return ready;
  }
  return null;
}

function reduce(rule: Rule, stack: Stack, tokens: TokenList | null): Stack {
  const value = tokens && build(rule, stack, tokens);
  for (let left = rule.symbols.length; left > 0; left--) stack = stack.below!;
  return new Stack(stack.state.after(rule.name)!, value, stack);
}

function build({ symbols, postprocess }: Rule, stack: Stack, tokens: TokenList): unknown {
  const parts = new Array<unknown>(symbols.length);
  for (let i = parts.length - 1; i >= 0; i--, stack = stack.below!)
    parts[i] = typeof symbols[i] === 'string' ? stack.value : tokens.at(stack.value as number);
  return postprocess === undefined ? parts : postprocess(parts);
}

function expectedAfter(stack: Stack): Set<Terminal> {
  const terminals = Object.keys(TERMINALS) as Terminal[];
  return new Set(terminals.filter((terminal) => reduceBefore(terminal, stack, null) !== null));
}
