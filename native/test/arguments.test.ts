import { setTimeout } from 'node:timers/promises';
import { InputError, seededRandom, sparseFromDense } from '@espalier/core';
import { randomBox, randomNetwork } from '@espalier/core/testing';
import { computeBounds, fit, reduce, search } from '@espalier/native';
import { describe, expect, test } from 'vitest';

const of = (...values) => Float64Array.from(values);
const network = () => randomNetwork(seededRandom(1), [2, 5, 4, 1]);
const box = () => randomBox(seededRandom(2), 2);
const samples = () => ({
  rows: 3,
  inputs: Float32Array.of(0, 1, 1, 0, 1, 1),
  targets: Float32Array.of(1, 2, 3),
  errorWeights: Float32Array.of(1, 1, 1),
});
const problem = () => ({
  network: network(),
  cost: of(0, 0, 1, 0.1),
  offset: 0,
  columns: { lower: of(-1, -1, -Infinity, 0), upper: of(1, 1, Infinity, 3) },
  integer: Uint8Array.of(0, 0, 0, 1),
  matrix: sparseFromDense(2, 4, of(1, 1, 0, -0.5, 1, 0, 1, 0)),
  rows: { lower: of(0, -Infinity), upper: of(0, 5) },
});
const plan = () => ({
  ...{ epochs: 2, batchSize: 2, learningRate: 0.01, finalLearningRate: 0.001, warmupSteps: 1 },
  ...{ l1: 0, l2: 0, stability: 0.1, patience: 2, tolerance: 0, seed: 1 },
});
const limits = () => ({ timeLimit: 5, relativeGap: 1e-4, absoluteGap: 1e-6, memoryLimit: 1e6, nodeLimit: 200 });

const CALLS = {
  computeBounds: [computeBounds, () => [network(), box(), { method: 'linear', threads: 2 }]],
  reduce: [reduce, () => [network(), box(), { method: 'linear', threads: 2, exact: false }]],
  search: [search, () => [problem(), { ...limits(), threads: 2, start: of(0, 0, 0, 0) }]],
  fit: [
    fit,
    () => [{ layers: network().layers, training: samples(), validation: samples(), plan: plan() }, { threads: 2 }],
  ],
};

const BAD_NUMBERS = [NaN, Infinity, -Infinity, -1, 0, 0.5, 7, 2 ** 31 - 1, 2 ** 31, 1e308, -1e308, 5e-324];
const BAD_KINDS = [undefined, null, 'text', {}, [], [1], new Int16Array(2)];

const detach = (array) => structuredClone(array.buffer, { transfer: [array.buffer] });

/** Every place in a value, as [its parent, its key]. */
function places(value) {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...places(value[key])]);
}

function spoiled(value) {
  if (typeof value === 'number') return [...BAD_KINDS, ...BAD_NUMBERS];
  if (Array.isArray(value)) return [...BAD_KINDS, value.slice(1), [...value, ...value], value.toReversed()];
  if (!ArrayBuffer.isView(value)) return BAD_KINDS;
  const detached = value.slice();
  detach(detached);
  const changed = [0, value.length >> 1, -1].flatMap((index) => BAD_NUMBERS.map((bad) => value.with(index, bad)));
  return [...BAD_KINDS, detached, value.slice(1), value.constructor.of(...value, 0), value.toReversed(), ...changed];
}

describe.each(Object.entries(CALLS))('%s', (_name, [call, makeArguments]) => {
  test('answers or refuses, whichever one field is spoiled', async () => {
    const args = makeArguments();
    const tally = { answered: 0, refused: 0 };
    for (const [parent, key] of args.flatMap(places)) {
      const good = parent[key];
      for (const bad of spoiled(good)) {
        parent[key] = bad;
        try {
          // The signal ends work that is merely long, such as two billion epochs.
          await call(...args.slice(0, -1), { ...args.at(-1), signal: AbortSignal.timeout(300) });
          tally.answered += 1;
        } catch (error) {
          expect(error, `${key} = ${String(bad?.length === 0 ? 'empty' : bad)}`).toBeInstanceOf(InputError);
          tally.refused += 1;
        }
      }
      parent[key] = good;
    }
    expect(tally.answered).toBeGreaterThan(100);
    expect(tally.refused).toBeGreaterThan(500);
  });

  test('answers or refuses when several fields are spoiled', async () => {
    const random = seededRandom(1);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const outcomes = new Set();
    for (let trial = 0; trial < Number(process.env.ESPALIER_SPOILS ?? 500); trial++) {
      const args = makeArguments();
      for (let spoils = 0; spoils < 3; spoils++) {
        const [parent, key] = pick(args.flatMap(places));
        if (parent[key]?.length === 0) continue;
        // Values of the wrong kind are refused at once, and would hide the others.
        const values = spoiled(parent[key]).slice(BAD_KINDS.length);
        if (values.length > 0) parent[key] = pick(values);
      }
      const signal = AbortSignal.timeout(100);
      outcomes.add(
        await call(...args.slice(0, -1), { ...args.at(-1), signal }).then(
          () => 'answered',
          ({ name }) => name,
        ),
      );
    }
    expect(outcomes).toEqual(new Set(['answered', 'InputError']));
  });

  test('gives the same answer when its buffers are detached during the work', async () => {
    const essence = (result) => result.status ?? result;
    const expected = await call(...makeArguments());
    const args = makeArguments();
    const pending = call(...args);
    for (const [parent, key] of args.flatMap(places)) if (ArrayBuffer.isView(parent[key])) detach(parent[key]);
    expect(essence(await pending)).toEqual(essence(expected));
  });
});

test('a width that would overflow a count of columns is refused', async () => {
  const huge = { ...problem(), columns: { lower: of(-1, -1, -9, 0), upper: of(1, 1, 9, 3) } };
  huge.network.layers[0].weights.columns = 2 ** 31 - 1;
  await expect(search(huge)).rejects.toThrow('a matrix may have at most');
});

test('a layer too wide for the tiles of training is refused', async () => {
  const request = { layers: network().layers, training: samples(), validation: samples(), plan: plan() };
  request.layers[0].weights.columns = 2 ** 24 + 1;
  await expect(fit(request)).rejects.toThrow('a layer may be at most');
});

describe('a callback that throws', () => {
  const fault = new Error('a slip in the callback');
  const onProgress = () => {
    throw fault;
  };
  const endless = {
    search() {
      const wide = randomNetwork(seededRandom(3), [20, 100, 100, 100, 1]);
      const sides = (sign) => of(...wide.inputs.map(() => sign), sign * Infinity);
      const columns = { lower: sides(-1), upper: sides(1) };
      const rest = { matrix: sparseFromDense(0, 21, []), rows: { lower: of(), upper: of() }, offset: 0 };
      const cost = new Float64Array(21).with(20, 1);
      return search({ network: wide, cost, columns, integer: new Uint8Array(21), ...rest }, { onProgress });
    },
    fit() {
      const rows = { training: samples(), validation: samples() };
      return fit(
        { layers: network().layers, ...rows, plan: { ...plan(), epochs: 2e9, patience: 2e9 } },
        { onProgress },
      );
    },
  };

  test.for(Object.keys(endless))('makes %s reject with its error, and stop', async (name) => {
    await expect(endless[name]()).rejects.toBe(fault);
    const isIdle = async () => {
      const before = process.cpuUsage();
      await setTimeout(100);
      return process.cpuUsage(before).user < 5000;
    };
    await expect.poll(isIdle, { timeout: 60_000 }).toBe(true);
  });
});
