// Solves random problems in every way, and compares each answer with exact enumeration.
import { solve } from '@espalier/optimize';
import { randomCase, toProblem } from './cases.js';
import { exactMinimum } from './exact.js';
import { falsehood } from './judge.js';

/** A solve that takes longer than this has stalled. */
const TIME_LIMIT = 5;

const milp = (solver) => (seed) => ({ method: 'milp', solver, bounds: ['interval', 'linear', 'lp'][seed % 3] });

export const SOLVERS = {
  search: (seed) => ({ method: 'search', threads: seed % 7 === 0 ? 2 : 1 }),
  native: milp('native'),
  wasm: milp('wasm'),
  auto: () => ({}),
};

/** One verdict a solver. The search refuses a variable that it cannot bound, which is no answer at all. */
export async function trial(seed, solvers, { size, ...overrides } = {}) {
  const problem = randomCase(seed, size);
  const least = exactMinimum(problem);
  const sign = seed % 5 < 3 ? 1 : -1;
  const stated = toProblem(problem, sign);
  const verdict = async (solver) => {
    const options = {
      threads: 1,
      timeLimit: TIME_LIMIT,
      presolve: seed % 13 < 8,
      // A local search that finds the optimum first would hide a bound that cuts it off.
      without: size === 'large' && seed % 11 < 7 ? ['local-search'] : [],
      ...SOLVERS[solver](seed),
      ...overrides,
    };
    const result = await solve(stated, options).catch((error) => {
      if (/search needs finite bounds/.test(error.message)) return null;
      throw new Error(`Seed ${seed} failed under ${solver}.`, { cause: error });
    });
    const fault = result ? falsehood(problem, least, result, sign) : undefined;
    return {
      seed,
      solver,
      kind: problem.kind,
      status: result?.status ?? 'refused',
      fault,
      least,
      sign,
      result,
    };
  };
  return Promise.all(solvers.map(verdict));
}
