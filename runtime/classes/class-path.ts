import { describeArgument } from '../errors/check-options.js';
import { misuse } from '../errors/exception.js';
import { quote } from '../errors/wording.js';
import type { Catalog } from '../library/catalog.js';
import { nameOfFunction } from '../platform/intrinsics.js';

/** A class that scripts may name, or an object that a pragma may make a namespace of. */
export type JexlClass = object;

/** Name → class, with or without a package: a record, or a function that gives nothing for an unknown name. */
export type JexlClasses = Readonly<Record<string, JexlClass>> | ((name: string) => JexlClass | null | undefined);

/** No class has a longer name, which bounds the work of a search. */
const LONGEST_NAME = 256;

/** @internal The host's classes and the Java library's, by name. */
export class ClassPath {
  private readonly listed: ReadonlyMap<string, JexlClass>;
  private readonly loader: ((name: string) => unknown) | null;

  constructor(
    readonly catalog: Catalog,
    classes: JexlClasses = {},
    readonly imports: readonly string[] = [],
  ) {
    this.loader = typeof classes === 'function' ? classes : null;
    this.listed = new Map(typeof classes === 'function' ? [] : Object.entries(classes));
    for (const [name, type] of this.listed) checkClass(name, type);
  }

  /** `imports` are a script's own, or null where no import applies. */
  find(name: string, imports: readonly string[] | null): JexlClass | undefined {
    if (name.length > LONGEST_NAME) return undefined;
    if (imports !== null && !name.includes('.')) {
      for (const packageName of [...imports, ...this.imports]) {
        const type = this.findExact(`${packageName}.${name}`);
        if (type !== undefined) return type;
      }
    }
    return this.findExact(name);
  }

  /** Those that are listed, and the library's. */
  get names(): string[] {
    return [...this.listed.keys(), ...this.catalog.classes.map((type) => type.name)];
  }

  /** A function cannot be asked for its packages, so it is taken to have them all. */
  hasPackage(name: string): boolean {
    return this.loader !== null || this.names.some((className) => className.startsWith(`${name}.`));
  }

  /** The names under which the host registered a class. A function is asked for the class's own name. */
  namesOf(type: object): string[] {
    if (this.loader === null) return [...this.listed].filter(([, listed]) => listed === type).map(([name]) => name);
    const name = nameOfFunction(type);
    const candidates = [name, ...this.imports.map((packageName) => `${packageName}.${name}`)];
    return candidates.filter((candidate) => this.loads(candidate, type));
  }

  private loads(name: string, type: object): boolean {
    try {
      return this.loader?.(name) === type;
    } catch {
      // No script asked for this name, so a function that throws for unknown ones has done nothing wrong.
      return false;
    }
  }

  private findExact(name: string): JexlClass | undefined {
    if (name.length > LONGEST_NAME) return undefined;
    // A function as simple as `name => classes[name]` would answer for `constructor`.
    const loaded = name in Object.prototype ? undefined : this.loader?.(name);
    return loaded === undefined || loaded === null
      ? (this.listed.get(name) ?? this.catalog.named(name))
      : checkClass(name, loaded);
  }
}

function checkClass(name: string, type: unknown): JexlClass {
  if (typeof type === 'function' || (typeof type === 'object' && type !== null)) return type;
  throw misuse(`the class ${quote(name)} must be a class or an object, not ${describeArgument(type)}`);
}
