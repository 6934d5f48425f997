// Preparing a template or a unified expression: its immediate placeholders give way to their values, in its source.
import { unicodeEscape } from '../runtime/errors/wording.js';
import type { Program } from './bytecode/program.js';
import { type Compilation, compile } from './compile.js';
import type { Source } from './source.js';
import { DEFAULT_MARKS, type TemplateMarks } from './syntax/template-marks.js';
import type { CollectionLiteral, Placeholder, Statement, Text } from './syntax/tree.js';

export interface Preparation {
  /** Gives a list with the text of each placeholder that can be evaluated beforehand. */
  readonly program: Program;
  /** The source with those texts in place, and nothing for one that is missing. `escape` is the template's own. */
  readonly substitute: (texts: readonly string[], escape: (text: string) => string) => string;
}

/** The program, and its placeholders as the analysis has left them. */
export function compileWithPlaceholders(source: Source, options: Compilation): [Program, readonly Placeholder[]] {
  let found: readonly Placeholder[] = [];
  const program = compile(source, options, ({ body, placeholders }) => ((found = placeholders), body));
  return [program, found];
}

/** The program takes the first `argumentCount` arguments of a template. */
export function prepare(source: Source, options: Compilation, argumentCount: number): Preparation {
  const { marks = DEFAULT_MARKS } = options;
  const parameters = options.parameters.slice(1, 1 + argumentCount);
  const [, all] = compileWithPlaceholders(source, options);
  const isEarly = all.map(({ timing, needs }) => timing !== 'deferred' && needs <= parameters.length);
  // The source has passed the real features above; the list is ours.
  const features = { ...options.features, structuredLiteral: true, pragmaAnywhere: true };
  const program = compile(source, { ...options, features, parameters, escaping: 'none' }, ({ body, placeholders }) => [
    ...body.filter((statement: Statement) => statement.type === 'pragma'),
    listOf(placeholders.filter((_, index) => isEarly[index])),
  ]);
  function substitute(texts: readonly string[], escape: (text: string) => string): string {
    let result = '';
    let copied = 0;
    let used = 0;
    all.forEach(({ at, text, timing }, index) => {
      result += source.text!.slice(copied, at);
      copied = at + text.length;
      if (!isEarly[index]) result += timing === 'deferred' ? marks.immediate + text.slice(1) : text;
      else if (timing === 'nested') result += `${marks.immediate}{${texts[used++] ?? ''}}`;
      else result += asLiteralText(escape(texts[used++] ?? ''), marks);
    });
    return result + source.text!.slice(copied);
  }
  return { program: { ...program, kind: 'script' }, substitute };
}

function listOf(placeholders: readonly Placeholder[]): CollectionLiteral {
  const items = placeholders.map((placeholder): Text => {
    const parts = ['', { ...placeholder, timing: 'immediate' } as const];
    return { type: 'text', at: placeholder.at, form: 'unified', parts };
  });
  return { type: 'collection', at: 0, form: 'list', items, isExtended: true };
}

/** Source for exactly this text, which cannot join its neighbours to form a placeholder or a code line. */
function asLiteralText(text: string, { prefix, immediate, deferred }: TemplateMarks): string {
  if (text === '') return `${immediate}{}`;
  return text.replace(/[^]/g, (character, index: number) => {
    if (character === '\\' || character === immediate || character === deferred) return `\\${character}`;
    const isUnsafe = character === '\n' || (index === 0 && ` {${prefix}`.includes(character));
    return isUnsafe ? unicodeEscape(character) : character;
  });
}
