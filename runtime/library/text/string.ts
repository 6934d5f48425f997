import { CONSTANT, type JavaClass, METERED } from '../method.js';
import { method } from './define.js';
import { INT, STRING } from '../parameters.js';
import { checkIndex, checkRange } from './bounds.js';
import { chargeCaseMapping, slice } from './characters.js';
import { indexOf } from './search.js';

export const STRING_CLASS: JavaClass<string> = {
  name: 'java.lang.String',
  isInstance: (value) => typeof value === 'string',
  methods: {
    length: method([], { cost: CONSTANT, call: (_, text) => text.length }),
    isEmpty: method([], { cost: CONSTANT, call: (_, text) => text.length === 0 }),
    charAt: method([INT], {
      cost: (run, text) => run.touch(text),
      call: (_, text, index) => (checkIndex(index, text.length), text[index]),
    }),
    substring: method([INT, INT], {
      cost: METERED,
      call: (run, text, start, end) => (checkRange(start, end, text.length), slice(run, text, start, end)),
    }),
    contains: method([STRING], { cost: METERED, call: (run, text, part) => indexOf(run, text, part, 0) >= 0 }),
    toUpperCase: method([], { cost: chargeCaseMapping, call: (_, text) => text.toUpperCase() }),
    toLowerCase: method([], { cost: chargeCaseMapping, call: (_, text) => text.toLowerCase() }),
  },
};
