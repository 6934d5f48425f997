import { failure } from '../../../errors/fault.js';
import { DECIMAL128, type MathContext, type RoundingMode } from '../../../numbers/rounding.js';
import { type Constant, type JavaClass, method } from '../../method.js';
import { MODE, ROUNDING, roundingValue } from '../../numbers/rounding-mode.js';
import { INT, optional } from '../../parameters.js';
import { chargeObject, Described, objectOf, reading } from '../values.js';

const TYPE = { class: 'java.math.MathContext' };

class Context extends Described implements MathContext {
  constructor(
    readonly precision: number,
    readonly rounding: RoundingMode,
  ) {
    super();
  }

  get kind(): string {
    return 'MathContext';
  }

  get text(): string {
    return `precision=${this.precision} roundingMode=${this.rounding}`;
  }
}

export const CONTEXT = objectOf<MathContext>(TYPE, Context);

function preset(precision: number, rounding: RoundingMode = 'HALF_EVEN'): Omit<Constant, 'help'> {
  return { gives: TYPE, value: new Context(precision, rounding) };
}

export const MATH_CONTEXT_CLASS: JavaClass<Context> = {
  name: TYPE.class,
  isInstance: (value) => value instanceof Context,
  constructors: [
    method({
      takes: [INT('precision'), optional(ROUNDING('rounding'))],
      gives: TYPE,
      help: 'Keeps so many significant digits, or all for 0. By default it rounds `HALF_UP`.',
      cost: chargeObject,
      call: (run, _, precision, rounding = 'HALF_UP') => {
        if (precision < 0) throw failure(`the precision ${precision} is negative`);
        run.checkDigits(precision);
        return new Context(precision, rounding);
      },
    }),
  ],
  methods: {
    getPrecision: method({
      ...reading<Context>('integer', (self) => self.precision),
      help: 'How many digits it keeps.',
    }),
    getRoundingMode: method({
      ...reading<Context>(MODE, (self) => roundingValue(self.rounding)),
      help: 'How it rounds.',
    }),
  },
  constants: {
    UNLIMITED: { ...preset(0, 'HALF_UP'), help: 'Keeps every digit.' },
    DECIMAL32: { ...preset(7), help: '7 digits, `HALF_EVEN`.' },
    DECIMAL64: { ...preset(16), help: '16 digits, `HALF_EVEN`.' },
    DECIMAL128: { ...preset(DECIMAL128.precision), help: '34 digits, `HALF_EVEN`.' },
  },
};
