// The option `functions`: the host's own, as rows like those of the standard library.
import { Collection } from '../../runtime/collections/collection.js';
import { ArrayList } from '../../runtime/collections/list.js';
import { viewOf } from '../../runtime/collections/views.js';
import {
  checkArgument,
  checkOptions,
  either,
  FUNCTION,
  OBJECT,
  type OptionRule,
  STRING,
} from '../../runtime/errors/check-options.js';
import { failure } from '../../runtime/errors/fault.js';
import { quote } from '../../runtime/errors/wording.js';
import { callHost } from '../../runtime/host/call.js';
import { type FunctionRow, METERED, type Parameter } from '../../runtime/library/method.js';
import { ANY, rest } from '../../runtime/library/parameters.js';
import { TabledFunction } from '../../runtime/library/standard/function.js';
import { doubleValue, isNumeric } from '../../runtime/numbers/convert.js';
import type { HostFunction } from '../../runtime/platform/intrinsics.js';
import type { Run, Value } from '../../runtime/values/value.js';
import { type JsonSchema, parameterFor, SCHEMA, typeOfSchema, typesOf } from './schemas.js';

/** A function of the host's, with what it takes and gives. */
export interface RuleFunction {
  /** It gets the arguments in the host's form, and may give a promise in an async run. */
  readonly call: (...args: never[]) => unknown;
  /** Name → JSON Schema, in order. An argument of another `type` is refused. The last ones may have a `default`. */
  readonly parameters?: Readonly<Record<string, JsonSchema>>;
  /** The schema of the result, for tools. */
  readonly returns?: JsonSchema;
  /** A line of help, for tools. */
  readonly description?: string;
}

const PARAMETERS: OptionRule = {
  expected: `an object in which each parameter has ${SCHEMA.expected}`,
  accepts: (value) => OBJECT.accepts(value) && Object.values(value as object).every(SCHEMA.accepts),
};

/** @internal */
export class DeclaredFunction extends TabledFunction {
  constructor(
    name: string,
    readonly declaration: RuleFunction,
  ) {
    super(name, rowsOf(declaration));
  }

  static of(name: string, given: RuleFunction | RuleFunction['call']): DeclaredFunction {
    checkArgument(
      `the function ${quote(name)}`,
      given,
      either(FUNCTION, { ...OBJECT, expected: 'an object with call' }),
    );
    if (typeof given === 'function') return new DeclaredFunction(name, { call: given });
    const rules = { call: FUNCTION, parameters: PARAMETERS, returns: SCHEMA, description: STRING };
    checkOptions(`${quote(name)} function's field`, given, rules);
    checkArgument(`the 'call' of the function ${quote(name)}`, given.call, FUNCTION);
    return new DeclaredFunction(name, { ...given });
  }

  /** Its result may be a promise, for which only the full operation waits. */
  protected override partsOf(): undefined {
    return undefined;
  }
}

function rowsOf({ call, parameters, returns = true }: RuleFunction): FunctionRow[] {
  const common = { gives: typeOfSchema(returns), help: '', cost: METERED };
  const invoke = (run: Run, args: Value[]): Value => {
    const result = callHost(run, call as HostFunction, undefined, args);
    if (result === undefined) throw failure('it takes only numbers');
    return result;
  };
  const bare: FunctionRow = { ...common, takes: [], call: (run) => invoke(run, []) };
  if (parameters === undefined) {
    const spread: FunctionRow['call'] = (run, first, more) => invoke(run, [first as Value, ...(more as Value[])]);
    return [{ ...common, receiver: ANY('value'), takes: [rest(ANY('more'))], call: spread }, bare];
  }
  const schemas = Object.values(parameters);
  if (schemas.length === 0) return [bare];
  const required = schemas.findLastIndex((schema) => defaultOf(schema) === undefined) + 1;
  const [receiver, ...takes] = Object.keys(parameters).map((name, index): Parameter => ({
    ...parameterFor(name, schemas[index]),
    form: index < required ? 'required' : 'optional',
  }));
  const complete = (run: Run, ...args: unknown[]): Value =>
    invoke(
      run,
      schemas.map((schema, i) =>
        i < args.length ? asDeclared(run, args[i] as Value, schema) : run.fromHost(defaultOf(schema)),
      ),
    );
  const full: FunctionRow = { ...common, receiver, takes, call: complete };
  return required > 0 ? [full] : [full, { ...bare, call: (run) => complete(run) }];
}

function defaultOf(schema: JsonSchema): unknown {
  return typeof schema === 'object' ? schema.default : undefined;
}

/** A function that asks for a number or an array gets JavaScript's own, and no decimal or set. */
function asDeclared(run: Run, value: Value, schema: JsonSchema): Value {
  const types = typesOf(schema);
  if (types === undefined) return value;
  if (isNumeric(value))
    return types.includes('number') || Number.isSafeInteger(doubleValue(run, value)) ? doubleValue(run, value) : value;
  const view = viewOf(value);
  const isArray = Array.isArray(value) || value instanceof ArrayList;
  return view instanceof Collection && !isArray ? ArrayList.of(view.toArray(run)) : value;
}
