import { expect } from 'chai';
import { JexlEngine, UnifiedJEXL } from 'jexl-vm';
import { JexlLoader } from 'jexl-vm/load';
import { failure, recordingLogger } from './support.js';

const create = (options, engineOptions) => new UnifiedJEXL(new JexlEngine(engineOptions), options);
const LIST = '$$ for (var item : items) {\n<li>${prefix}${item}</li>\n$$ }\n';

describe('a unified expression', () => {
  const unified = create();

  for (const [text, value, isDeferred, variables, prepared] of [
    ['plain', 'plain', false, [], 'plain'],
    ['${a + 1}', 2, false, [['a']], '2'],
    ['#{a + 1}', 2, true, [], '${a + 1}'],
    ['${a} and #{b.c}', '1 and 2', true, [['a']], '1 and ${b.c}'],
    ['#{${name}}', 2, true, [['name']], '${b.c}'],
  ]) {
    it(`evaluates, describes and prepares ${text}`, () => {
      const context = { a: 1, b: { c: 2 }, name: 'b.c' };
      const expression = unified.parse(text);
      expect([expression.evaluate(context), expression.asString()]).to.eql([value, text]);
      expect([expression.isDeferred(), expression.isImmediate()]).to.eql([isDeferred, !isDeferred]);
      expect(expression.getVariables()).to.eql(variables);
      const ready = expression.prepare(context);
      expect([ready.asString(), ready.isImmediate(), ready.evaluate(context)]).to.eql([prepared, true, value]);
    });
  }

  it('keeps a prepared value as it is', () => {
    const a = '${b} \\ #{b}\n$$ b';
    expect(unified.parse('${a}|#{b}').prepare({ a }).evaluate({ b: 2 })).to.equal(`${a}|2`);
    expect(unified.parse('${a}{b}').prepare({ a: '$' }).evaluate()).to.equal('${b}');
    const object = new (class Thing {})();
    expect(unified.parse('${a}').prepare({ a: object }).evaluate()).to.equal(object);
  });

  it('is stored as bytes', () => {
    expect(new JexlLoader().load(unified.parse('${a} #{a}').toBytes()).evaluate({ a: 1 })).to.equal('1 1');
  });
});

describe('a template', () => {
  for (const jit of [false, 'always']) {
    it(`renders to text and to a writer, with jit ${jit}`, async () => {
      const template = create({}, { jit }).createTemplate(LIST, 'prefix');
      const [context, text, pieces] = [{ items: [1, 2] }, '<li>#1</li>\n<li>#2</li>\n', []];
      template.evaluate(context, { write: (piece) => pieces.push(piece) }, '#');
      expect([template.render(context, '#'), pieces.join('')]).to.eql([text, text]);
      expect([template.curry('#').evaluate(context), await template.renderAsync(context, '#')]).to.eql([text, text]);
      expect([template.getParameters(), template.getVariables(), template.asString()]).to.eql([
        ['prefix'],
        [['items']],
        LIST,
      ]);
    });
  }

  it('writes through $jexl', () => {
    expect(create().createTemplate("a\n$$ $jexl.write('b');\n").render()).to.equal('a\nb');
  });

  it('prepares a placeholder with a function, unless that uses a local or a parameter that is still to come', () => {
    const text = '$$ let n = 1;\n${(x -> x + a)(1)} ${(x -> () -> x + p)(1)()} ${(x -> x + q)(1)} ${(x -> x + n)(1)}';
    const prepared = create().createTemplate(text, 'p', 'q').prepare({ a: 10 }, 20);
    expect(prepared.render({ a: 0 }, 0, 30)).to.equal('11 21 31 2');
  });

  it('keeps jexl:include for later when it is prepared', () => {
    const unified = create();
    const prepared = unified.createTemplate('${a}${jexl:include(row)}').prepare({ a: 1 });
    expect(prepared.render({ row: unified.createTemplate('${a}'), a: 2 })).to.equal('12');
  });

  it('is prepared, and keeps what depends on locals and parameters for later', () => {
    const template = create().createTemplate('$$ for (var i : 1..2) {\n${a}${i}${p}#{b}\n$$ }\n', 'p');
    expect(template.prepare({ a: '$$' }).render({ a: 'late', b: '!' }, 'p')).to.equal('$$1p!\n$$2p!\n');
    expect(template.curry('q').prepare({ a: '' }).render({ b: '' })).to.equal('1q\n2q\n');
  });

  it('escapes every interpolated value, once, and no literal text', () => {
    const context = { v: `<a href="x">'&` };
    const escaped = '&lt;a href=&quot;x&quot;&gt;&#39;&amp;';
    const html = create({ escape: 'html' });
    for (const compiled of [html.createTemplate('<b>${v}#{v}'), html.parse('<b>${v}#{v}')]) {
      expect(compiled.evaluate(context)).to.equal(`<b>${escaped}${escaped}`);
      expect(compiled.prepare(context).evaluate(context)).to.equal(`<b>${escaped}${escaped}`);
    }
    expect(html.parse('${v}').evaluate(context)).to.equal(escaped);
    expect(html.createTemplate('${`<${v}`}').render(context)).to.equal(`&lt;${escaped}`);
    expect(
      create({ escape: (text) => `[${text}]` })
        .createTemplate('a${1.0}')
        .render(),
    ).to.equal('a[1.0]');
  });

  it("is loaded by 'jexl-vm/load', with its escaping", () => {
    const bytes = (escape) => create({ escape }).createTemplate(LIST, 'prefix').toBytes();
    const [loader, context] = [new JexlLoader(), { items: ['<'] }];
    expect(loader.load(bytes()).render(context, '')).to.equal('<li><</li>\n');
    expect(loader.loadTemplate(bytes('html')).render(context, '')).to.equal('<li>&lt;</li>\n');
    expect(loader.loadTemplate(bytes(String), { escape: encodeURIComponent }).render(context, '')).to.equal(
      '<li>%3C</li>\n',
    );
    failure(() => loader.load(bytes(String)), 'host', "'escape'");
    failure(() => loader.load(bytes()).prepare(), 'host', 'prepared');
    failure(() => loader.loadTemplate(new JexlEngine().createScript('1').toBytes()), 'bytecode', 'not a template');
  });

  it("is cached, up to the engine's threshold", () => {
    const isKept = (unified, text = '${a}') => unified.createTemplate(text) === unified.createTemplate(text);
    const long = 'x'.repeat(2000);
    const kept = [
      isKept(create()),
      isKept(create({ cache: 0 })),
      isKept(create(), long),
      isKept(create({}, { cacheThreshold: 4000 }), long),
    ];
    expect(kept).to.eql([true, false, false, true]);
    const unified = create();
    const expression = unified.parse('${a}');
    expect(unified.parse('${a}')).to.equal(expression).and.not.equal(unified.createTemplate('${a}'));
    unified.clearCache();
    expect(unified.parse('${a}')).not.to.equal(expression);
  });

  for (const [text, kind, line, column] of [
    ['one\ntwo ${missing}', 'variable', 2, 7],
    ['one\n  $$ var a = missing + 1;\n', 'variable', 2, 14],
    ['one\ntwo ${1 + * 2}', 'syntax', 2, 11],
    ['one\n$$ if (true {\n$$ }', 'syntax', 2, 13],
  ]) {
    it(`points into its own text for ${JSON.stringify(text)}`, () => {
      const error = failure(() => create().createTemplate(text, { name: 'page' }).render(), kind, text.split('\n')[1]);
      expect(error.info).to.eql({ name: 'page', line, column });
    });
  }

  it("runs under the engine's limits and options", () => {
    const endless = create({}, { limits: { memory: 1e4 } }).createTemplate('$$ while (true) {\ntext\n$$ }');
    expect(failure(() => endless.render(), 'limit').limit).to.equal('memory');
    const logger = recordingLogger();
    const silent = create({}, { silent: true, logger }).createTemplate('a${missing}#{b}');
    expect(silent.prepare().render({ b: 1 })).to.equal('a1');
    expect(logger.errors).to.have.length(1);
  });

  it('reports what a writer or an escape throws', () => {
    const cause = new Error('full');
    function write() {
      throw cause;
    }
    const escaping = create({ escape: write }).createTemplate('${1}');
    for (const attempt of [
      () => create().createTemplate('a').evaluate({}, { write }),
      () => escaping.render(),
      () => escaping.prepare(),
    ]) {
      expect(failure(attempt, 'host').cause).to.equal(cause);
    }
  });

  for (const [action, text] of [
    [() => new UnifiedJEXL(new JexlLoader()), 'a JexlEngine'],
    [() => create({ escpae: 'html' }), "did you mean 'escape'"],
    [() => create({ escape: 'xml' }), "'xml'"],
    [() => create().parse(null), 'the source'],
    [() => create().parse('${p}', { parameters: ['p'] }), "'parameters'"],
    [() => create().parse('${1}').prepare().toBytes(), 'cannot be stored'],
    [() => create({ escape: String }).parse('${a}').toBytes(), 'make it a template'],
    [() => create().createTemplate('a').evaluate({}, 'out'), 'the writer'],
  ]) {
    it(`refuses bad input: ${text}`, () => void failure(action, 'host', text));
  }
});
