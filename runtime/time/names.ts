// The English names of the calendar.

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');

export const WEEKDAYS: readonly string[] = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

export type Length = 'short' | 'long' | 'narrow';

export type Names = Readonly<Record<Length, readonly string[]>>;

function abbreviated(long: readonly string[]): Names {
  return { long, short: long.map((name) => name.slice(0, 3)), narrow: long.map((name) => name[0]) };
}

export const NAMES = {
  era: { short: ['BC', 'AD'], long: ['Before Christ', 'Anno Domini'], narrow: ['B', 'A'] },
  quarter: {
    short: ['Q1', 'Q2', 'Q3', 'Q4'],
    long: ['1st quarter', '2nd quarter', '3rd quarter', '4th quarter'],
    narrow: ['1', '2', '3', '4'],
  },
  month: abbreviated(MONTHS),
  weekday: abbreviated(WEEKDAYS),
  halfDay: { short: ['AM', 'PM'], long: ['AM', 'PM'], narrow: ['a', 'p'] },
} satisfies Record<string, Names>;
