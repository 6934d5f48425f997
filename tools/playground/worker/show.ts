// Values as text, much as in JSON. Only as much is written as is shown, so a huge or cyclic value costs little.

/** Laying out more text than this would hold up the page. */
const LONGEST_TEXT = 20_000;
const INDENT = '  ';

export function abridge(text: string, most = LONGEST_TEXT): string {
  return text.length <= most ? text : `${text.slice(0, most)}…`;
}

export function showInFull(value: unknown): string {
  return take(piecesOf(value, '\n'), LONGEST_TEXT);
}

export function showInLine(value: unknown, most: number): string {
  return take(piecesOf(value, ''), most);
}

function take(pieces: Iterable<string>, most: number): string {
  let text = '';
  for (const piece of pieces) if ((text += piece).length > most) break;
  return abridge(text, most);
}

/** `margin` starts each further line; without one, there is one line. */
function* piecesOf(value: unknown, margin: string): Generator<string> {
  if (typeof value === 'function') yield 'function';
  else if (typeof value === 'string') yield JSON.stringify(abridge(value));
  else if (value instanceof Date) yield JSON.stringify(value);
  else if (value === undefined || value === null) yield 'null';
  else if (Array.isArray(value) || value instanceof Set)
    yield* listed('[]', value as Iterable<unknown>, margin, piecesOf);
  else if (value instanceof Map) yield* listed('{}', value as Map<unknown, unknown>, margin, entryPieces);
  else if (isPlain(value)) yield* listed('{}', Object.entries(value), margin, entryPieces);
  // Numbers of every kind, booleans, ranges and patterns.
  else yield (value as { toString(): string }).toString();
}

function* entryPieces([key, value]: [unknown, unknown], margin: string): Generator<string> {
  yield* piecesOf(key, margin);
  yield ': ';
  yield* piecesOf(value, margin);
}

function* listed<T>(
  [open, close]: string,
  items: Iterable<T>,
  margin: string,
  piecesOfItem: (item: T, margin: string) => Generator<string>,
): Generator<string> {
  const inner = margin && margin + INDENT;
  let isEmpty = true;
  for (const item of items) {
    yield isEmpty ? open + inner : `,${inner || ' '}`;
    isEmpty = false;
    yield* piecesOfItem(item, inner);
  }
  yield (isEmpty ? open : margin) + close;
}

function isPlain(value: unknown): value is object {
  return [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null);
}
