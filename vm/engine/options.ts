import type { FeatureOptions, JexlFeatures } from '../../compiler/features.js';
import { applyOptions } from '../../runtime/arithmetic/arithmetic-options.js';
import { JexlArithmetic } from '../../runtime/arithmetic/jexl-arithmetic.js';
import type { JexlClasses } from '../../runtime/classes/class-path.js';
import {
  BOOLEAN,
  checkArgument,
  checkOptions,
  COUNT,
  either,
  FUNCTION,
  instanceOf,
  OBJECT,
  oneOf,
  type OptionRule,
  overlay,
  STRINGS,
} from '../../runtime/errors/check-options.js';
import { misuse } from '../../runtime/errors/exception.js';
import { changeLimits, DEFAULT_LIMITS, type JexlLimits } from '../../runtime/errors/limits.js';
import type { JexlLogger } from '../../runtime/errors/logger.js';
import { quote } from '../../runtime/errors/wording.js';
import { JexlLibrary } from '../../runtime/library/library.js';
import type { Members } from '../../runtime/members/members.js';
import { type ResolverStrategy, STRATEGY } from '../../runtime/members/strategy.js';
import { Uberspect } from '../../runtime/members/uberspect.js';
import { JexlPermissions } from '../../runtime/permissions/permissions.js';
import { JexlSandbox } from '../../runtime/permissions/sandbox.js';
import { isMap } from '../../runtime/platform/realms.js';
import { isZoneName } from '../../runtime/time/zone-name.js';
import type { JexlOptions, Settings } from '../../runtime/values/settings.js';
import { CHARSET } from './decode-text.js';

/**
 * Prefix → the object or class whose functions `prefix:f()` calls, or the name of a class, such as `'java.lang.Math'`.
 * The prefix `''` holds top-level functions.
 */
export type Namespaces = Readonly<Record<string, object | string>> | ReadonlyMap<string, object | string>;

/** Where an engine keeps compiled scripts. A `Map` will do, but does not bound itself. */
export interface JexlCache {
  /** The script that `set` was given for this key, if it is still kept. */
  get(key: string): object | undefined;
  /** Offers a script to keep. */
  set(key: string, script: object): unknown;
  /** Forgets them all. */
  clear(): unknown;
}

/** How an engine compiles and runs scripts. */
export interface JexlEngineOptions extends Readonly<
  Partial<Omit<JexlOptions, 'strictArithmetic' | 'mathContext' | 'mathScale'>>
> {
  /** `getVariables` treats `a['b']` as `a.b`. Default true. */
  readonly collectAll?: boolean;
  /** The indexes that `getVariables` follows: 0 for none, 1 for strings and numbers (the default), 2 for any constant. */
  readonly collectMode?: 0 | 1 | 2;
  /** Errors also name the host line that created the script. Default false. */
  readonly debug?: boolean;
  /** The operators and coercions. By default they are strict if `strict` is. */
  readonly arithmetic?: JexlArithmetic;
  /** How the members of values are found. */
  readonly uberspect?: Uberspect;
  /** The order in which the uberspect tries its resolvers. */
  readonly strategy?: ResolverStrategy;
  /** What scripts see of host objects. Default `JexlPermissions.RESTRICTED`. */
  readonly permissions?: JexlPermissions;
  /** Allow and block lists on top of the permissions. */
  readonly sandbox?: JexlSandbox;
  /** Scripts change nothing that the host gave: no variable, property or item. Default false. */
  readonly readOnly?: boolean;
  /** The methods of a `JexlContext` are top-level functions, and `x.f()` may be its `f(x)`, as in Java. Default false. */
  readonly contextMethods?: boolean;
  /** The parts of the language that scripts may use. Default: the whole language. */
  readonly features?: JexlFeatures | FeatureOptions;
  /** The functions that scripts may call by a prefix. */
  readonly namespaces?: Namespaces;
  /** Name → class, for `new`, `instanceof` and pragmas. */
  readonly classes?: JexlClasses;
  /** Packages that are tried before a class's short name. */
  readonly imports?: readonly string[];
  /** Libraries that other entries of this package offer. */
  readonly libraries?: readonly JexlLibrary[];
  /** The zone in which libraries read dates: an IANA name, such as `'Europe/Lisbon'`. Default `'UTC'`. */
  readonly timeZone?: string;
  /** The clock of the libraries, which a run asks at most once. Default: the system's. */
  readonly now?: () => Date;
  /** What differs from the default limits. */
  readonly limits?: Partial<JexlLimits>;
  /** `'native'` lets patterns backtrack without paying steps, so that only `limits.time` bounds them. Default `'linear'`. */
  readonly regex?: 'linear' | 'native';
  /** Whether hot scripts become JavaScript functions. Default true; `'always'` does it at the first run. */
  readonly jit?: boolean | 'always';
  /** How many compiled scripts are kept; 0 for none. Default 512. */
  readonly cache?: number;
  /** The longest source that is cached. Default 1,024. */
  readonly cacheThreshold?: number;
  /** Makes the host's own cache, for that many entries. */
  readonly cacheFactory?: (size: number) => JexlCache;
  /** Of script files without a byte-order mark. Default `'utf-8'`. */
  readonly charset?: string;
  /** Hears of the errors that `silent` hides. Default `console`. */
  readonly logger?: JexlLogger;
}

const SWITCHES = {
  strict: BOOLEAN,
  silent: BOOLEAN,
  safe: BOOLEAN,
  antish: BOOLEAN,
  lexical: BOOLEAN,
  lexicalShade: BOOLEAN,
  strictInterpolation: BOOLEAN,
  booleanLogical: BOOLEAN,
  constCapture: BOOLEAN,
  cancellable: BOOLEAN,
} satisfies Partial<Record<keyof JexlOptions, OptionRule>>;

/** @internal The entries of a Map would be overlooked. */
export const RECORD: OptionRule = {
  expected: 'a plain object',
  accepts: (value) => OBJECT.accepts(value) && !isMap(value),
};

export const FEATURES: OptionRule = { ...RECORD, expected: 'a JexlFeatures or an object of its flags' };

export const ENGINE_OPTIONS: Readonly<Record<keyof JexlEngineOptions, OptionRule>> = {
  ...SWITCHES,
  collectAll: BOOLEAN,
  collectMode: { expected: '0, 1 or 2', accepts: (value) => value === 0 || value === 1 || value === 2 },
  debug: BOOLEAN,
  arithmetic: instanceOf(JexlArithmetic, 'a JexlArithmetic'),
  uberspect: instanceOf(Uberspect, 'an Uberspect'),
  strategy: STRATEGY,
  permissions: instanceOf(JexlPermissions, 'a JexlPermissions'),
  sandbox: instanceOf(JexlSandbox, 'a JexlSandbox'),
  readOnly: BOOLEAN,
  contextMethods: BOOLEAN,
  features: FEATURES,
  namespaces: OBJECT,
  classes: either(RECORD, FUNCTION),
  imports: STRINGS,
  libraries: {
    expected: "an array of this package's libraries",
    accepts: (value) => Array.isArray(value) && value.every((library) => library instanceof JexlLibrary),
  },
  timeZone: { expected: "the name of a time zone, such as 'Europe/Lisbon'", accepts: isZoneName },
  now: FUNCTION,
  limits: RECORD,
  regex: oneOf('linear', 'native'),
  jit: oneOf(true, false, 'always'),
  cache: COUNT,
  cacheThreshold: either(COUNT, { expected: 'Infinity', accepts: (value) => value === Infinity }),
  cacheFactory: FUNCTION,
  charset: CHARSET,
  logger: {
    expected: 'an object with a method warn',
    accepts: (value) => typeof (value as JexlLogger | null)?.warn === 'function',
  },
};

const LIMIT: OptionRule = {
  expected: 'a whole number that is not negative, or Infinity',
  accepts: (value) => value === Infinity || COUNT.accepts(value),
};

const LIMITS: Readonly<Record<string, OptionRule>> = {
  ...Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, LIMIT])),
  time: { expected: 'a number that is not negative', accepts: (value) => typeof value === 'number' && value >= 0 },
};

export function withLimits(base: JexlLimits, changes: Partial<JexlLimits> | undefined): JexlLimits {
  if (changes === undefined) return base;
  checkOptions('limit', changes, LIMITS);
  return changeLimits(base, changes);
}

const ANYTHING: OptionRule = { expected: 'anything', accepts: () => true };
const RUN_OPTIONS = { ...SWITCHES, strictArithmetic: BOOLEAN, mathContext: ANYTHING, mathScale: ANYTHING };

export function withOptions(base: Settings, changes: Partial<JexlOptions> | null | undefined): Settings {
  if (changes === undefined || changes === null) return base;
  checkOptions('option', changes, RUN_OPTIONS);
  const { strictArithmetic: strict, mathContext, mathScale } = changes;
  return changeSettings(base, { ...changes, ...applyOptions(base, { strict, mathContext, mathScale }) });
}

/** @internal The same for changes that are known to be sound. */
export function changeSettings(base: Settings, changes: Partial<Settings> | null): Settings {
  if (changes === null) return base;
  const settings = overlay(base, changes);
  return settings.lexicalShade ? { ...settings, lexical: true } : settings;
}

export function switchesOf(options: JexlEngineOptions): Partial<JexlOptions> {
  return Object.fromEntries(Object.keys(SWITCHES).map((name) => [name, options[name as keyof typeof SWITCHES]]));
}

/** @internal */
export function namespacesOf(namespaces: Namespaces, members: Members): Map<string, object> {
  checkArgument('the namespaces', namespaces, OBJECT);
  const entries = isMap(namespaces) ? [...(namespaces as Map<string, unknown>)] : Object.entries(namespaces);
  const namesClass = (value: unknown): boolean => typeof value === 'string' && !!members.findClass(value, []);
  const rule = either(OBJECT, FUNCTION, {
    expected: "a known class's name, such as 'java.lang.Math'",
    accepts: namesClass,
  });
  return new Map(
    entries.map(([prefix, namespace]) => {
      const isUnknown = typeof namespace === 'string' && !namesClass(namespace);
      const absence = isUnknown ? members.absenceOfClass(namespace) : undefined;
      if (absence !== undefined) throw misuse(absence);
      checkArgument(`the namespace ${quote(String(prefix))}`, namespace, rule);
      return [prefix, typeof namespace === 'string' ? members.findClass(namespace, [])! : (namespace as object)];
    }),
  );
}
