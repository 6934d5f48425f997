// Rules from a table, as a spreadsheet saves it or a person types it.
import { CsvError, parse } from 'csv-parse/sync';
import { printable, quote } from '../../../runtime/errors/wording.js';
import { CommandError, Status } from '../failure.js';
import { misspeltThen } from './misreading.js';
import type { Row } from './row.js';

const COLUMNS = ['id', 'when', 'then'] as const;
const DELIMITERS = [',', ';', '\t', '|'];
const MOST_ROWS_ABOVE_HEADER = 100;

interface Header {
  readonly delimiter: string;
  readonly index: number;
  readonly titles: readonly string[];
}

export function isTable(text: string): boolean {
  return findHeader(text) !== undefined;
}

export function rowsOfTable(text: string, name: string): Row[] {
  const header = findHeader(text);
  if (header === undefined) throw unreadable(name, 'no row is a header with the columns id, when and then');
  const { delimiter, index, titles } = header;
  const repeated = COLUMNS.find((title) => titles.indexOf(title) !== titles.lastIndexOf(title));
  if (repeated !== undefined) throw unreadable(name, `row ${index + 1} has two columns called ${quote(repeated)}`);
  const slip = misspeltThen(titles);
  if (slip !== undefined)
    throw unreadable(name, `row ${index + 1} has the column ${quote(slip)}; did you mean 'then'?`);
  try {
    return recordsOf(text, delimiter).flatMap((cells, at) => (at > index && rowOf(cells, at + 1, header)) || []);
  } catch (thrown) {
    if (!(thrown instanceof CsvError)) throw thrown;
    const detail = thrown.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote that opens a cell is not closed' : thrown.message;
    throw unreadable(name, `row ${Number(thrown.records) + 1}: ${detail}`);
  }
}

/** Quotes inside a cell are JEXL's. Those that open it are the table's, also after a space. */
function recordsOf(text: string, delimiter: string, most?: number): string[][] {
  const options = { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true, ltrim: true };
  return parse(text, most === undefined ? options : { ...options, to: most, skip_records_with_error: true });
}

function findHeader(text: string): Header | undefined {
  for (const delimiter of DELIMITERS) {
    const rows = recordsOf(text, delimiter, MOST_ROWS_ABOVE_HEADER + 1).map((cells) => cells.map(titleOf));
    const index = rows.findIndex((titles) => titles.includes('id') && titles.includes('when'));
    if (index >= 0) return { delimiter, index, titles: rows[index] };
  }
  return undefined;
}

/** Quotes are still there if a space stood after them. */
function titleOf(cell: string): string {
  return cell
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .toLowerCase();
}

/** Null for a row without a rule: an empty one, or the header again. */
function rowOf(cells: readonly string[], number: number, { titles, delimiter }: Header): Row | null {
  const [id, when, then] = COLUMNS.map((title) => cells[titles.indexOf(title)]?.trim() || undefined);
  if ((id ?? when ?? then) === undefined || (titleOf(id ?? '') === 'id' && titleOf(when ?? '') === 'when')) return null;
  const row = { number, id, when: sourceOf(when), then: sourceOf(then) };
  if (cells.slice(titles.length).some((cell) => cell.trim() !== ''))
    return {
      ...row,
      fault: `it has more cells than the header: put "…" round a cell with a ${quote(delimiter)} in it`,
    };
  return row;
}

/** A spreadsheet puts a truth value in capitals. */
function sourceOf(cell: string | undefined): string | undefined {
  return cell === 'TRUE' || cell === 'FALSE' ? cell.toLowerCase() : cell;
}

function unreadable(name: string, detail: string): CommandError {
  return new CommandError(Status.File, printable(`${name}: ${detail}`));
}
