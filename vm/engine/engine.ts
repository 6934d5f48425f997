import { type Compilation, compile } from '../../compiler/compile.js';
import { type FeatureOptions, type Features, JexlFeatures } from '../../compiler/features.js';
import { DEFAULT_ORIGIN, Source } from '../../compiler/source.js';
import type { Form } from '../../compiler/syntax/parse.js';
import {
  checkArgument,
  checkOptions,
  COUNT,
  describeArgument,
  either,
  instanceOf,
  OBJECT,
  type OptionRule,
  overlay,
  SIGNAL,
  STRING,
  STRINGS,
} from '../../runtime/errors/check-options.js';
import { type JexlInfo, misuse } from '../../runtime/errors/exception.js';
import { quote } from '../../runtime/errors/wording.js';
import { link } from '../interpreter/link.js';
import type { EntryPoint } from './call-site.js';
import { bytesOf, decodeText } from './decode-text.js';
import { JexlLoader } from './loader.js';
import { FEATURES, type JexlEngineOptions } from './options.js';
import { readSource } from './read-file.js';
import type { Giving, JexlScript } from './script.js';
import { DEFAULT_CACHE_SIZE, ScriptCache } from './script-cache.js';

/** What a script is called and where it starts, for its errors; its parameters; and features in place of the engine's. */
export interface ScriptOptions extends Partial<JexlInfo> {
  /** The names of the arguments that `execute` takes. */
  readonly parameters?: readonly string[];
  /** In place of the engine's, not on top of them. */
  readonly features?: JexlFeatures | FeatureOptions;
}

/** The options of a script that is read from a file or a URL. */
export interface ReadOptions extends ScriptOptions {
  /** Stops the reading, with an error of kind `cancel`. */
  readonly signal?: AbortSignal;
}

/** Text, or the bytes of a file. */
export type SourceText = string | Uint8Array | ArrayBuffer;

const ORDINAL: OptionRule = {
  expected: 'a whole number from 1 up',
  accepts: (value) => value === ((value as number) | 0) && value > 0,
};
const SCRIPT_OPTIONS = { name: STRING, line: ORDINAL, column: ORDINAL, parameters: STRINGS, features: FEATURES };
const READ_OPTIONS = { ...SCRIPT_OPTIONS, signal: SIGNAL };
const NO_OPTIONS: ScriptOptions = {};

/**
 * Compiles and runs scripts. One engine serves any number of them, at once.
 * `Script` is the class that a subclass's `newScript` makes.
 */
export class JexlEngine<Script extends JexlScript = JexlScript> extends JexlLoader<Script> {
  readonly #cache: ScriptCache;
  readonly #charset: string | undefined;

  constructor(options: JexlEngineOptions = {}) {
    super(options);
    this.#cache = new ScriptCache(options.cache ?? DEFAULT_CACHE_SIZE, options);
    this.#charset = options.charset;
    this.environment.compileExpression = (text, parameters, features) =>
      link(
        compile(new Source(text, DEFAULT_ORIGIN), this.compilation('expression', { parameters, features })),
        this.environment,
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
  createExpression(source: SourceText, info?: ScriptOptions): Script {
    return this.#create('expression', source, infoOptions(info), [JexlEngine.prototype, 'createExpression']);
  }

  /** Compiles a script with these parameters. */
  createScript<T = unknown>(source: SourceText, ...parameters: string[]): Giving<T, Script>;
  /** Compiles a script. */
  createScript<T = unknown>(source: SourceText, options: ScriptOptions): Giving<T, Script>;
  createScript(source: SourceText, ...rest: unknown[]): Script {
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
      if (bytes === undefined)
        throw misuse(`the source must be a string or a Uint8Array, not ${describeArgument(source)}`);
      return new Source(decodeText(bytes, this.#charset ?? 'utf-8', name), { name, line, column });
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
    const make = (): Script =>
      this.newScript(this.scriptInit(compile(source, this.compilation(form, options)), {}, method));
    // Under `debug` each script remembers its own line of the host's.
    return this.environment.debug ? make() : this.#cache.obtain(source.text!, () => variantOf(form, options), make);
  }
}

export const ENGINE = instanceOf(JexlEngine, 'a JexlEngine');

/** The arguments after a source: the names of its parameters, an array of them, or its options. */
export function scriptOptions(rest: readonly unknown[], rules = SCRIPT_OPTIONS): ScriptOptions {
  const [first = NO_OPTIONS] = rest;
  if (rest.length <= 1 && (first === NO_OPTIONS || first === null)) return NO_OPTIONS;
  const options = rest.length === 1 && OBJECT.accepts(first) ? first : { parameters: rest.flat() };
  checkOptions('script option', options, rules);
  const { parameters = [] } = options as ScriptOptions;
  const seen = new Set<string>();
  const repeated = parameters.find((name) => seen.size === seen.add(name).size);
  if (repeated !== undefined) throw misuse(`the parameter ${quote(repeated)} is named twice`);
  return options as ScriptOptions;
}

export function infoOptions(info: ScriptOptions | undefined): ScriptOptions {
  if (info === undefined || info === null) return NO_OPTIONS;
  checkArgument('the script options', info, OBJECT);
  return scriptOptions([info]);
}

/** @internal */
export function variantOf(form: Form, options: ScriptOptions): string {
  if (options === NO_OPTIONS) return form;
  const { name, line, column, parameters, features } = options;
  return JSON.stringify([form, name, line, column, parameters, features && JexlFeatures.resolve(features)]);
}
