// What one engine offers to scripts: its functions, and the members of each kind of value, as its permissions allow.
import { callOperatorMethod } from '../../../runtime/arithmetic/operator-methods.js';
import type { ValueClass } from '../../../runtime/classes/value-class.js';
import { isLibraryClass } from '../../../runtime/library/catalog.js';
import type { FunctionRow, JavaClass, LibraryFunction, Methods } from '../../../runtime/library/method.js';
import { OBJECT_METHODS } from '../../../runtime/library/object.js';
import { instancePrototype } from '../../../runtime/members/find-static.js';
import type { Members } from '../../../runtime/members/members.js';
import { unboxed } from '../../../runtime/numbers/boxes.js';
import type { Value } from '../../../runtime/values/value.js';
import type { Environment } from '../../../vm/machine/machine.js';
import type { RuleFunction } from '../../../vm/rules/functions.js';
import type { Kind, Shape } from '../types/type.js';
import { Callee, Declaration, type Overload } from './callee.js';
import { OperatorTrials } from './operators.js';
import { witnessesOfKind } from './witnesses.js';

export type Callees = ReadonlyMap<string, Callee>;

const NONE: Callees = new Map();

export class Library {
  readonly environment: Environment;
  readonly members: Members;
  readonly operators: OperatorTrials;
  readonly functions: Callees;
  /** Whether the host's own code may find properties, or methods, that no row or schema tells of. */
  readonly hasOwnProperties: boolean;
  readonly hasOwnMethods: boolean;
  private readonly declarations = new Map<string, Declaration>();
  private readonly methods = new Map<Kind | JavaClass, Callees>();
  private readonly extensions = new Map<Kind, Callees>();
  private readonly statics = new Map<JavaClass, Callees>();
  private readonly classes = new Map<Kind, readonly ValueClass[]>();

  constructor(private readonly live: Environment) {
    this.environment = { ...live };
    const { members, operators, settings } = live;
    const { overrides, strategy } = members.finder;
    this.members = members;
    this.operators = new OperatorTrials(this.environment);
    this.hasOwnProperties =
      overrides.isOverridden('getPropertyGet') ||
      (typeof strategy !== 'string' && strategy.some((resolver) => typeof resolver !== 'string')) ||
      (operators.propertyGet ?? operators.arrayGet) !== undefined;
    this.hasOwnMethods = overrides.isOverridden('getMethod') || settings.contextMethods;
    for (const [name, fn] of members.functions) {
      if ('declaration' in fn) this.declarations.set(name, new Declaration(fn.declaration as RuleFunction));
    }
    this.functions = this.calleesOf(({ rows }) =>
      rows.map((row) => ({
        row,
        owner: '',
        isMethod: false,
        parameters: row.receiver ? [row.receiver, ...row.takes] : row.takes,
      })),
    );
  }

  /** False once one of the engine's setters has changed what this was made from. */
  get isCurrent(): boolean {
    const { live, environment } = this;
    return (
      live.settings === environment.settings &&
      live.members === environment.members &&
      live.namespaces === environment.namespaces
    );
  }

  /** A whole double is an integer in an engine that has none. */
  inOwnKinds(value: Value): Value {
    return this.environment.settings.hasWholeDoubles ? value : unboxed(value);
  }

  /** There may be several: an integer may be a `Long`. */
  classesOf(kind: Kind): readonly ValueClass[] {
    return remember(this.classes, kind, () => [
      ...new Set(witnessesOfKind(kind).map((value) => this.members.finder.classes.of(value))),
    ]);
  }

  /** The methods of a shape's class. */
  methodsOf({ kind, javaClass }: Shape): Callees {
    return remember(this.methods, javaClass ?? kind, () => {
      if (javaClass !== undefined) return tabulate(tablesOf(javaClass), () => true);
      const classes = this.classesOf(kind).filter(({ library }) => library !== undefined);
      const admits = (name: string): boolean =>
        classes.some(({ methods, guard }) => methods!.has(name) && !guard.refuses('execute', name));
      return tabulate(
        classes.flatMap(({ library }) => tablesOf(library!)),
        admits,
      );
    });
  }

  /** The functions that are methods of a kind of value. They come before those of its class. */
  extensionsOf(kind: Kind): Callees {
    const takes = ({ receiver }: FunctionRow): boolean =>
      witnessesOfKind(kind).some((value) => value !== null && receiver?.convert(value) !== undefined);
    return remember(this.extensions, kind, () =>
      this.calleesOf(({ rows }) =>
        rows.filter(takes).map((row) => ({ row, owner: '', isMethod: true, parameters: row.takes })),
      ),
    );
  }

  methodOf(shape: Shape, name: string): Callee | undefined {
    return this.extensionsOf(shape.kind).get(name) ?? this.methodsOf(shape).get(name);
  }

  /** The key of a map that a script reads by this name; undefined if the permissions refuse it. */
  keyFor(name: string): string | undefined {
    if (this.members.isDirect) return name;
    const [{ guard }] = this.classesOf('map');
    return guard.deniesKey(name) ? undefined : guard.translate('read', name);
  }

  /** Those of the namespace without a prefix. */
  get topLevelFunctions(): Callees {
    const namespace = this.environment.namespaces.get('');
    return namespace === undefined ? NONE : this.functionsIn(namespace);
  }

  /** What `prefix:name` can call. The host may change its own namespaces at any time. */
  functionsIn(namespace: object): Callees {
    const { members } = this;
    if (isLibraryClass(namespace)) {
      const admitted = members.finder.statics.classOf(namespace).methods!;
      const table = [namespace.name, namespace.statics ?? {}, false] as const;
      return remember(this.statics, namespace, () => tabulate([table], (name) => admitted.has(name)));
    }
    const holders = members.needsInstance(namespace) ? [Object.create(instancePrototype(namespace)!) as object] : [];
    const names = [namespace, ...holders].flatMap((holder) => members.functionsOf(holder));
    return new Map(names.map((name) => [name, new Callee(name, [])]));
  }

  functionIn(namespace: object, name: string): Callee | undefined {
    const isOwn = !isLibraryClass(namespace) && this.members.namespaceFunction(namespace, name) !== undefined;
    return isOwn ? new Callee(name, []) : this.functionsIn(namespace).get(name);
  }

  constructorOf({ name, constructors = [] }: JavaClass): Callee {
    return new Callee(
      'new',
      (constructors as FunctionRow[]).map((row) => ({ row, owner: name, isMethod: false, parameters: row.takes })),
    );
  }

  /** Whether an operator answers to the name, as in `add(1, 2)` and `text.size()`. A receiver counts as an operand. */
  hasOperator(name: string, count: number): boolean {
    try {
      return callOperatorMethod(this.operators.newRun(), name, Array<number>(count).fill(1)) !== undefined;
    } catch {
      return true;
    }
  }

  private calleesOf(overloadsOf: (fn: LibraryFunction) => Overload[]): Callees {
    const callees = [...this.members.functions].map(
      ([name, fn]) => new Callee(name, overloadsOf(fn), this.declarations.get(name)),
    );
    return new Map(callees.filter(({ overloads }) => overloads.length > 0).map((callee) => [callee.name, callee]));
  }
}

type Table = readonly [owner: string, rows: Methods<never>, isMethod: boolean];

function tablesOf({ name, methods = {}, statics = {} }: JavaClass): Table[] {
  return [
    [name, methods, true],
    [name, statics, false],
    ['java.lang.Object', OBJECT_METHODS, true],
  ];
}

function tabulate(tables: readonly Table[], admits: (name: string) => boolean): Callees {
  const byName = new Map<string, Overload[]>();
  for (const [owner, table, isMethod] of tables) {
    for (const name of Object.keys(table).filter(admits)) {
      const overloads = remember(byName, name, () => []);
      for (const row of [table[name]].flat() as FunctionRow[]) {
        if (!overloads.some((known) => known.row === row))
          overloads.push({ row, owner, isMethod, parameters: row.takes });
      }
    }
  }
  return new Map([...byName].map(([name, overloads]) => [name, new Callee(name, overloads)]));
}

export function remember<Key, Known>(
  cache: { get(key: Key): Known | undefined; set(key: Key, known: Known): unknown },
  key: Key,
  make: () => Known,
): Known {
  let known = cache.get(key);
  if (known === undefined) cache.set(key, (known = make()));
  return known;
}
