// JSON to and from a script's values. JavaScript's own would round large integers, and take memory that nobody pays for.
import { JexlMap, newTable } from '../../collections/keyed.js';
import { viewOf } from '../../collections/views.js';
import { failure, type Fault } from '../../errors/fault.js';
import { isNumeric } from '../../numbers/convert.js';
import { isDate } from '../../platform/realms.js';
import type { Run, Value } from '../../values/value.js';
import { Pieces } from '../text/pieces.js';
import { collectionOf, newList } from './items.js';
import { textKey } from './keys.js';
import { describeValue } from './kinds.js';
import { readNumber } from './number-forms.js';
import { itemsOf } from './parameters.js';

const TOKEN = /[ \t\n\r]*([[\]{}:,"]|true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|$)/y;
const WORDS: Readonly<Record<string, Value>> = { true: true, false: false, null: null };
const TOKEN_STEPS = 4;
const CHARACTERS_PER_STEP = 4;

export function parseJson(run: Run, text: string): Value {
  run.touch(text);
  run.charge(text.length / CHARACTERS_PER_STEP);
  const reader = new Reader(run, text);
  const value = reader.value(reader.token());
  reader.expect('');
  return value;
}

class Reader {
  private position = 0;

  constructor(
    private readonly run: Run,
    private readonly text: string,
  ) {}

  /** Empty at the end. A string is just its opening quote. */
  token(): string {
    this.run.charge(TOKEN_STEPS);
    TOKEN.lastIndex = this.position;
    const match = TOKEN.exec(this.text);
    if (match === null) throw this.invalid();
    this.position = TOKEN.lastIndex;
    return match[1];
  }

  expect(token: string): void {
    if (this.token() !== token) throw this.invalid();
  }

  value(token: string): Value {
    const { run } = this;
    if (token === '[') return run.descend(() => this.list());
    if (token === '{') return run.descend(() => this.map());
    if (token === '"') return this.string();
    if (/^[-\d]/.test(token)) return readNumber(run, token);
    if (Object.hasOwn(WORDS, token)) return WORDS[token];
    throw this.invalid();
  }

  private list(): Value {
    const list = newList(this.run);
    this.entries(']', (token) => list.add(this.run, this.value(token)));
    return list;
  }

  private map(): Value {
    const table = newTable(this.run);
    this.entries('}', (token) => {
      if (token !== '"') throw this.invalid();
      const key = this.string();
      this.expect(':');
      table.set(this.run, key, this.value(this.token()));
    });
    return new JexlMap(table);
  }

  private entries(close: string, read: (token: string) => void): void {
    const first = this.token();
    if (first === close) return;
    read(first);
    for (let token = this.token(); token !== close; token = this.token()) {
      if (token !== ',') throw this.invalid();
      read(this.token());
    }
  }

  private string(): string {
    const { text, position: start } = this;
    let end = start;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    this.run.allocateText(end - start);
    this.position = end + 1;
    try {
      return JSON.parse(text.slice(start - 1, end + 1)) as string;
    } catch {
      this.position = start;
      throw this.invalid();
    }
  }

  private invalid(): Fault {
    return failure(`the text is not valid JSON, near character ${Math.max(this.position, 1)}`);
  }
}

export function toJson(run: Run, value: Value): string {
  const json = new Pieces(run);
  write(run, json, value);
  return json.join();
}

function write(run: Run, json: Pieces, value: Value): void {
  if (isDate(value) && Number.isNaN(value.getTime())) return json.add('null');
  if (typeof value === 'string' || isDate(value)) return json.add(quoted(run, run.print(value)));
  if (typeof value === 'number' && !Number.isFinite(value)) return json.add('null');
  if (value === null || typeof value === 'boolean' || isNumeric(value)) return json.add(run.print(value));
  const view = viewOf(value);
  const items = itemsOf(view);
  let separator = '';
  function writeEntry(label: string, item: Value): void {
    json.add(separator + label);
    separator = ',';
    write(run, json, item);
  }
  if (view instanceof JexlMap) {
    json.add('{');
    run.descend(() => view.forEach(run, (key, item) => writeEntry(`${quoted(run, textKey(run, key))}:`, item)));
    json.add('}');
  } else if (items !== undefined) {
    json.add('[');
    run.descend(() => collectionOf(items).forEach(run, (item) => writeEntry('', item)));
    json.add(']');
  } else {
    throw failure(`JSON cannot hold ${describeValue(value)}`);
  }
}

function quoted(run: Run, text: string): string {
  run.touch(text);
  run.charge(2 + text.length / CHARACTERS_PER_STEP);
  return JSON.stringify(text);
}
