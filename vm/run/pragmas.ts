import { MODULE_PRAGMA, OPTIONS_PRAGMA, type Pragma, type Program } from '../../compiler/bytecode/program.js';
import type { JexlContext } from '../../runtime/context/context.js';
import { Fault } from '../../runtime/errors/fault.js';
import { quote } from '../../runtime/errors/wording.js';
import { afterHost } from '../../runtime/host/call.js';
import { isPlainObject } from '../../runtime/values/kinds.js';
import type { JexlOptions, Settings } from '../../runtime/values/settings.js';
import { defineModule } from '../operations/namespaces.js';
import { compileWhileRunning } from '../operations/text.js';
import type { ScriptRun } from './script-run.js';

/** The flags of `#pragma jexl.options`. `cancellable` is not among them: a script must not hide its cancellation. */
const FLAGS = new Map<string, keyof JexlOptions>([
  ['strict', 'strict'],
  ['silent', 'silent'],
  ['safe', 'safe'],
  ['antish', 'antish'],
  ['lexical', 'lexical'],
  ['lexicalShade', 'lexicalShade'],
  ['strictInterpolation', 'strictInterpolation'],
  ['constCapture', 'constCapture'],
  ['booleanShortCircuit', 'booleanLogical'],
]);

/** The options that a program sets itself, by its pragma and by the features that it is held to. */
export function optionsOf({ pragmas }: Program, scoping: Program['scoping']): Partial<Settings> | null {
  const options: Partial<Record<keyof JexlOptions, boolean>> = {};
  // As in JEXL, two different pragmas cancel out.
  const [flags, other] = new Set(pragmas.flatMap(({ key, value }) => (key === OPTIONS_PRAGMA ? [value] : [])));
  for (const flag of typeof flags === 'string' && other === undefined ? flags.split(' ') : []) {
    const option = FLAGS.get(flag.replace(/^[+-]/, ''));
    if (option !== undefined) options[option] = !flag.startsWith('-');
  }
  if (scoping !== 'default') options.lexical = true;
  if (scoping === 'lexicalShade') options.lexicalShade = true;
  return Object.keys(options).length === 0 ? null : (options as Partial<Settings>);
}

/** Acts on the pragmas before the script runs. */
export function applyPragmas(run: ScriptRun, pragmas: readonly Pragma[], program = run.program): void {
  const { context, environment } = run;
  run.charge(pragmas.length);
  const unknown = program.imports.find((name) => !environment.members.hasPackage(name));
  if (unknown !== undefined)
    throw new Fault(
      'method',
      environment.members.absenceOfClass(unknown) ?? `there is no package ${quote(unknown)} to import`,
      { method: unknown },
    );
  for (const { key, value } of pragmas) {
    if (key.startsWith(MODULE_PRAGMA))
      defineModule(run, program, key, run.invoke(compileWhileRunning(run, program, run.print(value), []), []));
    if (!isPlainObject(context)) afterHost(run, (context as JexlContext).processPragma?.(key, run.toHost(value)));
  }
}
