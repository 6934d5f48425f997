// From text, a source file or stored bytecode to a script.
import { largestBytecode } from '../../compiler/bytecode/codec.js';
import { hasMagic } from '../../compiler/bytecode/envelope.js';
import { excess } from '../../runtime/errors/excess.js';
import { gather } from '../../vm/engine/read-file.js';
import { type JexlEngine, type JexlScript, UnifiedJEXL } from '../../vm/index.js';
import { placed, toCommandError, usageError } from './failure.js';
import type { Flags } from './flags.js';
import { chunksOf, decode, nameOf } from './input.js';

export function compileText(engine: JexlEngine, text: string, name: string, flags: Flags): JexlScript {
  const options = { name, parameters: flags.params };
  if (flags.template) return new UnifiedJEXL(engine, { escape: flags.escape }).createTemplate(text, options);
  if (flags.escape !== undefined) throw usageError('--escape needs --template');
  return flags.expression ? engine.createExpression(text, options) : engine.createScript(text, options);
}

/** A file's first bytes, not its name, say whether it is source or bytecode. */
export async function readScript(engine: JexlEngine, path: string, flags: Flags): Promise<JexlScript> {
  const { limits } = engine.environment;
  const name = nameOf(path);
  // That is room for any encoding of a source too.
  const bytes = await gather(chunksOf(path), largestBytecode(limits));
  if (bytes === undefined) throw excess('sourceLength', limits, { info: { name, line: 1, column: 1 } });
  if (!hasMagic(bytes)) return compileText(engine, decode(bytes, path, flags.charset), name, flags);
  const late = (['params', 'escape', 'expression'] as const).find((flag) => flags[flag] !== undefined);
  if (late !== undefined) throw usageError(`${name} is bytecode: give --${late} when compiling it`);
  try {
    return flags.template ? engine.loadTemplate(bytes) : engine.load(bytes);
  } catch (thrown) {
    const error = toCommandError(thrown);
    throw error.exception?.info.line === 0 ? placed(name, error) : error;
  }
}
