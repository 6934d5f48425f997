// The rule engine is the engine with other options. This turns its own into those.
import { type FeatureOptions, JexlFeatures } from '../../compiler/features.js';
import { isHostInstance } from '../../runtime/arithmetic/duck-typing.js';
import { JexlArithmetic } from '../../runtime/arithmetic/jexl-arithmetic.js';
import { checkOptions, FUNCTION, overlay } from '../../runtime/errors/check-options.js';
import { misuse } from '../../runtime/errors/exception.js';
import { resume } from '../../runtime/host/call.js';
import { isPromise } from '../../runtime/host/promises.js';
import { JexlLibrary } from '../../runtime/library/library.js';
import { STANDARD_FUNCTIONS } from '../../runtime/library/standard/index.js';
import { ruleSemantics } from '../../runtime/library/standard/semantics/index.js';
import { isDecimal } from '../../runtime/numbers/decimal.js';
import { JexlPermissions } from '../../runtime/permissions/permissions.js';
import { brandOf } from '../../runtime/platform/realms.js';
import type { Dialect } from '../../runtime/values/value.js';
import { ENGINE_OPTIONS, type JexlEngineOptions, RECORD } from '../engine/options.js';
import { DeclaredFunction, type RuleFunction } from './functions.js';

/** The options of any engine, and two more. `features` that are a plain object change those of rules. */
export interface RuleEngineOptions extends JexlEngineOptions {
  /** Name → function. They are called like the library's, as functions and as methods, and win over them. */
  readonly functions?: Readonly<Record<string, RuleFunction | RuleFunction['call']>>;
  /** Gives the value to use for an instance of a class, such as a `Decimal` for one of decimal.js; or `undefined`. */
  readonly convert?: (instance: object) => unknown;
}

const RULE_OPTIONS = { ...ENGINE_OPTIONS, functions: RECORD, convert: FUNCTION };

const RULE_FEATURES: FeatureOptions = {
  fatArrow: true,
  newInstance: false,
  sideEffectGlobal: false,
  pragma: false,
  namespacePragma: false,
  importPragma: false,
  annotation: false,
};

const CONVERT_STEPS = 8;

/** @internal */
export function engineOptionsOf(given: RuleEngineOptions): JexlEngineOptions {
  checkOptions('engine option', given, RULE_OPTIONS);
  const { functions = {}, convert, features = {}, libraries = [], ...options } = given;
  if (options.arithmetic !== undefined && JexlArithmetic.bridgeOf(options.arithmetic).chosenDivision === 'integer')
    throw misuse("the arithmetic option 'division' cannot be 'integer' in a rule engine: write trunc(a / b)");
  const declared = Object.entries(functions).map(([name, fn]) => DeclaredFunction.of(name, fn));
  const library = new JexlLibrary(
    [],
    [...STANDARD_FUNCTIONS, ...declared],
    ruleSemantics(convert && converting(convert)),
  );
  const defaults: JexlEngineOptions = {
    permissions: JexlPermissions.SECURE,
    readOnly: true,
    // Else `${zip}` would be a number.
    strictInterpolation: true,
    // An engine's own arithmetic would follow `strict`, which here is only about variables.
    arithmetic: new JexlArithmetic({ division: 'real' }),
    features: features instanceof JexlFeatures ? features : overlay(RULE_FEATURES, features),
    libraries: [...libraries, library],
  };
  return overlay(defaults, options);
}

function converting(convert: (instance: object) => unknown): Dialect['convert'] {
  return (run, instance) => {
    if (!isHostInstance(instance) || isPromise(instance)) return instance;
    run.charge(CONVERT_STEPS);
    const converted = convert(instance);
    resume(run);
    if (converted === undefined) return instance;
    // Another instance is taken as it is, or there might be no end.
    return isUnknownInstance(converted) ? converted : run.fromHost(converted);
  };
}

function isUnknownInstance(raw: unknown): raw is object {
  return typeof raw === 'object' && isHostInstance(raw) && !isDecimal(raw) && brandOf(raw) !== 'double';
}
