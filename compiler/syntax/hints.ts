// The usual slips of rule authors, and what to write instead.
import { quote } from '../../runtime/errors/wording.js';
import type { Restriction } from '../features.js';
import type { Lexeme } from './lexer.js';

type Hints = readonly (readonly [RegExp, string])[];

/** By the text that no token matches. */
const STRAY_TEXT: Hints = [
  [/^['"]/, 'this string is not closed on its line; for several lines use back quotes'],
  [/^`/, 'this back-quoted text is never closed'],
  [/^\/\*/, "this comment is never closed: expected '*/'"],
  [/^~\//, "this pattern is not closed on its line: expected '/'"],
  [/^[‘’‚“”„«»´]/, `curly quotes are not quotes in JEXL: use ' or "`],
  [/^[‐-―−]/, "this dash is not a minus sign: use '-'"],
  [/^[≤≥≠×÷]/, 'this sign is not an operator: use <=, >=, !=, * or /'],
  [/^[\p{Z}\u200b-\u200d\ufeff]/u, 'this is a special or invisible space: use a plain one'],
  [/^\p{L}/u, 'names are made of ASCII letters, digits, _ and $'],
  [/^#/, "unexpected '#'; a comment starts with '//' or '##'"],
];

export function describeInvalid({ type, text }: Lexeme): string {
  if (type === 'keyword') return `${quote(text)} is a reserved word`;
  const character = String.fromCodePoint(text.codePointAt(0)!);
  return STRAY_TEXT.find(([pattern]) => pattern.test(text))?.[1] ?? `unexpected character ${quote(character)}`;
}

/** Two expressions stand side by side. */
export function describeRunOn({ text }: Lexeme, isOnNewLine: boolean): string {
  const expected = isOnNewLine ? "';' after 'return' or 'throw'," : "an operator, ';' or a new line";
  return `expected ${expected} before ${quote(text)}`;
}

/** By the line of the error, with ‸ where the parser stopped. The first that matches applies. */
const SLIPS: Hints = [
  // Operators
  [/\bfor *\([^;]*‸(in|of)\b|\bforeach *\(.*‸/, "a loop over items is written 'for (let x : xs)'"],
  [/‸(not +)?in\b/i, "write '=~' to test membership, and '!~' for its opposite"],
  [/‸(?![a-z]+\b)(?:[Aa][Nn][Dd]|[Oo][Rr])\b|\b(NOT|Not) +‸/, "write 'and', 'or' and 'not' in lower case"],
  [/‸(is|equals)\b/i, "write '==', or '!=' for its opposite"],
  [/‸(like|matches)\b/i, "write '=~' with a pattern, as in name =~ 'A.*'"],
  [/‸(contains|startsWith|endsWith)\b/, "call it as a method, as in name.contains('a')"],
  [/‸between\b|(&&|\|\||\band|\bor) *‸[<>=!]=?[^~]/i, "each test needs both its sides, as in 'x >= 1 && x <= 5'"],
  [/<‸>/, `write '!=' for "not equal"`],
  [/=‸</, "write '<='"],
  [/[=<>] +‸=|‸! +=|& +‸&|\| +‸\|/, 'an operator has no space inside it'],
  [/\*‸\*/, "there is no '**' operator: use the function pow"],
  [/\btypeof +‸/, "there is no 'typeof' operator: rules have typeOf(x)"],
  [/[(,{] *‸\.\.\.\w|\[ *\.\.\.‸\w/, "'...' does not spread: pass the list itself, or use concat or merge"],
  [/(\?\?|\|\||&&)‸=/, "write the assignment out, as in 'x = x ?? 1'"],
  [/\w(--|\+\+)‸[\w(]/, "'--' and '++' change a variable; between two signs put a space"],
  [/\b(size|empty) *‸/, "'size' and 'empty' are operators; no variable can have those names"],
  [/(^|[~(,&|!]) *‸\/.+\/|[=!]~ *‸\//, 'a pattern starts with a tilde, as in ~/a+/'],
  // Numbers and text
  [/(?<![\w)\]])‸\.\d|(?<![\w)\]])\.‸\d/, 'a number needs a digit before its point'],
  [/(?<![\w.])\d+\.‸/, 'a number needs a digit after its point'],
  [/(?<![\w.])0\d*‸\d/, 'a number that starts with 0 is octal'],
  [/\d‸[,_]\d{3}\b/, 'write a number without separators'],
  [/\d%‸|\d% +‸(?![\w(])/, "'%' is the remainder; for 10 percent write 0.1"],
  [/\w['"]‸\w/, 'a quote inside a string needs a backslash before it'],
  [/\$‸\{/, "'${…}' belongs inside back quotes or a template"],
  // Accesses and calls
  [/\?\.‸\[/, "a safe index is written 'a?[0]'"],
  [/\.‸\[/, "an index has no dot before it: write 'a[0]'"],
  [/ \?\[[^?]*‸:/, "'?[' is a safe index; in a condition write '? ['"],
  [/\)‸\(/, 'to call the result of a call, write (f(x))(y)'],
  [/[}\]] *\) *‸[=-]>/, 'a parameter is a plain name, as in x -> x.price'],
  // Statements
  [/\b(if|while|for|switch) +‸[^(]/, 'its condition stands in parentheses'],
  [/‸then\b|\bthen +‸/, "there is no 'then': write 'if (test) a; else b', or 'test ? a : b'"],
  [/\b(elif|elsif|elseif) *\(.*‸/, "write 'else if'"],
  [/\} *; *‸else\b/, "remove the ';' before it"],
  [/\b(int|long|float|double|boolean|String|val) +‸\w/, "declare a variable with 'let', 'const' or 'var'"],
  [/\b(def|fun|func|fn) +‸\w/, "define a function with 'function'"],
  [/\bcatch *(\( *[\w.]+ +‸\w|‸\{)/, "write 'catch (let e)'"],
  [/\bcase +‸[A-Za-z_$(]/, 'a case takes a number, a quoted string, true, false or null'],
];

export function hintAbout(before: string, after: string): string | undefined {
  const line = `${before}‸${after}`;
  return SLIPS.find(([pattern]) => pattern.test(line))?.[1];
}

/** By the feature that is off, and the source from where it is needed. */
const REFUSED: Partial<Record<Restriction, Hints[number]>> = {
  sideEffectGlobal: [/^[\w$]* *=/, "to compare, write '=='"],
  newInstance: [/^new +Date\b/, 'rules have now() and date(text)'],
};

export function hintAboutRefusal(feature: Restriction, after: string): string | undefined {
  const [pattern, hint] = REFUSED[feature] ?? [];
  return pattern?.test(after) ? hint : undefined;
}

export function withHint(hint: string | undefined): string {
  return hint === undefined ? '' : `; ${hint}`;
}
