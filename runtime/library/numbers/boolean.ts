import { type Definition, type JavaClass, method, type Row } from '../method.js';
import { parameterType } from '../parameters.js';
import { nullable } from '../types.js';
import { chargeCall, compareTo } from './number.js';

export const BOOLEAN = parameterType('boolean', (value) => (typeof value === 'boolean' ? value : undefined));

const STRING_OR_NULL = parameterType(nullable('text'), (value) =>
  value === null ? '' : typeof value === 'string' ? value : undefined,
);

const PARSE: Row<null> = method({
  takes: [STRING_OR_NULL('text')],
  gives: 'boolean',
  help: 'Whether the text is `true`, in any case.',
  cost: chargeCall,
  call: (_run, _, text) => text.length === 4 && text.toLowerCase() === 'true',
});
const VALUE_OF: Row<null>[] = [
  method({
    takes: [BOOLEAN('value')],
    gives: 'boolean',
    help: 'The value itself.',
    cost: chargeCall,
    call: (_run, _, value) => value,
  }),
  PARSE,
];

function logical(operate: (a: boolean, b: boolean) => boolean): Definition<null, [boolean, boolean]> {
  return {
    takes: [BOOLEAN('a'), BOOLEAN('b')],
    gives: 'boolean',
    cost: chargeCall,
    call: (_run, _, a, b) => operate(a, b),
  };
}

function compare(a: boolean, b: boolean): number {
  return Number(a) - Number(b);
}

export const BOOLEAN_CLASS: JavaClass<boolean> = {
  name: 'java.lang.Boolean',
  isInstance: (value) => typeof value === 'boolean',
  methods: {
    booleanValue: method({ gives: 'boolean', help: 'The value itself.', cost: chargeCall, call: (_run, self) => self }),
    compareTo: compareTo((_run, a, b) => compare(a, b)),
    hashCode: method({
      gives: 'integer',
      help: 'The number that Java gives it.',
      cost: chargeCall,
      call: (_run, self) => (self ? 1231 : 1237),
    }),
  },
  statics: {
    parseBoolean: PARSE,
    valueOf: VALUE_OF,
    toString: method({
      takes: [BOOLEAN('value')],
      gives: 'text',
      help: 'The text `true` or `false`.',
      cost: chargeCall,
      call: (_run, _: null, value) => String(value),
    }),
    compare: method({
      takes: [BOOLEAN('a'), BOOLEAN('b')],
      gives: 'integer',
      help: '-1, 0 or 1, with false below true.',
      cost: chargeCall,
      call: (_run, _, a, b) => compare(a, b),
    }),
    logicalAnd: method({ ...logical((a, b) => a && b), help: 'Whether both hold.' }),
    logicalOr: method({ ...logical((a, b) => a || b), help: 'Whether at least one holds.' }),
    logicalXor: method({ ...logical((a, b) => a !== b), help: 'Whether exactly one holds.' }),
  },
  constants: {
    TRUE: { gives: 'boolean', help: 'The value true.', value: true },
    FALSE: { gives: 'boolean', help: 'The value false.', value: false },
  },
  constructors: VALUE_OF,
};
