// No run reads the help of a library's rows, so the bundles leave it out of them. The language tools get it as a table.

const HELP_MODULE = /tools[\\/]language[\\/]engine[\\/]help\.js$/;
const EMPTY_TABLE = 'const DROPPED_HELP = {};';

/** Where each `help: …` property stands in the source, with its comma. */
function* helpRanges(node) {
  if (node.type === 'ObjectExpression') {
    for (const [index, { key, computed, start }] of node.properties.entries())
      if (key?.name === 'help' && !computed) yield [start, node.properties[index + 1]?.start ?? node.end - 1];
  }
  for (const child of Object.values(node).flat()) if (child?.type !== undefined) yield* helpRanges(child);
}

/** The help of every row, by its key. It reads the compiler's output, which is not there before a build. */
async function helpTable() {
  const built = (path) => import(`../../dist/${path}.js`);
  const { helpKey } = await built('tools/language/engine/help');
  const { Catalog } = await built('runtime/library/catalog');
  const { OBJECT_METHODS } = await built('runtime/library/object');
  const { STANDARD_FUNCTIONS } = await built('runtime/library/standard/index');
  const { javaLibrary } = await built('vm/java');
  const { membersOf } = await import('../docs/library.js');
  const classes = [...Catalog.of([javaLibrary]).classes, { name: 'java.lang.Object', methods: OBJECT_METHODS }];
  const members = [
    ...classes.flatMap((type) => membersOf(type).map((member) => ({ owner: type.name, ...member }))),
    ...STANDARD_FUNCTIONS.flatMap(({ name, rows }) => rows.map((row) => ({ owner: '', name, row }))),
  ];
  const table = new Map();
  for (const { owner, name, row } of members) {
    const key = helpKey(owner, name, row);
    table.set(key, table.has(key) ? `${table.get(key)}\n${row.help}` : row.help);
  }
  return Object.fromEntries(table);
}

/** A Rollup plugin. It changes only the modules that write rows, and the one that reads their help. */
export const dropHelp = {
  name: 'drop-help',
  async transform(code, id) {
    if (HELP_MODULE.test(id)) {
      if (!code.includes(EMPTY_TABLE)) this.error(`expected '${EMPTY_TABLE}'`);
      const table = JSON.stringify(await helpTable());
      return code.replace(EMPTY_TABLE, () => EMPTY_TABLE.replace('{}', () => table));
    }
    if (!/\/method\.js';$/m.test(code)) return null;
    const ranges = [...helpRanges(this.parse(code))].sort(([a], [b]) => b - a);
    return ranges.reduce((rest, [start, end]) => rest.slice(0, start) + rest.slice(end), code);
  },
};
