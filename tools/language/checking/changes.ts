import { ANY, INTEGER, isAny, isScalar, type Shape, type Type, withoutNull } from '../types/type.js';

type Change = 'items' | 'entries' | 'order';

/** Java's names for the methods that change a collection. `order` also stands for taking out. */
const CHANGING: readonly (readonly [RegExp, Change])[] = [
  [/^(?:add|set$|push|offer|fill|replaceAll)/, 'items'],
  [/^(?:put|compute|merge|replace|setValue)/, 'entries'],
  [/^(?:remove|clear|retain|poll|pop|sort|reverse|rotate|shuffle|swap)/, 'order'],
];

export function isChanging(method: string): boolean {
  return CHANGING.some(([pattern]) => pattern.test(method));
}

/**
 * What a script may change in collections, anywhere. Any two of them may be the same one, so a change makes the contents
 * of all unknown; but one to a literal leaves the context's data alone. A late change makes the walk stale.
 */
export class Changes {
  isStale = false;
  private wasAsked = false;
  private readonly ofData = new Set<Change>();
  private areOwnChanged = false;
  /** The keys that are assigned to, and whether that may create them. */
  private readonly keys = new Map<string, boolean>();

  constructor(private readonly isDataReadOnly: boolean) {}

  restart(): void {
    this.isStale = this.wasAsked = false;
  }

  noteCall(name: string, receiver: Type): void {
    if (receiver.every(isScalar)) return;
    for (const [pattern, change] of CHANGING) if (pattern.test(name)) this.note(change, receiver);
  }

  /** Of a method whose name is computed. */
  noteUnknownCall(receiver: Type): void {
    for (const [, change] of CHANGING) this.note(change, receiver);
  }

  /** Undefined for a key that is computed, or an index. */
  noteWrite(owner: Type, key: string | undefined, mayCreate: boolean): void {
    const isMap = isAny(owner) || owner.some(({ kind }) => kind !== 'list' && kind !== 'null');
    if (key === undefined) {
      this.note('items', owner);
      if (isMap) this.note('entries', owner);
    } else if (this.keys.get(key) === undefined || (mayCreate && !this.keys.get(key))) {
      this.keys.set(key, mayCreate);
      this.isStale ||= this.wasAsked;
    }
  }

  /** The host may fill what a script gives it. Its own data is taken to go on fitting the schema. */
  noteEscape(args: readonly Type[]): void {
    if (args.some((type) => type.some(({ item, origin }) => item !== undefined && origin !== 'schema'))) this.noteOwn();
  }

  /** Whether the shape's own word on its contents no longer holds. */
  affects(shape: Shape, change: Change = shape.kind === 'map' ? 'entries' : 'items'): boolean {
    this.wasAsked = true;
    return shape.origin === 'schema' ? this.ofData.has(change) : this.areOwnChanged;
  }

  isAssigned(key: string): boolean {
    return this.keys.has(key);
  }

  mayCreate(key: string): boolean {
    return this.keys.get(key) === true;
  }

  /** What a collection holds, or a map. */
  itemsOf(shape: Shape): Type {
    if (shape.kind === 'range') return INTEGER;
    if (shape.item === undefined || shape.kind === 'function' || this.affects(shape)) return ANY;
    const hasOtherValues = this.keys.size > 0 && shape.kind !== 'list' && shape.kind !== 'set';
    return hasOtherValues || isAny(shape.item()) ? ANY : shape.item();
  }

  isFilled(shape: Shape): boolean {
    return shape.isFilled === true && !this.affects(shape, 'order');
  }

  private note(change: Change, receiver: Type): void {
    this.noteOwn();
    const isOwn = !isAny(receiver) && withoutNull(receiver).every(({ origin }) => origin === 'source');
    if (isOwn || this.isDataReadOnly || this.ofData.has(change)) return;
    this.ofData.add(change);
    this.isStale ||= this.wasAsked;
  }

  private noteOwn(): void {
    this.isStale ||= this.wasAsked && !this.areOwnChanged;
    this.areOwnChanged = true;
  }
}
