// What the library's objects have in common.
import { Bytes } from '../../budget/budget.js';
import { ArrayList } from '../../collections/list.js';
import { failure } from '../../errors/fault.js';
import { didYouMean } from '../../errors/suggest.js';
import { quote } from '../../errors/wording.js';
import { Handle } from '../../host/handle.js';
import { Builtin, type Run, type Value } from '../../values/value.js';
import {
  type Constant,
  CONSTANT,
  type Definition,
  type JavaClass,
  method,
  type Methods,
  type Parameter,
} from '../method.js';
import { compareTo } from '../numbers/number.js';
import { parameterType, type ParameterType, refuseNull, STRING } from '../parameters.js';
import type { Type } from '../types.js';

const OBJECT_STEPS = 12;
const PRINT_STEPS = 24;

/** The cost of a method that takes a few small steps, and makes a few small objects. */
export function chargeObject(run: Run, ..._: unknown[]): void {
  run.charge(OBJECT_STEPS);
  run.allocate(Bytes.Object * 4);
}

/** An object that never changes, and that its text describes in full. The host sees that text. */
export abstract class Described extends Builtin {
  abstract get text(): string;

  print(run: Run): string {
    run.charge(PRINT_STEPS);
    run.allocate(Bytes.List);
    return this.text;
  }

  toHost(run: Run): unknown {
    return this.print(run);
  }

  override equals(run: Run, other: Value): boolean {
    return other instanceof Described && other.kind === this.kind && other.print(run) === this.print(run);
  }

  override hash(run: Run): number {
    return run.hash(this.print(run));
  }
}

/** An object that does a job. All that the host can do with it is hand it back. */
export abstract class Tool extends Builtin {
  print(): string {
    return this.kind;
  }

  toHost(): unknown {
    return new Handle(this);
  }
}

/** Like `instanceOf`, for an abstract class too. */
export function objectOf<T extends object>(type: Type, of: abstract new (...args: never[]) => T): ParameterType<T> {
  return parameterType(type, (value) => (value instanceof of ? value : refuseNull(value)));
}

/** A method without parameters that only reads its receiver. */
export function reading<Self>(gives: Type, read: (self: Self, run: Run) => Value): Definition<Self> {
  return { gives, cost: chargeObject, call: (run, self) => read(self, run) };
}

/** A method that only changes its receiver. */
export function setting<Self, T>(
  parameter: Parameter<T>,
  set: (self: Self, value: T, run: Run) => unknown,
): Definition<Self, [T]> {
  return {
    takes: [parameter],
    gives: 'null',
    cost: chargeObject,
    call: (run, self, value) => (set(self, value, run), null),
  };
}

export function listOf(run: Run, items: readonly Value[]): ArrayList {
  run.allocate(Bytes.List);
  run.allocateItems(items.length);
  return ArrayList.of([...items]);
}

/** A constant of an enum. */
export abstract class Member extends Described {
  constructor(
    readonly name: string,
    readonly ordinal: number,
  ) {
    super();
  }

  get text(): string {
    return this.name;
  }

  override compare(other: Value): number | undefined {
    return other instanceof Member && other.kind === this.kind ? this.ordinal - other.ordinal : undefined;
  }
}

const MEMBER_METHODS: Methods<Member> = {
  name: method({ gives: 'text', help: 'The name of the constant.', cost: CONSTANT, call: (_, self) => self.name }),
  ordinal: method({ gives: 'integer', help: 'Its place, from 0.', cost: CONSTANT, call: (_, self) => self.ordinal }),
  compareTo: compareTo((_, a, b) => a.compare(b)!),
};

export function enumClass<T extends Member>(
  type: { readonly class: string },
  members: readonly T[],
  { methods, statics }: Pick<JavaClass<T>, 'methods' | 'statics'>,
): JavaClass<T> {
  const names = members.map(({ name }) => name);
  const constant = (value: T): Constant => ({ gives: type, help: 'A constant.', value });
  return {
    name: type.class,
    isInstance: (value) => members.includes(value as T),
    methods: { ...MEMBER_METHODS, ...methods },
    statics: {
      valueOf: method({
        takes: [STRING('name')],
        gives: type,
        help: 'The constant with this name.',
        cost: (run, _: null, name) => (run.touch(name), chargeObject(run)),
        call: (_run, _, name) => {
          if (names.includes(name)) return members[names.indexOf(name)];
          throw failure(`there is no constant ${quote(name)}`, { suggest: () => didYouMean(name, names) });
        },
      }),
      values: method({
        ...reading({ list: type }, (_: null, run) => listOf(run, members)),
        help: 'All its constants.',
      }),
      ...statics,
    },
    constants: Object.fromEntries(members.map((member) => [member.name, constant(member)])),
  };
}
