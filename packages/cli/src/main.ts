import { CommanderError } from './commander.js';
import { parseCommandLine } from './program.js';
import { printableLines } from './terminal/text.js';

const EXIT = { done: 0, fault: 1, badInput: 2 } as const;

let guarded = false;

/** Runs one command line in this process and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  guardStreams();
  try {
    const request = parseCommandLine(args);
    const { execute } = await import('./execute.js');
    return await execute(request);
  } catch (error) {
    // Commander has already printed its help, version or complaint.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return explain(error);
  }
}

async function explain(error: unknown): Promise<number> {
  const { EnvironmentError, InputError } = await import('@espalier/core');
  const expected = error instanceof InputError || error instanceof EnvironmentError;
  const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
  const message = expected ? error.message : `this is a fault in Espalier; please report it.\n${detail}`;
  process.stderr.write(`error: ${printableLines(message)}\n`);
  return error instanceof InputError ? EXIT.badInput : EXIT.fault;
}

/** A reader that leaves early, as `head` does, is no failure. A result lost to a full disk is one. */
function guardStreams(): void {
  if (guarded) return;
  guarded = true;
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.stderr.write(`error: The result could not be written to standard output: ${error.message}.\n`);
    process.exit(EXIT.fault);
  });
}
