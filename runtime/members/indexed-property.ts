import type { Action } from '../classes/lookup.js';
import { failure } from '../errors/fault.js';
import { Handle } from '../host/handle.js';
import { checkChange } from '../host/ownership.js';
import { type JavaClass, METERED, method } from '../library/method.js';
import { ANY } from '../library/parameters.js';
import { Builtin, type Run, type Value } from '../values/value.js';

/** `a.b` where `a` has `getB(key)` or `setB(key, value)`, so that `a.b[key]` reads and writes through those. */
export class IndexedProperty extends Builtin {
  constructor(
    private readonly owner: Value,
    readonly getter: Action | undefined,
    readonly setter: Action | undefined,
  ) {
    super();
  }

  get kind(): string {
    return 'indexed property';
  }

  get javaClass(): JavaClass<IndexedProperty> {
    return INDEXED_PROPERTY_CLASS;
  }

  use(run: Run, action: Action | undefined, args: readonly Value[]): Value {
    if (args.length > 1) checkChange(run, this.owner as object);
    const result = action?.(run, this.owner, null, args);
    if (result === undefined) throw failure(`this property cannot be ${args.length > 1 ? 'written' : 'read'}`);
    return result;
  }

  print(): string {
    return this.kind;
  }

  toHost(): unknown {
    return new Handle(this);
  }
}

const INDEXED_PROPERTY_CLASS: JavaClass<IndexedProperty> = {
  name: 'IndexedProperty',
  isInstance: (value) => value instanceof IndexedProperty,
  methods: {
    get: method({
      takes: [ANY('key')],
      gives: 'any',
      help: "What the owner's getter gives for this key.",
      cost: METERED,
      call: (run, self, key) => self.use(run, self.getter, [key]),
    }),
    set: method({
      takes: [ANY('key'), ANY('value')],
      gives: 'any',
      help: "Calls the owner's setter with this key and value.",
      cost: METERED,
      call: (run, self, key, value) => self.use(run, self.setter, [key, value]),
    }),
  },
};
