/** The classes that a value belongs to, nearest first, each by its constructor and by its names. */
export type Lineage = readonly (object | string)[];

const FORBIDDEN_NAME = /^(?:constructor|prototype|__proto__|__(?:define|lookup)[GS]etter__)$/;
const BEAN_METHOD = /^(?:get|is|set)(?=[\p{Lu}_])/u;

/** Whether no permission can make this the name of a member. */
export function isForbiddenName(name: string): boolean {
  return FORBIDDEN_NAME.test(name);
}

/** The spellings of the property that a bean method stands for: `url` and `Url` for `getUrl`. */
export function propertiesOf(method: string): string[] {
  const prefix = BEAN_METHOD.exec(method);
  if (prefix === null) return [];
  const property = method.slice(prefix[0].length);
  return [property[0].toLowerCase() + property.slice(1), property];
}

/** A class's name without its package. */
export function simpleName(className: string): string {
  return className.slice(className.lastIndexOf('.') + 1);
}
