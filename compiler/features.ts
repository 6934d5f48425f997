import { BOOLEAN, checkArgument, checkOptions, type OptionRule, STRINGS } from '../runtime/errors/check-options.js';

/** Which parts of the language a script may use, and how its names are scoped. */
export interface FeatureFlags {
  /** `var`, `let`, `const` and the parameters of functions. */
  localVar: boolean;
  /** Assignment of any kind. */
  sideEffect: boolean;
  /** Assignment to variables of the context, and to their properties. */
  sideEffectGlobal: boolean;
  /** An index that is not a string or integer literal: `xs[i]`. */
  arrayReferenceExpr: boolean;
  /** `new`. */
  newInstance: boolean;
  /** `for`, `while` and `do`. */
  loops: boolean;
  /** Functions. */
  lambda: boolean;
  /** `object.method()`. */
  methodCall: boolean;
  /** List, set, map and range literals. */
  structuredLiteral: boolean;
  /** `#pragma`. */
  pragma: boolean;
  /** `#pragma jexl.namespace.…` and `#pragma jexl.module.…`. */
  namespacePragma: boolean;
  /** `#pragma jexl.import`. */
  importPragma: boolean;
  /** A pragma after the first statement. */
  pragmaAnywhere: boolean;
  /** `@annotation`. */
  annotation: boolean;
  /** `x -> …`. */
  thinArrow: boolean;
  /** `x => …`. Off by default. */
  fatArrow: boolean;
  /** As in JEXL, it has no effect: `createExpression` refuses statements, and `createScript` allows them. */
  script: boolean;
  /** `eq`, `ne`, `lt`, `le`, `gt` and `ge` are operators; else they are names. */
  comparatorNames: boolean;
  /** Names such as `#0`. Off by default. */
  register: boolean;
  /** A `var` ends with its block, and declaring it twice is a syntax error. Off by default. */
  lexical: boolean;
  /** Using a local after its block is a syntax error. Implies `lexical`. Off by default. */
  lexicalShade: boolean;
  /** A function cannot assign to a local that it captured. Off by default. */
  constCapture: boolean;
  /** Functions share the locals that they capture, instead of copying them. Off by default. */
  referenceCapture: boolean;
  /** Statements on one line need no `;` between them. Off by default. */
  ambiguousStatement: boolean;
  /** `a:b(…)` is a namespace call only without spaces. Off by default. */
  namespaceIdentifier: boolean;
  /** A second `$$` on a template's code line is ignored. Off by default. */
  ignoreTemplatePrefix: boolean;
}

/** Features as a plain object: what differs from the whole language. */
export interface FeatureOptions extends Partial<FeatureFlags> {
  /** Names that a script cannot declare. */
  reservedNames?: readonly string[];
}

/** Features as the compiler reads them. */
export interface Features extends Readonly<FeatureFlags> {
  readonly reservedNames: readonly string[];
}

/** The features that forbid something, each with what it forbids. Stored programs number them in this order. */
const RESTRICTIONS = {
  localVar: 'local variables',
  sideEffect: 'assignments',
  sideEffectGlobal: 'assignments to the context',
  arrayReferenceExpr: 'computed indexes',
  newInstance: "uses of 'new'",
  loops: 'loops',
  lambda: 'functions',
  methodCall: 'method calls',
  structuredLiteral: 'list, set, map and range literals',
  pragma: 'pragmas',
  namespacePragma: 'namespace pragmas',
  importPragma: 'import pragmas',
  pragmaAnywhere: 'pragmas after the first statement',
  annotation: 'annotations',
  thinArrow: "functions written with '->'",
  fatArrow: "functions written with '=>'",
} as const satisfies Partial<Record<keyof FeatureFlags, string>>;

export type Restriction = keyof typeof RESTRICTIONS;

export const RESTRICTION_NAMES = Object.keys(RESTRICTIONS) as Restriction[];

export function describeRefusal(feature: Restriction): string {
  return `${RESTRICTIONS[feature]} are not allowed here (feature '${feature}')`;
}

export const DEFAULT_FEATURES: Features = Object.freeze({
  localVar: true,
  sideEffect: true,
  sideEffectGlobal: true,
  arrayReferenceExpr: true,
  newInstance: true,
  loops: true,
  lambda: true,
  methodCall: true,
  structuredLiteral: true,
  pragma: true,
  namespacePragma: true,
  importPragma: true,
  pragmaAnywhere: true,
  annotation: true,
  thinArrow: true,
  fatArrow: false,
  script: true,
  comparatorNames: true,
  register: false,
  lexical: false,
  lexicalShade: false,
  constCapture: false,
  referenceCapture: false,
  ambiguousStatement: false,
  namespaceIdentifier: false,
  ignoreTemplatePrefix: false,
  reservedNames: [],
});

const FLAG_NAMES = Object.keys(DEFAULT_FEATURES).filter((name) => name !== 'reservedNames') as (keyof FeatureFlags)[];

const RULES: Record<string, OptionRule> = { ...allFlags(BOOLEAN), reservedNames: STRINGS };

function allFlags<T>(value: T): Record<keyof FeatureFlags, T> {
  return Object.fromEntries(FLAG_NAMES.map((name) => [name, value])) as Record<keyof FeatureFlags, T>;
}

function withChanges(base: Features, changes: FeatureOptions): Features {
  checkOptions('feature', changes, RULES);
  const features = { ...base, reservedNames: [...(changes.reservedNames ?? base.reservedNames)] };
  for (const name of FLAG_NAMES) features[name] = changes[name] ?? base[name];
  if (changes.lexicalShade === true) features.lexical = true;
  else if (!features.lexical) features.lexicalShade = false;
  return features;
}

/** `loops(false)` sets a flag; `loops()` and `supportsLoops()` read it. */
type FlagMethods = {
  [Name in keyof FeatureFlags]: { (): boolean; (on: boolean): JexlFeatures };
} & { [Name in keyof FeatureFlags as `supports${Capitalize<Name>}`]: () => boolean };

/** A base class with the methods of every flag, which are defined in a loop below. */
const WithFlagMethods = class {} as new () => FlagMethods;

/** The parts of the language that scripts may use. An engine takes a copy, so later changes do not reach it. */
export class JexlFeatures extends WithFlagMethods {
  #features: Features;

  /** The whole language, or a copy of `features`. */
  constructor(features: JexlFeatures | FeatureOptions = {}) {
    super();
    this.#features = features instanceof JexlFeatures ? features.#features : withChanges(DEFAULT_FEATURES, features);
  }

  /** The whole language. */
  static createDefault(): JexlFeatures {
    return new JexlFeatures();
  }

  /** JEXL's advice for scripts: lexical scopes, constant captures, pragmas first, no `eq` and its kin. */
  static createScript(): JexlFeatures {
    return new JexlFeatures({
      lexicalShade: true,
      constCapture: true,
      comparatorNames: false,
      pragmaAnywhere: false,
      reservedNames: ['class', 'jexl', '$jexl'],
    });
  }

  /** Expressions that only read variables and call functions. */
  static createNone(): JexlFeatures {
    return new JexlFeatures(allFlags(false));
  }

  /** Every flag of the language on. */
  static createAll(): JexlFeatures {
    return new JexlFeatures({ ...allFlags(true), ignoreTemplatePrefix: false });
  }

  /** JEXL 3.7's hardened default: no `new`, global assignment, pragma or annotation; lexical scopes. */
  static createSecure(): JexlFeatures {
    return new JexlFeatures({
      newInstance: false,
      sideEffectGlobal: false,
      pragma: false,
      namespacePragma: false,
      importPragma: false,
      annotation: false,
      lexicalShade: true,
    });
  }

  /** @internal */
  static resolve(features: JexlFeatures | FeatureOptions): Features {
    return new JexlFeatures(features).#features;
  }

  /** Sets the names that a script cannot declare. */
  reservedNames(names: Iterable<string>): this {
    const isCollection = typeof names === 'object' && names !== null && Symbol.iterator in names;
    this.#features = withChanges(this.#features, { reservedNames: isCollection ? [...names] : names });
    return this;
  }

  /** The names that a script cannot declare. */
  getReservedNames(): string[] {
    return [...this.#features.reservedNames];
  }

  /** Whether a script cannot declare this name. */
  isReservedName(name: string): boolean {
    return this.#features.reservedNames.includes(name);
  }

  /** The flag `lexical`. */
  isLexical(): boolean {
    return this.#features.lexical;
  }

  /** The flag `lexicalShade`. */
  isLexicalShade(): boolean {
    return this.#features.lexicalShade;
  }

  /** The flag `ignoreTemplatePrefix`. */
  isIgnoreTemplatePrefix(): boolean {
    return this.#features.ignoreTemplatePrefix;
  }

  static {
    for (const name of FLAG_NAMES) {
      function read(this: JexlFeatures): boolean {
        return this.#features[name];
      }
      function readOrSet(this: JexlFeatures, ...given: boolean[]): boolean | JexlFeatures {
        if (given.length === 0) return this.#features[name];
        checkArgument(`the feature '${name}'`, given[0], BOOLEAN);
        this.#features = withChanges(this.#features, { [name]: given[0] });
        return this;
      }
      Object.assign(this.prototype, { [name]: readOrSet, [`supports${name[0].toUpperCase()}${name.slice(1)}`]: read });
    }
  }
}
