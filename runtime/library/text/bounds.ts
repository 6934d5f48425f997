import { failure } from '../../errors/fault.js';

/** `index` must be that of a character. */
export function checkIndex(index: number, length: number): void {
  if (index < 0 || index >= length) refuse(`index ${index}`, length);
}

/** `offset` must be before or after a character. */
export function checkOffset(offset: number, length: number): void {
  if (offset < 0 || offset > length) refuse(`index ${offset}`, length);
}

export function checkRange(start: number, end: number, length: number): void {
  if (start < 0 || start > end || end > length) refuse(`the range from ${start} to ${end}`, length);
}

function refuse(place: string, length: number): never {
  throw failure(`${place} does not fit a text of length ${length}`);
}
