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

const KEYWORD = /^(?:type|properties|(?:additional|pattern)Properties|required|(?:all|any|one)Of|\$ref|\$schema)$/;
const JSON_LINES = /\.(?:jsonl|ndjson)$/i;

export async function languageOf(engine: JexlEngine, flags: Flags): Promise<JexlLanguage> {
  const path = flags.schema ?? flags.sample;
  if (path === undefined) return new JexlLanguage(engine);
  const [name, text] = [nameOf(path), await readText(path, flags.charset)];
  const schema = flags.schema === undefined ? inferred(text, name, flags) : given(text, name, flags);
  try {
    return new JexlLanguage(engine, { schema });
  } catch (thrown) {
    throw placed(name, toCommandError(thrown, Status.File));
  }
}

/** Any object is a schema, and one without keywords lets everything pass. So data must not be taken for one. */
function given(text: string, name: string, flags: Flags): Schema {
  const schema = plainJson(text, name, flags);
  const keys = isPlainObject(schema) ? Object.keys(schema) : [];
  if (keys.length === 0 || keys.some((key) => KEYWORD.test(key))) return schema as Schema;
  throw fileError(
    `use ${name} as a schema`,
    new Error("it has no 'type' or 'properties'; if it is data, give it as --sample"),
  );
}

function inferred(text: string, name: string, flags: Flags): Schema {
  const samples = JSON_LINES.test(name) ? records(text, name, flags) : [plainJson(text, name, flags)].flat();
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
