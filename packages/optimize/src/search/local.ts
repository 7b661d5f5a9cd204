// Points from the search's local search. Its bounds are not used.
import type { FlatProblem } from '@espalier/core';
import { search } from '@espalier/native';
import { withCuts } from '../hull/constraints.js';
import { openSideColumns } from '../problem/resolve.js';
import type { Run } from '../run.js';

/** Of the time that is left. */
const TIME_SHARE = 0.2;
/** How far to look along an unbounded variable. */
const OPEN_REACH = 1e6;
/** How far a repair may move an input, as a share of its range. */
const REPAIR_REACH = 1e-4;

/** Cuts from local optima are cheap, but there may be no end to them. */
const MOST_ROUNDS = 100;

/** Under a hull, it cuts off what it finds outside and looks again. */
export async function searchLocally(run: Run, problem: FlatProblem): Promise<void> {
  const { threads, signal } = run.settings;
  const end = run.budget.seconds + TIME_SHARE * run.budget.remaining;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const options = { nodeLimit: 0, timeLimit: Math.max(0, end - run.budget.seconds), threads, signal };
    const { point } = await search(withCuts(closeSides(problem), run.problem.hulls), options);
    run.offer(point);
    if (!cutOff(run, point) || run.budget.seconds >= end || run.budget.stopped) return;
  }
}

/** A part of the problem that the search can take, and so only good for points. */
export function closeSides(problem: FlatProblem): FlatProblem {
  const lower = problem.columns.lower.slice();
  const upper = problem.columns.upper.slice();
  for (const column of openSideColumns(problem)) {
    const centre = Math.min(Math.max(0, lower[column]), upper[column]);
    lower[column] = Math.max(lower[column], centre - OPEN_REACH);
    upper[column] = Math.min(upper[column], centre + OPEN_REACH);
  }
  return { ...problem, columns: { lower, upper } };
}

/** Whether the point was outside a hull, whose cuts now exclude it. The nearest point inside is tried instead. */
export function cutOff(run: Run, point: Float64Array | null): boolean {
  if (!point) return false;
  const outside = run.problem.hulls.filter((hull) => !hull.contains(point));
  if (outside.length === 0) return false;
  run.offer(outside.reduce((moved, hull) => hull.pullIn(moved), point));
  return outside.filter((hull) => hull.cutOff(point)).length > 0;
}

/** In large units, HiGHS's tolerances can put its point just outside a constraint. A feasible one is usually near. */
export function repairPoint(run: Run, problem: FlatProblem, point: Float64Array): Promise<void> {
  const lower = problem.columns.lower.slice();
  const upper = problem.columns.upper.slice();
  lower.forEach((low, column) => {
    const high = upper[column];
    const value = Math.min(Math.max(point[column], low), high);
    if (problem.integer[column]) {
      lower[column] = upper[column] = Math.round(value);
    } else if (column < problem.network.inputs.length) {
      lower[column] = Math.max(low, value - REPAIR_REACH * (high - low));
      upper[column] = Math.min(high, value + REPAIR_REACH * (high - low));
    }
  });
  return searchLocally(run, { ...problem, columns: { lower, upper } });
}
