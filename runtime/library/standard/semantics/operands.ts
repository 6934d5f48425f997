// What the operators of rules refuse, where Java's would make something of it.
import { isHostInstance } from '../../../arithmetic/duck-typing.js';
import { failure, type Fault } from '../../../errors/fault.js';
import { refusePromise } from '../../../host/promises.js';
import type { Value } from '../../../values/value.js';

export function unconverted(instance: object): Fault {
  refusePromise(instance);
  return failure("an instance of a class has no value in a rule: give it one with the option 'convert'");
}

export function refuseInstances(a: Value, b: Value = null): void {
  if (isHostInstance(a)) throw unconverted(a);
  if (isHostInstance(b)) throw unconverted(b);
}
