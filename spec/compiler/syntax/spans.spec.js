import { expect } from 'chai';
import { Spans } from '../../../dist/compiler/syntax/spans.js';
import { DEFAULT_ORIGIN, Source } from '../../../dist/compiler/source.js';
import { parse } from '../../../dist/compiler/syntax/parse.js';
import { DEFAULT_FEATURES } from '../../../dist/compiler/features.js';
import { DEFAULT_LIMITS } from '../../../dist/runtime/errors/limits.js';

/** The text of each node of that type, outermost first. */
function textsOf(type, source) {
  const options = { features: DEFAULT_FEATURES, limits: DEFAULT_LIMITS };
  const spans = new Spans(source);
  const texts = [];
  JSON.stringify(parse(new Source(source, DEFAULT_ORIGIN), 'script', [], options).body, (_, node) => {
    if (node?.type === type) texts.push(source.slice(spans.of(node).from, spans.of(node).to));
    return node;
  });
  return texts;
}

describe('the span of a node', () => {
  for (const [type, source, ...texts] of [
    ['name', 'a\\ b /* c */ + f(g)', 'a\\ b', 'f', 'g'],
    ['name', '`\\t${ a }\\u0041${\\`\\n${b}\\`}`', 'a', 'b'],
    ['placeholder', '`\\t${ a }\\n#{"\\t" + ${b}}`', '${ a }', '#{"\\t" + ${b}}'],
    ['literal', "a . b?.'c d'.new + 0x1F + `${ }`", 'b', "'c d'", 'new', '0x1F', ''],
    ['literal', 'switch (new a . B(1)) { case - 2: }', 'a . B', '1', '- 2'],
    ['property', 'a . b?.c.d()', '. b', '?.c'],
    ['method', 'a.b( (1) ).c', '.b( (1) )'],
    ['index', 'a?[b[0]] + 1', '?[b[0]]', '[0]'],
    ['chain', '-(a).b[")"](1) ', '(a).b[")"](1)'],
    ['binary', 'x = (a) * b + c++ ;', '(a) * b + c++', '(a) * b'],
    ['logical', 'not a and b or --c', 'not a and b or --c', 'not a and b'],
    ['choice', '[a ? b : c ?? {1}]', 'a ? b : c ?? {1}'],
    ['assignment', 'a.b += n:f(1);', 'a.b += n:f(1)'],
    ['new', "new a.B(new('c')).d", "new a.B(new('c'))", "new('c')"],
    ['lambda', 'f(x -> {x}, () -> {1, 2}.a, function() {})', 'x -> {x}', '() -> {1, 2}.a', 'function() {}'],
    ['declaration', 'var a = 1, b; function f(x) { x } 1', 'var a = 1, b', 'function f(x) { x }'],
    ['if', 'if (a) b; else; if (c) return; d', 'if (a) b; else;', 'if (c) return'],
    ['loop', 'do a; while (b); for (;;) {} c', 'do a; while (b)', 'for (;;) {}'],
    ['try', 'try { a } catch (e) { b } c', 'try { a } catch (e) { b }'],
    ['switch', 'x = switch (a) { default -> 1 } + 1', 'switch (a) { default -> 1 }'],
    ['pragma', '#pragma a.b c.d #pragma e -1 f', '#pragma a.b c.d', '#pragma e -1'],
  ]) {
    it(`${type} in ${source}`, () => expect(textsOf(type, source)).to.eql(texts));
  }
});
