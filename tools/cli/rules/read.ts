// From a stored set, JSON or a table to a set.
import { extname } from 'node:path';
import { hasMagic } from '../../../compiler/bytecode/envelope.js';
import type { JexlEngine, JexlScript } from '../../../vm/index.js';
import { LARGEST_SET } from '../../../vm/rule-sets/container.js';
import { RuleSet } from '../../../vm/rules/index.js';
import { fileError, usageError } from '../failure.js';
import type { Flags } from '../flags.js';
import { decode, nameOf, readBytes } from '../input.js';
import { isStoredSet, loadingFrom, readCode, scriptFrom } from '../scripts.js';
import { compileRows } from './compile.js';
import { rowsOfList } from './list.js';
import { isTable, rowsOfTable } from './table.js';

const TABLES = ['.csv', '.tsv'];
const LIST = '.json';
/** What a spreadsheet calls a table with tabs, and some people a script. */
const TEXT = '.txt';

export async function readRules(engine: JexlEngine, path: string, flags: Flags): Promise<RuleSet> {
  const bytes = await readBytes(path, () => LARGEST_SET);
  if (bytes === undefined) throw fileError(`read ${nameOf(path)}`, new Error(`it has more than ${LARGEST_SET} bytes`));
  return rulesFrom(engine, bytes, path, flags);
}

/** Source holds rules if its name says so. */
export async function readScriptOrRules(engine: JexlEngine, path: string, flags: Flags): Promise<JexlScript | RuleSet> {
  const extension = flags.template ? '' : extensionOf(path);
  if (extension === LIST || TABLES.includes(extension)) return readRules(engine, path, flags);
  const bytes = await readCode(engine, path);
  const mayBeTable = extension === TEXT && !hasMagic(bytes);
  const isSet = isStoredSet(bytes) || (mayBeTable && isTable(decode(bytes, path, flags.charset)));
  return isSet ? rulesFrom(engine, bytes, path, flags) : scriptFrom(engine, bytes, path, flags);
}

function rulesFrom(engine: JexlEngine, bytes: Uint8Array, path: string, flags: Flags): RuleSet {
  const name = nameOf(path);
  const stray = (['params', 'escape', 'template'] as const).find((flag) => flags[flag] !== undefined);
  if (stray !== undefined) throw usageError(`${name} holds rules, which take no --${stray}`);
  if (isStoredSet(bytes) || hasMagic(bytes)) return loadingFrom(name, () => RuleSet.load(engine, bytes));
  const text = decode(bytes, path, flags.charset);
  const extension = extensionOf(path);
  const isList = extension === LIST || (!TABLES.includes(extension) && /^\s*[[{]/.test(text));
  return compileRows(engine, isList ? rowsOfList(engine, text, name) : rowsOfTable(text, name), name, flags);
}

function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}
