// Java's `String.format`, in the root locale.
import { kindOf } from '../../values/kinds.js';
import type { Run, Value } from '../../values/value.js';
import { NEEDS_IMPORT } from '../absent.js';
import { chargeCaseMapping, payForGrowth, slice } from './characters.js';
import { formatInteger, formatReal } from './format-numbers.js';
import { Pieces } from './pieces.js';
import { indexOf } from './search.js';
import { CHAR, STRING_OR_CODE_POINT } from './sequences.js';
import { Specifier } from './specifier.js';

const SPECIFIER_STEPS = 14;

/** `%t`; undefined for a value that it does not take. */
export type TimeFormat = (run: Run, specifier: Specifier, value: Value) => string | undefined;

const withoutTime: TimeFormat = (_run, specifier) => {
  throw specifier.refuse(NEEDS_IMPORT);
};

export function format(run: Run, text: string, values: readonly Value[], formatTime = withoutTime): string {
  const result = new Pieces(run);
  let copied = 0;
  let taken = 0;
  let position = 0;
  for (let index; (index = indexOf(run, text, '%', copied)) >= 0;) {
    run.charge(SPECIFIER_STEPS);
    result.add(text.slice(copied, index));
    const specifier = new Specifier(text, index);
    const { conversion } = specifier;
    copied = index + specifier.text.length;
    if (conversion === '%' || conversion === 'n') {
      result.add(pad(run, specifier, conversion === 'n' ? '\n' : '%'));
      continue;
    }
    if (!specifier.has('<')) position = specifier.position ?? ++taken;
    if (position === 0 || position > values.length) throw specifier.refuse('has no argument');
    result.add(pad(run, specifier, convert(run, specifier, values[position - 1], formatTime)));
  }
  result.add(text.slice(copied));
  return result.join();
}

function convert(run: Run, specifier: Specifier, value: Value, formatTime: TimeFormat): string {
  const isTime = specifier.conversion === 't' && value !== null;
  const text = (isTime ? formatTime : convertInLowerCase)(run, specifier, value);
  if (text === undefined) throw specifier.refuse(`cannot format this ${kindOf(value)}`);
  if (!specifier.isUpperCase) return text;
  chargeCaseMapping(run, text);
  return payForGrowth(run, text, text.toUpperCase());
}

function convertInLowerCase(run: Run, specifier: Specifier, value: Value): string | undefined {
  const { conversion } = specifier;
  if (conversion === 'b') return truncate(run, specifier, String(value !== null && value !== false));
  if (conversion === 's' || value === null) return truncate(run, specifier, run.print(value));
  if (conversion === 'c') return typeof value === 'number' ? STRING_OR_CODE_POINT.convert(value) : CHAR.convert(value);
  return 'dox'.includes(conversion) ? formatInteger(run, specifier, value) : formatReal(run, specifier, value);
}

function truncate(run: Run, { precision }: Specifier, text: string): string {
  return precision === undefined || precision >= text.length ? text : slice(run, text, 0, precision);
}

function pad(run: Run, specifier: Specifier, text: string): string {
  const { width } = specifier;
  if (width <= text.length) return text;
  run.allocateText(width);
  return specifier.has('-') ? text.padEnd(width) : text.padStart(width);
}
