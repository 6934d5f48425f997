import { expect } from 'chai';
import { JexlArithmetic, JexlEngine, JexlSandbox, Uberspect } from 'jexl-vm';
import { javaLibrary } from 'jexl-vm/java';
import { JexlLanguage, schemaOf } from 'jexl-vm/language';
import { itFinds, SHOP, summaryOf } from './support.js';

const languageOf = (options, schema = SHOP) => new JexlLanguage(new JexlEngine(options), { schema });
const never = () => expect.fail("the host's code was called");

describe('check, for the engine that answers as Java does', () => {
  itFinds(languageOf({}), [
    ["'a'.nosuch()", 'error unknown-function «nosuch»'],
    ['order.id.length', 'error unknown-property «length»'],
    ['order.id.toUppercase()', 'error unknown-function «toUppercase» → toUpperCase'],
    ['order.lines.stream()', 'error unknown-function «stream»'],
    ['order.lines.get(0).prise', 'error unknown-property «prise» → price'],
    ['for (var e : rates.entrySet()) e.getValue().trim()', 'error unknown-function «trim»'],
    // A run gives null for it, as for any method that is not there.
    ["order.id.substring('x')", "error unknown-function «'x'»"],
    ['order.lines * 2', 'error operand «order.lines * 2»'],
    ['size(order.lines * 2)', 'warning operand «order.lines * 2»'],
    ['order.total / 2', 'warning integer-division «order.total / 2» → order.total / 2.0'],
    ['7 / order.lines.size()', 'warning integer-division «7 / order.lines.size()»'],
    ['order.discount > 5', 'warning maybe-null «order.discount»'],
    ['if (order.discount) 1', 'warning maybe-null «order.discount»'],
    ['if (vip = true) 1', 'warning assignment-as-test «=» → =='],
    ["new('java.util.ArayList') ?? 1", "error unknown-class «'java.util.ArayList'» → 'java.util.ArrayList'"],
    ["new('java.util.ArrayList', true)", 'error argument «true»'],
    ["vip instanceof 'Boolean'", "error unknown-class «'Boolean'» → 'java.lang.Boolean'"],
    ['x => x', 'error feature «x»'],
    'order.total / 2.0 + 6 / 3 + extra / 2',
    'order.discount > 5 ? 1 : (order.discount * 2) ?? 0',
    'order.coupon.code.trim() == order.placed.time || order.id.size() == add(1, 2) || rates.empty',
    "made = 1; a.b = 2; order.note = 'x'; made + a.b + order.note",
    "order.put('note', 1); order.note",
    "#pragma jexl.import java.util\nvar m = new HashMap(); m.put('a', 1); m.a",
    '#pragma jexl.namespace.m java.lang.Math\nm:abs(1)',
    '#pragma jexl.module.m "extra"\nm:anything(1)',
  ]);

  describe('with safe off', () =>
    itFinds(languageOf({ safe: false }), [
      ["order.id.substring('x')", "error argument «'x'»"],
      ['order.id.substring()', 'error argument «substring»'],
      ['order.coupon.code', 'warning maybe-null «order.coupon»'],
      'order.coupon?.code.trim()',
      'order.coupon != null && order.coupon.rate > 1',
      '#pragma jexl.options "+safe"\norder.coupon.code',
    ]));

  describe('that hides errors', () => {
    itFinds(languageOf({ silent: true }), [
      ['order * ordr', 'error unknown-variable «ordr» → order'],
      ['order * 2', 'warning operand «order * 2»'],
    ]);
    itFinds(languageOf({ strict: false }), ['order.discount * 2']);
  });

  describe('with namespaces, classes and libraries', () => {
    class Tax {
      rateOf() {
        never();
      }
    }
    const namespaces = {
      math: 'java.lang.Math',
      day: 'java.time.LocalDate',
      tax: Tax,
      own: { half: never },
      '': { top: never },
    };
    itFinds(languageOf({ namespaces, classes: { Tax }, libraries: [javaLibrary] }), [
      ['math:abz(1) + mth:abs(1)', 'error unknown-function «abz» → abs', 'error unknown-function «mth» → math'],
      ["math:abs('a')", "error argument «'a'»"],
      [
        'own:halve(1) + tax:rateof() + tip()',
        'error unknown-function «halve»',
        'error unknown-function «rateof» → rateOf',
        'error unknown-function «tip» → top',
      ],
      ['day:of(2024, 1, 31).plusDay(1)', 'error unknown-function «plusDay» → plusDays'],
      ['order.lines.removeIf(l -> l.prise > 1)', 'error unknown-property «prise» → price'],
      "own:half(1) + tax:rateOf('PT') + top(1).x + new('Tax').rateOf() + day:now().year",
    ]);
  });

  describe("with the host's own code, which it never calls", () => {
    class Vectors extends JexlArithmetic {
      multiply() {
        never();
      }
    }
    itFinds(languageOf({ arithmetic: new Vectors({ division: 'real' }) }), [
      '(order.lines * 2).x + 7 / 2',
      ['order.lines - 2', 'error operand «order.lines - 2»'],
    ]);

    class Anything extends Uberspect {
      getPropertyGet() {
        never();
      }

      getMethod() {
        never();
      }
    }
    itFinds(languageOf({ uberspect: new Anything() }), ["order.virtual + 'a'.shout() + order.id.substring('x')"]);
    itFinds(languageOf({ contextMethods: true }), ["helper(1) + 'a'.shout()"]);
  });

  describe('with a sandbox', () => {
    const sandbox = new JexlSandbox();
    sandbox.block('java.lang.String').execute('trim');
    itFinds(languageOf({ sandbox }), [['order.id.trim()', 'error unknown-function «trim»'], 'order.id.length()']);
  });

  describe('with dotted names', () =>
    itFinds(languageOf({}, schemaOf({ 'app.port': 80 })), [
      'app.port + 1',
      ['app.prot', 'error unknown-variable «app.prot» → app.port'],
      ['app.port.trim()', 'error unknown-function «trim»'],
    ]));

  describe('without a schema, where a variable may be a function', () =>
    itFinds(new JexlLanguage(new JexlEngine()), ['f(1) / g.h()']));

  it("follows the engine's setters", () => {
    const jexl = new JexlEngine();
    const language = new JexlLanguage(jexl, { schema: SHOP });
    expect(summaryOf(language, 'order.discount + 1')).to.have.length(1);
    jexl.setStrict(false);
    expect(summaryOf(language, 'order.discount + 1')).to.deep.equal([]);
  });
});
