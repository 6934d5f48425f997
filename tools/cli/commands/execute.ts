// eval, run and render.
import type { PlainObject } from '../../../runtime/values/kinds.js';
import type { JexlScript } from '../../../vm/index.js';
import { argumentsOf, contextOf, recordOf } from '../data.js';
import { createEngine } from '../engine.js';
import { CommandError, placed, Status, toCommandError, usageError } from '../failure.js';
import type { Flags } from '../flags.js';
import { checkOneStandardInput, linesOf, nameOf } from '../input.js';
import { runToJson } from '../json/run.js';
import { note, print, report } from '../output.js';
import { compileText, readScript } from '../scripts.js';
import { Stats } from '../stats.js';

/** Results are written together up to this length, since each write is a system call. */
const BATCH_LENGTH = 65_536;

/** Runs what the command was given, and gives what to print. `place` is that of a record of --each. */
type Runner = (context: PlainObject, place?: string) => string;

export function evaluate(source: string, args: readonly string[], flags: Flags): Promise<Status> {
  checkOneStandardInput([flags.context, flags.each]);
  return execute(compileText(createEngine(flags), source, '<eval>', flags), args, flags);
}

export async function run(path: string, args: readonly string[], flags: Flags): Promise<Status> {
  checkOneStandardInput([path, flags.context, flags.each]);
  return execute(await readScript(createEngine(flags), path, flags), args, flags);
}

export function render(path: string, args: readonly string[], flags: Flags): Promise<Status> {
  return run(path, args, { ...flags, template: true });
}

async function execute(script: JexlScript, args: readonly string[], flags: Flags): Promise<Status> {
  const { length } = script.getParameters();
  if (args.length > length) {
    const advice = 'name its parameters with --params, or quote an expression that has spaces';
    throw usageError(`too many arguments: the script takes ${length}, not ${args.length}; ${advice}`);
  }
  const stats = new Stats();
  return runOnData(runnerOf(script, argumentsOf(args, flags), stats, flags), flags, stats);
}

/** Once on the context, or once for each record. */
export async function runOnData(runner: Runner, flags: Flags, stats?: Stats): Promise<Status> {
  const context = await contextOf(flags);
  let status = Status.Success;
  if (flags.each === undefined) await print(runner(context));
  else status = await runEach(flags.each, (record, place) => runner({ ...context, ...record }, place), flags);
  if (flags.stats) note(stats!.toString());
  return status;
}

function runnerOf(script: JexlScript, args: readonly unknown[], stats: Stats, flags: Flags): Runner {
  if (flags.template) return (context) => (stats.measure(() => script.run({ context, args })).value as string) ?? '';
  return (context) => {
    const { json } = stats.measure(() => runToJson(script, { context, args, indent: flags.pretty ? 2 : 0 }));
    return `${flags.raw && json[0] === '"' ? (JSON.parse(json) as string) : json}\n`;
  };
}

async function runEach(path: string, runner: Runner, flags: Flags): Promise<Status> {
  const name = nameOf(path);
  let status = Status.Success;
  let line = 0;
  let batch = '';
  async function flush(): Promise<void> {
    await print(batch);
    batch = '';
  }
  for await (const texts of linesOf(path, flags.charset)) {
    for (const text of texts) {
      line++;
      if (text.trim() === '') continue;
      const place = `${name}:${line}`;
      try {
        batch += runner(recordOf(text, name, line, flags), place);
      } catch (thrown) {
        await flush();
        const failed = report(thrown instanceof CommandError ? thrown : placed(place, toCommandError(thrown)));
        if (!flags.keepGoing) return failed;
        status ||= failed;
      }
      if (batch.length > BATCH_LENGTH) await flush();
    }
    await flush();
  }
  return status;
}
