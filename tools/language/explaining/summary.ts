// An explanation in a few plain lines.
import { Lexer } from '../../../compiler/syntax/lexer.js';
import type { Chain, Statement } from '../../../compiler/syntax/tree.js';
import type { JexlException } from '../../../runtime/errors/exception.js';
import { printable, shorten } from '../../../runtime/errors/wording.js';
import type { Finding } from './findings.js';
import { reasonsFor } from './reasons.js';
import { isContainer, sketch, withArticle } from './sketch.js';
import { isInstance, Uncopied } from './values.js';

const MOST_LINES = 10;
const MOST_FACTS = 4;
const LONGEST_SOURCE = 100;
const LONGEST_LINE = 400;

/** These give the value of the part of them that ran last. */
const PASSING: ReadonlySet<unknown> = new Set([undefined, 'block', 'if', 'exit', 'try', 'annotated']);
/** So do these, which may also be operands. */
const CHOOSING: ReadonlySet<unknown> = new Set(['choice', 'switch', 'logical']);
/** The functions that stop at the first item that settles their answer; that answer; and what holds if no item does. */
const SETTLED_BY_ITEM: ReadonlyMap<unknown, readonly [answer: boolean, otherwise: string]> = new Map([
  ['some', [true, 'none']],
  ['anyMatch', [true, 'none']],
  ['every', [false, 'all']],
  ['allMatch', [false, 'all']],
  ['noneMatch', [false, 'none']],
]);

export function summarize(value: unknown, whole: Finding, reasons: readonly Finding[]): string {
  const lines = reasons
    .slice(0, MOST_LINES)
    .flatMap(linesOf)
    .slice(0, MOST_LINES + 1);
  const shown = lines.filter((line) => !line.startsWith(' ')).length;
  if (shown < reasons.length) lines.push(`And ${reasons.length - shown} more.`);
  const formula = lastWithin(whole, ({ site: { node } }) => PASSING.has(node?.type) || CHOOSING.has(node?.type));
  if (typeof value !== 'boolean' && isTelling(formula) && !reasons.includes(formula)) lines.push(sentence(formula));
  return join([`The result is ${sketch(value)}.`, ...lines]);
}

export function summarizeFailure({ detail, info }: JexlException, whole: Finding | null): string {
  const place = info.line === 0 ? '' : ` (line ${info.line}, column ${info.column})`;
  const lines = [`There is no result: ${printable(shorten(detail, LONGEST_LINE / 2))}${place}.`];
  const failed = whole && lastWithin(whole, failsFurtherIn);
  const facts = failed === null || PASSING.has(failed.site.node?.type) ? '' : factsOf(failed);
  return join(facts === '' ? lines : [...lines, `In ${sourceOf(failed!)}${lastTimeOf(failed!)}, ${facts}.`]);
}

/** A callback has a value, itself, even if its last call has none. */
function failsFurtherIn({ reached }: Finding): boolean {
  const last = reached.at(-1);
  if (last === undefined) return false;
  return last.site.node!.type === 'lambda' ? failsFurtherIn(last) : last.kept === undefined;
}

function join(lines: readonly string[]): string {
  return lines.map((line) => shorten(line, LONGEST_LINE)).join('\n');
}

/** Goes down to the part that ran last, for as long as `goesOn`. */
function lastWithin(finding: Finding, goesOn: (finding: Finding) => boolean): Finding {
  const last = finding.reached.at(-1);
  return last !== undefined && goesOn(finding) ? lastWithin(last, goesOn) : finding;
}

function linesOf(reason: Finding): string[] {
  const callback = reason.reached.at(-1);
  const [answer, otherwise] = SETTLED_BY_ITEM.get(calleeOf(reason)) ?? [];
  const wasCalled = callback?.site.node!.type === 'lambda' && callback.reached.length > 0;
  if (!wasCalled || answer === undefined || typeof reason.kept !== 'boolean') return [sentence(reason)];
  if (reason.kept !== answer) {
    const items = factsOf(reason);
    return [`${statement(reason)}, because ${items && `${items}, and `}the test holds for ${otherwise} of the items.`];
  }
  const item = callback.reached[0].site.runs;
  const inner = reasonsFor(callback).slice(0, MOST_FACTS);
  return [`${statement(reason)}.`, ...inner.map((test) => `  For item ${item}, ${sentence(test, false)}`)];
}

function calleeOf({ site }: Finding): unknown {
  const { node, stepCount } = site;
  if (node?.type === 'call') return node.callee.name;
  const step = node?.type === 'chain' ? node.steps[(stepCount ?? node.steps.length) - 1] : undefined;
  return step?.type === 'method' && step.key.type === 'literal' ? step.key.value : undefined;
}

function sentence(finding: Finding, saysPasses = true): string {
  const facts = factsOf(finding);
  return `${statement(finding)}${saysPasses ? lastTimeOf(finding) : ''}${facts === '' ? '' : `, because ${facts}`}.`;
}

function lastTimeOf({ passes }: Finding): string {
  return passes > 1 ? ` the last of ${passes} times` : '';
}

function statement(finding: Finding): string {
  const { kept, part } = finding;
  if (kept === undefined) return `${sourceOf(finding)} has no value`;
  return `${sourceOf(finding)} is ${isInstance(kept, Uncopied) ? withArticle(kept.value.kind) : sketch(part.value)}`;
}

/** The values of its operands; and in parentheses, those of theirs that are no lists or maps. */
function factsOf({ reached }: Finding, isInner = false): string {
  const facts = new Set<string>();
  for (const operand of reached) {
    if (facts.size === MOST_FACTS) break;
    if (!isTelling(operand) || (isInner && (isInstance(operand.kept, Uncopied) || isContainer(operand.part.value))))
      continue;
    const inner = isInner ? '' : factsOf(operand, true);
    facts.add(inner === '' ? statement(operand) : `${statement(operand)} (${inner})`);
  }
  const all = [...facts];
  return all.length < 2 ? all.join('') : `${all.slice(0, -1).join(', ')} and ${all.at(-1)}`;
}

/** Whether its value says more than its source does. */
function isTelling({ site: { node, stepCount }, kept }: Finding): boolean {
  if (node === null || kept === undefined || PASSING.has(node.type)) return false;
  return !isConstant(stepCount === 0 ? (node as Chain).root : node);
}

function isConstant(node: Statement): boolean {
  switch (node.type) {
    case 'literal':
    case 'lambda':
      return true;
    case 'group':
      return isConstant(node.inner);
    case 'unary':
      return node.operator === '-' && isConstant(node.operand);
    case 'binary':
      return node.rest[0].operator === '..' && isConstant(node.first) && isConstant(node.rest[0].operand);
    case 'collection':
      return node.items.every(isConstant);
    default:
      return false;
  }
}

/** On one line, and so without its comments. */
function sourceOf({ part }: Finding): string {
  const lexer = new Lexer(part.text);
  let [line, end] = ['', 0];
  for (let next = lexer.next(); next.type !== 'end' && line.length <= LONGEST_SOURCE; next = lexer.next()) {
    const clings = next.offset === end || next.type === 'dot' || /^[)\],]/.test(next.text) || /[([]$/.test(line);
    line += (clings ? '' : ' ') + next.text;
    end = next.offset + next.text.length;
  }
  return printable(shorten(line, LONGEST_SOURCE));
}
