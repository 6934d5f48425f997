// Every class that an engine's scripts have without the host's help.
import { Builtin, type Value } from '../values/value.js';
import { Absences } from './absent.js';
import { COLLECTION_CLASSES } from './collections/index.js';
import { DATE_CLASS } from './date.js';
import type { JexlLibrary } from './library.js';
import type { JavaClass, LibraryFunction, Methods, Row } from './method.js';
import { NUMBER_CLASSES } from './numbers/index.js';
import { TEXT_CLASSES } from './text/index.js';

const OBJECT_CLASS: JavaClass = { name: 'java.lang.Object', isInstance: (value) => value !== null };

const CORE_CLASSES = [...TEXT_CLASSES, ...COLLECTION_CLASSES, ...NUMBER_CLASSES, DATE_CLASS, OBJECT_CLASS];

const CATALOGUED = new WeakSet<object>();
/** Merging a library's rows takes longer than all the rest of making an engine. */
const OF_ONE = new WeakMap<JexlLibrary, Catalog>();

export function isLibraryClass(value: unknown): value is JavaClass {
  return CATALOGUED.has(value as object);
}

export function hasOwnClass(value: Value): value is Builtin & { readonly javaClass: JavaClass } {
  return value instanceof Builtin && 'javaClass' in value;
}

/** The core's classes and those of an engine's libraries. */
export class Catalog {
  static readonly CORE: Catalog = new Catalog([]);

  readonly classes: readonly JavaClass[];
  readonly functions: ReadonlyMap<string, LibraryFunction>;
  readonly absences: Absences;
  private readonly byName = new Map<string, JavaClass>();
  private readonly serving: readonly JavaClass[];
  private readonly servingPrimitives: readonly JavaClass[];

  private constructor(libraries: readonly JexlLibrary[]) {
    for (const type of [...CORE_CLASSES, ...[...new Set(libraries)].flatMap(({ classes }) => classes)]) {
      const known = this.byName.get(type.name);
      this.byName.set(type.name, known === undefined ? type : extended(known, type));
    }
    this.functions = new Map(libraries.flatMap(({ functions }) => functions).map((fn) => [fn.name, fn]));
    this.absences = new Absences(libraries.find(({ gaps }) => gaps)?.gaps);
    this.classes = [...this.byName.values()];
    for (const type of this.classes) CATALOGUED.add(type);
    this.serving = this.classes.filter((type) => type.methods !== undefined);
    this.servingPrimitives = this.serving.filter((type) => NUMBER_CLASSES.some(({ name }) => name === type.name));
  }

  static of(libraries: readonly JexlLibrary[] = []): Catalog {
    if (libraries.length !== 1) return libraries.length === 0 ? Catalog.CORE : new Catalog(libraries);
    const [library] = libraries;
    if (!OF_ONE.has(library)) OF_ONE.set(library, new Catalog(libraries));
    return OF_ONE.get(library)!;
  }

  named(name: string): JavaClass | undefined {
    return this.byName.get(name);
  }

  /** The class whose methods a value has. A host's collection must come as its view. */
  servingClass(value: Value): JavaClass | undefined {
    if (hasOwnClass(value)) return value.javaClass;
    const isPrimitive = typeof value === 'number' || typeof value === 'boolean';
    return (isPrimitive ? this.servingPrimitives : this.serving).find((type) => type.isInstance(value));
  }
}

function extended(type: JavaClass, more: JavaClass): JavaClass {
  return {
    ...type,
    methods: merged(type.methods, more.methods),
    statics: merged(type.statics, more.statics),
    constants: { ...type.constants, ...more.constants },
    constructors: [...(more.constructors ?? []), ...(type.constructors ?? [])],
  };
}

function merged<Self>(own: Methods<Self> | undefined, more: Methods<Self> | undefined): Methods<Self> | undefined {
  if (own === undefined || more === undefined) return own ?? more;
  const overloads = (name: string): Row<Self>[] =>
    [more, own].flatMap((rows) => (Object.hasOwn(rows, name) ? rows[name] : []));
  return Object.fromEntries(Object.keys({ ...own, ...more }).map((name) => [name, overloads(name)]));
}
