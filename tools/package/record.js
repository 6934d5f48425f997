// The record of the public surface: `make record` writes it.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createProgram } from '../../dist/tools/cli/program.js';
import { describeEntries } from './declarations.js';

export const ROOT = new URL('../../', import.meta.url);

/** What each file should hold, by its path from the root. */
export function currentRecord() {
  const { exports, declarations } = describeEntries();
  return {
    'spec/surface/exports.txt': exports,
    'spec/surface/declarations.txt': declarations,
    'spec/surface/command.txt': describeCommand(createProgram(), []),
  };
}

/** Its operands and flags, and those of the commands under it, without their help. */
function describeCommand(command, parents) {
  const path = [...parents, command.name()];
  const operands = command.registeredArguments.map((operand) => {
    const name = operand.name() + (operand.variadic ? '...' : '');
    return operand.required ? `<${name}>` : `[${name}]`;
  });
  const flags = command.options.map(({ flags, argChoices, defaultValue, mandatory }) => {
    const standard = defaultValue === undefined ? '' : `(default: ${defaultValue})`;
    return `  ${[flags, argChoices?.join('|'), standard, mandatory && '(required)'].filter(Boolean).join(' ')}\n`;
  });
  const own = `${[...path, ...command.aliases(), ...operands].join(' ')}\n${flags.sort().join('')}`;
  return [own, ...command.commands.map((child) => describeCommand(child, path)).sort()].join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const [path, text] of Object.entries(currentRecord())) writeFileSync(new URL(path, ROOT), text);
