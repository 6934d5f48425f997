// Hostile rules, each of which must end in a limit error under the default limits.

const NUMBERS = 'let xs = (1..100000).map(n => n * 7919 % 100003);';
const TEXTS = "let xs = (1..50000).map(n => 'k' + n * 7919 % 100003);";
const MAP = "let m = (1..50000).map(n => ['k' + n, n]).fromEntries();";
const TEXT = "let s = 'ab '.repeat(300000);";
const BLANK = "let s = ' '.repeat(1000000);";
const BIG = 'let n = pow(7, 1000); let d = decimal(n) / pow(10b, 400);';
const DATE = "let d = '2025-03-29T23:30:00Z'; let z = 'Europe/Lisbon';";
const SHARED = 'let a = [1]; for (let n : 1..60) a = [a, a];';
const CYCLIC = 'let a = [...]; a.add([a]);';
const HUGE = '(1..9000000000000)';

/** Makes each of the calls without end. */
const repeated = (setup, calls) =>
  calls.map((call) => [`${call} after ${setup.slice(0, 24)}`, `${setup} let i = 0; while (true) { i += 1; ${call} }`]);
const once = (setup, calls) => calls.map((call) => [`${call} once ${setup.slice(0, 12)}`, `${setup} ${call}`]);

// prettier-ignore
const RULES = [
  ...once('', [
    'filter(n => true)', 'map(n => n)', 'flatMap(n => [n])', 'some(n => false)', 'every(n => true)', 'find(n => false)',
    'findIndex(n => false)', 'reduce((a, n) => n)', 'count(n => true)', 'sum()', 'sum(n => 0.5)', 'avg()', 'indexOf(0)',
    'join()', 'reverse()', 'last()', 'flat()', 'sort()', 'toJson()',
  ].map((call) => `${HUGE}.${call}`)),
  ...repeated(NUMBERS, [
    'xs.includes(-1)', 'xs.includes(0.5b)', 'xs.slice(1)', 'xs.concat(xs)', 'xs.sort()', 'xs.sort((a, b) => a - b)',
    'xs.sortBy(n => -n)', 'xs.unique()', 'xs.groupBy(n => n)', 'xs.union(xs)', 'xs.intersection(xs)', 'xs.difference(xs)',
    'xs.min()', 'xs.max(n => n)', 'xs.minBy(n => n)', 'xs.maxBy(n => n)', 'xs.avg()', 'xs.first()', 'xs.at(-1)', 'xs =~ xs',
  ]),
  ...repeated(TEXTS, ['xs.sort()', 'xs.max()', 'xs.unique()', 'xs.join()']),
  ...repeated(MAP, ['m.keys()', 'm.values()', 'm.entries()', 'm.merge(m)', 'm.has(i + 0.5)', 'm[i]', 'm.toJson()']),
  ...repeated(TEXT, [
    's.toUpperCase()', 's.toLowerCase()', 's.startsWith(s)', 's.endsWith(s)', "s.includes('abc')", "s.indexOf('abc')",
    's.slice(1).at(0)', "s.split('')", "s.split(' ')", 's.split(~/(b)/)', "s.replace('a', s)", "s.replaceAll(~/a/, '$&$&')",
    "'a'.replace(~/b/, s)", 's.match(~/c/)', 's.concat(s).at(0)', 'toJson(s)',
  ]),
  ...repeated(BLANK, ['s.trim()', "number(s + '1')", "decimal(s + '1')", "parseJson(s + '1')", "s + '1' == 2"]),
  ...repeated('', [
    "'a'.padStart(1000000)", "'a'.padEnd(1000000, 'xy')", 'round(i / 7, 2)', 'floor(i / 7e9, 12)', 'ceil(i * 1e300, -290)',
    'trunc(i / 7, 5)', 'toFixed(i / 7, 900)', 'sqrt(i)', 'exp(i)', 'log(i)', 'pow(1.0001b, 100000)', 'pow(3, i)', 'pow(1, 2000000000)',
    'text(i / 7)', 'typeOf(i)', 'max(i, 1, 2)', 'i / 7 == 0.5b', "i == 'a'", 'now()', "duration('1d12h')", "duration('PT90M')",
    'try { round() } catch (let e) { }', "try { 'a'.includes(1) } catch (let e) { }", 'try { Math.round(1) } catch (let e) { }',
  ]),
  ...repeated(BIG, ['abs(-n)', 'round(d, 5)', 'clamp(d, 0, n)', 'between(d, 0, n)', '({n, d})', 'n % 7h']),
  ...repeated(DATE, [
    'date(d)', "date('03/04/2025', 'dd/MM/yyyy', z)", 'today(z)', 'year(i * 86400000, z)', 'month(d)', 'day(d)', 'hour(d, z)',
    'minute(d)', 'second(d)', 'weekday(d)', "plus(d, i % 100000, 'days', z)", "minus(d, 1, 'month')", "startOf(d, 'week', z)",
    "diff(d, 0, 'months', z)", "formatDate(d, 'EEEE d MMMM yyyy', z)", 'date(0) < d',
  ]),
  ...repeated("let s = '[' + '{},'.repeat(100000) + '1]';", ['parseJson(s)']),
  ...once('', ["parseJson('['.repeat(100000))", "'a'.padStart(2000000000)", 'pow(7, 2000000000)', 'round(1b, 2000000000)']),
  ...[SHARED, CYCLIC].flatMap((setup) => once(setup, ['a.flat(1000)', 'a.join()', 'a.toJson()', 'text(a)', '[a, [a]].unique()'])),
  ['callbacks within callbacks', 'function f(x) { [x].map(f) } f(1)'],
];

export const RUNAWAYS = Object.fromEntries(RULES.map(([name, rule]) => [name, { rule }]));
