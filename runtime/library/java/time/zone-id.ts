import { failure } from '../../../errors/fault.js';
import { quote } from '../../../errors/wording.js';
import { isOffset, parseOffset } from '../../../time/offset.js';
import { defaultZone, findZone, Zone } from '../../../time/zone.js';
import type { Run, Value } from '../../../values/value.js';
import { type Definition, type JavaClass, method, type Methods } from '../../method.js';
import { compareTo } from '../../numbers/number.js';
import { INT, STRING } from '../../parameters.js';
import { chargeObject, Described, objectOf, reading } from '../values.js';

export const ZONE_TYPE = { class: 'java.time.ZoneId' };
export const OFFSET_TYPE = { class: 'java.time.ZoneOffset' };

export class ZoneId extends Described {
  constructor(readonly zone: Zone) {
    super();
  }

  static of(zone: Zone): ZoneId {
    return /^(?:Z$|[+-])/.test(zone.id) ? new ZoneOffset(zone.rules as number) : new ZoneId(zone);
  }

  get kind(): string {
    return 'ZoneId';
  }

  get text(): string {
    return this.zone.id;
  }
}

export class ZoneOffset extends ZoneId {
  constructor(readonly seconds: number) {
    if (!isOffset(seconds)) throw failure('an offset must be within 18 hours of UTC');
    super(Zone.ofOffset(seconds));
  }

  override get kind(): string {
    return 'ZoneOffset';
  }

  /** The east comes first, as its clocks do. */
  override compare(other: Value): number | undefined {
    return other instanceof ZoneOffset ? other.seconds - this.seconds : undefined;
  }
}

export const ZONE = objectOf(ZONE_TYPE, ZoneId);
export const OFFSET = objectOf(OFFSET_TYPE, ZoneOffset);

/** Unlike the platform, Java minds the case of a name. */
export function findExactZone(run: Run, name: string): Zone | undefined {
  run.touch(name);
  const zone = findZone(run, name);
  if (typeof zone?.rules !== 'object') return zone;
  const { canonicalName } = zone.rules;
  const isMisspelt = canonicalName !== name && canonicalName.toLowerCase() === name.toLowerCase();
  return isMisspelt || /^[a-z]/.test(name) ? undefined : zone;
}

function zoneId(run: Run, _: null, name: string): ZoneId {
  const zone = findExactZone(run, name);
  if (zone === undefined) throw failure(`unknown time zone ${quote(name)}`);
  return ZoneId.of(zone);
}

function offsetOfParts(...names: string[]): Definition<null, number[]> {
  return {
    takes: names.map((name) => INT(name)),
    gives: OFFSET_TYPE,
    cost: chargeObject,
    call: (_run, _, hours, minutes = 0, seconds = 0) => {
      const parts = [hours, minutes, seconds];
      if (Math.max(Math.abs(minutes), Math.abs(seconds)) > 59 || (Math.min(...parts) < 0 && Math.max(...parts) > 0))
        throw failure('the parts must have one sign, and minutes and seconds be below 60');
      return new ZoneOffset(hours * 3600 + minutes * 60 + seconds);
    },
  };
}

function normalized(self: ZoneId, run: Run): ZoneId {
  const { zone } = self;
  return typeof zone.rules === 'number' || zone.id.startsWith('Etc/') ? new ZoneOffset(zone.offsetAt(run, 0)) : self;
}

const ZONE_METHODS: Methods<ZoneId> = {
  getId: method({ ...reading<ZoneId>('text', ({ text }) => text), help: 'Its name.' }),
  normalized: method({
    ...reading(ZONE_TYPE, normalized),
    help: 'The offset, for `UTC` and the like; else the zone itself.',
  }),
};

export const ZONE_OFFSET_CLASS: JavaClass<ZoneOffset> = {
  name: OFFSET_TYPE.class,
  isInstance: (value) => value instanceof ZoneOffset,
  methods: {
    ...ZONE_METHODS,
    getTotalSeconds: method({
      ...reading<ZoneOffset>('integer', ({ seconds }) => seconds),
      help: 'How far it is ahead of UTC.',
    }),
    compareTo: compareTo((_run, a, b) => a.compare(b)!),
  },
  statics: {
    of: method({
      takes: [STRING('text')],
      gives: OFFSET_TYPE,
      help: 'Reads `Z`, `+2`, `+0530` or `+05:30`.',
      cost: (run, _, text) => (run.touch(text), chargeObject(run)),
      call: (_run, _, text) => {
        const seconds = parseOffset(text);
        if (seconds === undefined) throw failure(`${quote(text)} is not an offset`);
        return new ZoneOffset(seconds);
      },
    }),
    ofHours: method({ ...offsetOfParts('hours'), help: 'So far ahead of UTC.' }),
    ofHoursMinutes: method({ ...offsetOfParts('hours', 'minutes'), help: 'So far ahead of UTC.' }),
    ofHoursMinutesSeconds: method({ ...offsetOfParts('hours', 'minutes', 'seconds'), help: 'So far ahead of UTC.' }),
    ofTotalSeconds: method({
      takes: [INT('seconds')],
      gives: OFFSET_TYPE,
      help: 'So far ahead of UTC.',
      cost: chargeObject,
      call: (_run, _, seconds) => new ZoneOffset(seconds),
    }),
  },
  constants: { UTC: { gives: OFFSET_TYPE, help: 'No offset.', value: new ZoneOffset(0) } },
};

export const ZONE_ID_CLASS: JavaClass<ZoneId> = {
  name: ZONE_TYPE.class,
  isInstance: (value) => value instanceof ZoneId,
  methods: ZONE_METHODS,
  statics: {
    of: method({
      takes: [STRING('name')],
      gives: ZONE_TYPE,
      help: 'The zone with this IANA name, or an offset such as `+02:00` or `UTC+2`.',
      cost: chargeObject,
      call: zoneId,
    }),
    systemDefault: method({
      ...reading(ZONE_TYPE, (_: null, run) => ZoneId.of(defaultZone(run))),
      help: 'The option `timeZone`.',
    }),
  },
};
