// From text, a source file or stored bytecode to a script.
import { largestBytecode } from '../../compiler/bytecode/codec.js';
import { Contents, hasMagic } from '../../compiler/bytecode/envelope.js';
import { excess } from '../../runtime/errors/excess.js';
import { type JexlEngine, type JexlScript, UnifiedJEXL } from '../../vm/index.js';
import { LARGEST_SET } from '../../vm/rule-sets/container.js';
import type { Part } from '../../vm/rule-sets/rule.js';
import type { RuleId } from '../../vm/rules/index.js';
import { placed, toCommandError, usageError } from './failure.js';
import type { Flags } from './flags.js';
import { decode, nameOf, readBytes } from './input.js';

/** A source in a file. */
export interface Piece {
  /** For its errors. */
  readonly name: string;
  /** Null for bytecode that was stripped of it, or that is a template's. */
  readonly text: string | null;
  readonly parameters?: readonly string[];
  /** For a rule; a stored one has no row. */
  readonly rule?: { readonly row?: number; readonly id: RuleId | undefined; readonly part: Part };
}

/** Hears of each source as it is read, whether or not it compiles. */
export type Observer = (piece: Piece) => void;

export function compileText(engine: JexlEngine, text: string, name: string, flags: Flags): JexlScript {
  const options = { name, parameters: flags.params };
  if (flags.template) return new UnifiedJEXL(engine, { escape: flags.escape }).createTemplate(text, options);
  if (flags.escape !== undefined) throw usageError('--escape needs --template');
  return flags.expression ? engine.createExpression(text, options) : engine.createScript(text, options);
}

export async function readScript(engine: JexlEngine, path: string, flags: Flags): Promise<JexlScript> {
  return scriptFrom(engine, await readCode(engine, path), path, flags);
}

export async function readCode({ environment: { limits } }: JexlEngine, path: string): Promise<Uint8Array> {
  // That is room for any encoding of a source too.
  const bytes = await readBytes(path, (head) => (isStoredSet(head) ? LARGEST_SET : largestBytecode(limits)));
  if (bytes === undefined) throw excess('sourceLength', limits, { info: { name: nameOf(path), line: 1, column: 1 } });
  return bytes;
}

export function isStoredSet(bytes: Uint8Array): boolean {
  return hasMagic(bytes, Contents.RuleSet) && !hasMagic(bytes);
}

/** A file's first bytes, not its name, say whether it is source or bytecode. */
export function scriptFrom(
  engine: JexlEngine,
  bytes: Uint8Array,
  path: string,
  flags: Flags,
  observe?: Observer,
): JexlScript {
  const name = nameOf(path);
  if (isStoredSet(bytes)) throw usageError(`${name} holds a rule set: give it to 'jexl match'`);
  if (!hasMagic(bytes)) {
    const text = decode(bytes, path, flags.charset);
    if (!flags.template) observe?.({ name, text, parameters: flags.params });
    return compileText(engine, text, name, flags);
  }
  const late = (['params', 'escape', 'expression'] as const).find((flag) => flags[flag] !== undefined);
  if (late !== undefined) throw usageError(`${name} is bytecode: give --${late} when compiling it`);
  const script = loadingFrom(name, () => (flags.template ? engine.loadTemplate(bytes) : engine.load(bytes)));
  const text = script.executable.program.kind === 'script' ? script.getSourceText() : null;
  observe?.({ name, text, parameters: script.getParameters() });
  return script;
}

/** Names the file in an error that has no place of its own. */
export function loadingFrom<T>(name: string, load: () => T): T {
  try {
    return load();
  } catch (thrown) {
    const error = toCommandError(thrown);
    throw error.exception?.info.line === 0 ? placed(name, error) : error;
  }
}
