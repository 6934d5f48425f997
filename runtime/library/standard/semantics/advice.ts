// What to write in place of a call that JavaScript, a spreadsheet or another rule language would take.
import { STANDARD_FUNCTIONS } from '../index.js';

const GLOBALS = new Set(['Math', 'JSON', 'Object', 'Array', 'Number', 'String', 'Date']);

const SPELLINGS = new Map(
  Object.entries({
    'parseJson(text)': 'JSON.parse',
    'toJson(value)': 'JSON.stringify stringify',
    'merge(a, b)': 'Object.assign',
    'has(map, key)': 'Object.hasOwn hasOwnProperty',
    "typeOf(value) == 'list'": 'Array.isArray',
    "typeOf(value) == 'number', or its opposite": 'isNaN isFinite Number.isNaN Number.isFinite',
    'number == trunc(number)': 'Number.isInteger',
    '!!value': 'Boolean bool',
    'test ? a : b': 'IF If iif IIF',
    'a ?? b': 'coalesce COALESCE ifnull IFNULL nvl',
    'date(text)': 'Date.parse Date',
    'number(text)': 'Number parseFloat Number.parseFloat float',
    'trunc(number(text))': 'parseInt Number.parseInt int',
    'text(value)': 'String str string toString toISOString',
    'toUpperCase(text)': 'upper uppercase',
    'toLowerCase(text)': 'lower lowercase',
    'trim(text)': 'trimStart trimEnd',
    'toFixed(number, digits) or formatDate(date, pattern)': 'toLocaleString',
    'size(value)': 'len length',
    'empty(value)': 'isEmpty',
    'includes(list, item) or includes(text, part)': 'contains',
    'some(list, test)': 'any exists',
    'every(list, test)': 'all',
    'filter(list, test)': 'where',
    'map(list, change) or sum(list, value)': 'forEach',
    'last(filter(list, test))': 'findLast',
    'first(list)': 'shift head',
    'last(list)': 'pop',
    'avg(list)': 'average mean',
    'a < b or sortBy(list, key)': 'localeCompare',
    'unique(list)': 'distinct uniq',
    'sort(list)': 'toSorted sorted',
    'reverse(list)': 'toReversed',
    'concat(list, [item])': 'push append',
    'slice(text, start, end)': 'substr substring',
    'match(text, pattern)': 'test search',
    'a % b': 'mod',
    'pow(number, exponent)': 'power',
    'year(date)': 'getFullYear getYear',
    'month(date)': 'getMonth',
    'day(date)': 'getDate',
    'weekday(date)': 'getDay',
    'hour(date)': 'getHours',
    'number(date)': 'getTime',
    'formatDate(date, pattern)': 'toLocaleDateString format',
  }).flatMap(([spelling, names]) => names.split(' ').map((name) => [name, spelling])),
);

/** Undefined where there is none. For one of JavaScript's global objects there always is some. */
export function advise(name: string, owner?: string): string | undefined {
  if (owner !== undefined && !GLOBALS.has(owner)) return undefined;
  const spelling = SPELLINGS.get(owner === undefined ? name : `${owner}.${name}`);
  if (spelling !== undefined) return `; write ${spelling}`;
  if (owner === undefined) return undefined;
  const isStandard = STANDARD_FUNCTIONS.some((fn) => fn.name === name);
  return isStandard
    ? `; write ${name}(${name === 'now' ? '' : '…'})`
    : `; rules have their own functions, and no ${owner}`;
}
