import { RESTRICTION_NAMES } from '../../../compiler/features.js';
import type { Source } from '../../../compiler/source.js';
import { Lexer } from '../../../compiler/syntax/lexer.js';
import { BOOLEAN, checkArgument, checkOptions, STRING, STRINGS } from '../../../runtime/errors/check-options.js';
import { JexlException } from '../../../runtime/errors/exception.js';
import type { JexlEngine } from '../../../vm/engine/engine.js';
import { complete } from '../completing/complete.js';
import { describe } from '../completing/describe.js';
import type { Completing } from '../completing/sights.js';
import { Library, remember } from '../engine/library.js';
import { SchemaReader } from '../schema/reader.js';
import { jsonSchemaOf, SCHEMA } from '../schema/standard.js';
import { ANY, type Type } from '../types/type.js';
import type { CheckOptions, Completions, Description, LanguageOptions, Problem, Schema } from './public.js';
import { checkResults } from './results.js';
import { survey } from './survey.js';

const CHECK_OPTIONS = { returns: SCHEMA, parameters: STRINGS, expression: BOOLEAN };
const UNRESTRICTED = Object.fromEntries(RESTRICTION_NAMES.map((name) => [name, true]));

/** Hosts often make a language for each schema, and all those of one engine can share this. */
const LIBRARIES = new WeakMap<JexlEngine, Library>();

export class Checker {
  private readonly context: Type;
  private readonly resultTypes = new WeakMap<object, Type>();
  private tolerant: Completing | undefined;

  constructor(
    private readonly engine: JexlEngine,
    options: LanguageOptions,
  ) {
    checkOptions('language option', options, { schema: SCHEMA });
    this.context = options.schema === undefined ? ANY : read(options.schema, "the option 'schema'");
  }

  check(text: string, options: CheckOptions): Problem[] {
    checkArgument('the source', text, STRING);
    checkOptions('check option', options, CHECK_OPTIONS);
    const { engine, library, context } = this;
    const { returns = true, parameters, expression } = options;
    const wanted =
      typeof returns === 'boolean'
        ? ANY
        : remember(this.resultTypes, returns, () => read(returns, "the option 'returns'"));
    const compilation = engine.compilation(expression ? 'expression' : 'script', { parameters });
    const source = sourceOf(engine, text);
    try {
      const [walk, results] = survey(source, { library, context, compilation });
      checkResults(walk, results, wanted);
      return walk.findings.problems.sort((a, b) => a.from - b.from || a.to - b.to);
    } catch (thrown) {
      if (thrown instanceof JexlException) return [refusalOf(source, thrown)];
      throw thrown;
    }
  }

  complete(text: string, offset: number): Completions {
    checkPlace(text, offset);
    return complete(this.request, withoutMark(text), offset);
  }

  describe(text: string, offset: number): Description | null {
    checkPlace(text, offset);
    return describe(this.request, withoutMark(text), offset);
  }

  private get library(): Library {
    const { engine } = this;
    if (!LIBRARIES.get(engine)?.isCurrent) LIBRARIES.set(engine, new Library(engine.environment));
    return LIBRARIES.get(engine)!;
  }

  /** For source that is being written, in which a feature that is off should not stop the help. */
  private get request(): Completing {
    const { library, context } = this;
    if (this.tolerant?.library === library) return this.tolerant;
    const compilation = this.engine.compilation('script', {});
    const features = { ...compilation.features, ...UNRESTRICTED, reservedNames: [] };
    return (this.tolerant = {
      library,
      context,
      features: compilation.features,
      compilation: { ...compilation, features },
    });
  }
}

function read(schema: Schema, what: string): Type {
  return new SchemaReader(jsonSchemaOf(schema, what)).type;
}

/** The engine drops a byte-order mark. A space in its place keeps the offsets. */
function withoutMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? ` ${text.slice(1)}` : text;
}

function sourceOf(engine: JexlEngine, text: string): Source {
  return engine.sourceOf(withoutMark(text), {});
}

function checkPlace(text: string, offset: number): void {
  checkArgument('the source', text, STRING);
  if (Number.isInteger(offset) && offset >= 0 && offset <= text.length) return;
  checkArgument('the offset', offset, { expected: `a whole number from 0 to ${text.length}`, accepts: () => false });
}

/** It covers the word at which compiling stopped. A limit counts as syntax. */
function refusalOf(source: Source, { kind, detail, info }: JexlException): Problem {
  const [line, column] = [Math.max(info.line, 1), Math.max(info.column, 1)];
  const from = source.lineLengths.slice(0, line - 1).reduce((sum, length) => sum + length, column - 1);
  const rest = source.text!.slice(from, from + 200);
  const { type, text } = new Lexer(rest).next();
  const length = type === 'invalid' ? ([...text][0]?.length ?? 0) : text.length;
  return {
    severity: 'error',
    code: kind === 'feature' ? 'feature' : 'syntax',
    message: detail,
    from,
    to: from + length,
    line,
    column,
  };
}
