// Every method of these classes works through runtime/numbers, whose functions pay as they go.
import { asInteger } from '../../numbers/boxes.js';
import { keep } from '../../numbers/cost.js';
import type { Whole } from '../../numbers/whole.js';
import type { Run, Value } from '../../values/value.js';
import { method, type Overload, type Parameter } from '../method.js';

export type Parameters<Args extends unknown[]> = readonly [...{ readonly [I in keyof Args]: Parameter<Args[I]> }];

/** Sorting out the kinds of the receiver and the arguments. */
function chargeCall(run: Run, ..._: unknown[]): void {
  run.charge(3);
}

export function metered<Self, Args extends unknown[]>(
  parameters: Parameters<Args>,
  call: (run: Run, self: Self, ...args: NoInfer<Args>) => Value,
): Overload<Self> {
  return method<Self, Args>(parameters, { cost: chargeCall, call });
}

export function meteredStatic<Args extends unknown[]>(
  parameters: Parameters<Args>,
  call: NoInfer<(run: Run, ...args: Args) => Value>,
): Overload<null> {
  return metered<null, Args>(parameters, (run, _self, ...args) => call(run, ...args));
}

/** A method without arguments. */
export function getter<Self>(call: (run: Run, self: Self) => Value): Overload<Self> {
  return method<Self, []>([], { cost: chargeCall, call });
}

export function keepInteger(run: Run, value: Whole): Value {
  return asInteger(keep(run, value));
}
