import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { JexlBuilder, JexlEngine, JexlException, JexlPermissions } from 'jexl-vm';
import { javaLibrary } from 'jexl-vm/java';
import { Catalog } from '../../../../dist/runtime/library/catalog.js';
import * as internal from '../../../../dist/runtime/library/java/index.js';
import { accepts } from '../../../../dist/runtime/library/invoker.js';
import { membersOf } from '../../../../tools/docs/library.js';

const FULL = Catalog.of([internal.javaLibrary]);
const namespaces = Object.fromEntries(FULL.classes.map(({ name }) => [name.replace(/.*[.$]/, ''), name]));

const engine = (options) =>
  new JexlEngine({ libraries: [javaLibrary], namespaces, imports: ['java.util'], ...options });
const jexl = engine();
const run = (source, context = {}, on = jexl) => on.createScript(source).execute(context);

function errorOf(source, on, context) {
  try {
    return expect.fail(`it gave ${run(source, context, on)}`);
  } catch (thrown) {
    if (!(thrown instanceof JexlException)) throw thrown;
    return `${thrown.kind}: ${thrown.detail}`;
  }
}

describe('javaLibrary', () => {
  // Generated calls of its rows, each with what OpenJDK 17 printed for it in UTC; null where that threw.
  it('answers as the JDK does', () => {
    const strict = engine({ safe: false, jit: false, cache: 0 });
    const lines = readFileSync(new URL('calls.jsonl', import.meta.url), 'utf8')
      .trimEnd()
      .split('\n');
    for (const [call, printed] of lines.map((line) => JSON.parse(line))) {
      const source = `let r = ${call}; r instanceof 'java.util.Date' ? 'D' + r.time : String:valueOf(r)`;
      if (printed === null) expect(errorOf(source, strict), call).to.match(/^method: /);
      else expect(run(source, {}, strict), call).to.equal(printed);
    }
  });

  it('has help for every row', () => {
    for (const type of internal.JAVA_CLASSES)
      for (const { name, row } of membersOf(type)) expect(row.help, `${type.name}.${name}`).to.match(/^\S.*\.$/);
  });

  it('obeys timeZone and now, and asks the clock once in a run', () => {
    let asked = 0;
    const now = () => (asked++, new Date('2025-06-30T23:30:00Z'));
    const source = `[LocalDate:now(), ZonedDateTime:now(), Instant:now(), ZoneId:systemDefault(), TimeZone:getDefault().ID,
      new java.text.SimpleDateFormat('d H z').format(new Date()), '%tR'.formatted(new Date())]`;
    expect(run(source, {}, engine({ timeZone: 'Asia/Tokyo', now }))).to.eql([
      ...['2025-07-01', '2025-07-01T08:30+09:00[Asia/Tokyo]', '2025-06-30T23:30:00Z', 'Asia/Tokyo', 'Asia/Tokyo'],
      ...['1 8 JST', '08:30'],
    ]);
    expect(asked).to.equal(1);
    expect(new JexlBuilder().now(now).timeZone()).to.equal('UTC');
    for (const timeZone of ['Mars/Base', 'BST']) expect(() => engine({ timeZone })).to.throw(`not '${timeZone}'`);
  });

  it('keeps the kind of a value that the host holds, and the host sees later changes', () => {
    const context = {};
    const source = `d = LocalDate:of(2025, 1, 31); t = new TreeMap(); t.b = 1; t.a = 2; t.c = 3; t.remove('c');
      s = new TreeSet(); s.add(2); q = new LinkedList(); q.push(1); [d.plusMonths(1), t.firstKey(), s.first(), q.peek(), t]`;
    const result = run(source, context);
    expect(JSON.stringify(result)).to.equal('["2025-02-28","a",2,1,{"a":2,"b":1}]');
    expect(context).to.eql({ d: '2025-01-31', t: { a: 2, b: 1 }, s: new Set([2]), q: [1] });
  });

  for (const [source, value] of [
    ['let xs = [3, 1, 2]; xs.sort((a, b) -> b - a); xs', [3, 2, 1]],
    [
      "let xs = ['bb', 'c', 'a']; xs.sort(Comparator:comparing(s -> s.length()).thenComparing(s -> s)); xs",
      ['a', 'c', 'bb'],
    ],
    ['let xs = [2, null, 1]; xs.sort(Comparator:nullsLast(Comparator:reverseOrder())); xs', [2, 1, null]],
    ['let xs = [1, 2, 3]; xs.removeIf(x -> x == 2); xs.replaceAll(x -> x * 2); xs', [2, 6]],
    ["let m = {:}; for (let k : ['a', 'b', 'a']) m.merge(k, 1, (a, b) -> a + b); m", { a: 2, b: 1 }],
    ["let m = {'z': 1}; m.computeIfAbsent('a', k -> [...]).add(1); m.compute('z', (k, v) -> null); m", { a: [1] }],
    ['[3, 1, 3, 2].stream().distinct().filter(x -> x > 1).sorted().map(x -> x * 2).toList()', [4, 6]],
    ["let m = {'a': 1}, view = Collections:unmodifiableMap(m); m.b = 2; [view.b, size(view)]", [2, 2]],
    [
      'let t = new TreeSet(1..5), i = t.iterator(); while (i.hasNext()) if (i.next() % 2 == 0) i.remove(); `${t}!`',
      '[1, 3, 5]!',
    ],
    ['let t = new TreeMap((a, b) -> b - a); for (let k : 1..3) t[k] = k; t.headMap(2).clear(); t.keySet().first()', 2],
    [
      "[new TreeMap() instanceof 'HashMap', new TreeMap() instanceof 'Map', new LinkedList() instanceof 'Deque']",
      [false, true, true],
    ],
    ["{LocalDate:of(2025, 1, 1): 'x'}[LocalDate:parse('2025-01-01')]", 'x'],
    ['Collections:max([Duration:ofHours(1), Duration:ofDays(1)])', 'PT24H'],
    ["new('java.lang.String', Base64:getUrlDecoder().decode('R3LDvMOfZQ'))", 'Grüße'],
  ]) {
    it(source, () => {
      for (const jit of [false, 'always']) expect(run(source, {}, engine({ jit }))).to.eql(value);
    });
  }

  it('fails loudly where a quiet answer would be wrong', () => {
    expect(errorOf("[1, 'a'].sort(null)")).to.contain('has no order');
    expect(errorOf('[1, 2].sort(f)', jexl, { f: (a, b) => a - b })).to.contain("only a script's function");
    expect(errorOf('let xs = [1, 2, ...]; xs.sort((a, b) -> { xs.clear(); 0 })')).to.contain('changed');
    expect(errorOf("Collections:unmodifiableMap({:}).put('a', 1)")).to.contain('cannot be changed');
    expect(errorOf('Collections:reverse(xs)', engine({ readOnly: true }), { xs: [1, 2] })).to.contain('read-only');
  });

  it('obeys permissions', () => {
    const permissions = JexlPermissions.parse('java.time { LocalDate { plusDays(); } }');
    expect(errorOf('LocalDate:now().plusDays(1)', engine({ permissions, safe: false }))).to.contain('refuse');
  });
});

describe('what Java has and an engine lacks', () => {
  for (const [source, says] of [
    ["'a'.stripIndent()", "Java's method String.stripIndent is not available here"],
    ["'a'?.toUpperCase('en')", 'String.toUpperCase is not available'],
    ['new java.util.Date(0).setTime(1)', 'Date.setTime is not available'],
    ['#pragma jexl.namespace.m java.lang.Math\nm:ulp(1.0)', 'Math.ulp is not available'],
    ["'a'.lines()", "String.lines needs the option 'libraries: [javaLibrary]', from 'jexl-vm/java'"],
    ["'%tY'.formatted(0)", 'javaLibrary'],
    ['#pragma jexl.import java.util\nnew TreeMap()', "'java.util.TreeMap' needs"],
    ['#pragma jexl.import java.time\n1', "'java.time' needs"],
    ['#pragma jexl.namespace.u java.util.UUID\nu:randomUUID()', "'java.util.UUID' needs"],
  ]) {
    it(`is an error in ${source}, also under safe and without strict`, () => {
      for (const strict of [true, false])
        expect(errorOf(source, new JexlEngine({ strict })))
          .to.match(/^method: /)
          .and.contain(says);
    });
  }

  it('is told apart from what Java lacks too', () => {
    expect(run("['a'.nope(), 'a'.lines(1), {'merge': (a, b, c) -> c}.merge(1, 2, 3), LocalDate:now().nope()]")).to.eql([
      null,
      null,
      3,
      null,
    ]);
    expect(errorOf('LocalDate:now().getEra()')).to.contain('LocalDate.getEra is not available');
    expect(() => new JexlEngine({ namespaces: { d: 'java.time.LocalDate' } })).to.throw('javaLibrary');
  });

  it('is listed as the rows have it', () => {
    for (const type of FULL.classes) {
      const core = Catalog.CORE.named(type.name);
      if (core === undefined && /constructor|static/.test(membersOf(type).map(({ role }) => role)))
        expect(Catalog.CORE.absences.ofClass(type.name), type.name).to.contain('javaLibrary');
      for (const { role, name, row } of membersOf(type).filter(({ role }) => role === 'method' || role === 'static')) {
        const arity = row.takes.length;
        const title = `${type.name} ${role} ${name}/${arity}`;
        expect(FULL.absences.ofMethod(type.name, name, arity), title).to.equal(undefined);
        if (core && !membersOf(core).some((other) => other.name === name && accepts(other.row, arity)))
          expect(Catalog.CORE.absences.ofMethod(type.name, name, arity), title).to.contain('javaLibrary');
      }
    }
  });
});
