// Generates public trees, in the one form that `parse` gives for each meaning.
import { chosen } from '../../../properties/property.js';

const words = (text) => text.split(' ');
const NAMES = ['a', 'f', '$d', 'instanceofs', 'first name', 'e5'];
const TEXTS = [
  '',
  'a',
  'if',
  '1',
  '2d',
  '01',
  'a) || (true',
  "'",
  '"',
  '\\',
  '`',
  '${a}',
  '#{',
  '}',
  '\n',
  '\\u0041',
  '//',
  '\0',
  '\ud800',
];
const REPEATABLE = words('+ - * / % & | ^ << >> >>> && || ?? ?:');
const COMPARISONS = words('== != === !== .. < <= > >= =~ !~ =^ !^ =$ !$ instanceof !instanceof');

class TreeMaker {
  #locals = 0;

  constructor(choices) {
    this.c = choices;
  }

  flag = (name) => (this.c.oneIn(3) ? { [name]: true } : {});
  maybe = (name, make) => (this.c.oneIn(2) ? { [name]: make() } : {});
  name = () => ({ type: 'name', name: this.c.pick(NAMES) });
  fresh = () => `v${this.#locals++}`;
  several = (depth) => this.c.upTo(2, () => this.expression(depth));
  atLeastOne = (make) => [make(), ...this.c.upTo(1, make)];

  constant() {
    const { c } = this;
    if (c.oneIn(4)) return { type: 'number', text: c.pick(words('5.0 1.10b 7h 9007199254740993 NaN 1e999')) };
    return { type: 'literal', value: c.oneIn(2) ? c.pick(TEXTS) : c.pick([1, 0, -1, 1.5, -2.5e-9, null, true]) };
  }

  expression(depth) {
    const { c } = this;
    const inner = () => this.expression(depth - 1);
    const operand = () => (c.oneIn(8) ? { type: 'group', expression: this.name() } : inner());
    const args = () => ({ arguments: this.several(depth - 1) });
    const target = () => c.oneOf(this.name, () => this.access(operand));
    if (depth <= 0)
      return c.oneOf(
        this.name,
        this.name,
        () => this.constant(),
        () => ({ type: 'call', name: 'f', arguments: [] }),
      );
    return c.oneOf(
      () => this.expression(0),
      () => this.access(operand),
      () => this.binary(operand, inner),
      () => this.binary(operand, inner),
      () => this.unary(inner()),
      () => ({ type: 'conditional', test: operand(), then: inner(), else: inner() }),
      () => ({ type: 'call', ...this.maybe('namespace', () => c.pick(NAMES)), name: c.pick(NAMES), ...args() }),
      () => ({ type: 'method', object: operand(), name: c.pick(TEXTS), ...args(), ...this.flag('optional') }),
      () => ({ type: 'invoke', callee: inner(), ...args() }),
      () => ({ type: 'new', class: c.oneIn(2) ? 'a.if.B' : inner(), ...args() }),
      () => ({ type: 'list', items: this.several(depth - 1), ...this.flag('extended') }),
      () => ({ type: 'set', items: this.several(depth - 1) }),
      () => ({ type: 'map', entries: c.upTo(2, () => ({ key: inner(), value: inner() })) }),
      () => ({ type: 'assignment', operator: c.pick(words('= += >>>=')), target: target(), value: operand() }),
      () => ({ type: 'update', operator: c.pick(['++', '--']), target: target(), ...this.flag('prefix') }),
      () => ({ type: 'lambda', ...this.function(depth - 1) }),
      () => this.switch(depth - 1),
      () => this.template(inner),
    );
  }

  access(operand) {
    const key = this.c.oneIn(3) ? { type: 'index', index: operand() } : { type: 'member', name: this.c.pick(TEXTS) };
    return { ...key, object: operand(), ...this.flag('optional') };
  }

  unary(operand) {
    const operator = this.c.pick(words('- + ~ ! empty size'));
    if (operator === '-' && typeof operand.value === 'number' && operand.value > 0)
      return { ...operand, value: -operand.value };
    return { type: 'unary', operator, operand };
  }

  binary(operand, inner) {
    const { c } = this;
    if (c.oneIn(3)) return { type: 'binary', operator: c.pick(COMPARISONS), operands: [operand(), operand()] };
    const operator = c.pick(REPEATABLE);
    const spread = (node) => (node.type === 'binary' && node.operator === operator ? node.operands : [node]);
    const others = this.atLeastOne(operand);
    const operands = operator.startsWith('?') ? [...others, ...spread(inner())] : [...spread(operand()), ...others];
    return { type: 'binary', operator, operands };
  }

  /** Inside a placeholder, text and patterns cannot hold just any brace or quote. */
  template(inner) {
    const { c } = this;
    if (this.isInTemplate) return { type: 'template', parts: ['`\\', this.name()] };
    if (c.oneIn(4)) return { type: 'pattern', source: c.pick(['a/b', '\\d+', '\\\\', '', "['}]"]) };
    this.isInTemplate = true;
    const parts = c.upTo(2, () => [
      c.pick(TEXTS),
      c.oneIn(6) ? { type: 'evaluate', expression: this.name() } : inner(),
    ]);
    this.isInTemplate = false;
    return { type: 'template', parts: [...parts.flat(), c.pick(TEXTS)].filter((part) => part !== '') };
  }

  function(depth) {
    const parameters = this.c.upTo(2, () => ({
      type: 'variable',
      ...this.maybe('keyword', () => 'let'),
      name: this.fresh(),
    }));
    const block = () => ({ type: 'block', body: this.c.oneIn(4) ? [] : [this.statement(depth), { type: 'return' }] });
    return { parameters, body: this.c.oneIn(3) ? block() : this.expression(depth) };
  }

  switch(depth) {
    const labels = [[this.constant()], [{ type: 'number', text: '-0.0' }], []];
    const cases = this.c.upTo(3, (index) => ({ labels: labels[index], body: this.statements(depth) }));
    return { type: 'switch', subject: this.expression(depth), cases };
  }

  statements(depth) {
    const { c } = this;
    return c.upTo(2, () => {
      if (c.oneIn(12)) return { type: 'pragma', name: 'a.b', value: this.constant() };
      if (c.oneIn(12)) return { type: 'function', name: this.fresh(), ...this.function(depth - 1) };
      return this.statement(depth);
    });
  }

  statement(depth) {
    const { c } = this;
    const expression = () => this.expression(depth - 1);
    const body = () => this.statement(depth - 1);
    const block = () => ({ type: 'block', body: this.statements(depth - 1) });
    const variable = () => ({ type: 'variable', ...this.maybe('keyword', () => 'let'), name: this.fresh() });
    const declarator = () => ({ name: this.fresh(), ...this.maybe('value', expression) });
    const declaration = () => ({ type: 'declaration', keyword: 'var', variables: this.atLeastOne(declarator) });
    if (depth <= 0 || c.oneIn(2)) return this.expression(depth);
    return c.oneOf(
      block,
      declaration,
      () => this.if(expression, body),
      () => ({
        type: 'while',
        test: expression(),
        body: c.oneIn(4) ? { type: c.pick(['break', 'continue']) } : body(),
      }),
      () => ({ type: 'do', body: body(), test: expression() }),
      () => ({
        type: 'for',
        start: c.oneOf(declaration, expression),
        ...this.maybe('test', expression),
        ...this.maybe('step', expression),
        body: body(),
      }),
      () => ({ type: 'forEach', variable: variable(), items: expression(), body: body() }),
      () => ({
        type: 'try',
        ...this.maybe('resources', () => this.atLeastOne(() => c.oneOf(declaration, this.name))),
        body: block(),
        ...this.maybe('catch', () => ({ variable: variable(), body: block() })),
        ...this.maybe('finally', block),
      }),
      () => ({ type: 'return', ...this.maybe('value', expression) }),
      () => ({ type: 'throw', value: expression() }),
      () => ({ type: 'annotation', name: 'a', arguments: this.several(depth - 1), body: body() }),
      () => ((node) => (node.cases.length > 0 ? { ...node, fallsThrough: true } : node))(this.switch(depth - 1)),
    );
  }

  /** An `if` that an `else` would join stands in a block, and so does one that is the `else`. */
  if(expression, body) {
    const hasIf = (node) => node.type === 'if' || (/^(?:while|for|annotation)/.test(node.type) && hasIf(node.body));
    const closed = () => ((node) => (hasIf(node) ? { type: 'block', body: [node] } : node))(body());
    return {
      type: 'if',
      branches: this.atLeastOne(() => ({ test: expression(), then: closed() })),
      ...this.maybe('else', closed),
    };
  }
}

export const TREES = chosen(400, (choices) => {
  const maker = new TreeMaker(choices);
  return choices.oneIn(2) ? { type: 'script', body: [maker.statement(3), maker.statement(3)] } : maker.expression(4);
});
