// A context that lasts from one entry to the next.
import { compile } from '../../../compiler/compile.js';
import { literalNode, nameNode } from '../../../compiler/syntax/build.js';
import { KEYWORDS, lex } from '../../../compiler/syntax/lexer.js';
import type { Statement } from '../../../compiler/syntax/tree.js';
import type { PlainObject } from '../../../runtime/values/kinds.js';
import type { HostNotes } from '../../../runtime/values/value.js';
import { type JexlEngine, JexlException, JexlScript } from '../../../vm/index.js';
import { type JsonResult, runToJson } from '../json/run.js';

const NAME = '<repl>';

/** A dotted path, and the start of the name that follows it. */
const BEING_TYPED = /(?<![\w$.])(?:([\w$]+(?:\.[\w$]+)*)\.)?([\w$]*)$/;

export class Session {
  private readonly notes: HostNotes = { slots: new Map(), strayKeys: new Map() };

  constructor(
    private readonly engine: JexlEngine,
    private readonly context: PlainObject,
  ) {}

  get variables(): string[] {
    return Object.keys(this.context);
  }

  run(text: string, indent: number): JsonResult {
    return runToJson(this.compile(text), { context: this.context, notes: this.notes, indent });
  }

  /** Whether all that is wrong with `text` is that it stops too soon. */
  isUnfinished(text: string): boolean {
    const last = lex(text).at(-2);
    if (last === undefined) return false;
    if (last.type === 'invalid') return /^(?:`|\/\*)/.test(last.text);
    try {
      this.compile(text);
      return false;
    } catch (thrown) {
      if (!(thrown instanceof JexlException.Parsing)) return false;
      const { line, column } = this.engine.sourceOf(text, {}).locate(last.offset + last.text.length);
      return (thrown.info.line - line || thrown.info.column - column) >= 0;
    }
  }

  /** The names that could finish `line`, and the part of them that it has already. */
  complete(line: string): [names: string[], start: string] {
    const match = BEING_TYPED.exec(line);
    if (match === null) return [[], line];
    const [, path, start] = match;
    const names = path === undefined ? [...this.variables, ...KEYWORDS] : this.membersAt(path);
    return [[...new Set(names)].filter((name) => name.startsWith(start) && /^[\w$.]+$/.test(name)).sort(), start];
  }

  private membersAt(path: string): string[] {
    const { engine, context } = this;
    try {
      const run = engine.createScript('').executable.begin(context, {});
      const value = run.fromHost(engine.getProperty(context, path));
      return value === null ? [] : [...engine.environment.members.names(run, value)];
    } catch {
      return [];
    }
  }

  private compile(text: string): JexlScript {
    const { engine } = this;
    const source = engine.sourceOf(text, { name: NAME });
    const program = compile(source, engine.compilation('script', {}), ({ body }) => [
      // A script that is nothing but a function would be called, not shown.
      ...(body.length === 1 && body[0].type === 'lambda' ? [literalNode(null, 0)] : []),
      ...body.flatMap(lasting),
    ]);
    return new JexlScript(engine.scriptInit(program, {}));
  }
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
