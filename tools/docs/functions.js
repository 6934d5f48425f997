// Rewrites the reference of docs/functions.md from the standard library's rows: node tools/docs/functions.js
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { STANDARD_TABLES } from '../../dist/runtime/library/standard/index.js';
import { signatureOf } from '../../dist/runtime/library/standard/misfit.js';
import { EXAMPLES } from './function-examples.js';

export const PAGE = new URL('../../docs/functions.md', import.meta.url);

function section(title, functions) {
  const rows = Object.entries(functions).flatMap(([name, overloads]) =>
    [overloads].flat().map((row) => `| \`${signatureOf(name, row)}\` | ${row.help} |\n`),
  );
  const examples = Object.keys(functions).flatMap((name) => examplesOf(name, title));
  const lines = examples.map(([call, result]) => `${call} // → ${result}\n`);
  return `## ${title}\n\n| Function | Gives |\n|---|---|\n${rows.join('')}\n\`\`\`jexl\n${lines.join('')}\`\`\`\n`;
}

/** A function that stands under several titles has one example for each, in their order. */
function examplesOf(name, title) {
  if (!Object.hasOwn(EXAMPLES, name)) throw new Error(`function-examples.js has no example of ${name}`);
  const titles = Object.keys(STANDARD_TABLES).filter((other) => Object.hasOwn(STANDARD_TABLES[other], name));
  const examples = Object.entries(EXAMPLES[name]);
  return titles.length === 1 ? examples : [examples[titles.indexOf(title)]];
}

/** The page as it should be: the reference follows `<!-- functions -->`. */
export function currentPage() {
  const sections = Object.entries(STANDARD_TABLES).map(([title, functions]) => section(title, functions));
  return readFileSync(PAGE, 'utf8').replace(/(?<=<!-- functions -->\n)[^]*/, () => `\n${sections.join('\n')}`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, currentPage());
