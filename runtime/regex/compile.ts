// From a pattern's source to its program. An engine caches programs, yet each run pays for those that it uses as if
// it had built them, once each: its steps must not depend on what ran before.
import { Failure } from '../errors/fault.js';
import { RecentCache } from '../platform/recent-cache.js';
import type { Run } from '../values/value.js';
import { Backtracker } from './backtracker.js';
import { linearTimeProgram } from './bounded.js';
import { NativeProgram } from './native.js';
import { parse } from './parse.js';
import type { Program } from './program.js';
import { Survey } from './survey.js';
import type { Tree } from './tree.js';

const PARSE_STEPS = 250;
const PARSE_STEPS_PER_CHARACTER = 20;
const PARSE_BYTES_PER_CHARACTER = 128;

const MOST_CACHED = 512;
const MOST_CACHED_BYTES = 16 * 1024 * 1024;

/**
 * In its first steps a run uses small patterns without paying to build them, so that a one-line rule needs neither
 * a record of what it has paid for nor a large budget. Few patterns fit in so few steps.
 */
const FREE_PERIOD = 256;
const LONGEST_FREE_SOURCE = 256;
const MOST_FREE_STEPS = 50_000;

/** A valid pattern, whose program is built when first asked for. */
class Plan {
  readonly survey: Survey;
  private readonly tree: Tree;
  private built: Program | null = null;

  constructor(readonly source: string) {
    this.tree = parse(source);
    this.survey = new Survey(this.tree);
  }

  get program(): Program {
    const { tree, survey } = this;
    return (this.built ??= survey.needsBacktracker ? new Backtracker(tree, survey) : linearTimeProgram(tree, survey));
  }
}

class EnginePatterns {
  readonly ofHost = new WeakMap<RegExp, Program>();
  private readonly plans = new RecentCache<Plan>(MOST_CACHED_BYTES);

  planOf(source: string): Plan {
    let plan = this.plans.get(source);
    if (plan === undefined) {
      // A copy, since a slice would keep all of its text alive.
      plan = new Plan(source.split('').join(''));
      const bytes = plan.survey.bytes + source.length * PARSE_BYTES_PER_CHARACTER;
      this.plans.set(plan.source, plan, Math.max(bytes, MOST_CACHED_BYTES / MOST_CACHED));
    }
    return plan;
  }
}

class PaidPrograms extends Map<string, Program> {}

export function compile(run: Run, source: string): Program {
  run.scan(source);
  run.charge(2);
  if (run.steps < FREE_PERIOD && source.length <= LONGEST_FREE_SOURCE) {
    const plan = run.shared(EnginePatterns).planOf(source);
    if (plan.survey.steps <= MOST_FREE_STEPS) return plan.program;
  }
  return run.local(PaidPrograms).get(source) ?? payAndCompile(run, source);
}

function payAndCompile(run: Run, source: string): Program {
  run.charge(PARSE_STEPS + source.length * PARSE_STEPS_PER_CHARACTER);
  run.allocate(source.length * PARSE_BYTES_PER_CHARACTER);
  const plan = run.shared(EnginePatterns).planOf(source);
  run.charge(plan.survey.steps);
  run.allocate(plan.survey.bytes);
  run.local(PaidPrograms).set(source, plan.program);
  return plan.program;
}

/** A host's RegExp is trusted, and keeps JavaScript's syntax and flags. */
export function compileHost(run: Run, expression: RegExp): Program {
  const { ofHost } = run.shared(EnginePatterns);
  let program = ofHost.get(expression);
  if (program === undefined) ofHost.set(expression, (program = NativeProgram.ofHost(expression)));
  return program;
}

/** Why a pattern is refused, if it is. It takes linear time, since it builds no program. */
export function checkPattern(source: string): string | undefined {
  try {
    parse(source);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Failure) return thrown.detail;
    throw thrown;
  }
}
