import { failure } from '../../errors/fault.js';
import { alternatives, quote } from '../../errors/wording.js';
import { ROUNDING_MODES, type RoundingMode } from '../../numbers/rounding.js';
import { Builtin } from '../../values/value.js';
import { type Constant, type JavaClass, method, type Row } from '../method.js';
import { INT, parameterType, refuseNull, STRING } from '../parameters.js';
import { chargeCall, compareTo } from './number.js';

export const MODE = { class: 'java.math.RoundingMode' };

/** A constant of Java's `RoundingMode`. The host sees its name. */
class Rounding extends Builtin {
  constructor(
    readonly name: RoundingMode,
    readonly ordinal: number,
  ) {
    super();
  }

  get kind(): string {
    return 'rounding mode';
  }

  print(): string {
    return this.name;
  }

  toHost(): unknown {
    return this.name;
  }
}

const MODES = ROUNDING_MODES.map((name, ordinal) => new Rounding(name, ordinal));

function byNumber(ordinal: number): Rounding {
  if (!(ordinal in MODES)) throw failure(`${ordinal} is not the number of a rounding mode`);
  return MODES[ordinal];
}

export function roundingValue(name: RoundingMode): Rounding {
  return MODES[ROUNDING_MODES.indexOf(name)];
}

function named(name: RoundingMode): Omit<Constant, 'help'> {
  return { gives: MODE, value: roundingValue(name) };
}

/** A constant, or its number. */
export const ROUNDING = parameterType<RoundingMode>({ either: [MODE, 'integer'] }, (value) => {
  if (value instanceof Rounding) return value.name;
  const ordinal = INT.convert(value);
  return ordinal === undefined ? refuseNull(value) : byNumber(ordinal).name;
});

const VALUE_OF: Row<null>[] = [
  method({
    takes: [INT('ordinal')],
    gives: MODE,
    help: 'The mode with this number.',
    cost: chargeCall,
    call: (_run, _, ordinal) => byNumber(ordinal),
  }),
  method({
    takes: [STRING('name')],
    gives: MODE,
    help: 'The mode with this name.',
    cost: chargeCall,
    call: (run, _, name) => {
      run.touch(name);
      const mode = MODES.find((candidate) => candidate.name === name);
      if (mode === undefined) throw failure(`${quote(name)} is not ${alternatives(ROUNDING_MODES)}`);
      return mode;
    },
  }),
];

export const ROUNDING_MODE_CLASS: JavaClass<Rounding> = {
  name: MODE.class,
  isInstance: (value) => value instanceof Rounding,
  methods: {
    name: method({
      gives: 'text',
      help: 'Its name, such as `HALF_UP`.',
      cost: chargeCall,
      call: (_run, self) => self.name,
    }),
    ordinal: method({
      gives: 'integer',
      help: 'Its number, from 0 for `UP` to 7 for `UNNECESSARY`.',
      cost: chargeCall,
      call: (_run, self) => self.ordinal,
    }),
    compareTo: compareTo((_run, a, b) => a.ordinal - b.ordinal),
  },
  statics: { valueOf: VALUE_OF },
  constants: {
    UP: { ...named('UP'), help: 'Away from zero.' },
    DOWN: { ...named('DOWN'), help: 'Towards zero.' },
    CEILING: { ...named('CEILING'), help: 'To the larger neighbour.' },
    FLOOR: { ...named('FLOOR'), help: 'To the smaller neighbour.' },
    HALF_UP: { ...named('HALF_UP'), help: 'To the nearer neighbour, and a half away from zero.' },
    HALF_DOWN: { ...named('HALF_DOWN'), help: 'To the nearer neighbour, and a half towards zero.' },
    HALF_EVEN: { ...named('HALF_EVEN'), help: 'To the nearer neighbour, and a half to the even one.' },
    UNNECESSARY: { ...named('UNNECESSARY'), help: 'Losing a digit is an error.' },
  },
};
