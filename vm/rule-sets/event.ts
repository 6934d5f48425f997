// One event, as the index sees it.
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { markHandled } from '../../runtime/host/promises.js';
import { unboxed } from '../../runtime/numbers/boxes.js';
import type { PlainObject } from '../../runtime/values/kinds.js';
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
  /** The context, if its variables may be read as they stand. */
  private readonly data: PlainObject | null;

  constructor(
    private readonly jexl: JexlLoader,
    context: object,
    private readonly prober: Prober,
  ) {
    this.data = accessesDirectly(jexl.environment) ? asData(context) : null;
  }

  read(field: Field): Reading {
    if (field.readIn === this.number) return field.reading;
    const reading = field.base === null ? this.readPlace(field) : this.readAdjusted(field, field.base);
    field.readIn = this.number;
    return (field.reading = reading);
  }

  private readAdjusted(field: Field, base: Field): Reading {
    const reading = field.adjust(this.read(base));
    field.isPlain = base.isPlain;
    return reading;
  }

  private readPlace(field: Field): Reading {
    const data = this.data !== null && field.names !== null ? readData(this.data, field.names) : undefined;
    const raw = data === undefined ? this.prober.probe(this.probeOf(field)) : data;
    field.isPlain = data !== undefined && (typeof data !== 'string' || data.length <= SHORT_TEXT);
    return readingOf(raw);
  }

  private probeOf(field: Field): JexlScript {
    return (field.probe ??= new JexlScript(this.jexl.scriptInit(field.toProgram(), {})));
  }
}

/** Undefined for what the engine must find: a variable that may be part of a dotted name, or a member of an instance. */
function readData(context: PlainObject, names: readonly string[]): unknown {
  try {
    for (let owner = context, index = 0; ; index++) {
      const name = names[index];
      if (name in Object.prototype) return undefined;
      const value = owner[name];
      if (value === undefined || value === null) return index === 0 ? undefined : null;
      const isLast = index + 1 === names.length;
      if (isLast && typeof value !== 'object') return value;
      if (isLast || !isData(value)) {
        // A getter may make a new promise each time, and no rule will wait for this one.
        markHandled(value);
        return isLast ? unboxed(value) : undefined;
      }
      owner = value;
    }
  } catch {
    // A getter or a proxy refused. The rules that need the field will say so.
    return undefined;
  }
}

function asData(context: object): PlainObject | null {
  try {
    return isData(context) ? context : null;
  } catch {
    return null;
  }
}

function readingOf(raw: unknown): Reading {
  if (typeof raw === 'string') return raw.includes(TOP_OF_TEXT) ? undefined : raw;
  if (typeof raw === 'number') return Number.isNaN(raw) ? undefined : raw;
  return typeof raw === 'boolean' || raw === null ? raw : undefined;
}
