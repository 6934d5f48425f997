import { constantKey } from '../../compiler/bytecode/constants.js';
import { type Between, type Bound, Form, isOfType, type Key, type KeyType, type Test } from './condition.js';
import type { EventReader } from './event.js';
import type { Field, Reading } from './field.js';
import { type Interval, Intervals } from './intervals.js';
import type { Positions } from './positions.js';

/** The least and the greatest share of events that a threshold is thought to let through. */
const RAREST_THRESHOLD = 0.05;
const COMMONEST_THRESHOLD = 0.95;

interface Bucket {
  /** Stands for its key in the sieve. */
  readonly number: number;
  mentions: number;
  readonly positions: number[];
}

/** The tests of one field against constants of one type. It hears of them all, and then files those that are chosen. */
export class Column {
  /** The field in the last event that was read, whether it has this type, and the bucket of that key. */
  reading: Reading = undefined;
  isTyped = false;
  bucket: Bucket | undefined = undefined;
  /** As the field's. */
  isPlain = false;
  private readIn = -1;
  private mentions = 0;
  private least = Infinity;
  private greatest = -Infinity;
  private readonly buckets = new Map<unknown, Bucket>();
  private readonly ranges: Interval[] = [];
  private intervals: Intervals | null = null;
  private readonly filed: number[] = [];

  constructor(
    readonly field: Field,
    readonly type: KeyType,
    readonly number: number,
  ) {}

  get isEmpty(): boolean {
    return this.filed.length === 0;
  }

  hear(test: Test): void {
    if (test.form !== Form.Between) {
      for (const key of test.keys) this.mention(key);
    } else if (typeof test.low === 'string') {
      this.mention(test.low);
    } else {
      this.mentions++;
      this.widen(test.low);
      this.widen(test.high as number);
    }
  }

  /** A guess at the share of events that pass the test: their values are taken to be spread as the rules' constants are. */
  shareOf(test: Test): number {
    if (test.form === Form.Except) return Infinity;
    if (test.form === Form.Between)
      return typeof test.low === 'string'
        ? this.shareOfTexts(test)
        : this.shareOfNumbers(test.low, test.high as number);
    let share = 0;
    for (const key of test.keys) share += this.shareOfKey(key);
    return share;
  }

  file(test: Test, position: number): void {
    this.filed.push(position);
    if (test.form !== Form.Between) for (const key of test.keys) this.bucketOf(key).positions.push(position);
    else this.ranges.push({ low: test.low, high: test.high, position });
  }

  /** After the last test is filed. */
  close(): void {
    if (this.ranges.length > 0) this.intervals = new Intervals(this.ranges);
  }

  read(event: EventReader): void {
    if (this.readIn === event.number) return;
    const reading = event.read(this.field);
    this.readIn = event.number;
    this.reading = reading;
    this.isPlain = this.field.isPlain;
    this.isTyped = isOfType(reading, this.type);
    this.bucket = this.isTyped && this.buckets.size > 0 ? this.buckets.get(constantKey(reading!)) : undefined;
  }

  /** Adds the rules whose filed test the event may pass. Null passes none, and a value of another type may be coerced. */
  find(event: EventReader, found: Positions): void {
    this.read(event);
    const { reading, bucket } = this;
    if (reading === null) return;
    if (!this.isTyped) return found.addAll(this.filed);
    if (bucket !== undefined) found.addAll(bucket.positions);
    this.intervals?.findHolding(reading as Bound, found);
  }

  numberOf(key: Key): number {
    return this.bucketOf(key).number;
  }

  private mention(key: Key): void {
    this.mentions++;
    this.bucketOf(key).mentions++;
  }

  private widen(bound: number): void {
    if (!Number.isFinite(bound)) return;
    this.least = Math.min(this.least, bound);
    this.greatest = Math.max(this.greatest, bound);
  }

  private bucketOf(key: Key): Bucket {
    const hashable = constantKey(key);
    let bucket = this.buckets.get(hashable);
    if (bucket === undefined)
      this.buckets.set(hashable, (bucket = { number: this.buckets.size, mentions: 0, positions: [] }));
    return bucket;
  }

  private shareOfKey(key: Key): number {
    return this.bucketOf(key).mentions / (this.mentions + 1);
  }

  /** A range whose ends start alike is as narrow as a key. */
  private shareOfTexts({ low, high }: Between): number {
    return (low as string)[0] === (high as string)[0] ? this.shareOfKey(low) : 1 / 2;
  }

  private shareOfNumbers(low: number, high: number): number {
    const { least, greatest } = this;
    const share = least < greatest ? (Math.min(high, greatest) - Math.max(low, least)) / (greatest - least) : 1 / 2;
    if (Number.isFinite(high - low)) return Math.max(share, 1 / this.mentions);
    return RAREST_THRESHOLD + share * (COMMONEST_THRESHOLD - RAREST_THRESHOLD);
  }
}

export class Columns {
  readonly all: Column[] = [];
  private readonly byField = new Map<Field, Column[]>();

  get fields(): Iterable<Field> {
    return this.byField.keys();
  }

  of({ field, type }: Test): Column {
    let columns = this.byField.get(field);
    if (columns === undefined) this.byField.set(field, (columns = []));
    for (const column of columns) if (column.type === type) return column;
    const column = new Column(field, type, this.all.length);
    columns.push(column);
    this.all.push(column);
    return column;
  }
}
