import type { Run } from '../values/value.js';
import { floorMod } from './calendar.js';
import type { Fields } from './moment.js';
import { NAMES } from './names.js';
import { padded, signedOffset } from './offset.js';
import type { DatePattern, Dialect, OffsetPart, Part } from './pattern.js';
import { QUANTITIES, quantityOf, required } from './quantities.js';
import { zoneLabel } from './zone-labels.js';

const PART_STEPS = 6;

/** Fails if the pattern shows what the fields lack, outside its optional sections. */
export function formatDate(run: Run, { parts, dialect }: DatePattern, fields: Fields): string {
  return formatParts(run, parts, dialect, fields);
}

function formatParts(run: Run, parts: readonly Part[], dialect: Dialect, fields: Fields): string {
  run.charge(parts.length * PART_STEPS);
  const pieces = parts.map((part) => formatPart(run, part, dialect, fields));
  run.allocateText(pieces.reduce((length, piece) => length + piece.length, 0));
  return pieces.join('');
}

function formatPart(run: Run, part: Part, dialect: Dialect, fields: Fields): string {
  switch (part.kind) {
    case 'text':
      return part.text;
    case 'number': {
      const value = quantityOf(fields, part.quantity);
      const digits = padded(Math.abs(value), part.width);
      const isTooLong =
        dialect === 'modern' && /year/i.test(part.quantity) && part.width > 3 && digits.length > part.width;
      return (value < 0 ? '-' : isTooLong ? '+' : '') + digits;
    }
    case 'twoDigits':
      return padded(floorMod(Math.abs(quantityOf(fields, part.quantity)), 100), 2);
    case 'fraction':
      return padded(quantityOf(fields, 'nano'), 9).slice(0, part.width);
    case 'name':
      return NAMES[part.quantity][part.length][quantityOf(fields, part.quantity) - QUANTITIES[part.quantity].least];
    case 'offset':
      return formatOffset(part, required(fields, 'offset'));
    case 'zone': {
      const zone = required(fields, 'zone');
      return part.length === 'id' ? zone.id : zoneLabel(run, zone, fields, part.length);
    }
    case 'optional':
      run.charge(part.parts.length);
      return part.parts.every((inner) => canShow(inner, fields)) ? formatParts(run, part.parts, dialect, fields) : '';
  }
}

function canShow(part: Part, fields: Fields): boolean {
  if (part.kind === 'text' || part.kind === 'optional') return true;
  return fields['quantity' in part ? QUANTITIES[part.quantity].from : part.kind] !== undefined;
}

export function formatOffset({ prefix, separator, least, most, zero }: OffsetPart, offset: number): string {
  if (offset === 0 && zero !== undefined) return zero;
  const text = signedOffset(offset, separator, least, most);
  return prefix + (prefix !== '' && least === 1 ? text.replace(/^(.)0/, '$1') : text);
}
