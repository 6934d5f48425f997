// The properties of what is no map: Java's getters and constants, and the `length` of rules.
import { beansOf } from '../../../runtime/classes/beans.js';
import type { JavaClass } from '../../../runtime/library/method.js';
import { ANY, type Field, INTEGER, type Kind, type Shape } from '../types/type.js';
import { union } from '../types/union.js';
import { helpOf } from './help.js';
import { type Library, remember } from './library.js';
import { resolve } from './row-types.js';
import { witnessesOfKind } from './witnesses.js';

type Properties = ReadonlyMap<string, Field>;

const KNOWN = new WeakMap<Library, Map<Kind | JavaClass, Properties>>();

export function propertiesOfClass(library: Library, shape: Shape): Properties {
  const known = remember(KNOWN, library, () => new Map<Kind | JavaClass, Properties>());
  return remember(known, shape.javaClass ?? shape.kind, () => find(library, shape));
}

function find(library: Library, shape: Shape): Properties {
  const { kind, javaClass } = shape;
  const properties = new Map<string, Field>();
  const bindings = { library, self: ANY, args: [], result: undefined, itemsOf: () => ANY };
  for (const type of javaClass ? [javaClass] : library.classesOf(kind).map((valueClass) => valueClass.library)) {
    for (const [name, constant] of Object.entries(type?.constants ?? {}))
      properties.set(name, {
        type: resolve(constant.gives, bindings),
        description: helpOf(type!.name, name, constant),
      });
  }
  const methods = library.methodsOf(shape);
  for (const [name, bean] of beansOf(methods.keys())) {
    const getter = methods.get(bean.get ?? bean.is ?? '');
    const rows = getter?.overloads.map(({ row }) => row).filter(({ takes }) => takes[0]?.form !== 'required') ?? [];
    if (rows.length > 0)
      properties.set(name, {
        type: union(rows.map(({ gives }) => resolve(gives, bindings))),
        description: getter!.help,
      });
  }
  const run = library.operators.newRun();
  for (const name of ['length', 'size']) {
    if (witnessesOfKind(kind).some((value) => run.operators.dialect.member?.(run, value, name) !== undefined))
      properties.set(name, {
        type: INTEGER,
        description: `How many ${kind === 'text' ? 'characters' : 'items'} it has.`,
      });
  }
  return properties;
}
