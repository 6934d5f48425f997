import type { Run } from '../../values/value.js';
import { isWhitespace, stripStart } from './characters.js';
import { Pieces } from './pieces.js';

/** Without their ends, which are LF, CR or both. The last line needs none. */
export function* linesOf(run: Run, text: string): Iterable<string> {
  run.touch(text);
  run.charge(text.length >> 2);
  for (const [, line] of text.matchAll(/(?!$)([^\r\n]*)\r?\n?/g)) {
    run.charge(6);
    run.allocateText(line.length);
    yield line;
  }
}

export function indent(run: Run, text: string, count: number): string {
  const result = new Pieces(run);
  for (const line of linesOf(run, text)) {
    run.allocateText(Math.max(count, 0));
    const margin = count < 0 ? line.length - stripStart(run, line, isWhitespace).length : 0;
    result.add(`${count > 0 ? ' '.repeat(count) + line : line.slice(Math.min(-count, margin))}\n`);
  }
  return result.join();
}
