// JavaScript cannot count an object's keys, or find a Map's key by content, without visiting them all. For a large
// container a run does that once, and keeps the result up to date. After host code, which may change the container
// unseen, it looks again. Where that has cost much and never shown a change, it only takes samples, and a change that it
// then finds is an error.
import { Fault } from '../errors/fault.js';
import type { Run } from '../values/value.js';

/** A smaller container is quicker to visit again than to keep track of. */
export const LARGE_CONTAINER = 64;

/** What looking again at one container may cost before the run relies on what it has seen. */
const PATIENCE = 1_000_000;
const MOST_CALLEES = 32;

/** Stands for the host code that is no function of a script's calling: a getter, an iterator, or other tasks. */
const OTHER_CODE = {};

/** What a run knows about one container. */
export interface Survey {
  size: number;
  /** Visits the container, and says whether it is still as this says. */
  holds(run: Run): boolean;
}

interface Entry {
  survey: Survey;
  /** The number of host calls at its last use. */
  calls: number;
  /** The functions that were seen to leave the container alone; null once one did not. */
  harmless: Set<object> | null;
  stepsSpent: number;
  /** Its uses since the last look that relied on `harmless`. */
  reliances: number;
}

class Census {
  readonly entries = new Map<object, Entry>();
  calls = 0;
  /** The last call of each function; and of any that there was no room for. */
  private readonly lastCalls = new Map<object, number>();
  private lastUnlisted = 0;

  noteCall(callee: object): void {
    this.calls++;
    if (this.lastCalls.size < MOST_CALLEES || this.lastCalls.has(callee)) this.lastCalls.set(callee, this.calls);
    else this.lastUnlisted = this.calls;
  }

  /** Whether the entry can be used. With `mustLook`, it is not on trust. */
  confirm(run: Run, entry: Entry, mustLook: boolean): boolean {
    const { survey, harmless, calls } = entry;
    if (calls === this.calls && !mustLook) return true;
    const callees = [...this.lastCalls].flatMap(([callee, last]) => (last > calls ? [callee] : []));
    const isTrusted = this.lastUnlisted <= calls && callees.every((callee) => harmless?.has(callee));
    run.charge(4 + this.lastCalls.size);
    entry.calls = this.calls;
    if (isTrusted && !mustLook && entry.stepsSpent > PATIENCE && ++entry.reliances < survey.size / 2) return true;
    const before = run.steps;
    const holds = survey.holds(run);
    if (!holds && isTrusted && entry.reliances > 0) throw changedUnseen();
    entry.stepsSpent += run.steps - before;
    entry.reliances = 0;
    if (holds) callees.forEach((callee) => harmless?.add(callee));
    else if (isTrusted) entry.harmless = null;
    return holds;
  }
}

function changedUnseen(): Fault {
  const detail = 'host code changed the keys of a large map that it had left alone for many calls';
  return new Fault('host', `${detail}, so the script may have seen it as it was: give the script a map of its own`);
}

function knownCensus(run: Run): Census | undefined {
  return run.notes === null ? undefined : run.local(Census);
}

/** Must follow host code. */
export function noteHostCall(run: Run, callee: object = OTHER_CODE): void {
  knownCensus(run)?.noteCall(callee);
}

/** The survey of a container, made by `take` unless one is known to hold. */
export function surveyOf<Kind extends Survey>(run: Run, container: object, take: () => Kind): Kind {
  const entry = knownCensus(run)?.entries.get(container);
  if (entry !== undefined && run.local(Census).confirm(run, entry, false)) return entry.survey as Kind;
  const survey = take();
  if (entry !== undefined) {
    entry.survey = survey;
  } else if (survey.size >= LARGE_CONTAINER) {
    run.takeNotes();
    const { entries, calls } = run.local(Census);
    entries.set(container, { survey, calls, harmless: new Set(), stepsSpent: 0, reliances: 0 });
  }
  return survey;
}

/** For keeping a survey up to date, whether or not it still holds. */
export function lastSurveyOf<Kind extends Survey>(run: Run, container: object): Kind | undefined {
  return knownCensus(run)?.entries.get(container)?.survey as Kind | undefined;
}

/** Must follow the run's own adding or deleting of a key. */
export function noteChangeOfSize(run: Run, container: object, change: 1 | -1): void {
  const survey = lastSurveyOf(run, container);
  if (survey !== undefined) survey.size += change;
}

/** Checks what the run has relied on, before it gives its result. */
export function auditCensus(run: Run): void {
  const census = knownCensus(run);
  for (const entry of census?.entries.values() ?? []) if (entry.reliances > 0) census!.confirm(run, entry, true);
}
