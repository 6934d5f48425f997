// A context that lasts from one entry to the next.
import { compile } from '../../../compiler/compile.js';
import { declaredNode, literalNode, nameNode } from '../../../compiler/syntax/build.js';
import { lex } from '../../../compiler/syntax/lexer.js';
import type { Declared, Keyword, Statement } from '../../../compiler/syntax/tree.js';
import { printable } from '../../../runtime/errors/wording.js';
import type { PlainObject } from '../../../runtime/values/kinds.js';
import type { HostNotes } from '../../../runtime/values/value.js';
import { type JexlEngine, JexlException, JexlScript } from '../../../vm/index.js';
import { JexlLanguage, schemaOf } from '../../language/index.js';
import { type JsonResult, runToJson } from '../json/run.js';

const NAME = '<repl>';

export class Session {
  private readonly notes: HostNotes = { slots: new Map(), strayKeys: new Map() };
  /** How earlier entries declared their variables. */
  private readonly declared = new Map<string, Keyword>();

  constructor(
    private readonly engine: JexlEngine,
    private readonly context: PlainObject,
  ) {}

  get variables(): string[] {
    return Object.keys(this.context);
  }

  run(text: string, indent: number): JsonResult {
    const { context, notes } = this;
    const declarations = this.check(text);
    const script = this.compile(text);
    // Under `lexicalShade` an assignment creates no variable.
    const added = declarations.filter(({ name }) => !Object.hasOwn(context, name));
    for (const { name } of added)
      Object.defineProperty(context, name, { value: undefined, writable: true, enumerable: true, configurable: true });
    try {
      return runToJson(script, { context, notes, indent });
    } finally {
      for (const { name } of added) if (context[name] === undefined) delete context[name];
      for (const { name, keyword } of declarations) if (Object.hasOwn(context, name)) this.declared.set(name, keyword);
    }
  }

  /** Whether all that is wrong with `text` is that it stops too soon. */
  isUnfinished(text: string): boolean {
    const last = lex(text).at(-2);
    if (last === undefined) return false;
    if (last.type === 'invalid') return /^(?:`|\/\*)/.test(last.text);
    try {
      this.check(text);
      return false;
    } catch (thrown) {
      if (!(thrown instanceof JexlException.Parsing)) return false;
      const { line, column } = this.engine.sourceOf(text, {}).locate(last.offset + last.text.length);
      return (thrown.info.line - line || thrown.info.column - column) >= 0;
    }
  }

  /** The names that could finish `text`, and the part of them that it has already. */
  complete(text: string): [names: string[], start: string] {
    const language = new JexlLanguage(this.engine, { schema: schemaOf(this.context) });
    const { from, options } = language.complete(text, text.length);
    const start = text.slice(from);
    // The line editor writes them to the terminal as they are.
    const names = options
      .map(({ label }) => label)
      .filter((name) => name.startsWith(start) && name === printable(name));
    return [[...new Set(names)].sort(), start];
  }

  /** Holds an entry to the features and to `const`, as if it followed the earlier ones in a script. Gives what it declares. */
  private check(text: string): Declared[] {
    const { engine } = this;
    let own: Declared[] = [];
    compile(engine.sourceOf(text, { name: NAME }), engine.compilation('script', {}), ({ body }) => {
      own = body
        .flatMap((statement) => (statement.type === 'declaration' ? statement.declarators : []))
        .map(({ declared }) => declared);
      const earlier = [...this.declared].filter(([name]) => !own.some((declared) => declared.name === name));
      return [...earlier.map(([name, keyword]) => declaration(keyword, name)), ...body];
    });
    return own;
  }

  private compile(text: string): JexlScript {
    const { engine } = this;
    const source = engine.sourceOf(text, { name: NAME });
    const features = { ...engine.features, sideEffect: true, sideEffectGlobal: true };
    const program = compile(source, engine.compilation('script', { features }), ({ body }) => [
      // A script that is nothing but a function would be called, not shown.
      ...(body.length === 1 && body[0].type === 'lambda' ? [literalNode(null, 0)] : []),
      ...body.flatMap(lasting),
    ]);
    return new JexlScript(engine.scriptInit(program, {}));
  }
}

function declaration(keyword: Keyword, name: string): Statement {
  return {
    type: 'declaration',
    at: 0,
    declarators: [{ declared: declaredNode(keyword, name, 0), value: literalNode(null, 0) }],
  };
}

/** A local would end with its entry, so a declaration at the top level assigns to the context instead. */
function lasting(statement: Statement): Statement[] {
  if (statement.type !== 'declaration') return [statement];
  return statement.declarators.map(({ declared: { name, at }, value }) => ({
    type: 'assignment',
    at,
    target: nameNode(name, at),
    operator: null,
    value: value ?? literalNode(null, at),
  }));
}
