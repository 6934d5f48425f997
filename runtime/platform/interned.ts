/**
 * The one copy of `text` that JavaScript engines keep as a property's name. They compare it, and look up by it, faster
 * than any other string; and unlike a slice, it keeps no longer text alive.
 */
export function interned(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0];
}
