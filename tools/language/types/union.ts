import { ABSENT, ANY, isScalar, type Kind, NEVER, NULL, plain, type Shape, STRAY, type Type } from './type.js';

/** Past this many shapes, a type keeps only their kinds. */
export const MOST_SHAPES = 128;
/** What a script builds up has lower bounds than a schema, since it can use it so often. */
const MOST_COMPUTED = 16;
const MOST_VALUES = 64;

/** A union has one null: the one that is most worth a word. */
const NULLS = [...ABSENT, ...NULL, ...STRAY];

export function either(a: Type, b: Type): Type {
  return a === b || b.length === 0 ? a : a.length === 0 ? b : union([a, b]);
}

export function union(types: readonly Type[]): Type {
  if (types.every((type) => type === types[0])) return types[0] ?? NEVER;
  if (types.includes(ANY)) return ANY;
  const byKind = new Map<Kind, Set<Shape>>();
  for (const type of types) {
    for (const shape of type) byKind.set(shape.kind, (byKind.get(shape.kind) ?? new Set<Shape>()).add(shape));
  }
  const shapes: Shape[] = [];
  for (const alike of byKind.values()) shapes.push(...(alike.size === 1 ? alike : merged([...alike])));
  return shapes;
}

function merged(shapes: Shape[]): Type {
  const [{ kind }] = shapes;
  if (kind === 'null') return [NULLS.find((shape) => shapes.includes(shape))!];
  const most = shapes.every(({ origin }) => origin === 'schema') ? MOST_SHAPES : MOST_COMPUTED;
  if (!isScalar(shapes[0])) return shapes.length <= most ? shapes : plain(kind);
  if (shapes.some(({ values }) => values === undefined)) return plain(kind);
  const written = shapes.filter(({ origin }) => origin === 'source').length;
  const count = shapes.reduce((sum, { values }) => sum + values!.length, 0);
  if (count > MOST_VALUES && (written > 0 || count > shapes.length)) return plain(kind);
  const values = [...new Set(shapes.flatMap((shape) => shape.values!))];
  return [{ kind, values, origin: written === shapes.length ? 'source' : 'schema' }];
}
