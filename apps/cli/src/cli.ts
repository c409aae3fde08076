import { InputError } from '@popmatch/graph-core';
import { printable } from '@popmatch/graph-core/text';
import { CommanderError } from 'commander';
import { Exit } from './exit.js';
import { standard } from './io/streams.js';
import { createProgram } from './program.js';
import { problemLines } from './text/advice.js';

function report(error: unknown): number {
  // Commander has already printed its help, version or complaint.
  if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.yes : Exit.badInput;
  if (error instanceof InputError) {
    for (const line of error.problems.flatMap(problemLines)) standard('stderr').write(`${line}\n`);
    return Exit.badInput;
  }
  const detail = error instanceof Error ? error.message : String(error);
  standard('stderr').write(`popmatch failed through a fault of its own: ${printable(detail)}\n`);
  if (process.env.POPMATCH_DEBUG) console.error(error);
  else standard('stderr').write('Please report it; POPMATCH_DEBUG=1 shows where it happened.\n');
  return Exit.fault;
}

/** Runs one command line and sets the exit code. */
export async function run(args: string[]): Promise<void> {
  try {
    await createProgram(args[0]).parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}
