// What all numbers have in common.
import { asDouble } from '../../numbers/boxes.js';
import { doubleValue, intValue, isNumeric, longValue, type Numeric } from '../../numbers/convert.js';
import type { JavaClass, Methods } from '../method.js';
import { getter, keepInteger } from './define.js';

export const NUMBER_METHODS: Methods<Numeric> = {
  byteValue: getter((run, self) => (intValue(run, self) << 24) >> 24),
  shortValue: getter((run, self) => (intValue(run, self) << 16) >> 16),
  intValue: getter(intValue),
  longValue: getter((run, self) => keepInteger(run, longValue(run, self))),
  doubleValue: getter((run, self) => asDouble(doubleValue(run, self))),
  floatValue: getter((run, self) => asDouble(doubleValue(run, self))),
};

export const NUMBER_CLASS: JavaClass = { name: 'java.lang.Number', isInstance: isNumeric };
