// Only re2js's compiler and its NFA are used. Its other engines hang on methods, which no bundler drops, so the
// bundles hold a copy without those methods. Nothing else in it is changed, and package.json pins its version.
import { fileURLToPath } from 'node:url';
import { licenceIn } from './commonjs.js';

const MODULE = import.meta.resolve('re2js');
const FILE = fileURLToPath(MODULE);

/** The methods that runtime/regex reaches, in the classes that lead to the rest. Constructors and fields all stay. */
const USED_METHODS = new Map([
  ['RE2JS', ['compile', 're2']],
  ['RE2', ['compileImpl', 'doExecuteNFA', 'get', 'put']],
  // Lookbehinds are never compiled for it.
  ['Machine', ['fromRE2', 'init', 'submatches', 'match', 'step', 'add']],
  ['OnePass', ['compile']],
  ['Prefilter', []],
]);

/** Where each of the other methods stands in the source. */
function* unusedRanges(program) {
  const variables = program.body.flatMap(({ declarations = [] }) => declarations);
  for (const [name, used] of USED_METHODS) {
    const members = variables.find(({ id }) => id.name === name).init.body.body;
    const methods = members.filter(({ type, kind }) => type === 'MethodDefinition' && kind !== 'constructor');
    const missing = used.find((method) => !methods.some(({ key }) => key.name === method));
    if (missing !== undefined) throw new Error(`re2js no longer has ${name}.${missing}.`);
    for (const [index, member] of members.entries())
      // From the end of the member before, to take the method's comment too.
      if (methods.includes(member) && !used.includes(member.key.name))
        yield [members[index - 1]?.end ?? member.start, member.end];
  }
}

/** A Rollup plugin. */
export const trimRe2js = {
  name: 'trim-re2js',
  resolveId: (id) => (id === 're2js' ? FILE : null),
  transform(code, id) {
    if (id !== FILE) return null;
    const ranges = [...unusedRanges(this.parse(code))].sort(([a], [b]) => b - a);
    return ranges.reduce((rest, [start, end]) => rest.slice(0, start) + rest.slice(end), code);
  },
  banner: ({ moduleIds }) =>
    moduleIds.includes(FILE) ? `/*!\n${licenceIn(fileURLToPath(new URL('..', MODULE)))}*/` : '',
};
