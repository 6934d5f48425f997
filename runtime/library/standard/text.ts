import type { Run } from '../../values/value.js';
import { METERED } from '../method.js';
import { optional, rest } from '../parameters.js';
import { chargeCaseMapping, endsWith, payForGrowth, slice } from '../text/characters.js';
import { indexOf } from '../text/search.js';
import { nullable } from '../types.js';
import { type Functions, row } from './function.js';
import { boundsOf } from './items.js';
import { TEXT, TEXT_OR_PATTERN, WHOLE } from './parameters.js';
import { match, replace, split } from './patterns.js';

const ON_TEXT = { receiver: TEXT('text'), cost: METERED };
const SEARCH = { ...ON_TEXT, takes: [TEXT('part'), optional(WHOLE('from'))] } as const;

const PADDING = {
  ...ON_TEXT,
  takes: [WHOLE('length'), optional(TEXT('filler'))],
  gives: 'text',
  cost: (run: Run, text: string, length: number, filler = ' ') => {
    run.touch(text);
    run.touch(filler);
    if (length > text.length && filler !== '') run.allocateText(length);
  },
} as const;

const REPLACING = {
  ...ON_TEXT,
  takes: [TEXT_OR_PATTERN('sought'), TEXT('replacement')],
  gives: 'text',
  call: replace,
} as const;

export const TEXT_FUNCTIONS: Functions = {
  toUpperCase: row({
    ...ON_TEXT,
    gives: 'text',
    help: 'The text in capitals.',
    cost: chargeCaseMapping,
    call: (run, text) => payForGrowth(run, text, text.toUpperCase()),
  }),
  toLowerCase: row({
    ...ON_TEXT,
    gives: 'text',
    help: 'The text in small letters.',
    cost: chargeCaseMapping,
    call: (run, text) => payForGrowth(run, text, text.toLowerCase()),
  }),
  trim: row({
    ...ON_TEXT,
    gives: 'text',
    help: 'The text without white space at its ends.',
    call: trim,
  }),
  startsWith: row({
    ...SEARCH,
    gives: 'boolean',
    help: 'Whether the text starts with the part.',
    cost: (run, text, part) => (run.touch(text), run.scan(part)),
    call: (_run, text, part, from) => text.startsWith(part, from),
  }),
  endsWith: row({
    ...ON_TEXT,
    takes: [TEXT('part')],
    gives: 'boolean',
    help: 'Whether the text ends with the part.',
    call: endsWith,
  }),
  includes: row({
    ...SEARCH,
    gives: 'boolean',
    help: 'Whether the part occurs in the text.',
    call: (run, text, part, from) => indexOf(run, text, part, from) >= 0,
  }),
  indexOf: row({
    ...SEARCH,
    gives: 'integer',
    help: 'Where the part first occurs, counted from 0; or -1.',
    call: indexOf,
  }),
  slice: row({
    ...ON_TEXT,
    takes: [optional(WHOLE('start')), optional(WHOLE('end'))],
    gives: 'text',
    help: 'The characters from `start` to before `end`. A negative index counts from the end.',
    call: (run, text, start, end) => slice(run, text, ...boundsOf(text.length, start, end)),
  }),
  at: row({
    ...ON_TEXT,
    takes: [WHOLE('index')],
    gives: nullable('text'),
    help: 'The character at an index, or null. A negative index counts from the end.',
    call: (run, text, index) => characterAt(run, text, index < 0 ? text.length + index : index),
  }),
  concat: row({
    ...ON_TEXT,
    takes: [rest(TEXT('more'))],
    gives: 'text',
    help: 'The text, followed by more.',
    call: (run, text, more) => more.reduce((joined, part) => run.join(joined, part), text),
  }),
  padStart: row({
    ...PADDING,
    help: 'The text with spaces, or the filler, before it up to the length.',
    call: (_run, text, length, filler) => text.padStart(length, filler),
  }),
  padEnd: row({
    ...PADDING,
    help: 'The text with spaces, or the filler, after it up to the length.',
    call: (_run, text, length, filler) => text.padEnd(length, filler),
  }),
  split: row({
    ...ON_TEXT,
    takes: [TEXT_OR_PATTERN('separator'), optional(WHOLE('limit'))],
    gives: { list: 'text' },
    help: 'The parts between the separators, or the first `limit` of them.',
    call: split,
  }),
  replace: row({
    ...REPLACING,
    help: 'The text with every occurrence replaced. After a pattern, `$1` is its first group and `$&` the match.',
  }),
  replaceAll: row({ ...REPLACING, help: 'The same as `replace`.' }),
  match: row({
    ...ON_TEXT,
    takes: [TEXT_OR_PATTERN('pattern')],
    gives: nullable({ list: nullable('text') }),
    help: 'The first match anywhere in the text, followed by its groups; or null.',
    call: match,
  }),
};

export function characterAt(run: Run, text: string, index: number): string | null {
  return index >= 0 && index < text.length ? slice(run, text, index, index + 1) : null;
}

function trim(run: Run, text: string): string {
  run.scan(text);
  const start = text.length - text.trimStart().length;
  const end = Math.max(start, text.trimEnd().length);
  return end - start === text.length ? text : slice(run, text, start, end);
}
