// From a JSON Schema to types. Each part is read once, when a source first gets to it. What is past a bound is unknown.
import type { Value } from '../../../runtime/values/value.js';
import {
  ABSENT,
  ANY,
  BOOLEAN,
  exactly,
  INTEGER,
  isScalar,
  NEVER,
  NUMBER,
  plain,
  type Shape,
  TEXT,
  type Type,
} from '../types/type.js';
import { either, union } from '../types/union.js';
import { intersect } from './intersect.js';
import { KeyPatterns } from './key-patterns.js';
import { ObjectFields } from './object-fields.js';
import { isSchemaObject, References, type SchemaObject } from './references.js';

/** Of references and combinations within one another. Properties and items do not count. */
const DEEPEST = 64;
const DEEPEST_DESCRIPTION = 3;
/** Of the schemas that one of them is combined from. Getters could make up new ones without end. */
const MOST_COMBINED = 20_000;

const OBJECT_KEYWORDS = ['properties', 'patternProperties', 'additionalProperties', 'required', 'then', 'else'];
/** The host may have a `Date` in the place of such a text. */
const DATE: Type = [...plain('date'), { kind: 'text', isDate: true }];

export class SchemaReader {
  readonly patterns = new KeyPatterns();
  private readonly types = new Map<object, Type>();
  private readonly references: References;
  private depth = 0;
  private combined = 0;

  constructor(private readonly root: unknown) {
    this.references = new References(root);
  }

  get type(): Type {
    return this.typeOf(this.root);
  }

  typeOf(schema: unknown): Type {
    if (!isSchemaObject(schema)) return schema === false ? NEVER : ANY;
    let type = this.types.get(schema);
    if (type !== undefined) return type;
    this.combined = this.depth === 0 ? 0 : this.combined + 1;
    if (this.depth === DEEPEST || this.combined > MOST_COMBINED) return ANY;
    // This is what it finds if it refers to itself with no property or item in between.
    this.types.set(schema, ANY);
    this.depth++;
    try {
      this.types.set(schema, (type = this.read(schema)));
    } finally {
      this.depth--;
    }
    return type;
  }

  allOf(schemas: readonly unknown[]): Type {
    return schemas.map((schema) => this.typeOf(schema)).reduce(intersect, ANY);
  }

  descriptionOf(schema: unknown, depth = 0): string | undefined {
    if (!isSchemaObject(schema) || depth > DEEPEST_DESCRIPTION) return undefined;
    const { description, title, anyOf, oneOf, allOf } = schema;
    if (typeof description === 'string') return description;
    if (typeof title === 'string') return title;
    // A schema that is only made nullable, or wrapped to have siblings.
    const wrapped = listOf(anyOf ?? oneOf ?? allOf).filter((part) => (part as SchemaObject | null)?.type !== 'null');
    return this.descriptionOf(wrapped.length === 1 ? wrapped[0] : this.references.targetOf(schema), depth + 1);
  }

  private read(schema: SchemaObject): Type {
    const { anyOf, oneOf, allOf, nullable } = schema;
    const parts = [this.references.targetOf(schema), ...listOf(allOf)].map((part) => this.typeOf(part));
    for (const choices of [anyOf, oneOf]) {
      if (Array.isArray(choices)) parts.push(union(choices.map((choice) => this.typeOf(choice))));
    }
    const type = parts.reduce(intersect, listedValues(schema) ?? this.ownType(schema));
    return nullable === true ? either(type, ABSENT) : type;
  }

  private ownType(schema: SchemaObject): Type {
    const { type } = schema;
    if (type !== undefined) return union([type].flat().map((name) => this.named(name, schema)));
    // By the letter such a schema admits any other type too, but nobody means that.
    const isImplied = true;
    if (OBJECT_KEYWORDS.some((keyword) => keyword in schema)) return [{ ...this.object(schema), isImplied }];
    return 'items' in schema || 'prefixItems' in schema ? [{ ...this.array(schema), isImplied }] : ANY;
  }

  private named(name: unknown, schema: SchemaObject): Type {
    switch (name) {
      case 'null':
        return ABSENT;
      case 'boolean':
        return BOOLEAN;
      case 'integer':
        return INTEGER;
      case 'number':
        return NUMBER;
      case 'string':
        return schema.format === 'date-time' || schema.format === 'date' ? DATE : TEXT;
      case 'array': {
        const list = this.array(schema);
        return schema.uniqueItems === true ? [list, { ...list, kind: 'set' }] : [list];
      }
      case 'object':
        return [this.object(schema)];
      default:
        return ANY;
    }
  }

  private object(schema: SchemaObject): Shape {
    return new ObjectFields(this, [schema]).shape;
  }

  /** Before 2020-12, `items` and `additionalItems` were what `prefixItems` and `items` are now. */
  private array({ prefixItems, items, additionalItems, minItems }: SchemaObject): Shape {
    const [first, others] = Array.isArray(items) ? [listOf(items), additionalItems] : [listOf(prefixItems), items];
    let item: Type | undefined;
    return {
      kind: 'list',
      origin: 'schema',
      item: () => (item ??= union([...first, others].map((part) => this.typeOf(part)))),
      places: first.map((part) => () => this.typeOf(part)),
      isFilled: typeof minItems === 'number' && minItems > 0,
    };
  }
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

/** By `const` or `enum`, unless one of them is an object or an array. */
function listedValues(schema: SchemaObject): Type | undefined {
  const values = schema.const === undefined ? listOf(schema.enum) : [schema.const];
  const types = values.map((value) => (value === null ? ABSENT : exactly(value as Value, 'schema')));
  const isListed = types.length > 0 && types.every((type) => type === ABSENT || isScalar(type[0]));
  if (!isListed) return undefined;
  const names = [schema.type ?? []].flat();
  const isAdmitted = ([shape]: Type): boolean => shape.kind !== 'null' || names.length === 0 || names.includes('null');
  return union(types.filter(isAdmitted));
}
