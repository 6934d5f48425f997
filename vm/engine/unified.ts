import { type Program, WRITER_NAME } from '../../compiler/bytecode/program.js';
import { type Compilation, compile } from '../../compiler/compile.js';
import { compileWithPlaceholders, prepare } from '../../compiler/prepare.js';
import { Source } from '../../compiler/source.js';
import { DEFAULT_MARKS, type TemplateMarks } from '../../compiler/syntax/template-marks.js';
import type { Context } from '../../runtime/context/context.js';
import { checkArgument, checkOptions, COUNT, type OptionRule, overlay } from '../../runtime/errors/check-options.js';
import { type JexlInfo, misuse } from '../../runtime/errors/exception.js';
import { toException, toFault } from '../../runtime/errors/fault.js';
import type { EntryPoint } from './call-site.js';
import type { JexlEngine } from './engine.js';
import { JexlLoader } from './loader.js';
import { ESCAPE, type Escape, escapeHtml, escapingOf } from './output.js';
import { JexlScript, type ScriptInit } from './script.js';
import { DEFAULT_CACHE_SIZE, ScriptCache } from './script-cache.js';
import {
  infoOptions,
  type ParameterNames,
  SCRIPT_OPTIONS,
  type ScriptOptions,
  scriptOptions,
  sourceFirst,
  type SourceText,
  variantOf,
} from './script-options.js';
import { JexlTemplate } from './template.js';

/** How templates and unified expressions are written, kept and escaped. */
export interface UnifiedOptions {
  /** How many are kept compiled; 0 for none. Default 512. The engine's `cacheThreshold` applies. */
  readonly cache?: number;
  /** What is done to every interpolated value. By default nothing. */
  readonly escape?: Escape;
  /** What starts a code line. Default `'$$'`. */
  readonly prefix?: string;
  /** The sign before the brace of an immediate placeholder. Default `'$'`. */
  readonly immediate?: string;
  /** The same for a deferred one. Default `'#'`. */
  readonly deferred?: string;
}

/** Known by its shape, since engine.ts imports this file. */
const ENGINE: OptionRule = {
  expected: 'a JexlEngine',
  accepts: (value) => value instanceof JexlLoader && 'createScript' in value,
};

function matching(pattern: RegExp, expected: string): OptionRule {
  return { expected, accepts: (value) => typeof value === 'string' && pattern.test(value) };
}

const PREFIX = matching(/^[^\s\\]+$/, 'text without spaces or backslashes');
const SIGN = matching(/^[^\w\s\\{}'"]$/, "one sign, such as '%'");
const OPTIONS = { cache: COUNT, escape: ESCAPE, prefix: PREFIX, immediate: SIGN, deferred: SIGN };
const TEMPLATE_OPTIONS = { ...SCRIPT_OPTIONS, prefix: PREFIX };

type TemplateOptions = ScriptOptions & Pick<UnifiedOptions, 'prefix'>;

interface UnifiedInit extends ScriptInit {
  /** @internal */
  readonly text: string;
  /** @internal */
  readonly isDeferred: boolean;
  /** @internal */
  readonly original?: UnifiedExpression;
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

  /** The expression that it was prepared from, or else itself. */
  getSource(): UnifiedExpression {
    return this.#init.original ?? this;
  }

  /** Whether it has no deferred part. */
  isImmediate(): boolean {
    return !this.#init.isDeferred;
  }

  /** Whether it has a deferred or a nested part. */
  isDeferred(): boolean {
    return this.#init.isDeferred;
  }

  /** As a script's. It cannot store a function for `escape`, nor the host's value that `prepare` made of a lone `${…}`. */
  override toBytes(options?: { readonly source?: boolean }): Uint8Array {
    if (this.getParameters().length > 0) throw misuse('a prepared expression that is just a value cannot be stored');
    if (this.executable.program.escaping === 'custom')
      throw misuse("an expression with a function for 'escape' cannot be stored: make it a template");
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
  readonly #marks: TemplateMarks;

  /** As in JEXL 2, a number in place of the options is `cache`. */
  constructor(engine: JexlEngine, given: UnifiedOptions | number = {}) {
    const options = typeof given === 'number' ? { cache: Math.max(given, 0) } : given;
    checkArgument('the engine', engine, ENGINE);
    checkOptions('template option', options, OPTIONS);
    const { prefix, immediate, deferred } = options;
    this.#marks = overlay(DEFAULT_MARKS, { prefix, immediate, deferred });
    if (this.#marks.immediate === this.#marks.deferred) throw misuse("'immediate' and 'deferred' must differ");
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

  /** JEXL 3's name for {@link parse}. */
  createExpression(text: SourceText, info?: Omit<ScriptOptions, 'parameters'>): UnifiedExpression;
  createExpression(info: JexlInfo, text: SourceText): UnifiedExpression;
  createExpression(...args: unknown[]): UnifiedExpression {
    const [text, info] = sourceFirst(args);
    return this.parse(text, info as ScriptOptions);
  }

  /** Compiles a template with these parameters. A line that starts with `$$` is code. */
  createTemplate(text: SourceText, ...parameters: string[]): JexlTemplate;
  /** Compiles a template. A line that starts with `$$`, or with `prefix`, is code. */
  createTemplate(text: SourceText, options: ScriptOptions & Pick<UnifiedOptions, 'prefix'>): JexlTemplate;
  /** As in JEXL 3. */
  createTemplate(info: JexlInfo, text: SourceText, ...parameters: ParameterNames): JexlTemplate;
  createTemplate(...args: unknown[]): JexlTemplate {
    const [text, ...rest] = sourceFirst(args);
    // Java tells a prefix and a text from a text and a name by their types, which are the same here.
    if (rest.some((name) => typeof name === 'string' && /[\n{]/.test(name)))
      throw misuse("a template's text cannot be the name of a parameter: write createTemplate(text, { prefix })");
    const options: TemplateOptions = scriptOptions(rest, TEMPLATE_OPTIONS);
    const source = this.#engine.sourceOf(text, options);
    const parameters = [WRITER_NAME, ...(options.parameters ?? [])];
    const make = (): JexlTemplate => this.#template(source, this.#compilation('template', { ...options, parameters }));
    return this.#obtain(source, () => variantOf('template', options) + (options.prefix ?? ''), make);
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

  #compilation(form: 'unified' | 'template', options: TemplateOptions): Compilation {
    const marks = overlay(this.#marks, { prefix: options.prefix });
    return { ...this.#engine.compilation(form, options, escapingOf(this.#escape)), marks };
  }

  #init(program: Program, method: EntryPoint): ScriptInit {
    return this.#engine.scriptInit(program, { escape: this.#escape }, method);
  }

  #template(source: Source, compilation: Compilation): JexlTemplate {
    return new JexlTemplate({
      ...this.#init(compile(source, compilation), [UnifiedJEXL.prototype, 'createTemplate']),
      prepare: (context, args) => this.#template(this.#prepared(source, compilation, context, args), compilation),
    });
  }

  #expression(source: Source, compilation: Compilation, original?: UnifiedExpression): UnifiedExpression {
    const [program, parts] = compileWithPlaceholders(source, compilation);
    const isOneValue = parts[0]?.timing === 'immediate' && parts[0].text === source.text && this.#escape === undefined;
    return new UnifiedExpression({
      ...this.#init(program, [UnifiedJEXL.prototype, 'parse']),
      text: source.text!,
      original,
      isDeferred: parts.some(({ timing }) => timing !== 'immediate'),
      prepare: (self, context) =>
        isOneValue
          ? this.#constant(self.evaluate(context), self.getSource())
          : this.#expression(this.#prepared(source, compilation, context, []), compilation, self.getSource()),
    });
  }

  /** An expression whose value keeps its kind, which no text could say. */
  #constant(value: unknown, original: UnifiedExpression): UnifiedExpression {
    const compilation = { ...this.#compilation('unified', { parameters: ['value'] }), marks: DEFAULT_MARKS };
    const holding = (text: string): ScriptInit => ({
      ...this.#engine.scriptInit(compile(this.#engine.sourceOf(text, {}), compilation), { isFleeting: true }),
      boundArguments: [value],
    });
    const text = (new JexlScript(holding('=${value}')).evaluate() as string | null)?.slice(1) ?? '';
    return new UnifiedExpression({
      ...holding('${value}'),
      text,
      original,
      isDeferred: false,
      prepare: (self) => self,
    });
  }

  #prepared(
    source: Source,
    compilation: Compilation,
    context: Context | null | undefined,
    args: readonly unknown[],
  ): Source {
    const { program, substitute } = prepare(source, compilation, args.length);
    // Under `silent`, a failure gives no list.
    const texts =
      new JexlScript(this.#engine.scriptInit(program, { isFleeting: true })).execute(context, ...args) ?? [];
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
