import { InputError, seededRandom, type Dataset, type Range } from '@espalier/core';
import { permutation } from './random.js';

/** Row-major points. Cut any one range into `rows` equal slices, and each slice holds one point. */
export function latinHypercube(rows: number, ranges: readonly Range[], seed = 0): Float64Array {
  if (!Number.isInteger(rows) || rows < 1) throw new InputError(`Cannot sample ${rows} rows. Ask for at least one.`);
  const random = seededRandom(seed);
  const points = new Float64Array(rows * ranges.length);
  ranges.forEach(([lower, upper], column) => {
    if (!(lower <= upper && Number.isFinite(upper - lower))) {
      throw new InputError(`Cannot sample input ${column} on [${lower}, ${upper}]. Give finite bounds, lower first.`);
    }
    permutation(rows, random).forEach((slice, row) => {
      points[row * ranges.length + column] = lower + ((slice + random()) / rows) * (upper - lower);
    });
  });
  return points;
}

/** A test surface with several local minima. On [−3, 3]² the least is −6.551, at (0.228, −1.626). */
export function peaks(a: number, b: number): number {
  const bump = (u: number, v: number): number => Math.exp(-u * u - v * v);
  return 3 * (1 - a) ** 2 * bump(a, b + 1) - 10 * (a / 5 - a ** 3 - b ** 5) * bump(a, b) - bump(a + 1, b) / 3;
}

/** A Latin hypercube on [−3, 3]², with inputs `a` and `b` and the output `peaks`. */
export function samplePeaks(rows: number, seed = 0): Dataset {
  const side: Range = [-3, 3];
  const points = latinHypercube(rows, [side, side], seed);
  const heights = Float64Array.from({ length: rows }, (_, row) => peaks(points[2 * row], points[2 * row + 1]));
  return { rows, inputs: { names: ['a', 'b'], values: points }, outputs: { names: ['peaks'], values: heights } };
}
