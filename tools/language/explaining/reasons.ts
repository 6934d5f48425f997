// Which tests decided a value: those at the ends of `&&`, `||` and `!` that had a say, and the conditions on the way there.
import type { Local, Statement } from '../../../compiler/syntax/tree.js';
import { type Finding, isOf } from './findings.js';

/** What a part is to the result. */
const enum Role {
  /** Its truth counts. */
  Test,
  /** Its value is the result, which makes it a test if that is true or false. */
  Result,
  /** It ran on the way. Only the conditions in it count. */
  Aside,
}

type Lead = readonly [Finding, Role];

/** `whole` is the script, or a function for its last call. */
export function reasonsFor(whole: Finding): Finding[] {
  const definitions = new Map<Local, Finding>();
  collectDefinitions(whole, definitions);
  const reasons = new Set<Finding>();
  const followed = new Set<Finding>();
  // A list, since locals can be defined by one another to any length.
  const leads = leadsOfBody(whole.reached, Role.Result);
  for (const [finding, role] of leads) {
    const definition = role === Role.Aside ? undefined : definitionOf(finding, definitions);
    if (definition !== undefined) {
      if (!followed.has(definition)) leads.push([definition, Role.Test]);
      followed.add(definition);
      continue;
    }
    const further = leadsOf(finding, role);
    if (further === undefined) reasons.add(finding);
    else for (const lead of further) leads.push(lead);
  }
  return [...reasons].sort((a, b) => a.site.enteredAt - b.site.enteredAt);
}

/** Undefined for a test that has no smaller ones. */
function leadsOf(finding: Finding, role: Role): Lead[] | undefined {
  const { site, reached, kept, truth } = finding;
  const node = site.node!;
  switch (node.type) {
    case 'logical': {
      if (role === Role.Aside) return [];
      // One without a value has failed in its last operand, which a `?` around it took for false.
      const isDecidedByOne = kept === undefined || truth === (node.operator === '||');
      return (isDecidedByOne ? reached.slice(-1) : reached).map((operand) => [operand, Role.Test]);
    }
    case 'unary':
      if (node.operator === '!' && role !== Role.Aside) return [[reached[0], Role.Test]];
      break;
    case 'choice':
      return leadsOfBranches(reached, node.clauses, role);
    case 'if':
      return leadsOfBranches(reached, node.branches, role);
    case 'switch':
      return [[reached[0], Role.Test], ...leadsOfBody(reached.slice(1), role)];
    case 'loop':
    case 'forEach':
      return reached.filter((part) => isOf(part, node.body)).map((body) => [body, Role.Aside]);
    case 'block':
    case 'declaration':
    case 'try':
    case 'annotated':
      return leadsOfBody(reached, role);
    case 'exit':
      return leadsOfBody(reached, node.keyword === 'return' ? Role.Result : Role.Aside);
    case 'lambda':
      return role === Role.Test ? undefined : [];
  }
  const isTest = role === Role.Test || (role === Role.Result && typeof kept === 'boolean' && node.type !== 'literal');
  return isTest ? undefined : reached.map((part) => [part, Role.Aside]);
}

function leadsOfBody(statements: readonly Finding[], role: Role): Lead[] {
  return statements.map((statement, index) => [statement, index === statements.length - 1 ? role : Role.Aside]);
}

/** The conditions, and then the branch that they chose. The `true` of `a ? true : b` is an answer, not a test. */
function leadsOfBranches(reached: readonly Finding[], branches: readonly { test: Statement }[], role: Role): Lead[] {
  return reached.map((part, index) => {
    if (index < reached.length - 1 || branches.some(({ test }) => isOf(part, test))) return [part, Role.Test];
    return [part, part.site.node!.type === 'literal' ? Role.Aside : role];
  });
}

/** The locals that are written once, as in `let isLarge = total > 100`. */
function collectDefinitions({ site: { node }, reached }: Finding, definitions: Map<Local, Finding>): void {
  if (node?.type === 'declaration') {
    const values = node.declarators.filter(({ value }) => value !== null);
    reached.forEach((value, index) => {
      const local = values[index].declared.local!;
      if (local.writes === 1 && value.site.node!.type !== 'literal') definitions.set(local, value);
    });
  }
  for (const part of reached) if (part.site.node!.type !== 'lambda') collectDefinitions(part, definitions);
}

/** The test whose answer a local holds. */
function definitionOf({ site, kept }: Finding, definitions: ReadonlyMap<Local, Finding>): Finding | undefined {
  if (site.node?.type !== 'name' || typeof kept !== 'boolean') return undefined;
  const definition = definitions.get(site.node.local!);
  return definition?.kept === kept && definition.site.enteredAt < site.enteredAt ? definition : undefined;
}
