import type { Context } from '../../runtime/context/context.js';
import { checkArgument } from '../../runtime/errors/check-options.js';
import { misuse } from '../../runtime/errors/exception.js';
import type { Writer } from './output.js';
import { JexlScript, type ScriptInit } from './script.js';

export interface TemplateInit extends ScriptInit {
  /** @internal */
  readonly prepare?: (context: Context | null | undefined, args: readonly unknown[]) => JexlTemplate;
}

/** Text with `${…}` placeholders and `$$` code lines. As a script, its value is the text that it renders. */
export class JexlTemplate extends JexlScript {
  readonly #prepare: TemplateInit['prepare'];

  /** Templates come from `UnifiedJEXL.createTemplate`, and from `load`. */
  constructor(init: TemplateInit) {
    super(init);
    this.#prepare = init.prepare;
  }

  /** Gives the text. */
  render(context?: Context | null, ...args: unknown[]): string {
    return (this.execute(context, ...args) as string | null) ?? '';
  }

  /** Like `render`; but it waits for the promises that the host gives. */
  async renderAsync(context?: Context | null, ...args: unknown[]): Promise<string> {
    return ((await this.executeAsync(context, ...args)) as string | null) ?? '';
  }

  /** Gives the text. */
  override evaluate(context?: Context | null): string;
  /** Sends the text to `writer` as it is made. */
  override evaluate(context: Context | null | undefined, writer: Writer, ...args: unknown[]): void;
  override evaluate(context?: Context | null, writer?: Writer, ...args: unknown[]): string | void {
    if (writer === undefined) return this.render(context, ...args);
    checkArgument('the writer', writer, {
      expected: 'an object with a method write',
      accepts: () => typeof writer?.write === 'function',
    });
    const executable = this.executableFor(context);
    executable.complete(executable.begin(context, { writer }), this.withBound(args));
  }

  /** A template in which each `${…}` that needs only `context` and `args` has its value, and each `#{…}` is still to come. */
  prepare(context?: Context | null, ...args: unknown[]): JexlTemplate {
    if (this.#prepare === undefined)
      throw misuse('only a template with its source, from a UnifiedJEXL, can be prepared');
    return this.#prepare(context, args.length === 0 ? args : this.withBound(args)).curry(...this.withBound([]));
  }

  /** Its source. */
  asString(): string {
    return this.toString();
  }
}
