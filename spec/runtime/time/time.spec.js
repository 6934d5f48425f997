import assert from 'node:assert/strict';
import { Temporal } from 'temporal-polyfill';
import { STANDARD_OPERATORS } from '../../../dist/runtime/arithmetic/standard.js';
import { DEFAULT_LIMITS } from '../../../dist/runtime/errors/limits.js';
import { BasicRun } from '../../../dist/runtime/run/basic-run.js';
import { civilDate, dayOf } from '../../../dist/runtime/time/calendar.js';
import { currentMillis } from '../../../dist/runtime/time/clock.js';
import { parseIsoDuration, parseShortDuration, printDuration } from '../../../dist/runtime/time/duration.js';
import { formatDate } from '../../../dist/runtime/time/format.js';
import { parseIso } from '../../../dist/runtime/time/iso.js';
import { Moment } from '../../../dist/runtime/time/moment.js';
import { parseDate } from '../../../dist/runtime/time/parse.js';
import { compilePattern } from '../../../dist/runtime/time/pattern.js';
import { UNITS } from '../../../dist/runtime/time/units.js';
import { Zone, zoneNamed } from '../../../dist/runtime/time/zone.js';
import { DEFAULT_SETTINGS } from '../../../dist/runtime/values/settings.js';

const newRun = (settings) => new BasicRun(DEFAULT_LIMITS, { ...DEFAULT_SETTINGS, ...settings }, STANDARD_OPERATORS);
const says = (text) => (fault) => fault.detail.includes(text);

describe('time', () => {
  const run = newRun();
  const iso = (fields) => new Date(Moment.of(run, fields, Zone.UTC).millis).toISOString();

  it('has the calendar of Date', () => {
    for (let day = -800_000; day < 800_000; day += day > 10_000 && day < 13_000 ? 1 : 97) {
      const date = new Date(day * 864e5);
      const { year, month, dayOfMonth } = civilDate(day);
      assert.deepEqual([year, month, dayOfMonth], [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()]);
      assert.equal(dayOf(year, month, dayOfMonth), day);
    }
  });

  for (const [name, change] of [
    ['Europe/Lisbon', '2025-03-30T01:00Z'],
    ['America/New_York', '2025-11-02T06:00Z'],
    ['America/Sao_Paulo', '2018-11-04T03:00Z'],
    ['Australia/Lord_Howe', '2025-10-04T15:30Z'],
    ['Pacific/Apia', '2011-12-30T10:00Z'],
  ]) {
    it(`agrees with Temporal around a change of clocks in ${name}`, () => {
      for (let hours = -26; hours <= 26; hours += 0.75) {
        const millis = Date.parse(change) + hours * 36e5;
        const ours = Moment.atMillis(run, millis, zoneNamed(run, name));
        const theirs = Temporal.Instant.fromEpochMilliseconds(millis).toZonedDateTimeISO(name);
        assert.equal(ours.offset * 1e9, theirs.offsetNanoseconds);
        assert.equal(ours.startOf(run, UNITS.day).millis, theirs.startOfDay().epochMilliseconds);
        for (const unit of ['day', 'hour', 'month'])
          assert.equal(ours.plus(run, 1, UNITS[unit]).millis, theirs.add({ [`${unit}s`]: 1 }).epochMilliseconds);
      }
    });
  }

  it('charges the same for a zone whatever earlier runs have asked', () => {
    const steps = [newRun(), newRun()].map((fresh) => {
      Moment.atMillis(fresh, 1e12, zoneNamed(fresh, 'Asia/Kathmandu'));
      return fresh.steps;
    });
    assert.equal(steps[0], steps[1]);
    assert.throws(() => zoneNamed(run, 'Mars/Base'), says("'Mars/Base'"));
  });

  it('asks the clock once in a run', () => {
    let asked = 0;
    const timed = newRun({ now: () => new Date(++asked) });
    assert.deepEqual([currentMillis(timed), currentMillis(timed)], [1, 1]);
    assert.throws(() => currentMillis(newRun({ now: Date.now })), says("'now' must give a Date"));
  });

  it('reads ISO text, and nothing like it', () => {
    assert.equal(iso(parseIso(run, '2025-01-15 10:00:01.5+0200')), '2025-01-15T08:00:01.500Z');
    for (const text of ['', '2025-02-30', '2025-01-15T', '2025-01-15Z', '03/04/2025', '2025-01-15T24:00'])
      assert.equal(parseIso(run, text), undefined, text);
  });

  it('reads and writes durations', () => {
    assert.equal(printDuration(parseIsoDuration(run, '-P1DT90M0.25S')), 'PT-25H-30M-0.25S');
    assert.equal(parseShortDuration(run, '1d12h30m5ms'), 131_400_005);
    assert.equal(parseShortDuration(run, 'soon') ?? parseIsoDuration(run, 'P1M'), undefined);
  });

  it('writes and reads by a pattern', () => {
    const moment = Moment.atMillis(run, Date.parse('2025-01-31T22:15:30.120Z'), zoneNamed(run, 'Asia/Kolkata'));
    for (const [source, text] of [
      ["EEE d MMM yyyy 'at' h:mm:ss.SSS a z XXX", 'Sat 1 Feb 2025 at 3:45:30.120 AM IST +05:30'],
      ['yyyyMMddHHmmssSSSZ', '20250201034530120+0530'],
    ]) {
      for (const dialect of ['modern', 'legacy']) {
        assert.equal(formatDate(run, compilePattern(run, source, dialect), moment), text);
        const fields = parseDate(run, compilePattern(run, source.replace(' z', ''), dialect), text.replace(' IST', ''));
        assert.equal(iso(fields), '2025-01-31T22:15:30.120Z');
      }
    }
  });

  it('takes February 30 as it is told to', () => {
    const read = (dialect, leniency) => parseDate(run, compilePattern(run, 'd/M/yyyy', dialect), '30/2/2025', leniency);
    assert.throws(() => read('modern', 'strict'), says('no such date'));
    assert.equal(iso(read('modern', 'smart')), '2025-02-28T00:00:00.000Z');
    assert.equal(iso(read('legacy', 'lenient')), '2025-03-02T00:00:00.000Z');
  });
});
