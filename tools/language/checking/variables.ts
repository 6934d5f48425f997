import type { Declared, Local, Name } from '../../../compiler/syntax/tree.js';
import { ANY, isNull, isScalar, NEVER, plain, quiet, type Type } from '../types/type.js';
import { either, union } from '../types/union.js';

export interface Variable {
  readonly name: string;
  readonly local: Local;
  /** Tells it from others of that name. */
  readonly id: number;
  readonly type: Type;
}

/** A local, or the name of a variable of the context. */
type Key = Local | string;

/**
 * The types of locals, and of what a script assigns to the context. One that is assigned again has, everywhere, all the
 * types that it is ever given. If such a type grows after it was read, the walk is stale and starts again.
 */
export class Variables {
  isStale = false;
  /** For types that keep growing: all that is assigned again may be anything. */
  hasGivenUp = false;
  /** The locals in scope, innermost last. */
  readonly visible: Variable[] = [];
  private readonly reassigned = new Map<Key, Type>();
  private readonly declared = new Map<Key, Variable>();
  private readonly read = new Set<Key>();

  restart(): void {
    this.isStale = false;
    this.visible.length = 0;
    this.declared.clear();
    this.read.clear();
  }

  /** `isFresh` says that nothing can see what the same local held before. */
  declare({ name, local, at }: Declared, type: Type, isFresh: boolean): void {
    const key = keyOf(local!);
    if (this.reassigned.has(key) || (!isFresh && this.declared.has(key))) this.widen(key, type);
    const variable = { name, local: key, id: at, type };
    this.declared.set(key, variable);
    this.visible.push(variable);
  }

  assign({ name, local }: Name, type: Type): void {
    this.widen(local === null ? name : keyOf(local), type);
  }

  /** Undefined if it is never assigned again. */
  assignedTo({ name, local }: Pick<Name, 'name' | 'local'>): Type | undefined {
    const key = local === null ? name : keyOf(local);
    this.read.add(key);
    const type = this.reassigned.get(key);
    return type !== undefined && this.hasGivenUp ? ANY : type;
  }

  /** Undefined in its own initializer. */
  declarationOf(local: Local): Variable | undefined {
    return this.declared.get(keyOf(local));
  }

  typeOf({ local, type }: Variable): Type {
    return this.reassigned.get(local) ?? type;
  }

  get assignedGlobals(): [name: string, type: Type][] {
    return [...this.reassigned].filter((entry): entry is [string, Type] => typeof entry[0] === 'string');
  }

  private widen(key: Key, type: Type): void {
    const before = this.reassigned.get(key);
    const after = either(before ?? loosened(this.declared.get(key)?.type ?? NEVER), loosened(type));
    if (before !== undefined && after.every((shape) => before.includes(shape))) return;
    this.reassigned.set(key, after);
    this.isStale ||= this.read.has(key) && !this.hasGivenUp;
  }
}

/** A function's copy of a local counts as that local. */
function keyOf(local: Local): Local {
  while (local.original !== null) local = local.original;
  return local;
}

/** Without what is made anew on each walk, or would never stop growing. */
function loosened(type: Type): Type {
  if (type === ANY) return ANY;
  return union(
    quiet(type).map((shape) =>
      !isNull(shape) && (isScalar(shape) || shape.origin === 'source') ? plain(shape.kind) : [shape],
    ),
  );
}
