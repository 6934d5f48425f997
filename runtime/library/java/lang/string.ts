// The methods of String that need the larger classes.
import type { Run, Value } from '../../../values/value.js';
import { type JavaClass, METERED, method } from '../../method.js';
import { ANY, rest, STRING } from '../../parameters.js';
import { format } from '../../text/format.js';
import { linesOf } from '../../text/lines.js';
import { STRING_CLASS } from '../../text/string.js';
import { formatTime } from '../text/time-specifiers.js';
import { Stream, STREAM_TYPE } from '../util/stream.js';

function formatted(run: Run, text: string, values: readonly Value[]): string {
  return format(run, text, values, formatTime);
}

function chargeCharacters(run: Run, text: string): void {
  run.touch(text);
  run.allocateItems(text.length * 2);
}

export const TEXT_CLASS: JavaClass<string> = {
  name: STRING_CLASS.name,
  isInstance: STRING_CLASS.isInstance,
  statics: {
    format: method({
      takes: [STRING('format'), rest(ANY('values'))],
      gives: 'text',
      help: 'The format, with the values in the places of its `%` specifiers, `%t` among them.',
      cost: METERED,
      call: (run, _, text, values) => formatted(run, text, values),
    }),
  },
  methods: {
    formatted: method({
      takes: [rest(ANY('values'))],
      gives: 'text',
      help: 'The text, with the values in the places of its `%` specifiers, `%t` among them.',
      cost: METERED,
      call: formatted,
    }),
    lines: method({
      gives: STREAM_TYPE,
      help: 'Its lines, without their ends.',
      cost: METERED,
      call: (run, text) => new Stream(run, [...linesOf(run, text)]),
    }),
    chars: method({
      gives: STREAM_TYPE,
      help: 'The numbers of its UTF-16 units.',
      cost: chargeCharacters,
      call: (run, text) =>
        new Stream(
          run,
          text.split('').map((unit) => unit.charCodeAt(0)),
        ),
    }),
    codePoints: method({
      gives: STREAM_TYPE,
      help: 'The Unicode numbers of its characters.',
      cost: chargeCharacters,
      call: (run, text) =>
        new Stream(
          run,
          Array.from(text, (character) => character.codePointAt(0)!),
        ),
    }),
  },
};
