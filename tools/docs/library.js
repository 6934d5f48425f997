// Rewrites the tables of docs/library.md from the library's rows: node tools/docs/library.js
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Catalog } from '../../dist/runtime/library/catalog.js';
import { COLLECTION_CLASSES } from '../../dist/runtime/library/collections/index.js';
import { DATE_CLASS } from '../../dist/runtime/library/date.js';
import { JAVA_CLASSES } from '../../dist/runtime/library/java/index.js';
import { NUMBER_CLASSES } from '../../dist/runtime/library/numbers/index.js';
import { OBJECT_METHODS } from '../../dist/runtime/library/object.js';
import { TEXT_CLASSES } from '../../dist/runtime/library/text/index.js';
import { simpleName } from '../../dist/runtime/permissions/names.js';

export const PAGE = new URL('../../docs/library.md', import.meta.url);

const quoted = (names) => names.map((name) => `\`${name}\``).join(' ');

/** Every row of a class, with its name and its role. */
export function membersOf({ constructors = [], methods = {}, statics = {}, constants = {} }) {
  const tables = { constructor: { new: constructors }, method: methods, static: statics, constant: constants };
  return Object.entries(tables).flatMap(([role, table]) =>
    Object.entries(table).flatMap(([name, rows]) => [rows].flat().map((row) => ({ role, name, row }))),
  );
}

function printType(type, takes) {
  if (typeof type === 'string') return type;
  const print = (part) => printType(part, takes);
  if (type.class) return simpleName(type.class);
  if (type.either) return type.either.map(print).join(' or ');
  if (type.callback) return `(${type.callback.map(print).join(', ')}) -> ${print(type.gives)}`;
  if ('argument' in type) return takes[type.argument].name;
  const [[container, parts]] = Object.entries(type);
  return `${container}<${[parts].flat().map(print).join(', ')}>`;
}

function printParameter({ name, type, form }) {
  return `${form === 'rest' ? '...' : ''}${name}${form === 'optional' ? '?' : ''}: ${printType(type)}`;
}

function printMember(owner, { role, name, row: { takes, gives, help } }) {
  const title = { constructor: `new ${simpleName(owner)}`, static: `static ${name}` }[role];
  const parameters = takes === undefined ? '' : `(${takes.map(printParameter).join(', ')})`;
  return `| \`${title ?? name}${parameters}\` | \`${printType(gives, takes)}\` | ${help} |\n`;
}

function table(owner, members) {
  return `| Member | Gives | Meaning |\n|---|---|---|\n${members.map((member) => printMember(owner, member)).join('')}`;
}

/** A method that classes share stands under the first of them. */
function classTables(types) {
  const owners = new Map();
  const sections = types.map((type) => {
    const members = membersOf(type);
    if (members.length === 0) return '';
    const isShared = ({ role, row }) => role === 'method' && owners.has(row);
    const own = members.filter((member) => !isShared(member));
    const shared = members.filter(isShared);
    const notes = [...new Set(shared.map(({ row }) => owners.get(row)))].map((owner) => {
      const names = shared.filter(({ row }) => owners.get(row) === owner).map(({ name }) => name);
      return `As in \`${simpleName(owner)}\`: ${quoted(names)}.\n`;
    });
    for (const { row } of own) owners.set(row, type.name);
    return [`### \`${type.name}\`\n`, ...notes, ...(own.length > 0 ? [table(type.name, own)] : [])].join('\n');
  });
  return sections.filter(Boolean).join('\n');
}

const bareClasses = (types) =>
  `${quoted(types.filter((type) => membersOf(type).length === 0).map(({ name }) => name))}\n`;
const isRegex = ({ name }) => name.startsWith('java.util.regex.');
const isCollection = ({ name }) => name === 'java.util.Collection';

const TABLES = {
  object: table('Object', membersOf({ methods: OBJECT_METHODS })),
  bare: bareClasses(Catalog.CORE.classes),
  text: classTables(TEXT_CLASSES.filter((type) => !isRegex(type))),
  collections: classTables(COLLECTION_CLASSES.toSorted((a, b) => isCollection(b) - isCollection(a))),
  numbers: classTables(NUMBER_CLASSES),
  dates: classTables([DATE_CLASS]),
  patterns: classTables(TEXT_CLASSES.filter(isRegex)),
  java: classTables(JAVA_CLASSES),
  javaBare: bareClasses(JAVA_CLASSES),
};

/** The page as it should be: each part stands between `<!-- name -->` and `<!-- /name -->`. */
export function currentPage() {
  return readFileSync(PAGE, 'utf8').replace(
    /<!-- (\w+) -->[^]*?<!-- \/\1 -->/g,
    (_, name) => `<!-- ${name} -->\n\n${TABLES[name]}\n<!-- /${name} -->`,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, currentPage());
