import { failure } from '../../errors/fault.js';
import { alternatives, quote } from '../../errors/wording.js';
import { ROUNDING_MODES, type RoundingMode } from '../../numbers/rounding.js';
import { Builtin } from '../../values/value.js';
import type { JavaClass, Parameter } from '../method.js';
import { INT, refuseNull, STRING } from '../parameters.js';
import { getter, meteredStatic } from './define.js';
import { compareTo } from './parameters.js';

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

/** A constant, or its number. */
export const ROUNDING: Parameter<RoundingMode> = (value) => {
  if (value instanceof Rounding) return value.name;
  const ordinal = INT(value);
  return ordinal === undefined ? refuseNull(value) : byNumber(ordinal).name;
};

export const ROUNDING_MODE_CLASS: JavaClass<Rounding> = {
  name: 'java.math.RoundingMode',
  isInstance: (value) => value instanceof Rounding,
  methods: {
    name: getter((_run, self) => self.name),
    ordinal: getter((_run, self) => self.ordinal),
    compareTo: compareTo((_run, a, b) => a.ordinal - b.ordinal),
  },
  statics: {
    valueOf: [
      meteredStatic([INT], (_run, ordinal) => byNumber(ordinal)),
      meteredStatic([STRING], (run, name) => {
        run.touch(name);
        const mode = MODES.find((candidate) => candidate.name === name);
        if (mode === undefined) throw failure(`${quote(name)} is not ${alternatives(ROUNDING_MODES)}`);
        return mode;
      }),
    ],
  },
  constants: Object.fromEntries(MODES.map((mode) => [mode.name, mode])),
};
