// `method` and `variadic` with NoInfer around the whole definition, so that a function may leave out parameters.
import * as library from '../method.js';
import type { Cost, Overload, Parameter } from '../method.js';
import type { Run, Value } from '../../values/value.js';

type Parameters<Args extends unknown[]> = { readonly [I in keyof Args]: Parameter<Args[I]> };

interface Definition<Self, Args extends unknown[]> {
  readonly cost: Cost<Self, Args>;
  readonly call: (run: Run, self: Self, ...args: Args) => Value;
}

export const method: <Self, Args extends unknown[]>(
  parameters: readonly [...Parameters<Args>],
  definition: NoInfer<Definition<Self, Args>>,
) => Overload<Self> = library.method;

export const variadic: <Self, Args extends unknown[], Rest>(
  parameters: readonly [...Parameters<Args>],
  rest: Parameter<Rest>,
  definition: NoInfer<Definition<Self, [...Args, Rest[]]>>,
) => Overload<Self> = library.variadic;
