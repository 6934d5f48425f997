import { isForbiddenName, propertiesOf } from '../permissions/names.js';

/** The names of the methods that stand for one property. */
export interface Bean {
  get?: string;
  is?: string;
  set?: string;
}

/** Property → its bean methods among `names`. */
export function beansOf(names: Iterable<string>): Map<string, Bean> {
  const beans = new Map<string, Bean>();
  for (const name of names) {
    const properties = propertiesOf(name);
    if (properties.some(isForbiddenName)) continue;
    for (const property of properties) {
      beans.set(property, { ...beans.get(property), [name.slice(0, -property.length)]: name });
    }
  }
  return beans;
}
