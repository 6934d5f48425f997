// Java's `Character` changes case by the mappings that give one character for one.

export function upperCase(code: number): number {
  const character = String.fromCodePoint(code);
  const upper = character.toUpperCase();
  return upper.length === character.length ? upper.codePointAt(0)! : code;
}

/** The lower case of the upper case. */
export function foldCase(code: number): number {
  return String.fromCodePoint(upperCase(code)).toLowerCase().codePointAt(0)!;
}

export function foldAscii(code: number): number {
  return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
}
