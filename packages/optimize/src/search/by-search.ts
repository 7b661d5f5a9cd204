import type { FlatProblem, Network, Status } from '@espalier/core';
import { search, type SearchOptions, type SearchResult } from '@espalier/native';
import { computeBounds, presolve, type Presolved } from '@espalier/presolve';
import { withCuts } from '../hull/constraints.js';
import { inputBox, openSideColumns } from '../problem/resolve.js';
import type { Run } from '../run.js';
import { closeSides, cutOff, searchLocally } from './local.js';

/** Under a hull, the search pauses after this many nodes to see whether its best point is inside, then after more. */
const FIRST_PAUSE = 2000;
const PAUSE_GROWTH = 8;
/** A cross-check takes this share of HiGHS's time, or these seconds if that is longer. */
const CHECK_SHARE = 0.05;
const CHECK_SECONDS = 0.1;

export async function solveBySearch(run: Run, original: FlatProblem): Promise<Status> {
  run.method = 'search';
  const problem = { ...original, network: await reduceExactly(run, original) };
  if (run.problem.hulls.length > 0) return searchWithinHulls(run, problem);
  const claim = await searchOnce(run, problem);
  return run.settings.stopwatch.time('check', () => run.accept('the search', claim));
}

/** A short search after HiGHS. It may find a point that refutes HiGHS, or a proof that needs no trust in it. */
export async function crossCheck(run: Run, problem: FlatProblem, secondsOfHighs: number): Promise<void> {
  if (run.budget.stopped) return;
  const timeLimit = Math.min(run.budget.remaining, Math.max(CHECK_SECONDS, CHECK_SHARE * secondsOfHighs));
  await run.settings.stopwatch.time('crossCheck', async () => {
    const claim = await search(withCuts(closeSides(problem), run.problem.hulls), { ...searchOptions(run), timeLimit });
    if (openSideColumns(problem).length > 0) run.offer(claim.point);
    else run.absorb('the search', { ...claim, nodes: 0 });
  });
}

/** Every round solves a relaxation, so its bound holds. One that ends outside a hull adds a facet for the next. */
async function searchWithinHulls(run: Run, problem: FlatProblem): Promise<Status> {
  const { stopwatch } = run.settings;
  for (let nodeLimit = FIRST_PAUSE; ;) {
    await stopwatch.time('hull', () => searchLocally(run, problem));
    const claim = await searchOnce(run, withCuts(problem, run.problem.hulls), nodeLimit);
    const wasCut = await stopwatch.time('hull', () => cutOff(run, claim.point));
    if (!wasCut && claim.status !== 'time-limit') return stopwatch.time('check', () => run.accept('the search', claim));
    run.absorb('the search', claim);
    const status = run.proven ?? run.budget.stopped;
    if (status) return status;
    if (claim.status === 'time-limit') nodeLimit *= wasCut ? 2 : PAUSE_GROWTH;
  }
}

/** Exact steps keep the search's bound a proof about the original network, and it finds tighter bounds by itself. */
async function reduceExactly(run: Run, problem: FlatProblem): Promise<Network> {
  const { stopwatch } = run.settings;
  const { network } = problem;
  const box = inputBox(problem);
  const options = { method: 'interval', exact: true } as const;
  if (!run.settings.presolve) {
    const bounds = await stopwatch.time('bounds', () => computeBounds(network, box, options));
    run.recorder.noteBounds(network, bounds, 'interval');
    return network;
  }
  const reduced =
    run.reuse.find<Presolved>('search', box) ??
    (await stopwatch.time('presolve', () => presolve(network, box, options)));
  run.reuse.keep('search', box, reduced);
  run.recorder.noteBounds(reduced.network, reduced.bounds, 'interval');
  run.size = { ...run.size, after: reduced.after, removed: reduced.removed };
  return reduced.network;
}

function searchOptions({ settings, targetGaps, budget, best }: Run): SearchOptions {
  const { threads, signal, without } = settings;
  const memoryLimit = settings.memoryLimit && settings.memoryLimit * 2 ** 20;
  return { ...targetGaps, timeLimit: budget.remaining, start: best?.point, threads, signal, without, memoryLimit };
}

async function searchOnce(run: Run, problem: FlatProblem, nodeLimit?: number): Promise<SearchResult> {
  const { stopwatch, onProgress } = run.settings;
  // A point of a relaxation is no point of the problem.
  const shown = run.problem.hulls.length > 0 && { objective: run.best?.objective ?? Infinity };
  const began = stopwatch.elapsed;
  const claim = await stopwatch.time('search', () =>
    search(problem, {
      ...searchOptions(run),
      nodeLimit,
      onProgress: onProgress && ((figures) => run.report('search', { ...figures, ...shown })),
    }),
  );
  const { seconds: breakdown, rootBound, pivots: simplexIterations } = claim.profile;
  const history = claim.profile.history.map((snapshot) => ({ ...snapshot, ...shown }));
  run.recorder.noteSolver({ phase: 'search', began, breakdown, rootBound, simplexIterations, history });
  return claim;
}
