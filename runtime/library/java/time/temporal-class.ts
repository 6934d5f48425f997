// What the six classes of dates and times are built from.
import { currentMillis } from '../../../time/clock.js';
import { type Fields, Moment } from '../../../time/moment.js';
import { defaultZone } from '../../../time/zone.js';
import type { Run } from '../../../values/value.js';
import { type Definition, type JavaClass, method, type Methods, type Parameters } from '../../method.js';
import { optional, STRING } from '../../parameters.js';
import { chargeObject } from '../values.js';
import { FORMATTER } from './formatter.js';
import { hasForm, TEMPORAL, temporalOf } from './parameters.js';
import { comparisons } from './shared-methods.js';
import { type Form, INSTANT, readIso, Temporal } from './temporal.js';
import { ZONE } from './zone-id.js';

/** A method that gives a value of `form`, made of the fields that it works out. */
export function composing<Self, Args extends unknown[]>(
  form: Form,
  takes: Parameters<Args>,
  fieldsOf: NoInfer<(run: Run, self: Self, ...args: Args) => Fields>,
): Definition<Self, Args> {
  const call = (run: Run, self: Self, ...args: Args): Temporal => Temporal.of(run, form, fieldsOf(run, self, ...args));
  return { takes, gives: form.type, cost: chargeObject, call };
}

/** The same, for a receiver that is a date or a time. */
export function deriving<Args extends unknown[]>(
  form: Form,
  takes: Parameters<Args>,
  fieldsOf: NoInfer<(run: Run, self: Temporal, ...args: Args) => Fields>,
): Definition<Temporal, Args> {
  return composing<Temporal, Args>(form, takes, fieldsOf);
}

function commonStatics(form: Form): Methods<null> {
  return {
    now: method({
      ...composing(form, [optional(ZONE('zone'))], (run, _, id) =>
        Moment.atMillis(run, currentMillis(run), id?.zone ?? defaultZone(run)),
      ),
      help: "What the engine's clock shows, by default in the engine's zone.",
    }),
    parse: method({
      takes: [STRING('text'), optional(FORMATTER('formatter'))],
      gives: form.type,
      help: 'Reads ISO text, such as it prints; or what the formatter reads.',
      cost: chargeObject,
      call: (run, _, text, formatter) =>
        formatter?.parse(run, form, text) ?? Temporal.of(run, form, readIso(run, form, text)),
    }),
    from: method({
      takes: [TEMPORAL('value')],
      gives: form.type,
      help: 'That part of a value which has it.',
      cost: chargeObject,
      call: (run, _, value) => value.to(run, form),
    }),
    ...(form !== INSTANT && {
      ofInstant: method({
        ...composing(form, [temporalOf(INSTANT)('instant'), ZONE('zone')], (run, _, { moment }, { zone }) =>
          moment.in(run, zone),
        ),
        help: 'What the zone shows at that instant.',
      }),
    }),
  };
}

export function temporalClass(
  form: Form,
  { statics, methods, constants }: Partial<JavaClass<Temporal>>,
): JavaClass<Temporal> {
  return {
    name: form.type.class,
    isInstance: (value) => hasForm(value, form),
    statics: { ...commonStatics(form), ...statics },
    methods: { ...methods, ...comparisons(form) },
    constants,
  };
}
