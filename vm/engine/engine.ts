import { type Compilation, compile } from '../../compiler/compile.js';
import { type Features, JexlFeatures } from '../../compiler/features.js';
import { DEFAULT_ORIGIN, Source } from '../../compiler/source.js';
import { type Form, parse } from '../../compiler/syntax/parse.js';
import { print } from '../../compiler/syntax/print.js';
import type { JexlArithmetic } from '../../runtime/arithmetic/jexl-arithmetic.js';
import {
  BOOLEAN,
  checkArgument,
  COUNT,
  describeArgument,
  either,
  instanceOf,
  overlay,
  STRING,
} from '../../runtime/errors/check-options.js';
import { type JexlInfo, misuse } from '../../runtime/errors/exception.js';
import type { JexlLogger } from '../../runtime/errors/logger.js';
import { Uberspect } from '../../runtime/members/uberspect.js';
import { link } from '../interpreter/link.js';
import type { EntryPoint } from './call-site.js';
import { bytesOf, decodeText } from './decode-text.js';
import { JexlLoader } from './loader.js';
import type { JexlEngineOptions, Namespaces } from './options.js';
import { readSource } from './read-file.js';
import type { Giving, JexlScript } from './script.js';
import { DEFAULT_CACHE_SIZE, ScriptCache } from './script-cache.js';
import {
  infoOptions,
  type ParameterNames,
  READ_OPTIONS,
  type ReadOptions,
  type ScriptOptions,
  scriptOptions,
  sourceFirst,
  type SourceText,
  variantOf,
} from './script-options.js';
import { UnifiedJEXL } from './unified.js';

/**
 * Compiles and runs scripts. One engine serves any number of them, at once.
 * `Script` is the class that a subclass's `newScript` makes.
 */
export class JexlEngine<Script extends JexlScript = JexlScript> extends JexlLoader<Script> {
  readonly #cache: ScriptCache;
  readonly #charset: string | undefined;

  constructor(options?: JexlEngineOptions);
  /** As in JEXL 2. */
  constructor(
    uberspect: Uberspect | null,
    arithmetic: JexlArithmetic | null,
    namespaces: Namespaces | null,
    logger: JexlLogger | null,
  );
  constructor(...args: unknown[]) {
    const options = optionsOf(args);
    super(options);
    this.#cache = new ScriptCache(options.cache ?? DEFAULT_CACHE_SIZE, options);
    this.#charset = options.charset;
    this.environment.compileExpression = (environment, text, parameters, features) =>
      link(
        compile(new Source(text, DEFAULT_ORIGIN), this.compilation('expression', { parameters, features })),
        environment,
      );
  }

  /** The text without the white space around it. */
  static cleanExpression(text: string): string;
  static cleanExpression(text: string | null): string | null;
  static cleanExpression(text: string | null): string | null {
    if (text !== null) checkArgument('the text', text, STRING);
    return text?.trim() ?? null;
  }

  /** Compiles one expression, and refuses statements. */
  createExpression<T = unknown>(source: SourceText, info?: ScriptOptions): Giving<T, Script>;
  /** As in JEXL 3. */
  createExpression<T = unknown>(info: JexlInfo, source: SourceText): Giving<T, Script>;
  createExpression(...args: unknown[]): Script {
    const [source, info] = sourceFirst(args);
    return this.#create('expression', source, infoOptions(info as ScriptOptions), [
      JexlEngine.prototype,
      'createExpression',
    ]);
  }

  /** Compiles a script with these parameters. */
  createScript<T = unknown>(source: SourceText, ...parameters: string[]): Giving<T, Script>;
  /** Compiles a script. */
  createScript<T = unknown>(source: SourceText, options: ScriptOptions): Giving<T, Script>;
  /** As in JEXL 2. */
  createScript<T = unknown>(
    source: SourceText,
    info: JexlInfo | null,
    ...parameters: ParameterNames
  ): Giving<T, Script>;
  /** As in JEXL 3. */
  createScript<T = unknown>(info: JexlInfo, source: SourceText, ...parameters: ParameterNames): Giving<T, Script>;
  createScript<T = unknown>(
    features: JexlFeatures | null,
    info: JexlInfo | null,
    source: SourceText,
    ...parameters: ParameterNames
  ): Giving<T, Script>;
  createScript(...args: unknown[]): Script {
    const [source, ...rest] = sourceFirst(args);
    return this.#create('script', source, scriptOptions(rest), [JexlEngine.prototype, 'createScript']);
  }

  /** Compiles the script in a file, or at a URL, with these parameters. */
  readScript(pathOrUrl: string | URL, ...parameters: string[]): Promise<Script>;
  /** Compiles the script in a file, or at a URL. Its `name` is that path unless one is given. */
  readScript(pathOrUrl: string | URL, options: ReadOptions): Promise<Script>;
  async readScript(pathOrUrl: string | URL, ...rest: unknown[]): Promise<Script> {
    checkArgument("the script's path", pathOrUrl, either(STRING, instanceOf(URL, 'a URL')));
    const { signal, ...options } = overlay<ReadOptions>({ name: String(pathOrUrl) }, scriptOptions(rest, READ_OPTIONS));
    const reading = { name: options.name!, limits: this.environment.limits, charset: this.#charset, signal };
    return this.createScript(await readSource(pathOrUrl, reading), options);
  }

  /** What a script is called and where it starts, for its errors. */
  createInfo(name: string | null = '', line = 1, column = 1): JexlInfo {
    return { name: name ?? '', line: Math.max(line, 1), column: Math.max(column, 1) };
  }

  /** A {@link UnifiedJEXL} with that cache and those signs. Its placeholders hold expressions, whatever `noScript` says. */
  createJxltEngine(noScript = true, cache?: number, immediate?: string, deferred?: string): UnifiedJEXL {
    checkArgument("'noScript'", noScript, BOOLEAN);
    return new UnifiedJEXL(this, { cache: cache! < 0 ? 0 : cache, immediate, deferred });
  }

  /** The option `charset`. */
  getCharset(): string {
    return this.#charset ?? 'utf-8';
  }

  /** Empties the cache, and sets how many scripts it keeps; 0 for none. */
  setCache(size: number): void {
    checkArgument("the option 'cache'", size, COUNT);
    this.#cache.resize(size);
  }

  /** Forgets the compiled scripts. Those in use go on working. */
  clearCache(): void {
    this.#cache.clear();
  }

  /** @internal */
  get cacheThreshold(): number {
    return this.#cache.threshold;
  }

  /** @internal */
  sourceOf(source: SourceText, { name = '', line = 1, column = 1 }: ScriptOptions): Source {
    if (typeof source !== 'string') {
      const bytes = bytesOf(source);
      const hint = source instanceof URL ? '; use readScript' : '';
      if (bytes === undefined)
        throw misuse(`the source must be a string or a Uint8Array, not ${describeArgument(source)}${hint}`);
      return new Source(decodeText(bytes, this.getCharset(), name), { name, line, column });
    }
    // Node's readFile leaves a byte-order mark in the text.
    return new Source(source.charCodeAt(0) === 0xfeff ? source.slice(1) : source, { name, line, column });
  }

  /** @internal */
  compilation(
    form: Form,
    { parameters = [], features }: ScriptOptions,
    escaping: Compilation['escaping'] = 'none',
  ): Compilation {
    const { limits } = this.environment;
    const resolved: Features = features === undefined ? this.features : JexlFeatures.resolve(features);
    return { form, parameters, escaping, features: resolved, limits };
  }

  #create(form: Form, text: SourceText, options: ScriptOptions, method: EntryPoint): Script {
    const source = this.sourceOf(text, options);
    const make = (): Script => {
      const compilation = this.compilation(form, options);
      const init = this.scriptInit(compile(source, compilation), {}, method);
      const reprint = (indent: number): string =>
        print(parse(source, form, compilation.parameters, compilation).body, indent);
      return this.newScript({ ...init, reprint });
    };
    // Under `debug` each script remembers its own line of the host's.
    return this.environment.debug ? make() : this.#cache.obtain(source.text!, () => variantOf(form, options), make);
  }
}

export const ENGINE = instanceOf(JexlEngine, 'a JexlEngine');

function optionsOf(args: readonly unknown[]): JexlEngineOptions {
  const [first = {}] = args;
  const isJexl2 = args.length > 1 && (first === null || first instanceof Uberspect);
  if (!isJexl2) return first as JexlEngineOptions;
  const [uberspect, arithmetic, namespaces, logger] = args.map((arg) => arg ?? undefined);
  return { uberspect, arithmetic, namespaces, logger } as JexlEngineOptions;
}
