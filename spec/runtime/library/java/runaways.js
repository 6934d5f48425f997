// Hostile scripts, each of which must end in a limit error under the default limits.
import { javaLibrary } from 'jexl-vm/java';
import { JAVA_CLASSES } from '../../../../dist/runtime/library/java/index.js';

const namespaces = Object.fromEntries(JAVA_CLASSES.map(({ name }) => [name.replace(/.*[.$]/, ''), name]));
const options = { libraries: [javaLibrary], namespaces, imports: ['java.util', 'java.text', 'java.math'] };

const forever = (setup, body) => ({ script: `${setup}; var i = 0; while (true) { i++; ${body} }`, options });

const LIST = "var l = new('java.util.ArrayList', 1..200000)";
const ZONED = "var z = Instant:ofEpochSecond(0).atZone(ZoneId:of('Europe/Berlin'))";
const TREE = 'var t = new TreeSet(1..20000)';

export const RUNAWAYS = {
  'LocalDate.plusMonths': forever("var d = LocalDate:parse('2025-01-31')", 'd.plusMonths(i)'),
  'parsing ISO text': forever('', "ZonedDateTime:parse('2025-01-31T10:00:00.5+01:00[Europe/Berlin]')"),
  'printing a time': forever(ZONED, "'' + z"),
  'comparing times': forever(`${ZONED}; var y = z.plusDays(0)`, 'z < y; z == y; z.compareTo(y)'),
  'hashing times': forever(`${ZONED}; var s = {z}`, 's.contains(z)'),
  'new days of a zone': forever(ZONED, 'z.plusDays(i * 5)'),
  'a change of clocks': forever(`${ZONED}; z = z.withYear(2025).withMonth(3).withDayOfMonth(30)`, 'z.withHour(2)'),
  'unknown zones': forever('', "TimeZone:getTimeZone('Mars/' + i)"),
  'names of zones': forever(`${ZONED}; var f = DateTimeFormatter:ofPattern('z '.repeat(100))`, 'z.format(f)'),
  'long durations': forever('var d = Duration:ofDays(99999999999)', 'd.multipliedBy(3).dividedBy(7).toString()'),
  'Period.parse': forever('', "Period:parse('P1Y2M3D').toString()"),
  'compiling a pattern': forever("var p = 'yMd'.repeat(10000)", 'new SimpleDateFormat(p)'),
  'a wide field': forever("var f = new SimpleDateFormat('d'.repeat(100000))", 'f.format(0)'),
  'formatting a date': forever("var f = new SimpleDateFormat('YYYY-ww EEE d MMM HH:mm XXX')", 'f.format(i)'),
  'parsing a date': forever("var f = new SimpleDateFormat('EEE d MMM yyyy Z')", "f.parse('Sat 1 Dec 2025 +0100')"),
  'parsing adjacent numbers': forever(
    "var f = DateTimeFormatter:ofPattern('yyyyMMdd' + 'HHmm'.repeat(999))",
    "LocalDate:parse('20250101' + '0101'.repeat(999), f)",
  ),
  'parsing offsets': forever(
    "var f = DateTimeFormatter:ofPattern('HH' + '[XXXXX]'.repeat(999))",
    "LocalTime:parse('10' + '+01:00'.repeat(999), f)",
  ),
  '%t': forever('', "'%tc'.formatted(i)"),
  'DecimalFormat.format': forever("var f = new DecimalFormat('#,##0.00')", 'f.format(i + 0.125)'),
  'formatting a tiny half': forever("var f = new DecimalFormat('0.#E0')", 'f.format(1.25e-300)'),
  'many zeros': forever("var f = new DecimalFormat('#,##0'); f.minimumIntegerDigits = 2000000000", 'f.format(1)'),
  'DecimalFormat.parse': forever("var f = new DecimalFormat(), s = '1,'.repeat(5000)", 'f.parse(s)'),
  'a long pattern of numbers': forever("var p = 'x'.repeat(50000) + '#'.repeat(50000)", 'new DecimalFormat(p)'),
  'BigDecimal.sqrt': forever('var c = new MathContext(4000)', '(2b).sqrt(c)'),
  'BigDecimal.pow': forever('var c = new MathContext(4000)', '(1.0000001b).pow(999999999, c)'),
  'BigInteger.modPow': forever('var n = (7h).pow(3000)', '(3h).modPow(n, n)'),
  'List.sort': forever(LIST, 'Collections:shuffle(l); l.sort(null)'),
  'sorting by a function': forever(LIST, 'l.sort((a, b) -> b - a)'),
  'nested comparators': forever('var c = Comparator:naturalOrder()', 'c = c.thenComparing(c); c.compare(1, 1)'),
  'nested views': forever('var l = [1, ...]', 'l = Collections:unmodifiableList(l).subList(0, 1); l[0]'),
  'nested callbacks': forever('function f(x) { [1, ...].forEach(f) }', 'f(1)'),
  'Collections.nCopies': forever('', 'Collections:nCopies(2000000000, 1)'),
  'Collections.disjoint': forever(`${LIST}; var m = Collections:nCopies(200000, 0)`, 'Collections:disjoint(l, m)'),
  'Arrays.copyOf': forever('', 'Arrays:copyOf([1], 2000000000)'),
  streams: forever(LIST, 'l.stream().distinct().skip(1).toList()'),
  'String.lines': forever(String.raw`var s = '\n'.repeat(100000)`, 's.lines()'),
  'String.indent': forever(String.raw`var s = '\n'.repeat(100000)`, 's.indent(2000000)'),
  'String.chars': forever("var s = 'é'.repeat(100000)", 's.codePoints()'),
  'String.getBytes': forever("var s = 'é'.repeat(100000)", "s.getBytes('latin1')"),
  'short bytes': forever('', "new('java.lang.String', 'é'.getBytes())"),
  bits: forever('', '(5000000000).reverse(i)'),
  'a tree filled backwards': forever('var t = new TreeMap()', 't.put(-i, i)'),
  'a tree as a queue': forever(TREE, 't.add(20000 + i); t.pollFirst()'),
  'walking a view of a tree': forever(`${TREE}; var v = t.subSet(5, 15000).descendingSet()`, 'for (var x : v);'),
  'a tree that the host holds': forever(TREE, 't.add(-i); g = t'),
  'a tree that holds itself': forever('var t = new TreeMap(); t.put(1, t)', 'g = t; [t].toString(); t.hashCode()'),
  LinkedList: forever('var q = new LinkedList(1..100000)', 'q.addFirst(q.removeLast())'),
  Base64: forever("var b = 'é'.repeat(9999).getBytes()", 'Base64:getDecoder().decode(Base64:getEncoder().encode(b))'),
  'UUID.randomUUID': forever('', 'UUID:randomUUID()'),
  'UUID.nameUUIDFromBytes': forever("var b = 'a'.getBytes()", 'UUID:nameUUIDFromBytes(b)'),
  Character: forever('', "Character:getNumericValue('𝟿'.codePointAt(0))"),
  Float: forever('', 'Float:valueOf(i / 7.0)'),
};
