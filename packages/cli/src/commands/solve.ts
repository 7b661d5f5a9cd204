import { readProblem } from '@espalier/io';
import { solve } from '@espalier/optimize';
import type { SolvingFlags } from '../arguments/solving-flags.js';
import type { Handler } from '../command.js';
import { profileLines } from '../print/profile.js';
import { methodRows, solutionRows } from '../print/solution.js';
import { timingRows } from '../print/timings.js';
import { checkSolveFiles, writeSolveFiles } from '../steps/solve-files.js';
import { solveOptions } from '../steps/solving.js';
import { table } from '../terminal/text.js';

export const handle: Handler<SolvingFlags> = async (file, flags, context) => {
  const { stopwatch } = context;
  const inputs = [file];
  const warnings: string[] = [];
  const problem = await stopwatch.time('read', () =>
    readProblem(file, { onWarning: (text) => warnings.push(text), onFile: (path) => inputs.push(path) }),
  );
  checkSolveFiles(flags, inputs);
  // The limit is the user's wait, so reading counts.
  const timeLimit = flags.timeLimit && Math.max(0, flags.timeLimit - stopwatch.elapsed);
  const result = await solve(problem, solveOptions({ ...flags, timeLimit }, context));
  await writeSolveFiles(flags, { problem, result });
  warnings.push(...result.warnings);
  return {
    document: { ...result, warnings },
    lines: () => [
      ...table([...solutionRows(problem, result), ...methodRows(result), ...timingRows(result.timings)]),
      ...(flags.profile ? profileLines(result.profile) : []),
    ],
    warnings,
  };
};
