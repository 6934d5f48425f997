// A stored set: the envelope, the size of the directory in 32 bits, the directory, and each script as it is stored alone.
// docs/bytecode.md specifies it. Nothing of the index is stored.
import { ByteReader, ByteWriter, malformed } from '../../compiler/bytecode/bytes.js';
import { checkSeal, Contents, HEADER_SIZE, seal } from '../../compiler/bytecode/envelope.js';
import { describeArgument } from '../../runtime/errors/check-options.js';
import { createException, JexlException, misuse } from '../../runtime/errors/exception.js';
import { concatenate } from '../engine/decode-text.js';
import { asBytes, type JexlLoader } from '../engine/loader.js';
import type { JexlScript } from '../engine/script.js';
import type { Fields } from './field.js';
import { checkCount, firstRepeated, ID, labelOf, type Part, Rule } from './rule.js';
import type { RuleId } from './types.js';

export const LARGEST_SET = 256 * 1024 * 1024;

const DIRECTORY_AT = HEADER_SIZE + 4;
const ID_TYPES = ['string', 'number'] as const;

/** A rule without a `then` has a size of 0 for it. */
interface Entry {
  readonly id: RuleId;
  readonly whenSize: number;
  readonly thenSize: number;
}

export function encodeRules(rules: readonly Rule[], source: boolean): Uint8Array {
  const writer = new ByteWriter();
  const scripts: Uint8Array[] = [];
  let size = 0;
  writer.list(rules, (rule) => {
    const { id } = rule;
    writer.unsigned(ID_TYPES.indexOf(typeof id as 'string'));
    if (typeof id === 'string') writer.text(id);
    else writer.double(id);
    for (const part of ['when', 'then'] as const) {
      const bytes = bytesOf(rule, part, source);
      checkSize((size += bytes.length));
      writer.unsigned(bytes.length);
      scripts.push(bytes);
    }
  });
  const directory = writer.finish(DIRECTORY_AT);
  checkSize(directory.length + size);
  const whole = concatenate([directory, ...scripts]);
  new DataView(whole.buffer).setUint32(HEADER_SIZE, directory.length - DIRECTORY_AT, true);
  return seal(whole, Contents.RuleSet);
}

function bytesOf(rule: Rule, part: Part, source: boolean): Uint8Array {
  const script = rule[part];
  if (script === null) return new Uint8Array(0);
  if (script.withBound([]).length > 0)
    throw misuse(`${labelOf(rule.id)} (${part}) has curried arguments, which cannot be stored`);
  return script.toBytes({ source });
}

export function decodeRules(loader: JexlLoader, input: Uint8Array | ArrayBuffer, fields: Fields): Rule[] {
  const given = asBytes(input);
  checkSize(given.length);
  const bytes = new Uint8Array(given);
  checkSeal(bytes, Contents.RuleSet);
  if (bytes.length < DIRECTORY_AT) throw malformed('it has no directory');
  let offset = DIRECTORY_AT + new DataView(bytes.buffer).getUint32(HEADER_SIZE, true);
  const reader = new ByteReader(bytes.subarray(0, offset), DIRECTORY_AT, checkCount);
  const entries = reader.list(readEntry);
  const end = entries.reduce((at, { whenSize, thenSize }) => at + whenSize + thenSize, offset);
  if (!reader.isAtEnd || end !== bytes.length) throw malformed('its directory does not fit its scripts');
  const repeated = firstRepeated(entries.map(({ id }) => id));
  if (repeated !== undefined) throw malformed(`two rules have the id ${describeArgument(repeated)}`);
  const store = new Store(loader, bytes);
  return entries.map((entry) => {
    const rule = new StoredRule(store, entry, offset, fields);
    offset += entry.whenSize + entry.thenSize;
    return rule;
  });
}

function readEntry(reader: ByteReader): Entry {
  const id = reader.choice(ID_TYPES, 'type of id') === 'string' ? reader.text() : reader.double();
  if (!ID.accepts(id)) throw malformed(`an id is not ${ID.expected}`);
  return { id, whenSize: reader.unsigned(), thenSize: reader.unsigned() };
}

function checkSize(size: number): void {
  if (size > LARGEST_SET)
    throw createException('limit', `a stored set has at most ${LARGEST_SET} bytes`, { limit: 'sourceLength' });
}

class Store {
  constructor(
    readonly loader: JexlLoader,
    private readonly bytes: Uint8Array,
  ) {}

  load(id: RuleId, start: number, size: number): JexlScript {
    try {
      const script = this.loader.load(this.bytes.subarray(start, start + size));
      if (script.executable.program.kind !== 'script') throw malformed('it is a template');
      return script;
    } catch (thrown) {
      if (!(thrown instanceof JexlException)) throw thrown;
      const { kind, detail, info, limit } = thrown;
      throw createException(kind, `in ${labelOf(id)}, ${detail}`, { info, limit });
    }
  }
}

/** Its scripts are verified at once, but kept only from their first run: as bytes they take far less room. */
class StoredRule extends Rule {
  private loadedWhen: JexlScript | null = null;
  private loadedThen: JexlScript | null = null;

  constructor(
    private readonly store: Store,
    private readonly entry: Entry,
    private readonly start: number,
    fields: Fields,
  ) {
    const { id, whenSize, thenSize } = entry;
    super(id, store.load(id, start, whenSize), store.loader, fields);
    if (thenSize > 0) store.load(id, start + whenSize, thenSize);
  }

  get when(): JexlScript {
    return (this.loadedWhen ??= this.store.load(this.id, this.start, this.entry.whenSize));
  }

  get then(): JexlScript | null {
    const { whenSize, thenSize } = this.entry;
    return thenSize === 0 ? null : (this.loadedThen ??= this.store.load(this.id, this.start + whenSize, thenSize));
  }
}
