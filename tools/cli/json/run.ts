// Runs a script for a result in JSON. A host's `2` could be 2 or 2.0, so the result is written from inside the run.
import { Fault, toException, toFault } from '../../../runtime/errors/fault.js';
import { DEFAULT_LIMITS, type JexlLimits, type LimitName } from '../../../runtime/errors/limits.js';
import type { HostNotes, Value } from '../../../runtime/values/value.js';
import type { RunRequest, RunResult } from '../../../vm/engine/request.js';
import type { JexlScript } from '../../../vm/engine/script.js';
import { ScriptRun } from '../../../vm/run/script-run.js';
import { writeJson } from './write.js';

export interface JsonRequest extends Pick<RunRequest, 'context' | 'args'> {
  /** The spaces for each level of the JSON. By default it is one line. */
  readonly indent?: number;
  /** Shared by runs in one context, it lets the values that one stores there keep their kinds in the next. */
  readonly notes?: HostNotes;
}

/** `steps` and `memory` are the script's own, without the writing. */
export interface JsonResult extends Omit<RunResult, 'value'> {
  readonly json: string;
}

/** Like `script.run`, with the value as JSON text. */
export function runToJson(script: JexlScript, request: JsonRequest = {}): JsonResult {
  const executable = script.executableFor(request.context);
  const { program, context, limits, settings, output } = executable.begin(request.context, {});
  const run = new JsonRun(program, context, limits, settings);
  run.output = output;
  if (request.notes !== undefined) Object.assign(run.takeNotes(), request.notes);
  executable.complete(run, script.withBound(request.args ?? []));
  const { steps, memory } = run;
  return { json: run.resultAsJson(request.indent ?? 0), steps, memory };
}

class JsonRun extends ScriptRun {
  declare limits: JexlLimits;
  private result: Value = null;
  private isWriting = false;

  override finish(result: Value): unknown {
    this.result = this.conclude(result);
    return null;
  }

  override exceeded(limit: LimitName): Fault {
    if (!this.isWriting) return super.exceeded(limit);
    return this.end(new Fault('limit', `the result is too large to write as JSON (limits.${limit})`, { limit }));
  }

  /** Writing has an allowance of its own, so that tight limits on a script do not refuse its result. */
  resultAsJson(indent: number): string {
    const further = (limit: 'steps' | 'memory'): number =>
      this[limit] + Math.max(this.limits[limit], DEFAULT_LIMITS[limit]);
    this.limits = { ...this.limits, steps: further('steps'), memory: further('memory') };
    this.isWriting = true;
    try {
      return writeJson(this, this.result, indent);
    } catch (thrown) {
      throw toException(toFault(thrown));
    } finally {
      this.isOver = true;
    }
  }
}
