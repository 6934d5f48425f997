import { constantKey } from '../../compiler/bytecode/constants.js';
import {
  checkArgument,
  describeArgument,
  either,
  OBJECT,
  type OptionRule,
} from '../../runtime/errors/check-options.js';
import { createException, misuse } from '../../runtime/errors/exception.js';
import type { JexlEngine } from '../engine/engine.js';
import type { JexlLoader } from '../engine/loader.js';
import { JexlScript } from '../engine/script.js';
import { type Requirement, requirementOf } from './derive.js';
import type { Fields } from './field.js';
import { trustsBooleans } from './trial.js';
import type { RuleDefinition, RuleId } from './types.js';

export type Part = 'when' | 'then';

export const MOST_RULES = 250_000;
const LONGEST_ID = 1000;

export const ID: OptionRule = {
  expected: `a finite number, or a string of up to ${LONGEST_ID} characters`,
  accepts: (id) => (typeof id === 'string' ? id.length <= LONGEST_ID : Number.isFinite(id)),
};
const CODE = either(
  { expected: 'source that is not blank', accepts: (code) => typeof code === 'string' && code.trim() !== '' },
  {
    expected: 'a JexlScript that is no template',
    accepts: (code) => code instanceof JexlScript && code.executable.program.kind === 'script',
  },
);

/** A rule in one engine. Sets that are made from one another share it. */
export abstract class Rule {
  /** Of its id. */
  readonly key: unknown;
  readonly requirement: Requirement | null;
  /** Of its `when`. */
  readonly trustsBooleans: boolean;

  protected constructor(
    readonly id: RuleId,
    when: JexlScript,
    { environment }: JexlLoader,
    fields: Fields,
  ) {
    const { executable } = when;
    this.key = keyOfId(id);
    // Another engine may read the fields in another way.
    const isOwn = executable.environment === environment;
    this.requirement = isOwn ? requirementOf(executable.program, environment, fields) : null;
    this.trustsBooleans = trustsBooleans(executable);
  }

  abstract get when(): JexlScript;
  abstract get then(): JexlScript | null;
}

class CompiledRule extends Rule {
  constructor(
    id: RuleId,
    readonly when: JexlScript,
    readonly then: JexlScript | null,
    jexl: JexlLoader,
    fields: Fields,
  ) {
    super(id, when, jexl, fields);
  }
}

export function compileRules(jexl: JexlLoader, definitions: readonly RuleDefinition[], fields: Fields): Rule[] {
  checkArgument('the rules', definitions, { expected: 'an array', accepts: Array.isArray });
  checkCount(definitions.length);
  const ids = Array.from(definitions, (definition, index) => {
    checkArgument(`the rule at index ${index}`, definition, OBJECT);
    checkArgument(`the id of the rule at index ${index}`, definition.id, ID);
    return definition.id;
  });
  const repeated = firstRepeated(ids);
  if (repeated !== undefined) throw misuse(`two rules have the id ${describeArgument(repeated)}`);
  return definitions.map(({ id, when, then = null }) => {
    const test = scriptOf(jexl, id, 'when', when);
    return new CompiledRule(id, test, then === null ? null : scriptOf(jexl, id, 'then', then), jexl, fields);
  });
}

function scriptOf(jexl: JexlLoader, id: RuleId, part: Part, code: string | JexlScript): JexlScript {
  const name = `${labelOf(id)} (${part})`;
  checkArgument(name, code, CODE);
  if (typeof code !== 'string') return code;
  if (!('createScript' in jexl)) throw misuse(`${name} is source, and a loader has no parser: give a JexlScript`);
  return (jexl as JexlEngine).createScript(code, { name });
}

export function labelOf(id: RuleId): string {
  return `rule ${describeArgument(id)}`;
}

/** What stands for an id in a Map. Ids could be chosen to have one hash, which these cannot. */
export const keyOfId: (id: RuleId) => unknown = constantKey;

export function firstRepeated(ids: readonly RuleId[]): RuleId | undefined {
  const seen = new Set<unknown>();
  return ids.find((id) => seen.size === seen.add(keyOfId(id)).size);
}

export function checkCount(count: number): void {
  if (count > MOST_RULES)
    throw createException('limit', `a set has at most ${MOST_RULES} rules, not ${count}`, { limit: 'sourceLength' });
}
