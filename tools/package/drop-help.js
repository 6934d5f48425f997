// No run reads the help of a library's rows, so the bundles leave it out.

/** Where each `help: …` property stands in the source, with its comma. */
function* helpRanges(node) {
  if (node.type === 'ObjectExpression') {
    for (const [index, { key, computed, start }] of node.properties.entries())
      if (key?.name === 'help' && !computed) yield [start, node.properties[index + 1]?.start ?? node.end - 1];
  }
  for (const child of Object.values(node).flat()) if (child?.type !== undefined) yield* helpRanges(child);
}

/** A Rollup plugin. It changes only the modules that write rows. */
export const dropHelp = {
  name: 'drop-help',
  transform(code) {
    if (!/\/method\.js';$/m.test(code)) return null;
    const ranges = [...helpRanges(this.parse(code))].sort(([a], [b]) => b - a);
    return ranges.reduce((rest, [start, end]) => rest.slice(0, start) + rest.slice(end), code);
  },
};
