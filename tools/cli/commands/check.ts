import { printable } from '../../../runtime/errors/wording.js';
import type { JexlEngine } from '../../../vm/index.js';
import type { JexlLanguage } from '../../language/index.js';
import {
  type Found,
  isCompilers,
  problemAsData,
  problemAsError,
  problemsOf,
  showProblem,
} from '../checking/problems.js';
import { languageOf } from '../checking/schema.js';
import { describeUses, type Uses, usesOf } from '../checking/uses.js';
import { createEngine } from '../engine.js';
import { CommandError, errorAsData, Status, toCommandError } from '../failure.js';
import type { Flags } from '../flags.js';
import { checkOneStandardInput, nameOf } from '../input.js';
import { print, report } from '../output.js';
import { BadRows } from '../rules/compile.js';
import { readScriptOrRules } from '../rules/read.js';

interface Verdict {
  readonly file: string;
  /** What it uses, or why it does not compile. */
  readonly outcome: Uses | CommandError;
  readonly found: readonly Found[];
}

/** Goes through all the files. The status is that of the first that fails. */
export async function check(paths: readonly string[], flags: Flags): Promise<Status> {
  checkOneStandardInput([...paths, flags.schema, flags.sample]);
  const engine = createEngine(flags);
  const language = await languageOf(engine, flags);
  const data: object[] = [];
  let status = Status.Success;
  for (const path of paths) {
    const verdict = await judge(engine, language, path, flags);
    if (flags.json) data.push(verdictAsData(verdict));
    else await show(engine, verdict);
    status ||= statusOf(verdict);
  }
  if (flags.json) await print(`${JSON.stringify(data, null, 2).replace(/[^\n]+/g, printable)}\n`);
  return status;
}

async function judge(engine: JexlEngine, language: JexlLanguage, path: string, flags: Flags): Promise<Verdict> {
  const found: Found[] = [];
  const outcome = await readScriptOrRules(engine, path, flags, (piece) => {
    for (const one of problemsOf(language, piece, flags)) if (!isCompilers(one)) found.push(one);
  }).then(usesOf, toCommandError);
  return { file: nameOf(path), outcome, found };
}

function errorsOf({ found }: Verdict): Found[] {
  return found.filter(({ problem }) => problem.severity === 'error');
}

function statusOf(verdict: Verdict): Status {
  if (verdict.outcome instanceof CommandError) return verdict.outcome.status;
  return errorsOf(verdict).length === 0 ? Status.Success : Status.Compile;
}

async function show(engine: JexlEngine, verdict: Verdict): Promise<void> {
  const { file, outcome, found } = verdict;
  if (outcome instanceof CommandError) report(outcome);
  for (const one of found) showProblem(engine, file, one);
  if (statusOf(verdict) === Status.Success) await print(describeUses(file, outcome as Uses));
}

function verdictAsData(verdict: Verdict): object {
  const { file, outcome, found } = verdict;
  const problems = found.length === 0 ? undefined : found.map(problemAsData);
  if (statusOf(verdict) === Status.Success) return { file, ok: true, ...outcome, problems };
  const errors = errorsOf(verdict);
  const error = outcome instanceof CommandError ? errorAsData(outcome) : problemAsError(errors[0]);
  const faults = outcome instanceof BadRows ? outcome.faults : [];
  const rows = [
    ...faults.map((fault) => ({ row: fault.row, id: fault.id, ...errorAsData(fault.error) })),
    ...errors.flatMap((one) => {
      const { rule } = one.piece;
      return rule === undefined ? [] : { row: rule.row, id: rule.id, ...problemAsError(one) };
    }),
  ];
  return { file, ok: false, error, rows: rows.length === 0 ? undefined : rows, problems };
}
