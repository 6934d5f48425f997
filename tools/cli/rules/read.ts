// From a stored set, JSON or a table to a set.
import { extname } from 'node:path';
import { hasMagic } from '../../../compiler/bytecode/envelope.js';
import type { JexlEngine, JexlScript } from '../../../vm/index.js';
import { LARGEST_SET } from '../../../vm/rule-sets/container.js';
import { RuleSet } from '../../../vm/rules/index.js';
import { fileError, usageError } from '../failure.js';
import type { Flags } from '../flags.js';
import { decode, nameOf, readBytes } from '../input.js';
import { isStoredSet, loadingFrom, type Observer, readCode, scriptFrom } from '../scripts.js';
import { compileRows, nameOfPart } from './compile.js';
import { rowsOfList } from './list.js';
import { isTable, rowsOfTable } from './table.js';

const TABLES = ['.csv', '.tsv'];
const LIST = '.json';
/** What a spreadsheet calls a table with tabs, and some people a script. */
const TEXT = '.txt';

export async function readRules(engine: JexlEngine, path: string, flags: Flags, observe?: Observer): Promise<RuleSet> {
  const bytes = await readBytes(path, () => LARGEST_SET);
  if (bytes === undefined) throw fileError(`read ${nameOf(path)}`, new Error(`it has more than ${LARGEST_SET} bytes`));
  return rulesFrom(engine, bytes, path, flags, observe);
}

export async function readScriptOrRules(
  engine: JexlEngine,
  path: string,
  flags: Flags,
  observe?: Observer,
): Promise<JexlScript | RuleSet> {
  if (isNamedForRules(path, flags)) return readRules(engine, path, flags, observe);
  const bytes = await readCode(engine, path);
  return (holdsRules(bytes, path, flags) ? rulesFrom : scriptFrom)(engine, bytes, path, flags, observe);
}

/** Source holds rules if its name says so. */
export function holdsRules(bytes: Uint8Array, path: string, flags: Flags): boolean {
  if (isNamedForRules(path, flags) || isStoredSet(bytes)) return true;
  const mayBeTable = !flags.template && extensionOf(path) === TEXT && !hasMagic(bytes);
  return mayBeTable && isTable(decode(bytes, path, flags.charset));
}

function isNamedForRules(path: string, { template }: Flags): boolean {
  return !template && [LIST, ...TABLES].includes(extensionOf(path));
}

function rulesFrom(engine: JexlEngine, bytes: Uint8Array, path: string, flags: Flags, observe?: Observer): RuleSet {
  const name = nameOf(path);
  const stray = (['params', 'escape', 'template'] as const).find((flag) => flags[flag] !== undefined);
  if (stray !== undefined) throw usageError(`${name} holds rules, which take no --${stray}`);
  if (isStoredSet(bytes) || hasMagic(bytes)) {
    const set = loadingFrom(name, () => RuleSet.load(engine, bytes));
    if (observe !== undefined) observeStored(set, observe);
    return set;
  }
  const text = decode(bytes, path, flags.charset);
  const extension = extensionOf(path);
  const isList = extension === LIST || (!TABLES.includes(extension) && /^\s*[[{]/.test(text));
  return compileRows(engine, isList ? rowsOfList(engine, text, name) : rowsOfTable(text, name), name, flags, observe);
}

function observeStored({ rules }: RuleSet, observe: Observer): void {
  for (const rule of rules) {
    const { id } = rule;
    for (const part of ['when', 'then'] as const) {
      const text = rule[part]?.getSourceText();
      if (text !== undefined) observe({ name: nameOfPart(id, part), text, rule: { id, part } });
    }
  }
}

function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}
