// What a `$ref` points to. Only the schema's own document is searched: nothing is ever fetched.

export type SchemaObject = Readonly<Record<string, unknown>>;

/** The address of a document without an `$id`, against which relative ones are resolved. */
const NO_ADDRESS = 'schema:/';
/** Getters could make up objects without end. */
const MOST_OBJECTS = 500_000;

export function isSchemaObject(value: unknown): value is SchemaObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A name may be `constructor` or `__proto__`. */
export function own(holder: unknown, name: string): unknown {
  return typeof holder === 'object' && holder !== null && Object.hasOwn(holder, name)
    ? (holder as SchemaObject)[name]
    : undefined;
}

export class References {
  private readonly byAddress = new Map<string, unknown>();
  /** The address of the resource that each object stands in. It is filled at the first `$ref`. */
  private readonly bases = new Map<object, string>();

  constructor(private readonly root: unknown) {}

  /** Undefined if the schema has no `$ref`, or that leads nowhere. */
  targetOf(schema: SchemaObject): unknown {
    if (typeof schema.$ref !== 'string') return undefined;
    if (this.bases.size === 0) this.survey();
    const [address, fragment] = resolve(schema.$ref, this.bases.get(schema) ?? NO_ADDRESS) ?? [];
    if (fragment === undefined) return undefined;
    if (fragment !== '' && !fragment.startsWith('/')) return this.byAddress.get(`${address}#${fragment}`);
    return fragment
      .split('/')
      .slice(1)
      .reduce(
        (holder, name) => own(holder, name.replaceAll('~1', '/').replaceAll('~0', '~')),
        this.byAddress.get(address!),
      );
  }

  private survey(): void {
    const { bases, byAddress, root } = this;
    byAddress.set(NO_ADDRESS, root);
    const pending: [object: SchemaObject, base: string][] = [[root as SchemaObject, NO_ADDRESS]];
    // The loop also visits what it adds.
    for (const [object, outer] of pending) {
      if (bases.has(object)) continue;
      const [base = outer, fragment] = (typeof object.$id === 'string' && resolve(object.$id, outer)) || [];
      bases.set(object, base);
      if (!byAddress.has(base)) byAddress.set(base, object);
      // In draft 7 an anchor is an `$id` such as `#name`.
      for (const anchor of [fragment, object.$anchor, object.$dynamicAnchor]) {
        if (typeof anchor === 'string') byAddress.set(`${base}#${anchor}`, object);
      }
      for (const inner of Object.values(object)) {
        if (typeof inner === 'object' && inner !== null && pending.length < MOST_OBJECTS)
          pending.push([inner as SchemaObject, base]);
      }
    }
  }
}

function resolve(reference: string, base: string): [address: string, fragment: string] | undefined {
  const [path, fragment = ''] = reference.split('#', 2);
  try {
    return [path === '' ? base : new URL(path, base).href, decodeURIComponent(fragment)];
  } catch {
    return undefined;
  }
}
