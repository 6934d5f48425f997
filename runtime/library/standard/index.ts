import type { LibraryFunction } from '../method.js';
import { CONVERSION_FUNCTIONS } from './conversion.js';
import { DATE_FUNCTIONS } from './dates.js';
import { type Functions, TabledFunction } from './function.js';
import { LIST_FUNCTIONS } from './lists.js';
import { MAP_FUNCTIONS } from './maps.js';
import { NUMBER_FUNCTIONS } from './numbers.js';
import { TEXT_FUNCTIONS } from './text.js';
import { TOTAL_FUNCTIONS } from './totals.js';

/** By the headings of the reference page. A name in several of them has the rows of all. */
export const STANDARD_TABLES: Readonly<Record<string, Functions>> = {
  Lists: LIST_FUNCTIONS,
  Totals: TOTAL_FUNCTIONS,
  Maps: MAP_FUNCTIONS,
  Text: TEXT_FUNCTIONS,
  Numbers: NUMBER_FUNCTIONS,
  Conversion: CONVERSION_FUNCTIONS,
  Dates: DATE_FUNCTIONS,
};

const TABLES = Object.values(STANDARD_TABLES);

export const STANDARD_FUNCTIONS: readonly LibraryFunction[] = [...new Set(TABLES.flatMap(Object.keys))].map(
  (name) =>
    new TabledFunction(
      name,
      TABLES.flatMap((table) => table[name] ?? []),
    ),
);
