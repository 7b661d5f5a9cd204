// The true minimum, in exact rational arithmetic. Under each activation pattern the network is affine on a polyhedron,
// and the minimum lies at a vertex or along a ray. Shares no code with the solvers.
//
// A form is the affine function (terms·v) / (2^shift · w) of a homogeneous point v = (x…, w). A polyhedron is the list
// of its vertices (w > 0) and rays (w = 0), each with the set of half-spaces on whose boundary it lies.

/** Every finite float is an integer over a power of two. */
function dyadic(value) {
  let shift = 0;
  for (; !Number.isInteger(value); shift += 4) value *= 16;
  return { whole: BigInt(value), shift };
}

/** Σ weight·form, for pairs of a float and a form. */
function combine(size, pairs) {
  const scaled = pairs.map(([weight, form]) => [dyadic(weight), form]);
  const shift = Math.max(0, ...scaled.map(([weight, form]) => weight.shift + form.shift));
  const terms = Array(size).fill(0n);
  for (const [weight, form] of scaled) {
    const factor = weight.whole << BigInt(shift - weight.shift - form.shift);
    form.terms.forEach((term, i) => (terms[i] += factor * term));
  }
  return { terms, shift };
}

const dot = (terms, at) => terms.reduce((sum, term, i) => sum + term * at[i], 0n);

const LONG = 1n << 1500n;

function gcd(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** Each clip would otherwise double the digits of a point. Short ones are not worth the division. */
function inLowestTerms(at) {
  if (at.every((value) => -LONG < value && value < LONG)) return at;
  const divisor = at.reduce(gcd);
  return at.map((value) => value / divisor);
}

/** The part where form ≥ 0, by one step of the double description method. Null if that is empty. */
function clip({ corners, next }, { terms }) {
  const values = corners.map(({ at }) => dot(terms, at));
  const kept = corners.flatMap((corner, i) => {
    return values[i] < 0n ? [] : values[i] > 0n ? corner : { at: corner.at, tight: corner.tight | next };
  });
  corners.forEach((inside, i) => {
    corners.forEach((outside, j) => {
      if (values[i] <= 0n || values[j] >= 0n) return;
      const shared = inside.tight & outside.tight;
      const isEdge = corners.every(({ tight }, k) => k === i || k === j || (tight & shared) !== shared);
      if (!isEdge) return;
      const at = inside.at.map((v, k) => values[i] * outside.at[k] - values[j] * v);
      kept.push({ at: inLowestTerms(at), tight: shared | next });
    });
  });
  return kept.some(({ at }) => at.at(-1) > 0n) ? { corners: kept, next: next << 1n } : null;
}

/** All points whose coordinates are at least 0. */
function orthant(size) {
  const next = 1n << BigInt(size);
  const corner = (i) => ({ at: Array(size).fill(0n).with(i, 1n), tight: (next - 1n) ^ (1n << BigInt(i)) });
  return { corners: Array.from({ length: size }, (_, i) => corner(i)), next };
}

/** Correct to the last bit or two. */
function quotient(numerator, denominator) {
  const bits = (value) => 4 * value.toString(16).length;
  const shift = 80 + bits(denominator) - bits(numerator);
  return Number((numerator << BigInt(shift)) / denominator) * 2 ** -shift;
}

function leastValue({ corners }, { terms, shift }) {
  const values = corners.map(({ at }) => {
    const value = dot(terms, at);
    if (at.at(-1) === 0n) return value < 0n ? -Infinity : Infinity;
    return quotient(value, at.at(-1) << BigInt(shift));
  });
  return Math.min(...values);
}

/** Ways to write a variable as start + direction·u with u ≥ 0, which together cover its range. */
function pieces({ lower, upper, integer }) {
  if (integer) return Array.from({ length: upper - lower + 1 }, (_, step) => [lower + step, 0]);
  if (lower > -Infinity) return [[lower, 1]];
  return upper < Infinity ? [[upper, -1]] : [1, -1].map((direction) => [0, direction]);
}

/** Of a case from cases.js: Infinity if it is infeasible, and −Infinity if it is unbounded. */
export function exactMinimum({ inputs, sides, layers, cost, offset, rows }) {
  const variables = [...inputs, ...sides];
  const size = variables.length + 1;
  const unit = (i) => ({ terms: Array(size).fill(0n).with(i, 1n), shift: 0 });
  const affine = (weights, forms, constant) => {
    const pairs = weights.map((weight, i) => [weight, forms[i]]).filter(([weight]) => weight !== 0);
    return combine(size, [...pairs, [constant, unit(size - 1)]]);
  };
  const within = (region, form, { lower, upper }) => {
    if (region && lower > -Infinity) region = clip(region, affine([1], [form], -lower));
    return region && upper < Infinity ? clip(region, affine([-1], [form], upper)) : region;
  };

  let box = orthant(size);
  const inputForms = inputs.map(({ lower }, i) => affine([1], [unit(i)], lower));
  inputForms.forEach((form, i) => (box = within(box, form, inputs[i])));

  let cells = [{ region: box, forms: inputForms }];
  for (const { weights, bias, relu } of layers) {
    cells = cells.map(({ region, forms }) => ({ region, forms: weights.map((row, i) => affine(row, forms, bias[i])) }));
    for (const neuron of relu ? bias.keys() : []) {
      cells = cells.flatMap(({ region, forms }) => {
        const off = forms.with(neuron, affine([], [], 0));
        const signs = region.corners.map(({ at }) => dot(forms[neuron].terms, at));
        if (signs.every((value) => value >= 0n)) return { region, forms };
        if (signs.every((value) => value <= 0n)) return { region, forms: off };
        return [
          { region: clip(region, forms[neuron]), forms },
          { region: clip(region, affine([-1], [forms[neuron]], 0)), forms: off },
        ];
      });
    }
  }

  let choices = [[]];
  sides.forEach((side, k) => {
    const forms = pieces(side).map(([start, direction]) => affine([direction], [unit(inputs.length + k)], start));
    choices = choices.flatMap((chosen) => forms.map((form) => [...chosen, form]));
  });

  let least = Infinity;
  for (const { region, forms } of cells) {
    for (const chosen of choices) {
      const columns = [...inputForms, ...forms, ...chosen];
      let feasible = chosen.reduce((part, form, k) => within(part, form, sides[k]), region);
      for (const row of rows) feasible = feasible && within(feasible, affine(row.weights, columns, 0), row);
      if (feasible) least = Math.min(least, leastValue(feasible, affine(cost, columns, offset)));
    }
  }
  return least;
}
