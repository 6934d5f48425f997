// `prefix:name(…)`, `new`, and the names of classes.
import { IMPORT_PRAGMA, MODULE_PRAGMA, NAMESPACE_PRAGMA } from '../../../compiler/bytecode/program.js';
import { printValue } from '../../../compiler/syntax/print-literals.js';
import type { Span } from '../../../compiler/syntax/spans.js';
import type { Expression, NamespaceCall, New } from '../../../compiler/syntax/tree.js';
import { Access } from '../../../runtime/classes/lookup.js';
import { nearestName, suggesting } from '../../../runtime/errors/suggest.js';
import { quote } from '../../../runtime/errors/wording.js';
import { isLibraryClass } from '../../../runtime/library/catalog.js';
import { simpleName } from '../../../runtime/permissions/names.js';
import { refusal } from '../../../vm/operations/missing.js';
import { ANY, type Type } from '../types/type.js';
import { applyCallee } from './arguments.js';
import { misfitOf, walkArguments } from './calls.js';
import type { Walk } from './walk.js';

const BEFORE_NAME = /\s*:\s*/y;

export function typeOfNamespaceCall(walk: Walk, node: NamespaceCall): Type {
  const { name, args, at, namespace: prefix } = node;
  const namespace = namespaceOf(walk, node);
  if (namespace === undefined) return walkArguments(walk, args);
  const text = walk.findings.source.text!;
  BEFORE_NAME.lastIndex = at + prefix.length;
  const from = BEFORE_NAME.test(text) ? BEFORE_NAME.lastIndex : at;
  const site = { from, to: from + name.length };
  const callee = walk.library.functionIn(namespace, name);
  walk.observe?.(site, { callee }, walk);
  if (callee !== undefined) return applyCallee(walk, [{ callee }], { site, args, misfit: misfitOf(walk) });
  reportUnknown(walk, namespace, node, site);
  return walkArguments(walk, args);
}

/** Undefined for a module, whose value is unknown; and after reporting that there is none. */
function namespaceOf(walk: Walk, { namespace: prefix, at }: NamespaceCall): object | undefined {
  const { members, namespaces } = walk.library.environment;
  if (walk.pragmas.has(MODULE_PRAGMA + prefix)) return undefined;
  const className = walk.pragmas.get(NAMESPACE_PRAGMA + prefix)?.at(-1);
  const namespace = typeof className === 'string' ? members.findClass(className, null) : namespaces.get(prefix);
  if (namespace !== undefined) return namespace;
  const site = { from: at, to: at + prefix.length };
  if (typeof className === 'string') {
    walk.unknown('class', site, members.absenceOfClass(className) ?? `there is no class ${quote(className)}`);
  } else {
    const meant = nearestName(prefix, namespaces.keys());
    walk.unknown('function', site, `there is no namespace ${quote(prefix)}${suggesting(meant)}`, meant);
  }
  return undefined;
}

function reportUnknown(
  walk: Walk,
  namespace: object,
  { namespace: prefix, name, args }: NamespaceCall,
  site: Span,
): void {
  const { library } = walk;
  const { members } = library;
  if (!isLibraryClass(namespace) && members.finder.overrides.isOverridden('getMethod')) return;
  if (members.refuses(namespace, name, Access.Call, true))
    return walk.unknown('function', site, refusal(`the function ${quote(name)}`));
  const absence = isLibraryClass(namespace) ? members.absenceOfMethod(namespace, name, args.length) : undefined;
  if (absence !== undefined) return walk.unknown('function', site, absence);
  const meant = nearestName(name, library.functionsIn(namespace).keys());
  // The instance that a run makes of a class may have functions in its fields.
  if (meant !== undefined || !members.needsInstance(namespace))
    walk.unknown('function', site, `there is no function ${quote(`${prefix}:${name}`)}${suggesting(meant)}`, meant);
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
  const meant = absence === undefined ? nearestClass(name, members.finder.classPath.names) : undefined;
  const isQuoted = /^['"]/.test(walk.findings.excerpt(node));
  const message = absence ?? `there is no class ${quote(name)}${suggesting(meant)}`;
  walk.unknown('class', node, message, meant !== undefined && isQuoted ? printValue(meant) : meant);
  return undefined;
}

/** By the short names, since a package that two share would make any two seem alike. */
function nearestClass(name: string, classes: readonly string[]): string | undefined {
  const short = simpleName(name);
  const names = classes.map(simpleName);
  return classes[names.indexOf(names.includes(short) ? short : (nearestName(short, names) ?? ''))];
}
