#!/usr/bin/env node
import { CommanderError } from 'commander';
import { Status } from './failure.js';
import { report, watchOutput } from './output.js';
import { createProgram } from './program.js';

watchOutput();
try {
  await createProgram().parseAsync();
} catch (thrown) {
  // Commander has shown its own errors, and throws after the help and the version too.
  if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? Status.Success : Status.Usage;
  else process.exitCode = report(thrown);
}
