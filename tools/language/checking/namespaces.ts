// `prefix:name(…)`, `new`, and the names of classes.
import { IMPORT_PRAGMA, MODULE_PRAGMA, NAMESPACE_PRAGMA } from '../../../compiler/bytecode/program.js';
import type { Expression, NamespaceCall, New } from '../../../compiler/syntax/tree.js';
import { Access } from '../../../runtime/classes/lookup.js';
import { nearestName, suggesting } from '../../../runtime/errors/suggest.js';
import { quote } from '../../../runtime/errors/wording.js';
import { isLibraryClass } from '../../../runtime/library/catalog.js';
import { isLenient, refusal } from '../../../vm/operations/missing.js';
import { ANY, type Type } from '../types/type.js';
import { applyCallee, type CallSite } from './arguments.js';
import { walkArguments } from './calls.js';
import type { Walk } from './walk.js';

export function typeOfNamespaceCall(walk: Walk, { namespace: prefix, name, args, at }: NamespaceCall): Type {
  const { library, findings, pragmas } = walk;
  const { members, namespaces } = library.environment;
  if (pragmas.has(MODULE_PRAGMA + prefix)) return walkArguments(walk, args);
  const className = pragmas.get(NAMESPACE_PRAGMA + prefix)?.at(-1);
  const namespace = typeof className === 'string' ? members.findClass(className, null) : namespaces.get(prefix);
  const prefixSite = { from: at, to: at + prefix.length };
  if (namespace === undefined) {
    const meant = nearestName(prefix, namespaces.keys());
    if (typeof className === 'string')
      walk.unknown('class', prefixSite, members.absenceOfClass(className) ?? `there is no class ${quote(className)}`);
    else walk.unknown('function', prefixSite, `there is no namespace ${quote(prefix)}${suggesting(meant)}`, meant);
    return walkArguments(walk, args);
  }
  const text = findings.source.text!;
  const from = text.indexOf(':', prefixSite.to) + 1;
  const start = from + text.slice(from, from + name.length + 80).search(/\S|$/);
  const site = { from: start, to: start + name.length };
  const callee = library.functionIn(namespace, name);
  walk.observe?.(site, { callee }, walk);
  if (callee !== undefined) return applyCallee(walk, [{ callee }], { site, args, misfit: misfitOf(walk) });
  if (isLibraryClass(namespace) || !members.finder.overrides.isOverridden('getMethod')) {
    const meant = nearestName(name, library.functionsIn(namespace).keys());
    const message = members.refuses(namespace, name, Access.Call, true)
      ? refusal(`the function ${quote(name)}`)
      : isLibraryClass(namespace) && members.absenceOfMethod(namespace, name, args.length);
    // The instance that a run makes of a class may have functions in its fields.
    if (meant !== undefined || !members.needsInstance(namespace))
      walk.unknown(
        'function',
        site,
        message || `there is no function ${quote(`${prefix}:${name}`)}${suggesting(meant)}`,
        message ? undefined : meant,
      );
  }
  return walkArguments(walk, args);
}

export function typeOfNew(walk: Walk, { args: [site, ...args], isImported }: New): Type {
  const { library } = walk;
  if (site.type !== 'literal') walk.expression(site);
  if (library.members.finder.overrides.isOverridden('getConstructor')) return walkArguments(walk, args);
  const type = checkClass(walk, site, isImported);
  if (!isLibraryClass(type)) return walkArguments(walk, args);
  const callee = library.constructorOf(type);
  if (callee.overloads.length === 0 || library.members.refusesNew(type.name, null)) {
    const what = `the class ${quote(type.name)}`;
    walk.unknown('class', site, callee.overloads.length === 0 ? `${what} has no constructor` : refusal(what));
    return walkArguments(walk, args);
  }
  walk.observe?.(site, { callee }, walk);
  const made = applyCallee(walk, [{ callee }], { site, args, misfit: misfitOf(walk) });
  return made === ANY ? ANY : made.map((shape) => (shape.kind === 'null' ? shape : { ...shape, origin: 'source' }));
}

/** The class that a literal names. Undefined for any other node, and after reporting that there is none. */
export function checkClass(walk: Walk, node: Expression, isImported: boolean): object | undefined {
  if (node.type !== 'literal' || typeof node.value !== 'string') return undefined;
  const { members } = walk.library;
  const name = node.value;
  const imports = isImported
    ? (walk.pragmas.get(IMPORT_PRAGMA) ?? []).filter((value) => typeof value === 'string')
    : null;
  const type = members.findClass(name, imports);
  if (type !== undefined) return type;
  const absence = members.absenceOfClass(name, imports);
  const meant = absence === undefined ? nearestName(name, members.finder.classPath.names) : undefined;
  const fix = meant && walk.findings.excerpt(node).replace(name, () => meant);
  walk.unknown(
    'class',
    node,
    absence ?? `there is no class ${quote(name)}${suggesting(meant)}`,
    fix?.includes(meant!) ? fix : undefined,
  );
  return undefined;
}

function misfitOf({ settings }: Walk): CallSite['misfit'] {
  return isLenient(settings) ? 'hidden' : 'fails';
}
