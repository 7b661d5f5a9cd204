// What one solve knows so far, whichever method found it. All values are of the flat minimisation.
import {
  networkSize,
  TOLERANCES,
  type FlatProblem,
  type Problem,
  type Result,
  type SolverInfo,
  type Status,
} from '@espalier/core';
import { Budget } from './budget.js';
import { finiteOrNull, relativeGap } from './figures.js';
import { checkPoint, type CheckedPoint } from './problem/check.js';
import { extrapolationWarnings } from './problem/extrapolation.js';
import { resolveProblem, type Resolved } from './problem/resolve.js';
import { boundSideVariables } from './problem/side-bounds.js';
import { Recorder } from './profile/recorder.js';
import type { Reuse } from './reuse.js';
import { resolveSettings, type Settings } from './settings.js';
import type { SolveOptions, SolveProgress, SolveResult, SolveSizes } from './types.js';

/** Solvers aim at this share of the gap, as the checked objective differs a little from their own. */
const GAP_SHARE = 0.9;

type Solver = 'the search' | 'HiGHS';

/** What a solver says. */
export interface Claim {
  readonly status: Status;
  readonly point: Float64Array | null;
  readonly bound: number;
  readonly nodes: number;
  readonly reason?: string;
}

export async function startRun(
  problem: Problem,
  options: SolveOptions,
  reuse: Reuse,
): Promise<{ run: Run; flat: FlatProblem }> {
  const settings = resolveSettings(options);
  const budget = new Budget(settings);
  return settings.stopwatch.time('prepare', async () => {
    const run = new Run(resolveProblem(problem), settings, reuse, budget);
    return { run, flat: await boundSideVariables(run.problem.flat) };
  });
}

export class Run {
  best: CheckedPoint | null = null;
  nodes = 0;
  method: SolveResult['method'] = 'search';
  solver: SolverInfo | null = null;
  size: SolveSizes;
  readonly warnings: string[] = [];
  readonly recorder = new Recorder();
  readonly #bounds: Record<Solver, number> = { 'the search': -Infinity, HiGHS: -Infinity };
  #unbounded = false;

  constructor(
    readonly problem: Resolved,
    readonly settings: Settings,
    readonly reuse: Reuse,
    readonly budget: Budget,
  ) {
    const size = networkSize(problem.flat.network);
    this.size = { before: size, after: size, removed: [], milp: null };
  }

  get targetGaps(): { relativeGap: number; absoluteGap: number } {
    return { relativeGap: GAP_SHARE * this.settings.gap, absoluteGap: GAP_SHARE * TOLERANCES.absoluteGap };
  }

  /** The search's own where that is enough for a proof, as it rests on no tolerance. Otherwise the better one. */
  get bound(): number {
    const { 'the search': rigorous, HiGHS: trusted } = this.#bounds;
    return this.#provenBy(rigorous) ? rigorous : Math.max(rigorous, trusted);
  }

  /** What the checked point and the bound prove, if anything. */
  get proven(): Status | undefined {
    return this.#unbounded ? 'unbounded' : this.#provenBy(this.bound);
  }

  /** Keeps the point if it passes the check and is the best so far. */
  offer(candidate: Float64Array | null): void {
    const checked = candidate && checkPoint(this.problem, candidate);
    if (checked && checked.objective < (this.best?.objective ?? Infinity)) this.best = checked;
    for (const solver of ['the search', 'HiGHS'] as const) {
      if (this.#isRefuted(this.#bounds[solver])) this.#bounds[solver] = -Infinity;
    }
  }

  /** Takes what survives checking. A known point wins over a solver's bound, and then this gives false. */
  absorb(solver: Solver, claim: Claim): boolean {
    this.nodes += claim.nodes;
    this.offer(claim.point);
    const bound = claim.status === 'infeasible' ? Infinity : claim.bound;
    const refuted = this.#isRefuted(bound);
    if (refuted)
      this.warnings.push(`A known feasible point contradicts the bound from ${solver}, which was set aside.`);
    else if (bound > this.#bounds[solver]) this.#bounds[solver] = bound;
    this.#unbounded = claim.status === 'unbounded' && this.best !== null && this.bound === -Infinity;
    return !refuted;
  }

  /** Absorbs a solver's last word, and gives the status that follows. */
  accept(solver: Solver, claim: Claim): Status {
    const upheld = this.absorb(solver, claim);
    if (this.proven) return this.proven;
    if (claim.status === 'time-limit' || claim.status === 'interrupted') return claim.status;
    // HiGHS took for solved what is not, so its arithmetic was off and its bound may be too.
    if (solver === 'HiGHS') this.#bounds.HiGHS = -Infinity;
    if (upheld) this.warnings.push(claim.reason ?? this.#shortfall(solver, claim));
    return 'numerical-failure';
  }

  report(
    phase: SolveProgress['phase'],
    figures: { nodes?: number; objective?: number; bound?: number; fraction?: number },
  ): void {
    const { nodes = 0, objective = Infinity, bound = -Infinity, fraction = null } = figures;
    const known = this.#inUserSense(Math.min(objective, this.best?.objective ?? Infinity), Math.max(bound, this.bound));
    this.settings.onProgress?.({ phase, seconds: this.budget.seconds, nodes: this.nodes + nodes, fraction, ...known });
  }

  result(status: Status): SolveResult {
    const { names, flat, sign } = this.problem;
    const best = status === 'unbounded' ? null : this.best;
    const objective = best?.objective ?? Infinity;
    const { stopwatch } = this.settings;
    const timings = stopwatch.timings();
    const ending = { objective, bound: Math.min(this.bound, objective), nodes: this.nodes, spans: stopwatch.spans };
    return {
      status,
      ...this.#inUserSense(objective, this.bound),
      values: best && names.label(best.point),
      solver: this.solver,
      method: this.method,
      rigorous: this.bound > -Infinity && this.bound === this.#bounds['the search'],
      nodes: this.nodes,
      size: this.size,
      warnings: [
        ...new Set([
          ...names.warnings,
          ...this.warnings,
          ...(best ? extrapolationWarnings(this.problem, best.point) : []),
        ]),
      ],
      timings,
      profile: this.recorder.profile(flat, sign, { ...ending, timings }),
    };
  }

  #provenBy(bound: number): Status | undefined {
    if (!this.best) return bound === Infinity ? 'infeasible' : undefined;
    const { objective } = this.best;
    const tolerance = Math.max(TOLERANCES.absoluteGap, this.settings.gap * Math.abs(objective));
    return objective - bound <= tolerance ? 'optimal' : undefined;
  }

  #isRefuted(bound: number): boolean {
    if (!this.best) return false;
    const { objective } = this.best;
    return bound - objective > TOLERANCES.absoluteGap * Math.max(1, Math.abs(objective));
  }

  #shortfall(solver: Solver, { point }: Claim): string {
    const remedy = 'Rescale very large weights and values, narrow the box, or allow a larger gap.';
    if (this.best) return `Rounding error in ${solver} is larger than the gap. ${remedy}`;
    const found = point ? `The point from ${solver} misses a constraint by over 1e-6` : 'No point was found';
    return `${found}, and rounding error leaves open whether there is one. ${remedy}`;
  }

  #inUserSense(objective: number, anyBound: number): Pick<Result, 'objective' | 'bound' | 'gap'> {
    const bound = Math.min(anyBound, objective);
    const { sign } = this.problem;
    return {
      objective: finiteOrNull(sign * objective),
      bound: finiteOrNull(sign * bound),
      gap: relativeGap(objective, bound),
    };
  }
}
