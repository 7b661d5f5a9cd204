// HiGHS's tolerances are absolute, so it gets the model in units where typical values and coefficients are near 1:
// v = origin + unit·u for each column, and each row and the objective divided by a constant. Units are powers of two,
// which round nothing. They follow the spread that the weights give, because bounds can be wider by many orders.
import { multiply, type FlatProblem, type Milp } from '@espalier/core';
import type { Formulation } from './big-m.js';

/** HiGHS prunes nodes within its tolerance of the best point, so costs are scaled down only once they pass this. */
const LARGEST_COST = 2 ** 20;

/** Moving the origin rounds by 1e-16 of the values involved. In units no smaller than this, HiGHS cannot notice. */
const LEAST_RELATIVE_UNIT = 1e-5;

export interface Scaled {
  readonly milp: Milp;
  /** The original objective is this times the scaled one. */
  readonly objectiveUnit: number;
  readonly rowUnits: Float64Array;
  readonly columnUnits: Float64Array;
  scale(point: Float64Array): Float64Array;
  unscale(point: Float64Array): Float64Array;
}

export function powerOfTwo(size: number): number {
  return size > 0 && size < Infinity ? 2 ** Math.max(-500, Math.min(500, Math.round(Math.log2(size)))) : 1;
}

export function scaleModel(formulation: Formulation): Scaled {
  const { cost, offset, columns, integer, matrix, rows } = formulation.milp;
  const origin = cost.map((_, j) => (integer[j] ? 0 : Math.min(Math.max(0, columns.lower[j]), columns.upper[j])));
  // A fixed column is u = 0 in any unit. Its coefficients become 0, and must not decide the unit of a row.
  const columnUnits = spreads(formulation, origin).map((spread, j) => {
    return integer[j] ? 1 : columns.lower[j] === columns.upper[j] ? 0 : powerOfTwo(spread);
  });
  const values = new Float64Array(matrix.values.length);
  const ownRows = formulation.problem.matrix.rows;
  const rowUnits = rows.lower.map((_, row) => {
    const [start, end] = [matrix.rowStart[row], matrix.rowStart[row + 1]];
    let largest = 0;
    for (let k = start; k < end; k++) {
      const column = matrix.columnIndex[k];
      values[k] = matrix.values[k] * columnUnits[column];
      if (row < ownRows || !integer[column]) largest = Math.max(largest, Math.abs(values[k]));
    }
    // The user's rows must hold to 1e-6 in the user's units, so they are never made smaller.
    const unit = row < ownRows ? Math.min(1, powerOfTwo(largest)) : powerOfTwo(largest);
    for (let k = start; k < end; k++) values[k] /= unit;
    return unit;
  });

  const costs = cost.map((value, j) => value * columnUnits[j]);
  const largestCost = powerOfTwo(costs.reduce((most, value) => Math.max(most, Math.abs(value)), 0));
  const objectiveUnit = largestCost < 1 ? largestCost : Math.max(1, largestCost / LARGEST_COST);
  const atOrigin = multiply(matrix, origin);
  const scaleRows = (sides: Float64Array): Float64Array => sides.map((side, i) => (side - atOrigin[i]) / rowUnits[i]);
  const scale = (point: Float64Array): Float64Array =>
    point.map((value, j) => (columnUnits[j] === 0 ? 0 : (value - origin[j]) / columnUnits[j]));
  return {
    milp: {
      cost: costs.map((value) => value / objectiveUnit),
      offset: cost.reduce((sum, value, j) => sum + value * origin[j], offset) / objectiveUnit,
      columns: { lower: scale(columns.lower), upper: scale(columns.upper) },
      integer,
      matrix: { ...matrix, values },
      rows: { lower: scaleRows(rows.lower), upper: scaleRows(rows.upper) },
    },
    objectiveUnit,
    rowUnits,
    columnUnits,
    scale,
    unscale: (point) => point.map((value, j) => origin[j] + columnUnits[j] * value),
  };
}

/** How far each column typically moves: a neuron's inputs add up as if independent, within its bounds. */
function spreads({ problem, layout, milp }: Formulation, origin: Float64Array): Float64Array {
  const widths = milp.columns.upper.map((upper, column) => upper - milp.columns.lower[column]);
  const spread = widths.map((width, column) => (column < problem.network.inputs.length ? width : Math.min(width, 1)));
  const sizes = origin.map(Math.abs);
  for (const { layer, neuron, isRelu, source, z, p } of layout.neurons) {
    const { rowStart, columnIndex, values } = problem.network.layers[layer].weights;
    let squares = 0;
    for (let k = rowStart[neuron]; k < rowStart[neuron + 1]; k++) {
      squares += (values[k] * spread[source + columnIndex[k]]) ** 2;
      sizes[p] += Math.abs(values[k] * origin[source + columnIndex[k]]);
    }
    spread[p] = Math.min(widths[p], Math.sqrt(squares));
    if (isRelu) spread[z] = Math.min(widths[z], spread[p] / Math.SQRT2);
  }
  for (const { y, z } of layout.outputs) [spread[y], sizes[y]] = [spread[z], Math.max(sizes[y], sizes[z])];
  spreadSideVariables(problem, widths, spread);
  return spread.map((value, column) => Math.max(value, LEAST_RELATIVE_UNIT * sizes[column]));
}

/** A side variable moves as far as it takes to balance the inputs and outputs of a constraint, in whichever is least. */
function spreadSideVariables({ network, matrix }: FlatProblem, widths: Float64Array, spread: Float64Array): void {
  const first = network.inputs.length + network.outputs.length;
  const least = new Map<number, number>();
  for (let row = 0; row < matrix.rows; row++) {
    let largest = 0;
    // Side variables come last in a row.
    for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
      const [column, size] = [matrix.columnIndex[k], Math.abs(matrix.values[k])];
      if (column < first) largest = Math.max(largest, size * spread[column]);
      else if (largest > 0) least.set(column, Math.min(least.get(column) ?? widths[column], largest / size));
    }
  }
  for (const [column, value] of least) spread[column] = value;
}

function allFinite(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) if (!Number.isFinite(values[k])) return false;
  return true;
}

/** False where bounds or their scaling have overflowed. */
export function isRepresentable({ cost, offset, columns, matrix, rows }: Milp): boolean {
  const sides = [columns.lower, columns.upper, rows.lower, rows.upper];
  const finite = Number.isFinite(offset) && allFinite(cost) && allFinite(matrix.values);
  return finite && !sides.some((values) => values.some(Number.isNaN));
}
