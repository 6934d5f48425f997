// check and disasm, which run nothing.
import { printable } from '../../../runtime/errors/wording.js';
import type { JexlScript } from '../../../vm/index.js';
import { RuleSet } from '../../../vm/rules/index.js';
import { createEngine } from '../engine.js';
import { type CommandError, Status, toCommandError } from '../failure.js';
import type { Flags } from '../flags.js';
import { checkOneStandardInput, nameOf } from '../input.js';
import { print, report } from '../output.js';
import { BadRows } from '../rules/compile.js';
import { readScriptOrRules } from '../rules/read.js';
import { readScript } from '../scripts.js';

type Uses = Record<'variables' | 'functions', string[]> & ({ parameters: string[] } | { rules: number });

export async function disassemble(path: string, flags: Flags): Promise<Status> {
  await print((await readScript(createEngine(flags), path, flags)).disassemble());
  return Status.Success;
}

/** Goes through all the files. The status is that of the first that fails. */
export async function check(paths: readonly string[], flags: Flags): Promise<Status> {
  checkOneStandardInput(paths);
  const engine = createEngine(flags);
  const findings: object[] = [];
  let status = Status.Success;
  for (const path of paths) {
    const file = nameOf(path);
    try {
      const checked = await readScriptOrRules(engine, path, flags);
      const uses = checked instanceof RuleSet ? usesOfRules(checked) : usesOf(checked);
      findings.push({ file, ok: true, ...uses });
      if (!flags.json) await print(describeUses(file, uses));
    } catch (thrown) {
      const error = toCommandError(thrown);
      findings.push({ file, ok: false, error: errorAsData(error), rows: rowsAsData(error) });
      if (!flags.json) report(error);
      status ||= error.status;
    }
  }
  if (flags.json) await print(`${JSON.stringify(findings, null, 2).replace(/[^\n]+/g, printable)}\n`);
  return status;
}

function usesOf(script: JexlScript): Uses {
  return {
    parameters: script.getParameters(),
    variables: script.getVariables().map((path) => path.join('.')),
    functions: script.getFunctions(),
  };
}

function usesOfRules({ rules }: RuleSet): Uses {
  const uses = rules.flatMap(({ when, then }) => (then === null ? [usesOf(when)] : [usesOf(when), usesOf(then)]));
  const allOf = (title: keyof Uses): string[] => [...new Set(uses.flatMap((used) => used[title]))];
  return { rules: rules.length, variables: allOf('variables'), functions: allOf('functions') };
}

function describeUses(file: string, uses: Uses): string {
  const lists = Object.entries(uses).map(([title, names]) => [title, [names].flat().join(', ')]);
  const lines = [`${file}: ok`, ...lists.flatMap(([title, names]) => (names === '' ? [] : `  ${title}: ${names}`))];
  return lines.map((line) => `${printable(line)}\n`).join('');
}

function rowsAsData(error: CommandError): object[] | undefined {
  if (!(error instanceof BadRows)) return undefined;
  return error.faults.map((fault) => ({ row: fault.row, id: fault.id, ...errorAsData(fault.error) }));
}

function errorAsData({ exception, message }: CommandError): object {
  if (exception === undefined) return { kind: 'file', line: 0, column: 0, message: message.replace(/^error: /, '') };
  const { kind, info, detail } = exception;
  return { kind, line: info.line, column: info.column, message: detail };
}
