import { createEngine } from '../engine.js';
import { Status } from '../failure.js';
import type { Flags } from '../flags.js';
import { print } from '../output.js';
import { readScript } from '../scripts.js';

export async function disassemble(path: string, flags: Flags): Promise<Status> {
  await print((await readScript(createEngine(flags), path, flags)).disassemble());
  return Status.Success;
}
