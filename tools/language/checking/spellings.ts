// A text in the source that must spell something: a unit, a zone, a date.
import { printValue } from '../../../compiler/syntax/print-literals.js';
import { Failure } from '../../../runtime/errors/fault.js';
import { DEFAULT_LIMITS } from '../../../runtime/errors/limits.js';
import { nearestName } from '../../../runtime/errors/suggest.js';
import type { Spelling } from '../../../runtime/library/method.js';
import type { Run } from '../../../runtime/values/value.js';
import { remember } from '../engine/library.js';
import type { Type } from '../types/type.js';
import type { Operand } from './comparisons.js';
import type { Findings } from './findings.js';
import type { Walk } from './walk.js';

/** For all the texts of one source, since looking for a zone is slow. Past it, nothing is said. */
const READING = { ...DEFAULT_LIMITS, steps: 200_000 };

const RUNS = new WeakMap<Findings, Run>();
const CHOICES = new WeakMap<readonly string[], Type>();

export function checkSpelling(walk: Walk, name: string, spelling: Spelling, arg: Operand, isRead: boolean): void {
  const { choices } = spelling;
  const { site, type } = arg;
  if (choices !== undefined) walk.observe?.(site, { expected: typeOfChoices(choices) }, walk);
  const text = writtenText(type);
  const cause = text === undefined || !walk.wantsProblems ? undefined : causeOfFailure(walk, spelling, text);
  if (cause === undefined) return;
  const meant = choices && 'type' in site && site.type === 'literal' ? nearestName(text!, choices) : undefined;
  walk.misfit('argument', site, `${name}(): ${cause}`, isRead, meant && printValue(meant));
}

function typeOfChoices(values: readonly string[]): Type {
  return remember(CHOICES, values, (): Type => [{ kind: 'text', values, origin: 'schema' }]);
}

function writtenText(type: Type): string | undefined {
  const [{ values, origin }] = type;
  const isOne = type.length === 1 && origin === 'source' && values?.length === 1;
  return isOne && typeof values[0] === 'string' ? values[0] : undefined;
}

function causeOfFailure({ findings, library }: Walk, { read }: Spelling, text: string): string | undefined {
  try {
    read(
      remember(RUNS, findings, () => library.operators.newRun(READING)),
      text,
    );
    return undefined;
  } catch (thrown) {
    return thrown instanceof Failure ? thrown.detail : undefined;
  }
}
