// What `.`, `\d` and `\p{…}` stand for.
import { type CharacterClass, not, range, union } from './character-class.js';
import { LAST_CODE_POINT, type Ranges } from './ranges.js';
import { Flag } from './scanner.js';

type Classes = Readonly<Record<string, CharacterClass>>;

/** `'09az'` is the ranges from 0 to 9 and from a to z. */
function ranges(bounds: string): CharacterClass {
  return { type: 'ranges', ranges: Array.from(bounds, (bound) => bound.charCodeAt(0)) };
}

/** The union of Unicode properties, given with spaces between their names, and of other classes. */
function properties(names: string, ...others: CharacterClass[]): CharacterClass {
  return union([...names.split(' ').map((name) => ({ type: 'property', name }) as const), ...others]);
}

export const JAVA_WHITESPACE: Ranges = [
  0x09, 0x0d, 0x1c, 0x20, 0x1680, 0x1680, 0x2000, 0x2006, 0x2008, 0x200a, 0x2028, 0x2029, 0x205f, 0x205f, 0x3000,
  0x3000,
];

const ANY = range(0, LAST_CODE_POINT);
const JOINERS = ranges('\u200c\u200d');
const HORIZONTAL_SPACE = ranges(
  '\t\t  \xa0\xa0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000',
);
export const VERTICAL_SPACE = ranges('\n\r\x85\x85\u2028\u2029');
const NOT_LINE_BREAK = not(ranges('\n\n\r\r\x85\x85\u2028\u2029'));
const WORD = ranges('09AZ__az');
const UNICODE_WORD = properties('Alphabetic M Nd Pc', JOINERS);

const POSIX: Classes = {
  ASCII: ranges('\0\x7f'),
  Alnum: ranges('09AZaz'),
  Alpha: ranges('AZaz'),
  Blank: ranges('\t\t  '),
  Cntrl: ranges('\0\x1f\x7f\x7f'),
  Digit: ranges('09'),
  Graph: ranges('!~'),
  Lower: ranges('az'),
  Print: ranges(' ~'),
  Punct: ranges('!/:@[`{~'),
  Space: ranges('\t\r  '),
  Upper: ranges('AZ'),
  XDigit: ranges('09AFaf'),
};

const UNICODE_POSIX: Classes = {
  ALNUM: properties('Alphabetic Nd'),
  ALPHA: properties('Alphabetic'),
  BLANK: properties('Zs', ranges('\t\t')),
  CNTRL: properties('Cc'),
  DIGIT: properties('Nd'),
  GRAPH: not(properties('Z Cc Cs Cn')),
  LOWER: properties('Lowercase'),
  PRINT: not(properties('Zl Zp Cc Cs Cn')),
  PUNCT: properties('P'),
  SPACE: properties('White_Space'),
  UPPER: properties('Uppercase'),
  XDIGIT: properties('Nd Hex_Digit'),
};

/** Those that follow `Is`, in any case. */
const BINARY: Classes = {
  ...UNICODE_POSIX,
  ALPHABETIC: UNICODE_POSIX.ALPHA,
  ASSIGNED: not(properties('Cn')),
  CONTROL: UNICODE_POSIX.CNTRL,
  HEXDIGIT: UNICODE_POSIX.XDIGIT,
  HEX_DIGIT: UNICODE_POSIX.XDIGIT,
  JOINCONTROL: JOINERS,
  JOIN_CONTROL: JOINERS,
  LETTER: properties('L'),
  LOWERCASE: UNICODE_POSIX.LOWER,
  PUNCTUATION: UNICODE_POSIX.PUNCT,
  TITLECASE: properties('Lt'),
  UPPERCASE: UNICODE_POSIX.UPPER,
  WHITESPACE: UNICODE_POSIX.SPACE,
  WHITE_SPACE: UNICODE_POSIX.SPACE,
  WORD: UNICODE_WORD,
};

const JAVA: Classes = {
  ...POSIX,
  all: ANY,
  L1: ranges('\0\xff'),
  LD: properties('L Nd'),
  javaAlphabetic: BINARY.ALPHABETIC,
  javaDefined: BINARY.ASSIGNED,
  javaDigit: BINARY.DIGIT,
  javaISOControl: BINARY.CONTROL,
  javaLetter: BINARY.LETTER,
  javaLetterOrDigit: properties('L Nd'),
  javaLowerCase: BINARY.LOWERCASE,
  javaSpaceChar: properties('Z'),
  javaTitleCase: BINARY.TITLECASE,
  javaUpperCase: BINARY.UPPERCASE,
  javaWhitespace: { type: 'ranges', ranges: JAVA_WHITESPACE },
};

/** Neither re2js nor JavaScript knows Unicode's blocks. These are the ones in common use. */
const BLOCKS: Classes = {
  BASICLATIN: POSIX.ASCII,
  LATIN1SUPPLEMENT: range(0x80, 0xff),
  LATINEXTENDEDA: range(0x100, 0x17f),
  LATINEXTENDEDB: range(0x180, 0x24f),
  COMBININGDIACRITICALMARKS: range(0x300, 0x36f),
  GREEK: range(0x370, 0x3ff),
  CYRILLIC: range(0x400, 0x4ff),
  HEBREW: range(0x590, 0x5ff),
  ARABIC: range(0x600, 0x6ff),
  DEVANAGARI: range(0x900, 0x97f),
  THAI: range(0xe00, 0xe7f),
  GENERALPUNCTUATION: range(0x2000, 0x206f),
  HIRAGANA: range(0x3040, 0x309f),
  KATAKANA: range(0x30a0, 0x30ff),
  CJKUNIFIEDIDEOGRAPHS: range(0x4e00, 0x9fff),
  HANGULSYLLABLES: range(0xac00, 0xd7af),
};

const CATEGORY = /^(?:C[cfnos]?|L[Clmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|S[ckmo]?|Z[lps]?)$/;

/** re2js lacks the four-letter codes of scripts, which JavaScript takes. */
const SCRIPT_NAME = /^(?:\w{2,3}|\w{5,40}|Ahom|Cham|Kawi|Lisu|Miao|Modi|Newa|Thai|Toto)$/;

const ONE_CASE = [BINARY.LOWERCASE, BINARY.UPPERCASE, BINARY.TITLECASE];
const ANY_CASE = union(ONE_CASE);

export function dot(flags: number): CharacterClass {
  if (flags & Flag.DotAll) return ANY;
  return flags & Flag.UnixLines ? not(ranges('\n\n')) : NOT_LINE_BREAK;
}

/** The class that a backslash and `letter` stand for, if any. */
export function shorthandClass(letter: string, flags: number): CharacterClass | undefined {
  if ('DHSVW'.includes(letter)) return not(shorthandClass(letter.toLowerCase(), flags)!);
  const isUnicode = flags & Flag.UnicodeClasses;
  if (letter === 'd') return isUnicode ? BINARY.DIGIT : POSIX.Digit;
  if (letter === 's') return isUnicode ? BINARY.SPACE : POSIX.Space;
  if (letter === 'w') return isUnicode ? UNICODE_WORD : WORD;
  return letter === 'h' ? HORIZONTAL_SPACE : letter === 'v' ? VERTICAL_SPACE : undefined;
}

/** The class `\p{name}`, if there is one. */
export function namedClass(name: string, flags: number): CharacterClass | undefined {
  const members = findClass(name, flags);
  if (members === undefined || !(flags & Flag.IgnoreCase)) return members;
  if (members === POSIX.Lower || members === POSIX.Upper) return POSIX.Alpha;
  if (ONE_CASE.includes(members)) return ANY_CASE;
  return members.type === 'property' && /^L[ltu]$/.test(members.name) ? properties('LC') : members;
}

function findClass(name: string, flags: number): CharacterClass | undefined {
  const equals = name.indexOf('=');
  if (equals >= 0) return keyedClass(name.slice(0, equals).toLowerCase(), name.slice(equals + 1));
  const rest = name.slice(2);
  if (name.startsWith('In')) return block(rest);
  if (name.startsWith('Is')) return entry(BINARY, rest.toUpperCase()) ?? category(rest) ?? script(rest);
  return (flags & Flag.UnicodeClasses ? entry(UNICODE_POSIX, name.toUpperCase()) : undefined) ?? category(name);
}

function keyedClass(key: string, name: string): CharacterClass | undefined {
  if (key === 'sc' || key === 'script') return script(name);
  if (key === 'blk' || key === 'block') return block(name);
  return key === 'gc' || key === 'general_category' ? category(name) : undefined;
}

function category(name: string): CharacterClass | undefined {
  return CATEGORY.test(name) ? properties(name) : entry(JAVA, name);
}

function block(name: string): CharacterClass | undefined {
  return entry(BLOCKS, name.replace(/[ _-]/g, '').toUpperCase());
}

function script(anyCase: string): CharacterClass | undefined {
  const name = anyCase.toLowerCase().replace(/(?<=^|_)[a-z]/g, (initial) => initial.toUpperCase());
  if (!SCRIPT_NAME.test(name)) return undefined;
  try {
    new RegExp(`\\p{Script=${name}}`, 'u');
  } catch {
    return undefined;
  }
  return properties(name);
}

function entry(classes: Classes, name: string): CharacterClass | undefined {
  return Object.hasOwn(classes, name) ? classes[name] : undefined;
}
