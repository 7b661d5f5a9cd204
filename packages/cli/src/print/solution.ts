import type { Problem, Status } from '@espalier/core';
import { proofCaveat, type SolveResult } from '@espalier/optimize';
import { counted, formatCount, formatNumber, formatShare } from '../terminal/numbers.js';
import { labelled, table, type Row } from '../terminal/text.js';
import { describeShrinking } from './size.js';

const MOST_VALUES = 20;
const DIGITS = 7;

const MEANINGS: Readonly<Record<Status, string>> = {
  optimal: 'optimal',
  infeasible: 'infeasible: no point meets the constraints',
  unbounded: 'unbounded: the objective can improve without end',
  'time-limit': 'time-limit: stopped before a proof',
  interrupted: 'interrupted: stopped before a proof',
  'numerical-failure': 'numerical-failure: rounding error prevents a proof',
};

export function solutionRows(problem: Problem, result: SolveResult): Row[] {
  const caveat = proofCaveat(problem, result);
  return [
    ['status', MEANINGS[result.status]],
    ...labelled('rests on', caveat ? [caveat] : []),
    ...objectiveRows(problem, result),
    ...valueRows(problem, result),
  ];
}

export function methodRows({ method, nodes, solver, size }: SolveResult): Row[] {
  const highs = solver ? [`HiGHS ${solver.version} (${solver.backend})`] : [];
  const binaries = size.milp ? [`${formatCount(size.milp.binaries)} binaries`] : [];
  return [
    ...labelled('presolve', size.removed.length > 0 ? [describeShrinking(size)] : []),
    ['method', [method, counted(nodes, 'node'), ...binaries, ...highs].join(', ')],
  ];
}

function objectiveRows({ objective: goal }: Problem, { status, objective, bound, gap }: SolveResult): Row[] {
  if (!goal || status === 'infeasible' || status === 'unbounded') return [];
  const optimum = goal.sense === 'minimize' ? 'minimum' : 'maximum';
  const gapText = gap === null ? '' : ` (gap ${formatShare(gap)})`;
  return [
    [status === 'optimal' ? optimum : 'best', objective === null ? 'none found' : formatNumber(objective, DIGITS)],
    ['bound', bound === null ? 'none known' : formatNumber(bound, DIGITS) + gapText],
  ];
}

/** A value has a name by position, and may have the user's own. */
type Names = readonly [key: string, alias?: string];

function valueRows(problem: Problem, { values }: SolveResult): Row[] {
  if (!values) return [];
  const ports = (side: 'inputs' | 'outputs', letter: string): Names[] =>
    [...problem.networks].flatMap(([name, network]) => {
      const prefix = name === '' ? '' : `${name}.`;
      return network[side].map((port, index): Names => [prefix + letter + index, port.name && prefix + port.name]);
    });
  const lines = (all: readonly Names[]): string[] => {
    const shown = all.length > MOST_VALUES ? mostRelevant(all, problem) : all;
    const cells = shown.map(([key, alias]) => [alias || key, formatNumber(values[key], DIGITS)]);
    const hidden = all.length - shown.length;
    return [...table(cells), ...(hidden > 0 ? [`… and ${formatCount(hidden)} more, which --json gives`] : [])];
  };
  return [
    ...labelled('inputs', lines(ports('inputs', 'x'))),
    ...labelled('outputs', lines(ports('outputs', 'y'))),
    ...labelled('variables', lines([...problem.variables.keys()].map((name) => [name]))),
  ];
}

/** Those that the objective or a constraint mentions come first. */
function mostRelevant(all: readonly Names[], { objective, constraints }: Problem): Names[] {
  const expressions = objective ? [objective.expression, ...constraints] : constraints;
  const mentioned = new Set<string | undefined>(expressions.flatMap(({ terms }) => [...terms.keys()]));
  const rank = (names: Names): number => (names.some((name) => mentioned.has(name)) ? 0 : 1);
  return all.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_VALUES);
}
