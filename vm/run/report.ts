import type { ErrorReport, JexlStackFrame } from '../../runtime/errors/exception.js';
import type { Fault } from '../../runtime/errors/fault.js';
import type { Value } from '../../runtime/values/value.js';
import { type Execution, type LinkedInstruction, type LinkedProgram, positionOf } from '../machine/machine.js';

/** Everything that an exception says of a fault, beyond its kind and detail. */
export function reportOf(
  run: Execution & { readonly program: LinkedProgram },
  { kind, subject, trace }: Fault,
): ErrorReport {
  const places =
    trace.length === 0
      ? [run.program.routines[0].code[0]]
      : trace.map(({ instruction }) => instruction as LinkedInstruction);
  const scriptStack = places.map((place): JexlStackFrame => {
    const { definition, program } = place.routine;
    const { name, line, column } = program.definition.source.locate(positionOf(place));
    return { name, line, column, function: definition.name };
  });
  const { definition, createdAt } = places[0].routine.program;
  const value = kind === 'throw' ? run.toHost(subject.value as Value) : undefined;
  // What a limit refused was not used.
  const steps = Math.min(run.steps, run.limits.steps);
  const memory = Math.min(run.memory, run.limits.memory);
  const { info, excerpt } = definition.source.report(positionOf(places[0]));
  // Spreading these would take as long as the rest of a failure.
  const { variable, property, method, limit } = subject;
  const report = { variable, property, method, limit, value, info, excerpt, scriptStack, createdAt, steps, memory };
  return 'cause' in subject ? { ...report, cause: subject.cause } : report;
}

/** The fault's guess at what was meant. Looking for one must never replace the error. */
export function suggestionOf({ subject }: Fault): string {
  try {
    return subject.suggest?.() ?? '';
  } catch {
    return '';
  }
}
