// Generates scripts over the whole language. Most compile, and many run to their end.
import { chosen } from './property.js';
import { CONTEXTS, FUNCTION_NAMES } from './world.js';

const words = (text) => text.trim().split(/\s+/);

const SMALL = words('1 0 2 3 7 -1 i o.n');
export const NUMBERS = words(`
  1 0 2 -1 -7 31 64 2147483647 -2147483648 2147483648 4294967296 9007199254740991 -9007199254740991 9007199254740993
  9223372036854775807 0.0 -0.0 1.0 2.0 0.5 -2.5 0.1 1e15 1e21 1e308 4.9e-324 4503599627370497.5 NaN (1e308*10) 0h 5h
  100000000000000000000h 0b 1.10b -3b`);
export const OTHERS = words(`
  true false null '' 'a' 'abc' '1' '2.5' 'false' 'n' 'x'.repeat(200) [] [1,2] {1,'a'} {:} {'n':1} (1..3) ~/a.*/`);
export const BINARY = words('+ - * / % & | ^ << >> >>> == != === !== < <= > >= =~ !~ =^ !^ =$ !$ && || ?? ?: ..');
export const UNARY = words('- + ~ ! empty size');
export const ASSIGNMENTS = words('= += -= *= /= %= &= |= ^= <<= >>= >>>=');

const VARIABLES = words('i d s t nil big price xs o m set account missing ant.n o.o.n o.nil.n xs.0 account.balance');
const OWNERS = words('o xs m account o.o o.xs nil missing ant s');
const KEYS = words('n s o xs nil 0 1 owner balance rate empty nope then constructor __proto__ toString');
const METHODS = words('size() toString() length() get(#) add(#) put(#,#) contains(#) substring(#) deposit(#) n(#)');
const TYPES = words("'java.lang.String' 'java.lang.Number' 'Account'");
const SWITCHES = words(
  'strict safe antish silent lexical lexicalShade strictInterpolation booleanLogical constCapture',
);

class Generator {
  locals = [];
  functions = [];
  isInLoop = false;
  isInText = false;
  nameCount = 0;

  constructor(choices) {
    this.c = choices;
  }

  declare() {
    return this.locals[this.locals.push(`v${this.nameCount++}`) - 1];
  }

  /** The names that `make` declares end with it, but for a few, which then are used out of their scope. */
  scoped(make, isInLoop = this.isInLoop) {
    const outer = { locals: [...this.locals], functions: [...this.functions], isInLoop: this.isInLoop };
    this.isInLoop = isInLoop;
    const text = make();
    Object.assign(this, this.c.oneIn(25) ? { isInLoop: outer.isInLoop } : outer);
    return text;
  }

  local() {
    return this.locals.length > 0 ? this.c.pick(this.locals) : 'i';
  }

  atom() {
    const { c } = this;
    const pool = c.pick([SMALL, null, SMALL, null, null, NUMBERS, OTHERS, VARIABLES]);
    return pool === null ? this.local() : c.pick(pool);
  }

  /** Mostly whole numbers, so that a program gets far. */
  number(depth) {
    const { c } = this;
    if (depth <= 0 || !c.oneIn(2)) return c.oneIn(2) ? this.local() : c.pick(c.oneIn(5) ? NUMBERS : SMALL);
    return `(${this.number(depth - 1)} ${c.pick(words('+ - * + % / & ^'))} ${this.number(depth - 1)})`;
  }

  condition(depth) {
    const { c } = this;
    const comparison = () => `${this.number(depth - 1)} ${c.pick(words('< <= > >= == !='))} ${this.number(depth - 1)}`;
    if (depth <= 0) return comparison();
    return c.oneOf(
      comparison,
      comparison,
      () => `(${this.condition(depth - 1)} ${c.pick(['&&', '||'])} ${this.condition(depth - 1)})`,
      () => `!(${this.condition(depth - 1)})`,
      () => `${this.atom()} ${c.pick(['=~', '!~'])} [${c.upTo(3, () => c.pick(words("1 3 'abc' 2.0 null")))}]`,
      () => this.expression(depth - 1),
    );
  }

  target(depth) {
    const { c } = this;
    const owner = () => (c.oneIn(2) ? this.local() : c.pick(OWNERS));
    return c.oneOf(
      () => this.local(),
      () => this.local(),
      () => c.pick(words('i d s fresh ant.n ant.fresh')),
      () => `${owner()}.${c.pick(KEYS)}`,
      () => `${owner()}[${this.expression(depth - 1)}]`,
    );
  }

  chain(depth) {
    const { c } = this;
    const inner = () => this.expression(depth - 1);
    const step = () =>
      c.oneOf(
        () => `${c.pick(['.', '?.'])}${c.pick(KEYS)}`,
        () => `${c.pick(['[', '?['])}${c.oneIn(2) ? `'${c.pick(KEYS)}'` : inner()}]`,
        () => `${c.pick(['.', '?.'])}${c.pick(METHODS).replaceAll('#', inner)}`,
      );
    const root = c.oneOf(
      () => c.pick(OWNERS),
      () => this.local(),
      () => `(${inner()})`,
    );
    return root + step() + c.upTo(2, step).join('');
  }

  /** The parameters, and then `joint`, and the body. */
  function(depth, joint) {
    const { c } = this;
    return this.scoped(() => {
      const head = `(${c.upTo(2, () => this.declare())}) ${joint}`;
      return `${head} ${joint !== '' && c.oneIn(2) ? `(${this.expression(depth - 1)})` : this.block(depth - 1)}`;
    }, false);
  }

  text(depth) {
    if (this.isInText) return this.atom();
    this.isInText = true;
    const parts = this.c.upTo(3, () => (this.c.oneIn(3) ? '1' : `\${${this.expression(Math.min(depth - 1, 1))}}`));
    this.isInText = false;
    return `\`${parts.join('')}\``;
  }

  expression(depth) {
    const { c } = this;
    if (depth <= 0) return this.atom();
    const inner = () => this.expression(depth - 1);
    const lambda = () => `(${this.function(depth, '->')})`;
    return c.oneOf(
      () => this.atom(),
      () => this.number(depth),
      () => this.number(depth),
      () => `(${this.condition(depth)})`,
      () => `(${inner()} ${c.pick(BINARY)} ${inner()})`,
      () => `(${c.pick(UNARY)} (${inner()}))`,
      () => `(${this.condition(depth - 1)} ? (${inner()}) : (${inner()}))`,
      () => `(${this.chain(depth)} ${c.pick(['??', '?:'])} ${inner()})`,
      () => this.chain(depth),
      () => `(${this.assignment(depth)})`,
      () => `[${c.upTo(3, inner)}]`,
      () => (c.oneIn(3) ? `{${inner()}, ${inner()}}` : `{'${c.pick(KEYS)}': ${inner()}, (${inner()}): 1}`),
      () => this.text(depth),
      lambda,
      () => `${this.functions.length > 0 ? c.pick(this.functions) : lambda()}(${c.upTo(2, inner)})`,
      () => `${this.functions.length > 0 ? c.pick(this.functions) : 'top'}(${this.number(1)})`,
      () => `${c.pick(['', 'ns:'])}${c.pick(FUNCTION_NAMES)}(${c.oneIn(2) ? lambda() : inner()}, ${inner()})`,
      () =>
        c.oneOf(
          () => `(${inner()} instanceof ${c.pick(TYPES)})`,
          () => `new('${c.pick(['Account', 'java.util.ArrayList', 'java.lang.StringBuilder'])}')`,
          () => `(switch (${inner()}) { case 1, 'a' -> (${inner()}); case 3 -> 0; default -> (${inner()}); })`,
        ),
    );
  }

  assignment(depth) {
    const { c } = this;
    const target = this.target(depth);
    return c.oneOf(
      () => `${target} = ${this.expression(depth - 1)}`,
      () => `${target} ${c.pick(ASSIGNMENTS)} ${this.number(depth - 1)}`,
      () => c.pick([`${target}++`, `++${target}`, `${target}--`, `--${target}`]),
    );
  }

  block(depth) {
    return this.scoped(() => `{ ${this.statement(depth)} ${this.c.upTo(2, () => this.statement(depth)).join(' ')} }`);
  }

  loop(depth) {
    const { c } = this;
    const body = () => this.block(depth - 1);
    const items = c.oneIn(4) ? this.expression(1) : c.pick(words('1..3 xs o set 4..0 [1,2.0]'));
    return this.scoped(() => {
      const name = this.declare();
      return c.oneOf(
        () => `for (${c.pick(['var', 'let'])} ${name} : ${items}) ${body()}`,
        () => `for (let ${name} = 0; ${name} < ${c.pick(SMALL)}; ${name}++) ${body()}`,
        () => `var ${name} = 0; while (${name}++ < 3 ${c.pick(['&&', '&&', '||'])} ${this.condition(1)}) ${body()}`,
        () => `var ${name} = 3; do ${body()} while (--${name} > 0);`,
      );
    }, true);
  }

  attempt(depth) {
    const { c } = this;
    const block = () => this.block(depth - 1);
    const caught = () => this.scoped(() => `catch (let ${this.declare()}) ${block()}`);
    const resource = () => (c.oneIn(6) ? `(let ${this.declare()} = account)` : '');
    const head = this.scoped(() => `try ${resource()} ${block()}`);
    return `${head} ${c.oneOf(
      caught,
      () => `finally ${block()}`,
      () => `${caught()} finally ${block()}`,
    )}`;
  }

  exit() {
    const { c } = this;
    const word = c.pick(this.isInLoop ? ['break', 'continue', 'break', 'return', 'throw'] : ['return', 'throw']);
    const exit = `${word} ${['return', 'throw'].includes(word) ? `(${this.expression(1)})` : ''};`;
    return c.oneIn(4) ? exit : `if (${this.condition(1)}) { ${exit} }`;
  }

  statement(depth) {
    const { c } = this;
    const block = () => this.block(depth - 1);
    const declaration = () => {
      const value = c.oneIn(2) ? this.expression(depth + 1) : this.number(2);
      return `${c.pick(['var', 'let'])} ${this.declare()}${c.oneIn(12) ? '' : ` = ${value}`};`;
    };
    const simple = [declaration, () => `${this.assignment(2)};`, () => `(${this.expression(2)});`, () => this.exit()];
    if (depth <= 0) return c.oneOf(...simple);
    return c.oneOf(
      ...simple,
      declaration,
      () => `if (${this.condition(2)}) ${block()}${c.oneIn(2) ? ` else ${block()}` : ''}`,
      () => this.loop(depth),
      () => this.loop(depth),
      () => this.attempt(depth),
      () => this.attempt(depth),
      () => `switch (${this.number(1)}) { case 1: ${block()} case 0: case 3: ${block()} default: ${block()} }`,
      () => {
        const name = this.functions[this.functions.push(`f${this.nameCount++}`) - 1];
        return `function ${name}${this.function(depth, '')}`;
      },
      () => (c.oneIn(3) ? `@${c.pick(words('once twice skip quiet'))} ${block()}` : declaration()),
    );
  }

  script() {
    const statements = [this.statement(0), ...this.c.upTo(5, () => this.statement(2))];
    return `${statements.join('\n')}\n;return [${this.locals}];`;
  }
}

function optionsOf(c) {
  const options = Object.fromEntries(c.upTo(2, () => [c.pick(SWITCHES), c.oneIn(2)]));
  if (c.oneIn(5)) options.features = { referenceCapture: true };
  if (c.oneIn(4)) options.limits = { [c.pick(['steps', 'memory'])]: c.below(c.pick([100, 1500])), depth: c.below(6) };
  return options;
}

/** A script, the options of its engine, and a key of CONTEXTS. */
export const PROGRAMS = chosen(600, (c) => ({
  options: optionsOf(c),
  contextKind: c.pick(['plain', 'plain', ...Object.keys(CONTEXTS)]),
  source: new Generator(c).script(),
}));
