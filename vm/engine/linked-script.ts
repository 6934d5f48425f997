import type { RunRequest, RunResult } from './request.js';
import type { JexlScript } from './script.js';

/** A script that is bound to a namespace. Each run sees the tree as it is then. */
export interface LinkedScript {
  /** Runs it, and gives its value. */
  evaluate(): unknown;
  /** Runs it with values for its parameters. */
  execute(...args: unknown[]): unknown;
  /** Like `execute`; but it waits for the promises that the host gives. */
  executeAsync(...args: unknown[]): Promise<unknown>;
  /** Runs it with its own limits, options or signal, and also says what it used. */
  run(request?: Omit<RunRequest, 'context'>): RunResult;
  /** Like `run`; but it waits for the promises that the host gives. */
  runAsync(request?: Omit<RunRequest, 'context'>): Promise<RunResult>;
}

export function bind(script: JexlScript, context: object): LinkedScript {
  return {
    evaluate: () => script.evaluate(context),
    execute: (...args) => script.execute(context, ...args),
    executeAsync: (...args) => script.executeAsync(context, ...args),
    run: (request) => script.run({ ...request, context }),
    runAsync: (request) => script.runAsync({ ...request, context }),
  };
}
