import type { Value } from '../../values/value.js';
import type { JavaClass, Overload, Parameter } from '../method.js';
import { getter, meteredStatic } from './define.js';
import { BOOLEAN, compareTo } from './parameters.js';

const STRING_OR_NULL: Parameter<string> = (value) =>
  value === null ? '' : typeof value === 'string' ? value : undefined;

const PARSE = meteredStatic([STRING_OR_NULL], (_run, text) => text.length === 4 && text.toLowerCase() === 'true');
const VALUE_OF = [meteredStatic([BOOLEAN], (_run, value) => value), PARSE];

function ofBooleans(call: (a: boolean, b: boolean) => Value): Overload<null> {
  return meteredStatic([BOOLEAN, BOOLEAN], (_run, a, b) => call(a, b));
}

function compare(a: boolean, b: boolean): number {
  return Number(a) - Number(b);
}

export const BOOLEAN_CLASS: JavaClass<boolean> = {
  name: 'java.lang.Boolean',
  isInstance: (value) => typeof value === 'boolean',
  methods: {
    booleanValue: getter((_run, self) => self),
    compareTo: compareTo((_run, a, b) => compare(a, b)),
    hashCode: getter((_run, self) => (self ? 1231 : 1237)),
  },
  statics: {
    parseBoolean: PARSE,
    valueOf: VALUE_OF,
    toString: meteredStatic([BOOLEAN], (_run, value) => String(value)),
    compare: ofBooleans(compare),
    logicalAnd: ofBooleans((a, b) => a && b),
    logicalOr: ofBooleans((a, b) => a || b),
    logicalXor: ofBooleans((a, b) => a !== b),
  },
  constants: { TRUE: true, FALSE: false },
  constructors: VALUE_OF,
};
