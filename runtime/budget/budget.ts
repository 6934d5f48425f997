import { Debts } from './debts.js';
import { Bytes, Meter } from './meter.js';

export { Bytes } from './meter.js';

/** Native string routines get through at least this many characters in the time of one step. */
const CHARACTERS_PER_STEP = 16;

/** Text up to this length is cheap enough to copy, compare or hash that the instruction's own step pays for it. */
export const SHORT_TEXT = 128;

/** V8 hashes longer strings by their length alone, and then compares them one by one. */
export const LONGEST_HASHED_KEY = 16_383;
const MOST_RIVAL_KEYS = 1024;

const DEBT_STEPS = 4;
const DEBT_BYTES = 12;

/** Recognising a text is free only if it is the very same string, which a script could arrange that it is not. */
const MOST_LOOKS = 8;

/** A text that a script appends to and looks at the end of. Keeping that end apart saves a copy at every look. */
interface Growing {
  text: string;
  end: string;
  looks: number;
}

/** A meter that also knows what text costs. Long texts are paid for on credit: see {@link Debts}. */
export class Budget extends Meter {
  private knownDebts: Debts | null = null;
  private growing: Growing | null = null;
  /** For the host's slots that a joined text was written to, the length that each has paid for. */
  private paidSlots: Map<object, Map<unknown, number>> | null = null;
  private longKeys = 0;

  get debts(): Debts {
    return (this.knownDebts = this.knownDebts?.pooled ?? new Debts());
  }

  /** Pays for building a string of `length` characters. */
  allocateText(length: number): void {
    this.allocate(Bytes.Object + length * Bytes.Character);
    if (length > SHORT_TEXT) this.charge(length / CHARACTERS_PER_STEP);
  }

  /** Pays for one native pass over `text`. */
  scan(text: string): void {
    if (text.length <= SHORT_TEXT) return;
    this.touch(text);
    this.charge(text.length / CHARACTERS_PER_STEP);
  }

  /** Pays for finding `key` in a JavaScript Map or object, which has `size` keys if that is known. */
  lookUp(key: string, size = 0): void {
    this.scan(key);
    if (key.length <= LONGEST_HASHED_KEY) return;
    // The names of all objects share one table, so the keys that went to other objects are rivals too.
    const rivals = Math.max(size, this.longKeys);
    this.charge((key.length / 64) * Math.min(rivals, MOST_RIVAL_KEYS));
  }

  /** Takes note of a key that was added to an object. */
  noteKey(key: string): void {
    if (key.length > LONGEST_HASHED_KEY) this.longKeys++;
  }

  join(left: string, right: string): string {
    const length = left.length + right.length;
    if (length > SHORT_TEXT) return this.joinOnCredit(left, right);
    this.allocate(Bytes.Object + length * Bytes.Character);
    return left + right;
  }

  /** Must precede any look at the characters of `text`, however brief. */
  touch(text: string): void {
    if (text.length > SHORT_TEXT && this.knownDebts !== null && this.debts.settle(text.length))
      this.allocateText(text.length);
  }

  /** Like `touch`, for a look at the last `count` characters. Gives a text that ends in them. */
  ending(text: string, count: number): string {
    if (text.length <= SHORT_TEXT || this.knownDebts === null || !this.debts.has(text.length)) return text;
    if (this.isGrowing(text) && count <= this.growing!.end.length) return this.growing!.end;
    this.touch(text);
    if (count <= SHORT_TEXT) this.growing = { text, end: text.slice(-SHORT_TEXT), looks: 0 };
    return text;
  }

  /** Takes note of a text that costs less than its length: a slice, or the host's. */
  borrow(text: string): string {
    if (text.length > SHORT_TEXT) this.debts.share(text.length);
    return text;
  }

  /** Like `touch`, for a text that replaces what a host's slot holds. Appending there pays only for the growth. */
  store(container: object, key: unknown, text: string): void {
    if (text.length <= SHORT_TEXT || this.knownDebts === null || !this.debts.has(text.length)) return;
    const slots = (this.paidSlots ??= new Map<object, Map<unknown, number>>());
    if (!slots.has(container)) {
      this.allocate(Bytes.Table);
      slots.set(container, new Map());
    }
    const lengths = slots.get(container)!;
    const paid = lengths.get(key);
    // A slot's credit passes to the next text, and so settles no debt. The first text may go to many slots, and does.
    if (paid === undefined) this.touch(text);
    else this.allocateText(Math.max(text.length - paid, 0));
    lengths.set(key, paid === undefined ? 0 : Math.max(paid, text.length));
  }

  /** Must follow a move of a container's items, whose texts take their credit out of the slots. */
  forgetCredit(container: object): void {
    this.paidSlots?.get(container)?.clear();
  }

  /** Like `borrow`, for a text from a host's slot, which may be the one that this run stored there. */
  load(container: object, key: unknown, text: string): string {
    return this.paidSlots?.get(container)?.get(key) === text.length ? text : this.borrow(text);
  }

  /** From now on this run and another may hold each other's texts, so either pays the debts of both. */
  poolDebts(theirs: Debts): void {
    const [smaller, larger] = [this.debts, theirs.pooled].sort((a, b) => a.size - b.size);
    if (smaller === larger) return;
    this.charge(smaller.size * DEBT_STEPS);
    smaller.moveTo(larger);
  }

  /** Lets go of what a run that is over knew about its texts. */
  protected forgetTexts(): void {
    this.knownDebts = this.growing = this.paidSlots = null;
    this.longKeys = 0;
  }

  private joinOnCredit(left: string, right: string): string {
    this.allocateText(Math.min(left.length, right.length));
    const isGrowing = right.length <= SHORT_TEXT && this.isGrowing(left);
    const text = left + right;
    if (isGrowing && right === '') return left;
    const takesEntry = this.debts.file(text.length);
    this.allocate(takesEntry ? Bytes.Entry : DEBT_BYTES);
    this.charge(takesEntry || isGrowing ? DEBT_STEPS : 1);
    if (isGrowing) this.growing = { text, end: (this.growing!.end + right).slice(-SHORT_TEXT), looks: 0 };
    return text;
  }

  /** Comparing two strings of one length copies both, unless they are one. So the length must all but settle it. */
  private isGrowing(text: string): boolean {
    const { growing } = this;
    if (growing?.text.length !== text.length || this.debts.isShared(text.length)) return false;
    if (++growing.looks > MOST_LOOKS) return false;
    if (growing.text === text) return true;
    this.growing = null;
    this.scan(text);
    return false;
  }
}
