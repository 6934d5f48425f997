// What the checker finds in the sources of one file.
import { JexlException } from '../../../runtime/errors/exception.js';
import { printable } from '../../../runtime/errors/wording.js';
import type { JexlEngine } from '../../../vm/index.js';
import type { JexlLanguage, Problem } from '../../language/index.js';
import { usageError } from '../failure.js';
import type { Flags } from '../flags.js';
import { complain, warn } from '../output.js';
import type { Piece } from '../scripts.js';

export interface Found {
  readonly piece: Piece;
  readonly problem: Problem;
}

export function problemsOf(language: JexlLanguage, piece: Piece, flags: Flags): Found[] {
  const { name, text, parameters } = piece;
  if (text === null) {
    if ((flags.schema ?? flags.sample) === undefined) return [];
    throw usageError(`${name} is a template, or was compiled with --strip, so it cannot be held to a schema`);
  }
  const problems = language.check(text, { parameters, expression: flags.expression });
  return problems.filter((problem) => !isTheHosts(text, problem, flags)).map((problem) => ({ piece, problem }));
}

/** The command's engine lacks what a host adds to its own: any namespace, and the names of --provided. */
function isTheHosts(text: string, { code, from, to }: Problem, { provided = [] }: Flags): boolean {
  if (code !== 'unknown-function' && code !== 'unknown-class') return false;
  if (code === 'unknown-function' && text.slice(to).trimStart().startsWith(':')) return true;
  return provided.includes(text.slice(from, to).replace(/^(['"])(.*)\1$/, '$2'));
}

/** The compiler reports these itself. */
export function isCompilers({ problem: { code } }: Found): boolean {
  return code === 'syntax' || code === 'feature';
}

export function showProblem(engine: JexlEngine, file: string, { piece, problem }: Found): void {
  const { name, text, rule } = piece;
  const { severity, message, from } = problem;
  const report = engine.sourceOf(text!, { name }).report(from);
  const row = rule?.row === undefined ? '' : `row ${rule.row}: `;
  const place = rule === undefined ? '' : `${printable(file)}: ${row}`;
  (severity === 'error' ? complain : warn)(place + new JexlException('syntax', printable(message), report).message);
}

export function problemAsData({ piece, problem }: Found): object {
  return { ...piece.rule, ...problem };
}

/** In the form of the compiler's errors. */
export function problemAsError({ problem: { code, line, column, message } }: Found): object {
  return { kind: code, line, column, message };
}
