// One event, as the index sees it.
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { unboxed } from '../../runtime/numbers/boxes.js';
import { isData } from '../../runtime/values/ready.js';
import type { JexlLoader } from '../engine/loader.js';
import { JexlScript } from '../engine/script.js';
import { accessesDirectly } from '../operations/properties.js';
import type { Field, Reading } from './field.js';

/** No text that the index reads has this character. So it is above them all, and after a prefix, above all with it. */
export const TOP_OF_TEXT = '\uffff';

/** Gives the value of a script that reads a field, or undefined if it fails. */
export interface Prober {
  probe(script: JexlScript): unknown;
}

let events = 0;

/** Reads each field when it is first asked for: by itself where that is plain data, and else through the engine. */
export class EventReader {
  /** What was read from an event is kept, with this number, beside what it was read for. */
  readonly number = events++;
  private readonly isDirect: boolean;

  constructor(
    private readonly jexl: JexlLoader,
    private readonly context: object,
    private readonly prober: Prober,
  ) {
    this.isDirect = accessesDirectly(jexl.environment);
  }

  read(field: Field): Reading {
    if (field.readIn === this.number) return field.reading;
    const data = this.isDirect && field.names !== null ? readData(this.context, field.names) : undefined;
    const raw = data === undefined ? this.prober.probe(this.probeOf(field)) : data;
    field.isPlain = data !== undefined && (typeof data !== 'string' || data.length <= SHORT_TEXT);
    field.readIn = this.number;
    return (field.reading = readingOf(raw));
  }

  private probeOf(field: Field): JexlScript {
    return (field.probe ??= new JexlScript(this.jexl.scriptInit(field.toProgram(), {})));
  }
}

/** Undefined for what the engine must find: a variable that may be part of a dotted name, or a member of an instance. */
function readData(context: object, names: readonly string[]): unknown {
  try {
    let value: unknown = context;
    for (let index = 0; index < names.length; index++) {
      const name = names[index];
      if (!isData(value) || name in Object.prototype) return undefined;
      value = value[name];
      if (value === undefined || value === null) return index === 0 ? undefined : null;
    }
    return typeof value === 'object' ? unboxed(value) : value;
  } catch {
    // A getter or a proxy refused. The rules that need the field will say so.
    return undefined;
  }
}

function readingOf(raw: unknown): Reading {
  if (typeof raw === 'string') return raw.includes(TOP_OF_TEXT) ? undefined : raw;
  if (typeof raw === 'number') return Number.isNaN(raw) ? undefined : raw;
  return typeof raw === 'boolean' || raw === null ? raw : undefined;
}
