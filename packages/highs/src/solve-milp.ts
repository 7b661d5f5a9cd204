import { InputError, multiply, TOLERANCES, type Milp, type Status } from '@espalier/core';
import { dropTinyTerms, hasEmptyRange, tooLarge, validateMilp } from './admit.js';
import type { HighsOptions, RunReply } from './engine/engine.js';
import { Log } from './log.js';
import { SolverFailure, withSession, type Session } from './session.js';
import type { MilpOptions, MilpResult } from './types.js';

type Outcome = Pick<MilpResult, 'status' | 'point' | 'bound' | 'nodes' | 'reason' | 'profile'>;

/** By HighsModelStatus. 9 is "unbounded or infeasible", which `settleUnbounded` decides. */
const STATUSES: Readonly<Record<number, Status>> = {
  7: 'optimal',
  8: 'infeasible',
  9: 'unbounded',
  10: 'unbounded',
  13: 'time-limit',
};

/** At HiGHS's 1e-6 and 1e-9, its presolve loses thin feasible regions, and small coefficients that it derives. */
const TIGHT = { mip_feasibility_tolerance: 1e-8, small_matrix_value: 1e-12 };

const CAREFUL = {
  presolve: 'off',
  mip_feasibility_tolerance: 1e-9,
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
};

/** kHighsAnalysisLevelMipTime: the MIP solver prints its clocks as it ends. */
const MIP_TIMERS = 128;
const PROGRESS_SECONDS = 0.1;
/** In non-zeros. */
const SMALL_MODEL = 1000;

const NOTHING = { point: null, bound: -Infinity, nodes: 0, profile: new Log().profile };
const failure = (reason: string): Outcome => ({ ...NOTHING, status: 'numerical-failure', reason });

/** Minimises with HiGHS. A time limit or an abort still gives the best point and bound so far. */
export async function solveMilp(milp: Milp, options: MilpOptions = {}): Promise<MilpResult> {
  validateMilp(milp, options.start);
  validateOptions(options);
  return withSession(options, async (session) => {
    const outcome = await solveAdmitted(session, milp, options).catch((error: unknown) => {
      if (error instanceof SolverFailure) return failure(`HiGHS failed: ${error.message}.`);
      throw error;
    });
    const objective = outcome.point ? valueAt(milp, outcome.point) : Infinity;
    const bound = Math.min(outcome.bound, objective);
    return { ...outcome, objective, bound, seconds: session.seconds, solver: session.solver };
  });
}

function validateOptions({ solver = 'native', timeLimit, gap, absoluteGap, threads = 1 }: MilpOptions): void {
  if (!['native', 'wasm'].includes(solver)) throw new InputError(`The solver is "${solver}". Use native or wasm.`);
  if (!(Number.isInteger(threads) && threads >= 1)) throw new InputError(`threads is ${threads}. Use 1 or more.`);
  for (const [name, value = 0] of Object.entries({ timeLimit, gap, absoluteGap })) {
    if (!(value >= 0)) throw new InputError(`${name} is ${value}. Use 0 or more.`);
  }
}

function valueAt({ cost, offset }: Milp, point: Float64Array): number {
  return point.reduce((sum, value, column) => sum + cost[column] * value, offset);
}

async function solveAdmitted(session: Session, milp: Milp, options: MilpOptions): Promise<Outcome> {
  if (hasEmptyRange(milp)) return { ...NOTHING, status: 'infeasible', bound: Infinity };
  const { model, slack } = dropTinyTerms(milp);
  const refusal = tooLarge(model);
  if (refusal) return failure(refusal);
  let outcome = await run(session, model, options);
  if (outcome.status === 'unbounded') outcome = await settleUnbounded(session, model, options);
  if (slack <= TOLERANCES.feasibility) return outcome;

  const reason = 'A coefficient under 1e-9 multiplies a variable too wide for it to be ignored. Rescale that variable.';
  if (outcome.status === 'unbounded' && slack === Infinity) return failure(reason);
  if (!outcome.point || meetsRows(milp, outcome.point)) return outcome;
  const proved = outcome.status === 'optimal' || outcome.status === 'unbounded';
  return { ...outcome, point: null, ...(proved && { status: 'numerical-failure', reason }) };
}

function meetsRows({ matrix, rows }: Milp, point: Float64Array): boolean {
  const miss = (value: number, row: number): number => Math.max(rows.lower[row] - value, value - rows.upper[row]);
  return multiply(matrix, point).every((value, row) => miss(value, row) <= TOLERANCES.feasibility);
}

/** HiGHS finds that the relaxation has no lower bound. The model is then unbounded if it has a point at all. */
async function settleUnbounded(session: Session, model: Milp, options: MilpOptions): Promise<Outcome> {
  const costless = { ...model, cost: new Float64Array(model.cost.length) };
  const outcome = await run(session, costless, { ...options, onProgress: undefined });
  if (outcome.status === 'infeasible') return outcome;
  if (outcome.status === 'unbounded') return failure('HiGHS cannot tell whether the model is unbounded or infeasible.');
  return { ...outcome, status: outcome.point ? 'unbounded' : outcome.status, bound: -Infinity };
}

function highsOptions(session: Session, model: Milp, { gap, absoluteGap, careful, start }: MilpOptions): HighsOptions {
  return {
    ...session.incumbentOptions,
    ...TIGHT,
    ...(careful && CAREFUL),
    ...(session.remaining < Infinity && { time_limit: session.remaining }),
    mip_rel_gap: gap ?? TOLERANCES.relativeGap,
    mip_abs_gap: absoluteGap ?? TOLERANCES.absoluteGap,
    // Any longer, and the line with the root's last bound may be left out.
    mip_min_logging_interval: 0,
    // It only looks for a first point, and takes longer than the rest of a small solve.
    mip_heuristic_run_feasibility_jump: !start && model.matrix.values.length > SMALL_MODEL,
    ...(session.solver?.backend === 'native' && { highs_analysis_level: MIP_TIMERS }),
  };
}

async function run(session: Session, model: Milp, options: MilpOptions): Promise<Outcome> {
  const isLp = !model.integer.includes(1);
  const log = new Log();
  let reportedAt = -Infinity;
  session.onLog = (line) => {
    const progress = log.read(line, session.seconds);
    if (!progress || progress.seconds < reportedAt + PROGRESS_SECONDS) return;
    reportedAt = progress.seconds;
    options.onProgress?.(progress);
  };
  const start = isLp || !options.start ? undefined : snap(model, options.start);
  const reply = await session.run({ model, start, options: highsOptions(session, model, options) });
  session.onLog = undefined;
  if (!reply) {
    const { bound, nodes } = log.last;
    const point = session.incumbent(model.cost.length);
    return { status: session.stopped ?? 'interrupted', point, bound, nodes, profile: log.profile };
  }
  const outcome = interpret(reply, model, isLp);
  const endedAtRoot = outcome.status === 'optimal' && outcome.nodes <= 1;
  const profile = {
    ...log.profile,
    ...(endedAtRoot && { rootBound: outcome.bound }),
    ...(reply.simplexIterations >= 0 && { simplexIterations: reply.simplexIterations }),
  };
  return { ...outcome, profile };
}

function interpret(reply: RunReply, model: Milp, isLp: boolean): Omit<Outcome, 'profile'> {
  const { modelStatus, point } = reply;
  const status = STATUSES[modelStatus] as Status | undefined;
  const nodes = isLp ? 0 : Math.max(0, reply.nodes);
  if (status === 'infeasible') return { status, point: null, bound: Infinity, nodes };
  if (!status) return { ...failure(`HiGHS ended with model status ${modelStatus}.`), point };
  if (status === 'optimal' && !point) return failure('HiGHS reported an optimum that is not feasible.');
  const lpBound = status === 'optimal' && point ? valueAt(model, point) : -Infinity;
  // Stopped before its branch and bound began, HiGHS gives −1 nodes and a bound of 0 that means nothing.
  const mipBound = reply.nodes < 0 ? -Infinity : reply.bound;
  return { status, point, bound: isLp ? lpBound : mipBound, nodes };
}

/** HiGHS completes a fractional start by solving a smaller MILP, whose log would pass for bounds on this one. */
function snap({ columns, integer }: Milp, start: Float64Array): Float64Array {
  return start.map((value, column) => {
    if (!integer[column]) return value;
    return Math.min(Math.max(Math.round(value), Math.ceil(columns.lower[column])), Math.floor(columns.upper[column]));
  });
}
