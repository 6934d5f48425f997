// The parts of Java's syntax that match one character: literals, escapes and brackets.
import { quote } from '../errors/wording.js';
import { asciiCaseless, type CharacterClass, not, range, union } from './character-class.js';
import { namedClass, shorthandClass } from './named-classes.js';
import { LAST_CODE_POINT } from './ranges.js';
import { Flag, type Scanner } from './scanner.js';

const CONTROL_ESCAPES: Readonly<Record<string, number>> = { a: 0x07, e: 0x1b, f: 0x0c, n: 0x0a, r: 0x0d, t: 0x09 };
const VERTICAL_TAB = 0x0b;
/** Its capital folds to it, but is not its upper case: in brackets Java gives it no other case. */
const SHARP_S = 0xdf;

/** One character or class, as written outside brackets. */
export function parseClass(scanner: Scanner): CharacterClass {
  if (scanner.eat('[')) return scanner.nested(() => parseBrackets(scanner));
  const member = parseMember(scanner);
  return typeof member === 'number' ? applyCase(scanner, member, member) : member;
}

function parseBrackets(scanner: Scanner): CharacterClass {
  const isNegated = scanner.read(/\^/y) !== undefined;
  const operands: CharacterClass[][] = [[]];
  // A bracket that comes first is a member.
  for (let isFirst = true; isFirst || !scanner.eat(']'); isFirst = false) {
    if (scanner.isAtEnd) throw scanner.invalid("a '[' is not closed");
    if (scanner.eat('&&')) operands.push([]);
    // Java gives it no consistent meaning.
    else if (operands.length > 1 && scanner.sees('&')) throw scanner.refuse("has a '&' after '&&': write it as '\\&'");
    else operands.at(-1)!.push(scanner.sees('[') ? parseClass(scanner) : parseRange(scanner));
  }
  const parts = operands.filter((operand) => operand.length > 0).map(union);
  if (parts.length === 0) throw scanner.invalid("'&&' has no operands");
  const members: CharacterClass = parts.length === 1 ? parts[0] : { type: 'intersection', parts };
  return isNegated ? not(members) : members;
}

function parseRange(scanner: Scanner): CharacterClass {
  const first = scanner.eatMatch(/\\v(?=-)/y) ? VERTICAL_TAB : parseMember(scanner);
  if (typeof first !== 'number') return first;
  if (!scanner.eatMatch(/-(?![[\]])/y))
    return first === SHARP_S ? range(first, first) : applyCase(scanner, first, first);
  const last = scanner.eat('\\v') ? VERTICAL_TAB : parseMember(scanner);
  if (typeof last !== 'number' || last < first)
    throw scanner.invalid('a range must go up from one character to another');
  return applyCase(scanner, first, last);
}

function applyCase({ flags }: Scanner, first: number, last: number): CharacterClass {
  if (!(flags & Flag.IgnoreCase)) return range(first, last);
  const lacksLetters = last < 0x41;
  return flags & Flag.UnicodeCase && !lacksLetters ? { type: 'caseless', first, last } : asciiCaseless(first, last);
}

/** A code point, or the class that an escape names. */
function parseMember(scanner: Scanner): number | CharacterClass {
  if (!scanner.eat('\\')) return scanner.readCharacter();
  const letter = scanner.read(/[A-Za-z0-9]/y);
  switch (letter) {
    case undefined:
      return scanner.readCharacter();
    case '0':
      return parseInt(readDigits(scanner, /[0-3][0-7]{2}|[0-7]{1,2}/y, "'\\0' needs octal digits"), 8);
    case 'c':
      return scanner.readCharacter() ^ 0x40;
    case 'x':
      return parseHexEscape(scanner);
    case 'u':
      return parseUnicodeEscape(scanner);
    case 'p':
      return parseProperty(scanner);
    case 'P':
      return not(parseProperty(scanner));
  }
  const member = CONTROL_ESCAPES[letter] ?? shorthandClass(letter, scanner.flags);
  if (member !== undefined) return member;
  throw 'NX'.includes(letter)
    ? scanner.refuse(`uses '\\${letter}', which is not supported`)
    : scanner.invalid(`'\\${letter}' means nothing here`);
}

function parseHexEscape(scanner: Scanner): number {
  const digits = readDigits(
    scanner,
    /[\da-f]{2}|\{[\da-f]+\}/iy,
    "'\\x' needs two hexadecimal digits, or some in braces",
  );
  const code = parseInt(digits.replace('{', ''), 16);
  if (code > LAST_CODE_POINT) throw scanner.invalid('there is no such code point');
  return code;
}

function parseUnicodeEscape(scanner: Scanner): number {
  const unit = parseInt(readDigits(scanner, /[\da-f]{4}/iy, "'\\u' needs four hexadecimal digits"), 16);
  const low = unit >= 0xd800 && unit < 0xdc00 ? scanner.read(/\\u[Dd][C-Fc-f][\dA-Fa-f]{2}/y) : undefined;
  return low === undefined ? unit : String.fromCharCode(unit, parseInt(low.slice(2), 16)).codePointAt(0)!;
}

function readDigits(scanner: Scanner, sticky: RegExp, complaint: string): string {
  const digits = scanner.read(sticky);
  if (digits === undefined) throw scanner.invalid(complaint);
  return digits;
}

function parseProperty(scanner: Scanner): CharacterClass {
  const written = scanner.eatMatch(/\{[^}]*\}|[^{]/y);
  if (written === undefined) throw scanner.invalid("'\\p' needs a name in braces");
  const name = written.length === 1 ? written : written.slice(1, -1);
  const members = namedClass(name, scanner.flags);
  if (members === undefined) throw scanner.refuse(`names the unknown class ${quote(name)}`);
  return members;
}
