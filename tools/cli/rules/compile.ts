// From the rows of a file to a set, or to everything that is wrong with them.
import { describeArgument } from '../../../runtime/errors/check-options.js';
import { printable, shorten } from '../../../runtime/errors/wording.js';
import type { JexlEngine, JexlScript } from '../../../vm/index.js';
import { checkCount, ID, keyOfId, labelOf, type Part } from '../../../vm/rule-sets/rule.js';
import { type RuleDefinition, type RuleId, RuleSet } from '../../../vm/rules/index.js';
import { CommandError, Status, toCommandError } from '../failure.js';
import type { Flags } from '../flags.js';
import type { Observer } from '../scripts.js';
import { misreadingOf } from './misreading.js';
import type { Row } from './row.js';

const LONGEST_CELL = 60;

interface RowFault {
  readonly row: number;
  readonly id: RuleId | undefined;
  readonly error: CommandError;
}

export class BadRows extends CommandError {
  constructor(
    name: string,
    readonly faults: readonly RowFault[],
  ) {
    const lines = faults.map(({ row, id, error: { message, exception } }) => {
      // An error with a place in the source starts with the rule's label already.
      const label = id === undefined || (exception?.info.line ?? 0) > 0 ? '' : `${labelOf(id)}: `;
      return `${printable(name)}: row ${row}: ${label}${message}`;
    });
    super(faults[0].error.status, lines.join('\n'), faults[0].error.exception);
  }
}

export function nameOfPart(id: RuleId | undefined, part: Part): string {
  return id === undefined ? part : `${labelOf(id)} (${part})`;
}

export function compileRows(
  engine: JexlEngine,
  rows: readonly Row[],
  name: string,
  flags: Flags,
  observe?: Observer,
): RuleSet {
  checkCount(rows.length);
  const faults: RowFault[] = [];
  const rowsOfIds = new Map<unknown, number>();
  const rules = rows.map((row) => {
    const id = ID.accepts(row.id) ? (row.id as RuleId) : undefined;
    const note = (error: CommandError): void => void faults.push({ row: row.number, id, error });
    const refuse = (detail: string): void => note(new CommandError(Status.Compile, printable(detail)));

    function compile(part: Part): JexlScript | void {
      const source = row[part];
      if (source === undefined) return part === 'when' ? refuse('it has no when') : undefined;
      if (typeof source !== 'string') return refuse(`its ${part} must be source, not ${describeArgument(source)}`);
      const misreading = misreadingOf(part, source);
      if (misreading !== undefined) return refuse(`its ${part}, ${shorten(source, LONGEST_CELL)}, ${misreading}`);
      const options = { name: nameOfPart(id, part) };
      observe?.({ ...options, text: source, rule: { row: row.number, id, part } });
      try {
        return flags.expression ? engine.createExpression(source, options) : engine.createScript(source, options);
      } catch (thrown) {
        return note(toCommandError(thrown));
      }
    }

    if (row.fault !== undefined) return refuse(row.fault);
    if (id === undefined) refuse(row.id === undefined ? 'it has no id' : `its id must be ${ID.expected}`);
    else if (rowsOfIds.has(keyOfId(id))) refuse(`row ${rowsOfIds.get(keyOfId(id))} has the same id`);
    else rowsOfIds.set(keyOfId(id), row.number);
    return { id, when: compile('when'), then: compile('then') };
  });
  if (faults.length > 0) throw new BadRows(name, faults);
  return new RuleSet(engine, rules as RuleDefinition[]);
}
