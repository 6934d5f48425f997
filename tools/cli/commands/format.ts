import { hasMagic } from '../../../compiler/bytecode/envelope.js';
import { printable } from '../../../runtime/errors/wording.js';
import type { JexlEngine } from '../../../vm/index.js';
import { JexlLanguage } from '../../language/index.js';
import { encodeLike } from '../encode.js';
import { createEngine } from '../engine.js';
import { fileError, inFile, Status, toCommandError, usageError } from '../failure.js';
import type { Flags } from '../flags.js';
import { checkOneStandardInput, decode, nameOf, STANDARD_STREAM } from '../input.js';
import { print, report } from '../output.js';
import { holdsRules } from '../rules/read.js';
import { rewrite } from '../save.js';
import { readCode } from '../scripts.js';

type FormatFlags = Flags & { readonly check?: boolean; readonly write?: boolean };

/** Goes through all the files. The status is that of the first that fails. */
export async function format(given: readonly string[], flags: FormatFlags): Promise<Status> {
  const paths = given.length === 0 ? [STANDARD_STREAM] : given;
  checkOneStandardInput(paths);
  if (flags.write && paths.includes(STANDARD_STREAM)) throw usageError('--write needs files, not the standard input');
  if (paths.length > 1 && !flags.write && !flags.check) throw usageError('several files need --write or --check');
  const engine = createEngine(flags);
  let status = Status.Success;
  for (const path of paths) {
    const outcome = await formatFile(engine, path, flags).catch(report);
    status ||= outcome;
  }
  return status;
}

async function formatFile(engine: JexlEngine, path: string, flags: FormatFlags): Promise<Status> {
  const name = nameOf(path);
  const bytes = await readCode(engine, path);
  if (holdsRules(bytes, path, flags)) throw usageError(`${name} holds rules, and only a script can be formatted`);
  if (hasMagic(bytes)) throw usageError(`${name} is bytecode, and only source can be formatted`);
  const text = decode(bytes, path, flags.charset);
  const formatted = formatText(engine, text, name);
  if (!flags.check && !flags.write) {
    await print(formatted);
  } else if (formatted !== text) {
    if (flags.write) await rewrite(path, encodeLike(bytes, text, formatted, flags.charset) ?? refuse(name));
    await print(`${printable(name)}: ${flags.write ? 'formatted' : 'not formatted'}\n`);
    if (flags.check) return Status.Run;
  }
  return Status.Success;
}

function formatText(engine: JexlEngine, text: string, name: string): string {
  try {
    const formatted = new JexlLanguage(engine).format(text);
    return formatted === '' ? '' : `${formatted}\n`;
  } catch (thrown) {
    throw inFile(name, toCommandError(thrown));
  }
}

function refuse(name: string): never {
  const reason =
    'it mixes line endings, or its encoding cannot be written: save it as UTF-8 with one kind of line ending';
  throw fileError(`write ${name}`, new Error(reason));
}
