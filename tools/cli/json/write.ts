// A run's value as JSON text. The run pays for it, so a huge, cyclic or heavily shared value ends at a limit.
import { Collection } from '../../../runtime/collections/collection.js';
import { JexlMap } from '../../../runtime/collections/keyed.js';
import { viewOf } from '../../../runtime/collections/views.js';
import { failure, toException, toFault } from '../../../runtime/errors/fault.js';
import { DEFAULT_LIMITS } from '../../../runtime/errors/limits.js';
import { printable, quote } from '../../../runtime/errors/wording.js';
import { isDouble, isNumeric } from '../../../runtime/numbers/convert.js';
import { BasicRun } from '../../../runtime/run/basic-run.js';
import type { Run, Value } from '../../../runtime/values/value.js';
import type { JexlLoader } from '../../../vm/load.js';

const VALUE_STEPS = 3;
/** A short string takes many times the memory of its characters, so parts are joined as they come. */
const PARTS_PER_BLOCK = 1024;

/** `indent` is the spaces for each level; with none, the text is one line. */
export function writeJson(run: Run, value: Value, indent: number): string {
  const writer = new JsonWriter(run, ' '.repeat(indent));
  writer.write(value, indent === 0 ? '' : '\n');
  return writer.text;
}

/** The same for a value that its run has handed over, in which 2.0 has become 2. */
export function toJson({ environment: { settings, operators } }: JexlLoader, value: unknown, indent = 0): string {
  const run = new BasicRun(DEFAULT_LIMITS, settings, operators);
  try {
    return writeJson(run, run.fromHost(value), indent);
  } catch (thrown) {
    throw toException(toFault(thrown));
  }
}

class JsonWriter {
  private blocks = '';
  private parts: string[] = [];

  constructor(
    private readonly run: Run,
    private readonly indent: string,
  ) {}

  get text(): string {
    return this.blocks + this.parts.join('');
  }

  /** `margin` starts each further line of the value. */
  write(value: Value, margin: string): void {
    const { run } = this;
    run.charge(VALUE_STEPS);
    const view = viewOf(value);
    if (view instanceof Collection) run.descend(() => this.writeArray(view, margin));
    else if (view instanceof JexlMap) run.descend(() => this.writeObject(view, margin));
    else if (isDouble(value)) this.add(spellDouble(Number(value)));
    else if (value === null || typeof value === 'boolean' || isNumeric(value)) this.add(run.print(value));
    else this.writeString(run.print(value));
  }

  private writeArray(items: Collection, margin: string): void {
    const inner = margin + this.indent;
    let count = 0;
    items.forEach(this.run, (item) => {
      this.add((count++ === 0 ? '[' : ',') + inner);
      this.write(item, inner);
    });
    this.add(count === 0 ? '[]' : `${margin}]`);
  }

  private writeObject(map: JexlMap, margin: string): void {
    const inner = margin + this.indent;
    const names = new Set<string>();
    map.forEach(this.run, (key, value) => {
      const name = this.run.print(key);
      this.add((names.size === 0 ? '{' : ',') + inner);
      this.writeString(name);
      if (names.has(name)) throw failure(`the result has a map with two keys that JSON spells ${quote(name)}`);
      names.add(name);
      this.add(this.indent === '' ? ':' : ': ');
      this.write(value, inner);
    });
    this.add(names.size === 0 ? '{}' : `${margin}}`);
  }

  private writeString(text: string): void {
    this.run.scan(text);
    // JSON leaves some characters that a terminal obeys; `printable` spells them as JSON would.
    this.add(printable(JSON.stringify(text)));
  }

  private add(text: string): void {
    this.run.allocate(text.length);
    if (this.parts.push(text) < PARTS_PER_BLOCK) return;
    this.blocks = this.text;
    this.parts = [];
  }
}

/** With a point or an exponent, so that it reads back as a double. JSON has no number for NaN and the infinities. */
function spellDouble(value: number): string {
  if (!Number.isFinite(value)) return `"${value}"`;
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}
