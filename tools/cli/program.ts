// The commands, their operands and their flags.
import { createRequire } from 'node:module';
import { Command, Option, type ParseOptionsResult } from 'commander';
import { check } from './commands/check.js';
import { compile } from './commands/compile.js';
import { disassemble } from './commands/disassemble.js';
import { evaluate, render, run } from './commands/execute.js';
import { explain } from './commands/explain.js';
import { format } from './commands/format.js';
import { match } from './commands/match.js';
import { repl } from './commands/repl.js';
import type { Status } from './failure.js';
import * as flags from './flags.js';
import { complain } from './output.js';

const ARGUMENTS = 'values for the parameters: JSON, or else text';
const SOURCE_LIMITS = ['digits', 'sourceLength', 'nesting'] as const;
const NOTES = `
Commands give the answers of Java's JEXL. For rules on JSON, with JavaScript's
functions and numbers, add --rules.

Exit codes: 1 the script failed, or is not formatted, 2 wrong usage,
            3 it does not compile, load or pass the check, 4 it reached a limit,
            5 a file or its data cannot be read or written`;

/** Takes what starts with `-` for an operand unless it is spelt like a flag, so that `-x + 1` needs no `--`. */
class ScriptCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    const { operands, unknown } = super.parseOptions(args);
    const end = unknown.includes('--') ? unknown.indexOf('--') : unknown.length;
    const strangers = unknown.slice(0, end).filter((arg) => /^(?:-h$|--[a-z][a-z-]*(?:=|$))/.test(arg));
    if (strangers.length > 0) return { operands, unknown: strangers };
    return { operands: [...operands, ...unknown.toSpliced(end, 1)], unknown: [] };
  }
}

/** Its commands set `process.exitCode`. A mistake of usage throws a `CommanderError`. */
export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('jexl-vm/package.json') as { version: string };
  const program = new Command('jexl')
    .description('Compiles and runs JEXL expressions, scripts and templates.')
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (message) => complain(message.trimEnd()) })
    .addHelpText('after', NOTES);

  function add<Operands extends unknown[]>(
    command: Command,
    options: readonly Option[],
    action: (...args: Operands) => Promise<Status>,
  ): void {
    for (const option of options) command.addOption(option);
    command.action(async (...args) => void (process.exitCode = await action(...(args as Operands))));
    program.addCommand(command.copyInheritedSettings(program));
  }

  add(
    new ScriptCommand('eval')
      .description('evaluate an expression or a script, and print its value as JSON')
      .argument('<source>', 'the expression or script')
      .argument('[args...]', ARGUMENTS),
    [...resultFlags(), ...runFlags()],
    evaluate,
  );
  add(
    new ScriptCommand('run')
      .description('run a file of source or bytecode, and print its value as JSON')
      .argument('<file>', "the script; '-' for standard input")
      .argument('[args...]', ARGUMENTS),
    [...resultFlags(), ...runFlags()],
    run,
  );
  add(
    new ScriptCommand('render')
      .description('print the text of a template')
      .argument('<file>', "the template, as source or bytecode; '-' for standard input")
      .argument('[args...]', ARGUMENTS),
    [flags.escapeFlag(), ...runFlags()],
    render,
  );
  add(
    new Command('match')
      .description('find the rules that hold, and print their ids and values as JSON')
      .argument('<rules>', "a table with the columns id, when and then, JSON, or bytecode; '-' for standard input"),
    [
      new Option('--first', 'print only the first match, or null').conflicts('stats'),
      ...[flags.prettyFlag(), flags.expressionFlag()],
      ...runFlags().filter((flag) => flag.name() !== 'params'),
    ],
    match,
  );
  add(
    new Command('compile').description('save scripts or files of rules as bytecode').argument('<files...>'),
    [
      new Option('-o, --output <path>', "a file, a folder, or '-' (default: NAME.jxb beside each source)"),
      new Option('--strip', 'leave the source text out'),
      ...compileFlags(),
    ],
    compile,
  );
  add(
    new Command('check')
      .description('report mistakes without running, and list the variables and functions used')
      .argument('<files...>'),
    [
      new Option('--json', 'print the findings as JSON'),
      ...flags.schemaFlags(),
      ...compileFlags(),
      ...flags.evaluationFlags(),
    ],
    check,
  );
  add(
    new ScriptCommand('explain')
      .description('run an expression or a script, and say which tests decided its value')
      .argument('<source>', "the source, or its file; '-' for standard input"),
    [
      new Option('--json', 'print the value of every part, as JSON'),
      ...[flags.prettyFlag(), flags.expressionFlag()],
      ...flags.dataFlags(),
      ...flags.languageFlags(),
      ...flags.evaluationFlags(),
      ...flags.limitFlags(),
    ],
    explain,
  );
  add(
    new Command('format')
      .description('print a script in one style, with its comments')
      .argument('[files...]', 'the scripts (default: standard input)'),
    [
      new Option('--check', 'list the files that are not formatted, and fail if there are any').conflicts('write'),
      new Option('--write', 'replace each file that is not formatted'),
      ...flags.languageFlags(),
      ...flags.limitFlags(SOURCE_LIMITS),
    ],
    format,
  );
  add(
    new Command('disasm').description('list the bytecode of a file, with its source lines').argument('<file>'),
    compileFlags(),
    disassemble,
  );
  add(
    new Command('repl').description('evaluate what you type, keeping its variables and functions'),
    [
      ...[flags.contextFlag(), flags.prettyFlag(), flags.statsFlag()],
      ...flags.languageFlags(),
      ...flags.evaluationFlags(),
      ...flags.limitFlags(),
    ],
    repl,
  );
  return program;
}

function resultFlags(): Option[] {
  return [flags.prettyFlag(), new Option('--raw', 'print a string without quotes'), flags.expressionFlag()];
}

function runFlags(): Option[] {
  return [
    ...flags.dataFlags(),
    flags.statsFlag(),
    ...flags.sourceFlags(),
    ...flags.evaluationFlags(),
    ...flags.limitFlags(),
  ];
}

function compileFlags(): Option[] {
  return [
    new Option('--template', 'the source is a template'),
    flags.escapeFlag(),
    flags.expressionFlag(),
    ...flags.sourceFlags(),
    ...flags.limitFlags(SOURCE_LIMITS),
  ];
}
