import { Names } from '../types/names.js';
import { ABSENT, ANY, type Field, type Fields, NEVER, type Shape, STRAY, TEXT, type Type } from '../types/type.js';
import { either, union } from '../types/union.js';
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
  #patterns: [string, unknown][] | undefined;
  #others: Type | undefined;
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
    const listed = (part: SchemaObject): string[] => entriesOf(part.properties).map(([name]) => name);
    return (this.#names ??= new Names([...new Set([...this.parts, ...this.conditional].flatMap(listed))]));
  }

  get isOpen(): boolean {
    return this.others !== NEVER || this.patterns.length > 0;
  }

  /** Undefined if that makes too many. */
  with(other: ObjectFields): ObjectFields | undefined {
    const parts = [...new Set([...this.parts, ...other.parts])];
    return parts.length > MOST_PARTS ? undefined : new ObjectFields(this.reader, parts);
  }

  get(name: string): Field | undefined {
    return this.known.get(name) ?? (this.names.has(name) ? this.listed(name) : this.unlisted(name));
  }

  private listed(name: string): Field {
    const { reader } = this;
    const schemasIn = (parts: readonly SchemaObject[]): unknown[] =>
      parts.map((part) => own(part.properties, name)).filter((schema) => schema !== undefined);
    const certain = schemasIn(this.parts);
    const schemas = certain.length > 0 ? certain : schemasIn(this.conditional);
    const type =
      certain.length > 0
        ? reader.allOf(schemas)
        : this.isOpen
          ? ANY
          : union(schemas.map((schema) => reader.typeOf(schema)));
    const description = schemas.map((schema) => reader.descriptionOf(schema)).find(Boolean) ?? '';
    const field = { type: this.required.has(name) && type.length > 0 ? type : either(type, ABSENT), description };
    this.known.set(name, field);
    return field;
  }

  private unlisted(name: string): Field | undefined {
    const { patterns, reader } = this;
    const matching: Type[] = patterns.length > MOST_PATTERNS ? [ANY] : [];
    for (const [pattern, schema] of matching.length > 0 ? [] : patterns) {
      const matches = reader.patterns.test(pattern, name);
      if (matches !== false) matching.push(matches ? reader.typeOf(schema) : ANY);
    }
    const type = matching.length > 0 ? union(matching) : this.others;
    if (this.required.has(name)) return { type: type.length > 0 ? type : ANY, description: '' };
    return type.length === 0 ? undefined : { type: either(type, STRAY), description: '' };
  }

  private get patterns(): [string, unknown][] {
    return (this.#patterns ??= this.parts.flatMap((part) => entriesOf(part.patternProperties)));
  }

  /** The type of a field that is neither listed nor matched. */
  private get others(): Type {
    if (this.#others !== undefined) return this.#others;
    const { parts, reader } = this;
    const rules = parts.flatMap((part) => part.additionalProperties ?? part.unevaluatedProperties ?? []);
    const isClosed = rules.length > 0 ? rules.includes(false) : parts.some((part) => part.properties !== undefined);
    return (this.#others = isClosed ? NEVER : reader.allOf(rules));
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
      const dependent = entriesOf(part.dependentSchemas ?? part.dependencies).map(([, schema]) => schema);
      for (const schema of [part.then, part.else, ...dependent]) {
        for (const { fields } of this.reader.typeOf(schema)) {
          if (fields instanceof ObjectFields) for (const inner of fields.parts) found.add(inner);
        }
      }
    }
    return (this.#conditional = [...found].slice(this.parts.length));
  }
}

function entriesOf(schemas: unknown): [name: string, schema: unknown][] {
  return isSchemaObject(schemas) ? Object.entries(schemas).filter(([, schema]) => schema !== undefined) : [];
}
