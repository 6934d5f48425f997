// What a script is given: its context, its arguments, and the records of --each.
import type { PlainObject } from '../../runtime/values/kinds.js';
import { CommandError, failingAs, Status, toCommandError } from './failure.js';
import type { Flags } from './flags.js';
import { nameOf, readText } from './input.js';
import { readContext, readJson } from './json/read.js';

const LOOKS_LIKE_JSON = /^\s*(?:[[{"]|(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)\s*$)/;
/** The first line of an array, or of an indented object. */
const OPENS_DOCUMENT = /^\s*(?:\[|\{\s*$)/;

export async function contextOf({ context, charset, maxDigits }: Flags): Promise<PlainObject> {
  if (context === undefined) return {};
  const text = await readText(context, charset);
  return failingAs(Status.File, () => readContext(text, { name: nameOf(context), digits: maxDigits }));
}

/** An argument is JSON if it looks like it, and else a string. */
export function argumentsOf(texts: readonly string[], { maxDigits }: Flags): unknown[] {
  return texts.map((text, index) =>
    LOOKS_LIKE_JSON.test(text)
      ? failingAs(Status.Usage, () => readJson(text, { name: `<argument ${index + 1}>`, digits: maxDigits }))
      : text,
  );
}

export function recordOf(text: string, name: string, line: number, { maxDigits }: Flags): PlainObject {
  try {
    // Files that were joined end to end have a byte-order mark at each seam.
    return readContext(text.replace(/^\ufeff/, ''), { name, line, digits: maxDigits });
  } catch (thrown) {
    const error = toCommandError(thrown, Status.File);
    if (line > 1 || !OPENS_DOCUMENT.test(text)) throw error;
    throw new CommandError(Status.File, `${error.message}\nJSON Lines has one whole object on each line.`);
  }
}
