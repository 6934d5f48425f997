import { stat } from 'node:fs/promises';
import type { PlainObject } from '../../../runtime/values/kinds.js';
import type { JexlEngine } from '../../../vm/index.js';
import { RuleSet } from '../../../vm/rules/index.js';
import { type Explanation, JexlLanguage, type Part } from '../../language/index.js';
import { read } from '../../language/tree/read.js';
import { createEngine } from '../engine.js';
import { CommandError, errorAsData, inFile, placed, Status, toCommandError, usageError } from '../failure.js';
import type { Flags } from '../flags.js';
import { checkOneStandardInput, nameOf, STANDARD_STREAM } from '../input.js';
import { toJson } from '../json/write.js';
import { readScriptOrRules } from '../rules/read.js';
import { compileText } from '../scripts.js';
import { runOnData } from './execute.js';

/** It would be a valid source too, but is surely meant for a file, even if there is none. */
const FILE_NAME = /^[^\s'"`]+\.(?:jexl|jxb)$/i;

export async function explain(operand: string, flags: Flags): Promise<Status> {
  checkOneStandardInput([operand, flags.context, flags.each]);
  const engine = createEngine(flags);
  const language = new JexlLanguage(engine);
  const [name, source] = await sourceOf(engine, operand, flags);
  let status = Status.Success;

  function asText(context: PlainObject, place?: string): string {
    const result = language.explain(source, context);
    if (result.error === undefined) return `${place === undefined ? '' : `${place}: `}${result.toString()}\n`;
    // The error has an excerpt, and so takes the place of the first line.
    const { status, message } = inFile(name, toCommandError(result.error));
    const error = new CommandError(
      status,
      result.toString().replace(/.*/, () => message),
    );
    throw place === undefined ? error : placed(place, error);
  }

  function asJson(context: PlainObject): string {
    const result = language.explain(source, context);
    if (result.error !== undefined) status ||= toCommandError(result.error).status;
    return `${toJson(engine, explanationAsData(result), flags.pretty ? 2 : 0)}\n`;
  }

  return (await runOnData(flags.json ? asJson : asText, flags)) || status;
}

/** With the name for its errors. It is compiled here as `eval` and `run` would, so that they refuse the same. */
async function sourceOf(engine: JexlEngine, operand: string, flags: Flags): Promise<[name: string, source: string]> {
  const isFile =
    operand === STANDARD_STREAM ||
    FILE_NAME.test(operand) ||
    (await stat(operand).catch(() => null))?.isDirectory() === false;
  const name = isFile ? nameOf(operand) : '<explain>';
  const script = isFile ? await readScriptOrRules(engine, operand, flags) : compileText(engine, operand, name, flags);
  if (script instanceof RuleSet) throw usageError(`${name} holds rules: explain the when of one, or use 'jexl match'`);
  const source = script.getSourceText();
  if (source === null) throw usageError(`${name} was compiled with --strip, and explaining needs the source`);
  if (script.executable.program.kind !== 'script') throw usageError(`${name} is a template, which cannot be explained`);
  if (script.getParameters().length > 0) throw usageError(`${name} has parameters: explaining gives it only a context`);
  if (flags.expression && read(engine, source).body.length > 1)
    throw usageError(`${name} would be explained as several statements: put the expression in parentheses`);
  return [name, source];
}

function explanationAsData({ value, error, steps, root, reasons }: Explanation): object {
  const outcome = error === undefined ? { value } : { error: errorAsData(toCommandError(error)) };
  return { ...outcome, steps, root: partAsData(root), reasons: reasons.map(partAsData) };
}

/** JSON has no undefined, and null is a value. */
function partAsData({ value, parts, ...rest }: Part): object {
  return { ...rest, ...(value !== undefined && { value }), parts: parts.map(partAsData) };
}
