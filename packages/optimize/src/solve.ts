import { InputError, type FlatProblem, type Problem, type Status } from '@espalier/core';
import { openSideColumns, sideColumns } from './problem/resolve.js';
import { Reuse } from './reuse.js';
import { startRun, type Run } from './run.js';
import { solveBySearch } from './search/by-search.js';
import type { SolveOptions, SolveResult } from './types.js';

/** Beyond these, HiGHS's cuts and its exact hull may be worth more than splitting the inputs, or may not. */
const MOST_INTEGERS_FOR_SEARCH = 16;
const MOST_HULL_COLUMNS_FOR_SEARCH = 6;
/** Neither method can resume, so turns grow fast enough for the last to take most of the time. */
const FIRST_TURN_SECONDS = 0.25;
const TURN_GROWTH = 4;

/** Finds the global optimum and proves it. Every outcome is a status; only bad input and faults reject. */
export function solve(problem: Problem, options: SolveOptions = {}): Promise<SolveResult> {
  return solveReusing(problem, options, new Reuse());
}

export async function solveReusing(problem: Problem, options: SolveOptions, reuse: Reuse): Promise<SolveResult> {
  const { run, flat } = await startRun(problem, options, reuse);
  const { method, exportPath } = run.settings;
  if (method === 'search') requireFiniteBounds(run, flat);
  if (exportPath !== undefined) await (await import('./milp/export.js')).exportModel(run, flat, exportPath);
  return run.result(await { auto: solveByEither, search: solveBySearch, milp: solveByMilp }[method](run, flat));
}

async function solveByMilp(run: Run, problem: FlatProblem): Promise<Status> {
  const milp = await run.settings.stopwatch.time('load', () => import('./milp/by-milp.js'));
  return milp.solveByMilp(run, problem);
}

/** Whichever method runs starts from the best point so far, and the best bound of either stands. */
async function solveByEither(run: Run, problem: FlatProblem): Promise<Status> {
  if (openSideColumns(problem).length > 0) return solveByMilp(run, problem);
  let methods = [solveBySearch, solveByMilp];
  const earlierWarnings = run.warnings.length;
  for (let turn = suitsSearch(run, problem) ? Infinity : FIRST_TURN_SECONDS; ; turn *= TURN_GROWTH) {
    for (const method of methods) {
      const seconds = methods.length > 1 ? turn : Infinity;
      const status = await run.budget.forSeconds(seconds, () => method(run, problem));
      if (run.proven) run.warnings.length = earlierWarnings;
      if (status === 'numerical-failure') methods = methods.filter((other) => other !== method);
      const wasLast = status === 'numerical-failure' ? methods.length === 0 : seconds === Infinity;
      const end = run.proven ?? (wasLast ? status : run.budget.stopped);
      if (end) return end;
    }
  }
}

function suitsSearch(run: Run, problem: FlatProblem): boolean {
  const { integer, columns } = problem;
  const integers = sideColumns(problem).filter(
    (column) => integer[column] && columns.lower[column] < columns.upper[column],
  );
  const hullsAreSmall = run.problem.hulls.every((hull) => hull.columns.length <= MOST_HULL_COLUMNS_FOR_SEARCH);
  return hullsAreSmall && integers.length <= MOST_INTEGERS_FOR_SEARCH;
}

function requireFiniteBounds(run: Run, problem: FlatProblem): void {
  const open = openSideColumns(problem).at(0);
  if (open === undefined) return;
  const name = run.problem.names.display[open];
  throw new InputError(`The search needs finite bounds, and "${name}" has none. Bound it, or use the milp method.`);
}
