// Generated source is built only by the `js` tag, whose holes take numbers and other generated source. So nothing that
// a script, a constant or a host has spelt can enter it: those are passed in as values, or spelt as numbers.

declare const BRAND: unique symbol;

export type Code = string & { readonly [BRAND]: true };

export function js(parts: TemplateStringsArray, ...holes: (Code | number)[]): Code {
  let text = parts[0];
  for (let i = 0; i < holes.length; i++) text += holes[i] + parts[i + 1];
  return text as Code;
}

export const NOTHING = js``;

/**
 * Reads a property. V8 is twice as quick on objects of many shapes if the name stands in the source, so it does: as a
 * string with every character written as its number. The comma gives the read a cache of its own.
 */
export function property(object: Code, name: string): Code {
  const escapes = Array.from(
    { length: name.length },
    (_, i) => `\\u${name.charCodeAt(i).toString(16).padStart(4, '0')}`,
  );
  return js`(0, ${object})['${escapes.join('') as Code}']`;
}

export function joined(codes: readonly Code[], separator: Code): Code {
  return codes.join(separator) as Code;
}

export function lines(codes: readonly Code[]): Code {
  return joined(codes, js`\n`);
}

export function commas(codes: readonly Code[]): Code {
  return joined(codes, js`, `);
}

/** Conditions that must all hold. An undefined one is known to. */
export function all(...conditions: (Code | undefined)[]): Code {
  const open = conditions.filter((condition) => condition !== undefined);
  return open.length === 0 ? js`true` : joined(open, js` && `);
}

/** The values that generated code refers to. Each becomes a constant there, which JavaScript engines fold and inline. */
export class Bindings {
  readonly values: unknown[] = [];
  private readonly numbers = new Map<unknown, number>();
  private readonly functions: Code[] = [];

  of(value: unknown): Code {
    // A Map takes -0 for 0, but no constant is -0.
    if (!this.numbers.has(value)) this.numbers.set(value, this.values.push(value) - 1);
    return js`k${this.numbers.get(value)!}`;
  }

  /** A function of the generated code's own, with caches that no other site shares. */
  define(source: Code): Code {
    return js`f${this.functions.push(js`const f${this.functions.length} = ${source};`) - 1}`;
  }

  /** Declares them, from an array called `values`. */
  get declarations(): Code {
    return lines([...this.values.map((_, number) => js`const k${number} = values[${number}];`), ...this.functions]);
  }
}
