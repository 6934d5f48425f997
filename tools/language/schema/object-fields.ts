import { Names } from '../types/names.js';
import { ABSENT, ANY, either, type Field, type Fields, NEVER, type Shape, STRAY, type Type } from '../types/type.js';
import { TEXT, union } from '../types/type.js';
import { intersect } from './intersect.js';
import type { SchemaReader } from './reader.js';
import { isSchemaObject, own, type SchemaObject } from './references.js';

const MOST_PARTS = 64;
const MOST_PATTERNS = 16;

/** The fields of an object that fits all of some schemas. It has those that any of them lists. */
export class ObjectFields implements Fields {
  private readonly known = new Map<string, Field>();
  #names: Names | undefined;
  #required: ReadonlySet<unknown> | undefined;
  #conditional: readonly SchemaObject[] | undefined;
  #values: Type | undefined;

  constructor(
    private readonly reader: SchemaReader,
    private readonly parts: readonly SchemaObject[],
  ) {}

  get shape(): Shape {
    // A schema that names no keys may stand for a `Map`.
    const key = this.parts.some((part) => part.properties ?? part.propertyNames) ? TEXT : ANY;
    return { kind: 'map', origin: 'schema', key, fields: this, item: () => this.values };
  }

  get names(): Names {
    const listed = (part: SchemaObject): string[] => keysOf(part.properties);
    return (this.#names ??= new Names([...new Set([...this.parts, ...this.conditional].flatMap(listed))]));
  }

  get isOpen(): boolean {
    return this.others !== NEVER || this.parts.some((part) => part.patternProperties !== undefined);
  }

  /** Undefined if that makes too many. */
  with(other: ObjectFields): ObjectFields | undefined {
    const parts = [...new Set([...this.parts, ...other.parts])];
    return parts.length > MOST_PARTS ? undefined : new ObjectFields(this.reader, parts);
  }

  get(name: string): Field | undefined {
    return this.known.get(name) ?? this.listed(name) ?? this.unlisted(name);
  }

  private listed(name: string): Field | undefined {
    const { reader } = this;
    const schemasIn = (parts: readonly SchemaObject[]): unknown[] =>
      parts.map((part) => own(part.properties, name)).filter((schema) => schema !== undefined);
    const certain = schemasIn(this.parts);
    const schemas = certain.length > 0 ? certain : schemasIn(this.conditional);
    if (schemas.length === 0) return undefined;
    const types = schemas.map((schema) => reader.typeOf(schema));
    const type = certain.length > 0 ? types.reduce(intersect) : this.isOpen ? ANY : union(types);
    const description = schemas.map((schema) => reader.descriptionOf(schema)).find(Boolean) ?? '';
    const field = { type: this.required.has(name) && type.length > 0 ? type : either(type, ABSENT), description };
    this.known.set(name, field);
    return field;
  }

  private unlisted(name: string): Field | undefined {
    const patterns = this.patterns;
    const matching = patterns.length > MOST_PATTERNS ? [ANY] : this.typesMatching(name, patterns);
    const type = matching.length > 0 ? union(matching) : this.others;
    if (this.required.has(name)) return { type: type.length > 0 ? type : ANY, description: '' };
    return type.length === 0 ? undefined : { type: either(type, STRAY), description: '' };
  }

  private typesMatching(name: string, patterns: [string, unknown][]): Type[] {
    return patterns.flatMap(([pattern, schema]) => {
      const matches = this.reader.patterns.test(pattern, name);
      return matches === false ? [] : [matches ? this.reader.typeOf(schema) : ANY];
    });
  }

  private get patterns(): [string, unknown][] {
    return this.parts.flatMap(({ patternProperties: patterns }) =>
      isSchemaObject(patterns) ? Object.entries(patterns) : [],
    );
  }

  /** The type of a field that is neither listed nor matched. */
  private get others(): Type {
    const { parts, reader } = this;
    const rules = parts.map((part) => part.additionalProperties ?? part.unevaluatedProperties);
    const given = rules.filter((rule) => rule !== undefined);
    if (given.length > 0)
      return given.includes(false) ? NEVER : given.map((rule) => reader.typeOf(rule)).reduce(intersect);
    return parts.some((part) => part.properties !== undefined) ? NEVER : ANY;
  }

  private get values(): Type {
    return (this.#values ??= union([
      this.others,
      ...this.patterns.map(([, schema]) => this.reader.typeOf(schema)),
      ...this.names.all.map((name) => this.get(name)!.type),
    ]));
  }

  private get required(): ReadonlySet<unknown> {
    return (this.#required ??= new Set(
      this.parts.flatMap(({ required }): unknown[] => (Array.isArray(required) ? required : [])),
    ));
  }

  /** The schemas that apply to some objects only. What they list may be there. */
  private get conditional(): readonly SchemaObject[] {
    if (this.#conditional !== undefined) return this.#conditional;
    const found = new Set(this.parts);
    // The loop also visits what it adds.
    for (const part of found) {
      const dependent = part.dependentSchemas ?? part.dependencies;
      for (const schema of [part.then, part.else, ...(isSchemaObject(dependent) ? Object.values(dependent) : [])]) {
        for (const { fields } of this.reader.typeOf(schema)) {
          if (fields instanceof ObjectFields) for (const inner of fields.parts) found.add(inner);
        }
      }
    }
    return (this.#conditional = [...found].slice(this.parts.length));
  }
}

function keysOf(properties: unknown): string[] {
  return isSchemaObject(properties) ? Object.keys(properties).filter((name) => properties[name] !== undefined) : [];
}
