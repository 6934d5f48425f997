// Rewrites the tables of docs/bytecode.md from the compiler's own: node tools/docs/bytecode.js
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { RESTRICTION_NAMES } from '../../dist/compiler/features.js';
import { FLAGS, OPCODE_LIST, REASON_NAMES } from '../../dist/compiler/bytecode/opcodes.js';
import { ESCAPINGS, HANDLER_KIND_NAMES, PROGRAM_KINDS, SCOPINGS } from '../../dist/compiler/bytecode/program.js';

export const PAGE = new URL('../../docs/bytecode.md', import.meta.url);

function table(heads, rows) {
  const line = (cells) => `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |\n`;
  return [heads, heads.map(() => '---'), ...rows].map(line).join('');
}

function opcodeRow(opcode) {
  const { code, name, flags, jump, ends, needs = [], effect } = opcode;
  const fields = ['a', 'b', 'c', 'list'].flatMap((field) => (opcode[field] ? `${field}: ${opcode[field]}` : []));
  if (jump !== undefined) fields.push(`target: ${jump}`);
  const flagNames = Object.keys(FLAGS).filter((flag) => flags & FLAGS[flag][0]);
  return [
    code,
    name + (ends ? ' (ends)' : ''),
    fields.join(', '),
    `\`${effect}\``,
    flagNames.join(' '),
    needs.join(' '),
  ];
}

const NUMBERINGS = {
  kind: PROGRAM_KINDS,
  escaping: ESCAPINGS,
  scoping: SCOPINGS,
  feature: RESTRICTION_NAMES,
  'handler-kind': HANDLER_KIND_NAMES,
  reason: REASON_NAMES,
};

const TABLES = {
  numberings: table(
    ['Field', 'Values'],
    Object.entries(NUMBERINGS).map(([field, names]) => [field, names.map((name, i) => `${i} \`${name}\``).join(', ')]),
  ),
  opcodes: table(['Number', 'Opcode', 'Fields', 'Effect', 'Flags', 'Needs'], OPCODE_LIST.map(opcodeRow)),
  flags: table(
    ['Bit', 'Flag', 'Meaning'],
    Object.entries(FLAGS).map(([name, [mask, meaning]]) => [Math.log2(mask), name, meaning]),
  ),
};

/** The page as it should be: each table stands between `<!-- name -->` and `<!-- /name -->`. */
export function currentPage() {
  return readFileSync(PAGE, 'utf8').replace(
    /<!-- (\w+) -->[^]*?<!-- \/\1 -->/g,
    (_, name) => `<!-- ${name} -->\n\n${TABLES[name]}\n<!-- /${name} -->`,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, currentPage());
