// The types of parameters and results, as plain data for the reference page and for checking scripts.

/** A kind of value. A parameter of the type `integer` also takes a whole number of another kind, as in Java. */
type Kind = 'null' | 'boolean' | 'integer' | 'double' | 'big integer' | 'decimal' | 'number' | 'text' | 'any';

/**
 * A type that follows from the call: the receiver's, that of its items, keys or values, or that of the callback's
 * result. Without a receiver, the first argument stands for it; without a callback, each item is its own result.
 */
type Variable = 'self' | 'item' | 'key' | 'value' | 'result';

export type Type =
  | Kind
  | Variable
  /** By its full name. */
  | { readonly class: string }
  | { readonly list: Type }
  | { readonly set: Type }
  /** A list, a set, a range or a map's view. */
  | { readonly collection: Type }
  | { readonly iterator: Type }
  | { readonly map: readonly [key: Type, value: Type] }
  | { readonly entry: readonly [key: Type, value: Type] }
  /** A function, with what it is given. */
  | { readonly callback: readonly Type[]; readonly gives: Type }
  /** That of an argument, counted from 0. */
  | { readonly argument: number }
  /** The items of a collection, and anything else as it is. */
  | { readonly flat: Type }
  | { readonly either: readonly Type[] };

export function nullable(type: Type): Type {
  return { either: [type, 'null'] };
}
