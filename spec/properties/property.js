import fc from 'fast-check';

const MINUTES = Number(process.env.FUZZ_MINUTES ?? 0);
export const IS_FUZZING = MINUTES > 0;
const SEED = 20_260_101;

/** Mocha loads every file before it runs a test, so each property knows its share of the time. */
let propertyCount = 0;

/** A test that `check` passes for `runs` seeded inputs; or with FUZZ_MINUTES set, for new ones until its time is up. */
export function property(title, runs, arbitraries, check) {
  propertyCount++;
  it(title, async () => {
    const seed = Number(process.env.FUZZ_SEED ?? (IS_FUZZING ? Math.floor(Math.random() * 2 ** 31) : SEED));
    const length = IS_FUZZING && {
      numRuns: Number.MAX_SAFE_INTEGER,
      interruptAfterTimeLimit: (MINUTES * 60_000) / propertyCount,
    };
    if (length) console.log(`\n  FUZZ_SEED=${seed}: ${title}`);
    const checked = fc.asyncProperty(...arbitraries, async (...inputs) => void (await check(...inputs)));
    await fc.assert(checked, { seed, numRuns: runs, includeErrorInReport: true, ...length });
  });
}

/** Draws from a list of numbers, and gives first choices once they run out. So a shorter list makes a simpler input. */
export class Choices {
  #next = 0;

  constructor(numbers) {
    this.numbers = numbers;
  }

  below(count) {
    return (this.numbers[this.#next++] ?? 0) % count;
  }

  oneIn(count) {
    return this.below(count) === count - 1;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Calls one of the functions. */
  oneOf(...makers) {
    return this.pick(makers)();
  }

  upTo(most, make) {
    return Array.from({ length: this.below(most + 1) }, (_, index) => make(index));
  }
}

/** An arbitrary of what `make` builds from up to `length` choices. */
export function chosen(length, make) {
  const numbers = fc.array(fc.nat(0xffff), { maxLength: length, size: 'max' });
  return fc.noBias(numbers).map((drawn) => make(new Choices(drawn)));
}
