// What `check` knows of the context: --schema or --sample.
import { isPlainObject } from '../../../runtime/values/kinds.js';
import type { JexlEngine } from '../../../vm/index.js';
import { JexlLanguage, type LanguageOptions, schemaOf } from '../../language/index.js';
import { recordOf } from '../data.js';
import { failingAs, fileError, placed, Status, toCommandError } from '../failure.js';
import type { Flags } from '../flags.js';
import { nameOf, readText } from '../input.js';
import { readJson } from '../json/read.js';

type Schema = LanguageOptions['schema'];

/** With these, a schema can describe variables without naming them. */
const UNNAMED = ['additionalProperties', 'patternProperties'];
/** A whole object on the first line, and another after it. */
const JSON_LINES = /^\s*\{[^\n]*\}[^\S\n]*\n\s*\{/;

export async function languageOf(engine: JexlEngine, flags: Flags): Promise<JexlLanguage> {
  const path = flags.schema ?? flags.sample;
  if (path === undefined) return new JexlLanguage(engine);
  const [name, text] = [nameOf(path), await readText(path, flags.charset)];
  if (flags.schema === undefined) return languageWith(engine, inferred(text, name, flags), name);
  const schema = plainJson(text, name, flags) as Schema;
  const language = languageWith(engine, schema, name);
  if (describesVariables(language, schema)) return language;
  const advice = "if it is data, give it as --sample, and if it has a '$ref' to another file, name that file";
  throw fileError(`use ${name} as a schema`, new Error(`it describes no variables; ${advice}`));
}

function languageWith(engine: JexlEngine, schema: Schema, name: string): JexlLanguage {
  try {
    return new JexlLanguage(engine, { schema });
  } catch (thrown) {
    throw placed(name, toCommandError(thrown, Status.File));
  }
}

/** Any object is a schema, and most let everything pass. So the wrong file must not be taken for one. */
function describesVariables(language: JexlLanguage, schema: Schema): boolean {
  if (isPlainObject(schema) && UNNAMED.some((keyword) => keyword in schema)) return true;
  return language.complete('', 0).options.some(({ kind }) => kind === 'variable');
}

function inferred(text: string, name: string, flags: Flags): Schema {
  const samples = JSON_LINES.test(text) ? records(text, name, flags) : [plainJson(text, name, flags)].flat();
  if (samples.length === 0 || !samples.every(isPlainObject))
    throw fileError(`use ${name} as a sample`, new Error('expected a JSON object of variables, or an array of them'));
  // As one list, since there may be more of them than a call can have arguments.
  return (schemaOf(samples) as { readonly items: Schema }).items;
}

function records(text: string, name: string, flags: Flags): unknown[] {
  return text.split('\n').flatMap((line, index) => {
    if (line.trim() === '') return [];
    recordOf(line, name, index + 1, flags);
    return JSON.parse(line.trim()) as unknown;
  });
}

/** Our reader says where JSON is malformed, but gives a script's numbers; a schema is of JavaScript's. */
function plainJson(text: string, name: string, { maxDigits }: Flags): unknown {
  failingAs(Status.File, () => readJson(text, { name, digits: maxDigits }));
  return JSON.parse(text);
}
