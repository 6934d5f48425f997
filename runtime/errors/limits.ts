/** What a script may use. `Infinity` turns a limit off. */
export interface JexlLimits {
  /** Instructions, plus the work inside operators and library methods. Default 10,000,000. */
  readonly steps: number;
  /** Estimated bytes that a run allocates. Default 64 MiB. */
  readonly memory: number;
  /** Nested calls, through host callbacks too. Default 1,000. */
  readonly depth: number;
  /** Milliseconds that a run may take. Default none. */
  readonly time: number;
  /** Digits, and size of exponent, of a big number. Default 10,000. */
  readonly digits: number;
  /** Characters of source. Default 262,144. */
  readonly sourceLength: number;
  /** Nested brackets, statements and operators in source. Default 200. */
  readonly nesting: number;
}

/** The name of one of the {@link JexlLimits}. */
export type LimitName = keyof JexlLimits;

export const DEFAULT_LIMITS: JexlLimits = Object.freeze({
  steps: 10_000_000,
  memory: 64 * 1024 * 1024,
  depth: 1000,
  time: Infinity,
  digits: 10_000,
  sourceLength: 262_144,
  nesting: 200,
});

const EXCESS: Record<LimitName, (limit: number) => string> = {
  steps: (limit) => `the script needs more than ${limit} steps`,
  memory: (limit) => `the script needs more than ${limit} bytes of memory`,
  depth: (limit) => `calls nest more than ${limit} deep`,
  time: (limit) => `the script takes more than ${limit} ms`,
  digits: (limit) => `a number has more than ${limit} digits`,
  sourceLength: (limit) => `the source is longer than ${limit} characters`,
  nesting: (limit) => `the source nests more than ${limit} deep`,
};

export function describeExcess(name: LimitName, limits: JexlLimits): string {
  return `${EXCESS[name](limits[name])} (limits.${name})`;
}

/** Spelt out, since a run with limits of its own would otherwise spend most of its time here. */
export function changeLimits(base: JexlLimits, changes: Partial<JexlLimits>): JexlLimits {
  return {
    steps: changes.steps ?? base.steps,
    memory: changes.memory ?? base.memory,
    depth: changes.depth ?? base.depth,
    time: changes.time ?? base.time,
    digits: changes.digits ?? base.digits,
    sourceLength: changes.sourceLength ?? base.sourceLength,
    nesting: changes.nesting ?? base.nesting,
  };
}
