// From what the sites have recorded to the parts. The code of `&&`, `?` and `if` has no value for the whole, only jumps;
// so theirs follows from the part of them that ran last.
import type { Span, Spans } from '../../../compiler/syntax/spans.js';
import type { Chain, Statement } from '../../../compiler/syntax/tree.js';
import { withoutGroups } from './marking.js';
import type { Part } from './public.js';
import type { Site } from './site.js';
import { isInstance, type Keeper, type Kept, Uncopied } from './values.js';

/** A part, with what is needed to reason about it. */
export interface Finding {
  readonly site: Site;
  readonly part: Part;
  /** Undefined if it gave nothing. */
  readonly kept: Kept | undefined;
  /** What a test took it for. */
  readonly truth: boolean | undefined;
  /** The parts of it that ran, in that order. */
  readonly reached: readonly Finding[];
  /** How often the innermost part around it that is repeated ran; or 1. */
  readonly passes: number;
}

export interface Circumstances {
  /** As the user gave it. */
  readonly text: string;
  /** The length of its byte-order mark, which the compiler does not see. */
  readonly shift: number;
  readonly spans: Spans;
  readonly keeper: Keeper;
  readonly booleanLogical: boolean;
}

export class Examiner {
  constructor(private readonly circumstances: Circumstances) {}

  examine(site: Site, skipped: boolean, outerPasses = 1): Finding {
    const { text, keeper } = this.circumstances;
    const runs = skipped ? 0 : site.runs;
    const passes = runs > 1 ? runs : outerPasses;
    const all = site.children.map((child) => this.examine(child, skipped || child.enteredAt <= site.renewedAt, passes));
    const reached = all.filter(({ part }) => !part.skipped).sort((a, b) => a.site.enteredAt - b.site.enteredAt);
    const kept = skipped ? undefined : site.kept !== undefined ? site.kept : this.infer(site, reached);
    const truth = kept === undefined ? undefined : this.truthOf(site, reached);
    const { from, to } = this.spanOf(site);
    const parts = all.map(({ part }) => part).sort((a, b) => a.from - b.from);
    const part = { text: text.slice(from, to), from, to, value: undefined as unknown, skipped, parts };
    if (isInstance(kept, Uncopied)) Object.defineProperty(part, 'value', { get: () => keeper.toHost(kept) });
    else if (kept !== undefined) part.value = keeper.toHost(kept);
    return { site, part: runs > 1 ? Object.assign(part, { runs }) : part, kept, truth, reached, passes };
  }

  private infer(site: Site, reached: readonly Finding[]): Kept | undefined {
    const { node } = site;
    const last = reached.at(-1);
    // A comparison and its jump are one instruction.
    if (site.truth !== undefined) return site.truth;
    switch (node?.type) {
      case 'logical':
        if (!isSettled(last!, node.operands.at(-1))) return undefined;
        return this.circumstances.booleanLogical ? this.truthOf(site, reached) : last!.kept;
      case 'choice':
        return node.clauses.some(({ operator, test }) => operator === '?' && isOf(last!, test))
          ? undefined
          : last!.kept;
      case 'if':
        if (!node.branches.some(({ test }) => isOf(last!, test))) return last!.kept;
        return isSettled(last!) ? null : undefined;
      case 'exit':
        return node.keyword !== 'return' ? undefined : last === undefined ? null : last.kept;
      case 'block':
        return last?.kept;
      case 'collection': {
        // The constants of `x =~ ['a', 'b']`.
        if (node.form === 'map' || !node.items.every(({ type }) => type === 'literal')) return undefined;
        const items = reached.map(({ part }) => part.value);
        return node.form === 'set' ? new Set(items) : items;
      }
      case 'chain':
        // `?.` has passed over the rest of the chain.
        return site.stepCount !== undefined && wholeOf(site).kept !== undefined ? null : undefined;
      default:
        return undefined;
    }
  }

  private truthOf({ node, truth }: Site, reached: readonly Finding[]): boolean | undefined {
    if (truth !== undefined || node?.type !== 'logical') return truth;
    const last = reached.at(-1)!;
    return last.truth ?? this.circumstances.keeper.truthOf(last.kept!);
  }

  private spanOf({ node, stepCount }: Site): Span {
    const { text, shift, spans } = this.circumstances;
    if (node === null) return { from: 0, to: text.length };
    const { from, to } = spans.of(node);
    const end =
      stepCount === undefined ? to : spans.of((node as Chain).steps[stepCount - 1] ?? (node as Chain).root).to;
    return { from: from + shift, to: end + shift };
  }
}

export function isOf({ site }: Finding, node: Statement): boolean {
  return site.node === withoutGroups(node);
}

/** Whether a test has come to its end. The last operand of `&&` or `||` may do so without a jump. */
function isSettled(test: Finding, lastOperand?: Statement): boolean {
  const { site, kept } = test;
  if (kept === undefined) return false;
  const isLast = lastOperand !== undefined && isOf(test, lastOperand) && typeof kept === 'boolean';
  return site.truth !== undefined || site.node!.type === 'logical' || isLast;
}

function wholeOf(site: Site): Site {
  return site.stepCount === undefined ? site : wholeOf(site.parent!);
}
