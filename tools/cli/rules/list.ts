// Rules from JSON: an array of `{ id, when, then }`, alone or under the key `rules`.
import { printable, quote } from '../../../runtime/errors/wording.js';
import { unboxed } from '../../../runtime/numbers/boxes.js';
import { isNumeric } from '../../../runtime/numbers/convert.js';
import { isPlainObject } from '../../../runtime/values/kinds.js';
import type { Value } from '../../../runtime/values/value.js';
import type { JexlEngine } from '../../../vm/index.js';
import { CommandError, failingAs, Status } from '../failure.js';
import { readJson } from '../json/read.js';
import { toJson } from '../json/write.js';
import { misspeltThen } from './misreading.js';
import type { Row } from './row.js';

export function rowsOfList(engine: JexlEngine, text: string, name: string): Row[] {
  const json = failingAs(Status.File, () => readJson(text, { name }));
  const list = isPlainObject(json) ? json.rules : json;
  if (!Array.isArray(list))
    throw new CommandError(Status.File, `${printable(name)}: expected a JSON array of rules, each { id, when, then }`);
  return list.map((rule: unknown, index) => {
    const number = index + 1;
    if (!isPlainObject(rule)) return { number, fault: 'it is no object with an id and a when' };
    const [when, then] = [rule.when, rule.then].map((value) => sourceOf(engine, value));
    const row = { number, id: unboxed(rule.id as Value), when, then };
    const slip = misspeltThen(Object.keys(rule));
    return slip === undefined ? row : { ...row, fault: `it has the key ${quote(slip)}; did you mean 'then'?` };
  });
}

/** A number or a truth value is its own source. */
function sourceOf(engine: JexlEngine, value: unknown): unknown {
  if (typeof value === 'string') return value.trim() === '' ? undefined : value;
  return typeof value === 'boolean' || isNumeric(value) ? toJson(engine, value) : (value ?? undefined);
}
