// Reading text by a pattern. The modern dialect takes only what it would write; the legacy one takes much more.
import { failure } from '../errors/fault.js';
import { quote } from '../errors/wording.js';
import type { Run } from '../values/value.js';
import { civilDate } from './calendar.js';
import { currentMillis } from './clock.js';
import { formatOffset } from './format.js';
import { nanosOfFraction } from './iso.js';
import type { Fields } from './moment.js';
import { type Length, NAMES } from './names.js';
import { parseOffset } from './offset.js';
import { type DatePattern, MOST_DIGITS, type NumberPart, type OffsetPart, type Part } from './pattern.js';
import { QUANTITIES, type Quantity } from './quantities.js';
import { type Leniency, type Readings, resolve } from './resolve.js';
import { Span } from './span.js';
import { findZone, type Zone } from './zone.js';
import { KNOWN_LABELS } from './zone-labels.js';

const PART_STEPS = 20;
const RESOLVE_STEPS = 40;
/** No part but quoted text looks further ahead. */
const WINDOW = 48;

export function parseDate(run: Run, pattern: DatePattern, text: string, leniency: Leniency = 'strict'): Fields {
  run.touch(text);
  run.charge(RESOLVE_STEPS);
  const reader = new Reader(run, text, pattern.dialect === 'legacy');
  if (!reader.readAll(pattern.parts) || !(reader.isLegacy || reader.at === text.length))
    throw failure(`${quote(text)} does not fit the pattern ${quote(pattern.source)} at index ${reader.at}`);
  const { day, nanos } = resolve(reader.readings, pattern.dialect, leniency);
  return { day, nanos, offset: reader.offset, zone: reader.zone };
}

function isNumber(part: Part | undefined): part is NumberPart {
  return part !== undefined && 'width' in part;
}

class Reader {
  at = 0;
  readings: Readings = {};
  offset: number | undefined;
  zone: Zone | undefined;

  constructor(
    private readonly run: Run,
    private readonly text: string,
    readonly isLegacy: boolean,
  ) {}

  readAll(parts: readonly Part[]): boolean {
    return parts.every((part, index) => {
      this.run.charge(PART_STEPS);
      if (this.isLegacy && part.kind !== 'text') this.take(/^[ \t]*/);
      return isNumber(part) ? this.readNumber(part, parts, index) : this.read(part);
    });
  }

  private read(part: Exclude<Part, NumberPart>): boolean {
    switch (part.kind) {
      case 'text':
        this.run.scan(part.text);
        return this.skip(this.text.startsWith(part.text, this.at) ? part.text : undefined);
      case 'name':
        return (this.isLegacy ? (['long', 'short'] as const) : [part.length]).some((length) =>
          this.readName(part.quantity, length),
        );
      case 'offset':
        return this.isLegacy && part.zero === undefined ? this.readLegacyZone() : this.readOffset(part);
      case 'zone':
        return this.isLegacy ? this.readLegacyZone() : this.readZone(part.length !== 'id');
      case 'optional': {
        const before = { at: this.at, readings: { ...this.readings }, offset: this.offset, zone: this.zone };
        if (!this.readAll(part.parts)) Object.assign(this, before);
        return true;
      }
    }
  }

  private readNumber(part: NumberPart, parts: readonly Part[], index: number): boolean {
    const { kind, quantity, width } = part;
    const start = this.at;
    const isSigned = this.isLegacy || (kind === 'number' && /year$|Era$/i.test(quantity));
    const sign = isSigned ? this.take(this.isLegacy ? /^-?/ : /^[+-]?/)! : '';
    const available = /^\d*/.exec(this.ahead)![0];
    const digits = available.slice(0, this.digitCount(part, parts, index, available.length));
    const needsPlus = isSigned && width > 3 && digits.length > width && sign !== '-';
    if (this.isLegacy ? digits === '' : digits.length < width || needsPlus !== (sign === '+')) {
      this.at = start;
      return false;
    }
    this.at += digits.length;
    if (kind === 'fraction') return this.note(quantity, nanosOfFraction(digits));
    const value = sign === '-' ? 0 - Number(digits) : Number(digits);
    const lacksCentury = this.isLegacy
      ? /^(?:week)?year/i.test(quantity) && width <= 2 && digits.length === 2 && sign === ''
      : kind === 'twoDigits';
    return this.note(quantity, lacksCentury ? this.withCentury(value) : value);
  }

  /** Numbers with nothing between them must share the digits. */
  private digitCount(part: NumberPart, parts: readonly Part[], index: number, available: number): number {
    if (this.isLegacy) return isNumber(parts[index + 1]) ? part.width : MOST_DIGITS;
    let spare = available;
    for (let next = index + 1; spare > part.width; next++) {
      const later = parts.at(next);
      if (!isNumber(later) || later.width !== later.mostDigits) break;
      spare -= later.width;
    }
    return Math.min(part.mostDigits, Math.max(part.width, spare));
  }

  /** The legacy dialect looks 80 years back and 20 ahead. */
  private withCentury(year: number): number {
    if (!this.isLegacy) return 2000 + year;
    const first = civilDate(Span.ofMillis(currentMillis(this.run)).days).year - 80;
    return first + ((year - (first % 100) + 100) % 100);
  }

  private readName(quantity: keyof typeof NAMES, length: Length): boolean {
    const names = NAMES[quantity][length];
    const fold = (text: string): string => (this.isLegacy ? text.toLowerCase() : text);
    const ahead = fold(this.ahead);
    const index = names.findIndex((name) => ahead.startsWith(fold(name)));
    return this.skip(names[index]) && this.note(quantity, index + QUANTITIES[quantity].least);
  }

  private readOffset(part: OffsetPart): boolean {
    const { prefix, separator, least, most, zero } = part;
    const { ahead } = this;
    this.run.charge(PART_STEPS * most);
    const signed = /^[+-][\d:]+/.exec(ahead.slice(prefix.length))?.[0].replace(/^(.)(\d)(?!\d)/, '$10$2') ?? '';
    for (let count = most; count >= least; count--) {
      const offset = parseOffset(signed.slice(0, 3 + (count - 1) * (2 + separator.length)));
      if (offset === undefined) continue;
      const spelling = formatOffset({ ...part, least: prefix === '' ? count : least, zero: undefined }, offset);
      if (ahead.startsWith(offset === 0 ? spelling.replace('+', signed[0]) : spelling)) {
        this.offset = offset;
        return this.skip(spelling);
      }
    }
    if (zero === undefined || !ahead.startsWith(zero)) return false;
    this.offset = 0;
    return this.skip(zero);
  }

  private readZone(takesLabels: boolean): boolean {
    const name = /^(?:(?:UTC|GMT|UT)?[+-]\d\d:\d\d|[A-Za-z]\w*(?:\/[\w+-]+)*)/.exec(this.ahead)?.[0];
    if (name === undefined) return false;
    const isLabel = takesLabels && Object.hasOwn(KNOWN_LABELS, name);
    this.zone = findZone(this.run, isLabel ? KNOWN_LABELS[name]![0] : name);
    this.offset ??= parseOffset(name);
    return this.zone !== undefined && this.skip(name);
  }

  private readLegacyZone(): boolean {
    const match = /^(?:GMT([+-])(\d\d?):(\d\d)|([+-]\d{4})|[A-Z]{3,4})/i.exec(this.ahead);
    if (match === null) return false;
    const [text, sign, hours, minutes, compact] = match as (string | undefined)[];
    const label = text!.toUpperCase();
    const signed = sign === undefined ? compact : sign + hours!.padStart(2, '0') + minutes;
    if (signed !== undefined) this.offset = parseOffset(signed);
    else if (label === 'GMT' || label === 'UTC') this.offset = 0;
    else this.offset = KNOWN_LABELS[label] && KNOWN_LABELS[label][1] * 3600;
    return this.offset !== undefined && this.skip(text);
  }

  private get ahead(): string {
    return this.text.slice(this.at, this.at + WINDOW);
  }

  private take(pattern: RegExp): string | undefined {
    const found = pattern.exec(this.ahead)?.[0];
    this.skip(found);
    return found;
  }

  private skip(found: string | undefined): boolean {
    this.at += found?.length ?? 0;
    return found !== undefined;
  }

  /** In the modern dialect, what is said twice must be said alike. */
  private note(quantity: Quantity, value: number): boolean {
    const earlier = this.readings[quantity] ?? value;
    this.readings[quantity] = value;
    return this.isLegacy || earlier === value;
  }
}
