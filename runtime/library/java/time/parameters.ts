import type { Value } from '../../../values/value.js';
import { parameterType, type ParameterType, refuseNull } from '../../parameters.js';
import { objectOf } from '../values.js';
import { type Form, Temporal } from './temporal.js';

export const TEMPORAL_TYPE = { class: 'java.time.temporal.Temporal' };

export const TEMPORAL = objectOf(TEMPORAL_TYPE, Temporal);

export function hasForm(value: Value, form: Form): value is Temporal {
  return value instanceof Temporal && value.form === form;
}

export function temporalOf(form: Form): ParameterType<Temporal> {
  return parameterType(form.type, (value) => (hasForm(value, form) ? value : refuseNull(value)));
}
