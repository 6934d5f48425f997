import { double, JexlException } from 'jexl-vm';
import { isInteger, parse } from 'lossless-json';

/** The variables in JSON text. `1.0` stays a double, and `9007199254740993` stays exact. */
export function readContext(text: string): object {
  const value = text.trim() === '' ? {} : readJson(text);
  if (Object.getPrototypeOf(value ?? 0) === Object.prototype) return value as object;
  throw mistake('expected a JSON object, whose keys are the variables', text, text.search(/\S/));
}

function readJson(text: string): unknown {
  try {
    return parse(text, null, readNumber);
  } catch (thrown) {
    // Anything else is a stack overflow, whose class differs between browsers.
    const cause = thrown instanceof SyntaxError ? thrown.message : 'it nests too deep';
    const [, detail = cause, position = 0] = /^(.*) at position (\d+)$/s.exec(cause) ?? [];
    throw mistake(`malformed JSON: ${detail}`, text, Number(position));
  }
}

function readNumber(digits: string): unknown {
  const number = Number(digits);
  if (!isInteger(digits)) return double(number);
  return Number.isSafeInteger(number) ? number : BigInt(digits);
}

function mistake(detail: string, text: string, position: number): JexlException {
  const lines = text.slice(0, position).split('\n');
  const info = { name: '', line: lines.length, column: lines[lines.length - 1].length + 1 };
  return new JexlException('syntax', detail, { info });
}
