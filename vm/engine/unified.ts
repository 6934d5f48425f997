import { type Program, WRITER_NAME } from '../../compiler/bytecode/program.js';
import { type Compilation, compile } from '../../compiler/compile.js';
import { prepare } from '../../compiler/prepare.js';
import { Source } from '../../compiler/source.js';
import type { Placeholder } from '../../compiler/syntax/tree.js';
import type { Context } from '../../runtime/context/context.js';
import { checkArgument, checkOptions, COUNT } from '../../runtime/errors/check-options.js';
import { misuse } from '../../runtime/errors/exception.js';
import { toException, toFault } from '../../runtime/errors/fault.js';
import type { EntryPoint } from './call-site.js';
import {
  ENGINE,
  infoOptions,
  type JexlEngine,
  type ScriptOptions,
  scriptOptions,
  type SourceText,
  variantOf,
} from './engine.js';
import { ESCAPE, type Escape, escapeHtml, escapingOf } from './output.js';
import { JexlScript, type ScriptInit } from './script.js';
import { DEFAULT_CACHE_SIZE, ScriptCache } from './script-cache.js';
import { JexlTemplate } from './template.js';

/** How templates and unified expressions are kept and escaped. */
export interface UnifiedOptions {
  /** How many are kept compiled; 0 for none. Default 512. The engine's `cacheThreshold` applies. */
  readonly cache?: number;
  /** What is done to every interpolated value. By default nothing. */
  readonly escape?: Escape;
}

interface UnifiedInit extends ScriptInit {
  /** @internal */
  readonly text: string;
  /** @internal */
  readonly isDeferred: boolean;
  /** @internal */
  readonly prepare: (self: UnifiedExpression, context: Context | null | undefined) => UnifiedExpression;
}

/** Text with immediate `${…}` and deferred `#{…}` parts. One part alone keeps its kind; anything more is a string. */
export class UnifiedExpression extends JexlScript {
  readonly #init: UnifiedInit;

  /** Unified expressions come from `UnifiedJEXL.parse`. */
  constructor(init: UnifiedInit) {
    super(init);
    this.#init = init;
  }

  /** Evaluates the immediate parts now, and gives an expression in which the deferred parts are the immediate ones. */
  prepare(context?: Context | null): UnifiedExpression {
    return this.#init.prepare(this, context);
  }

  /** Whether it has no deferred part. */
  isImmediate(): boolean {
    return !this.#init.isDeferred;
  }

  /** Whether it has a deferred or a nested part. */
  isDeferred(): boolean {
    return this.#init.isDeferred;
  }

  /** As a script's. One that `prepare` made of a lone `${…}` holds the host's value, which cannot be stored. */
  override toBytes(options?: { readonly source?: boolean }): Uint8Array {
    if (this.getParameters().length > 0) throw misuse('a prepared expression that is just a value cannot be stored');
    return super.toBytes(options);
  }

  /** Its source. */
  asString(): string {
    return this.#init.text;
  }
}

/** Templates and unified expressions, under an engine's options, features and limits. */
export class UnifiedJEXL {
  readonly #engine: JexlEngine;
  readonly #escape: Escape | undefined;
  readonly #cache: ScriptCache;

  constructor(engine: JexlEngine, options: UnifiedOptions = {}) {
    checkArgument('the engine', engine, ENGINE);
    checkOptions('template option', options, { cache: COUNT, escape: ESCAPE });
    this.#engine = engine;
    this.#escape = options.escape;
    this.#cache = new ScriptCache(options.cache ?? DEFAULT_CACHE_SIZE, { cacheThreshold: engine.cacheThreshold });
  }

  /** Compiles text with `${…}` and `#{…}` parts. */
  parse(text: SourceText, info?: Omit<ScriptOptions, 'parameters'>): UnifiedExpression {
    const options = infoOptions(info);
    if (options.parameters !== undefined) throw misuse("a unified expression takes no 'parameters'");
    const source = this.#engine.sourceOf(text, options);
    const make = (): UnifiedExpression => this.#expression(source, this.#compilation('unified', options));
    return this.#obtain(source, () => variantOf('unified', options), make);
  }

  /** Compiles a template with these parameters. A line that starts with `$$` is code. */
  createTemplate(text: SourceText, ...parameters: string[]): JexlTemplate;
  /** Compiles a template. A line that starts with `$$` is code. */
  createTemplate(text: SourceText, options: ScriptOptions): JexlTemplate;
  createTemplate(text: SourceText, ...rest: unknown[]): JexlTemplate {
    const options = scriptOptions(rest);
    const source = this.#engine.sourceOf(text, options);
    const parameters = [WRITER_NAME, ...(options.parameters ?? [])];
    const make = (): JexlTemplate => this.#template(source, this.#compilation('template', { ...options, parameters }));
    return this.#obtain(source, () => variantOf('template', options), make);
  }

  /** The engine that it was given. */
  getEngine(): JexlEngine {
    return this.#engine;
  }

  /** Forgets the compiled templates and expressions. Those in use go on working. */
  clearCache(): void {
    this.#cache.clear();
  }

  #obtain<T extends object>(source: Source, variant: () => string, make: () => T): T {
    return this.#engine.isDebug() ? make() : this.#cache.obtain(source.text!, variant, make);
  }

  #compilation(form: 'unified' | 'template', options: ScriptOptions): Compilation {
    return this.#engine.compilation(form, options, escapingOf(this.#escape));
  }

  #init(program: Program, method: EntryPoint): ScriptInit {
    return this.#engine.scriptInit(program, { escape: this.#escape }, method);
  }

  #template(source: Source, compilation: Compilation): JexlTemplate {
    return new JexlTemplate({
      ...this.#init(compile(source, compilation), [UnifiedJEXL.prototype, 'createTemplate']),
      prepare: (context) => this.#template(this.#prepared(source, compilation, context), compilation),
    });
  }

  #expression(source: Source, compilation: Compilation): UnifiedExpression {
    let parts: readonly Placeholder[] = [];
    const program = compile(source, compilation, ({ body, placeholders }) => ((parts = placeholders), body));
    const isOneValue = parts[0]?.timing === 'immediate' && parts[0].text === source.text && this.#escape === undefined;
    return new UnifiedExpression({
      ...this.#init(program, [UnifiedJEXL.prototype, 'parse']),
      text: source.text!,
      isDeferred: parts.some(({ timing }) => timing !== 'immediate'),
      prepare: (self, context) =>
        isOneValue
          ? this.#constant(self.evaluate(context))
          : this.#expression(this.#prepared(source, compilation, context), compilation),
    });
  }

  /** An expression whose value keeps its kind, which no text could say. */
  #constant(value: unknown): UnifiedExpression {
    const compilation = this.#compilation('unified', { parameters: ['value'] });
    const holding = (text: string): ScriptInit => ({
      ...this.#engine.scriptInit(compile(this.#engine.sourceOf(text, {}), compilation), { isFleeting: true }),
      boundArguments: [value],
    });
    const text = (new JexlScript(holding('=${value}')).evaluate() as string | null)?.slice(1) ?? '';
    return new UnifiedExpression({ ...holding('${value}'), text, isDeferred: false, prepare: (self) => self });
  }

  #prepared(source: Source, compilation: Compilation, context: Context | null | undefined): Source {
    const { program, substitute } = prepare(source, compilation);
    // Under `silent`, a failure gives no list.
    const texts = new JexlScript(this.#engine.scriptInit(program, { isFleeting: true })).evaluate(context) ?? [];
    const escape = this.#escape === 'html' ? escapeHtml : (this.#escape ?? String);
    try {
      return new Source(
        substitute([...(texts as string[])], (text) => String(escape(text) ?? '')),
        source.origin,
      );
    } catch (thrown) {
      throw toException(toFault(thrown));
    }
  }
}
