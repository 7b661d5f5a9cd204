import { InputError, mapeFloor, seededRandom, type Columns, type Dataset } from '@espalier/core';
import type { Samples } from '@espalier/native';
import type { TrainingOptions } from './options.js';
import { deriveSeed, permutation } from './random.js';
import { columnRange, scalesOfColumns, type Scale, type Scaling } from './scaling.js';

/** The shares of rows held out. The paper has 4,000 to train, 1,000 to validate and 500 to test. */
const HELD_OUT = { default: { validation: 0.1, test: 0.1 }, paper: { validation: 2 / 11, test: 1 / 11 } };
const FEWEST_ROWS = 5;

export interface PreparedData {
  readonly scaling: Scaling;
  readonly training: Samples;
  readonly validation: Samples;
  /** The validation rows in the user's units. */
  validationRows(): Dataset;
  /** In the user's units. Never trained on, and never used to choose weights. */
  readonly test: Dataset;
}

export function validateDataset({ rows, inputs, outputs }: Dataset): void {
  if (!Number.isInteger(rows) || rows < FEWEST_ROWS) {
    throw new InputError(`The data has ${rows} rows. Training, validation and testing need at least ${FEWEST_ROWS}.`);
  }
  for (const [role, { names, values }] of Object.entries({ input: inputs, output: outputs })) {
    if (names.length === 0) throw new InputError(`The data has no ${role} columns. Choose at least one.`);
    if (values.length !== rows * names.length) {
      throw new InputError(`${rows} rows of ${names.length} ${role} columns do not make ${values.length} values.`);
    }
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) {
      const where = `Row ${Math.floor(bad / names.length) + 1} of column "${names[bad % names.length]}"`;
      throw new InputError(`${where} is ${values[bad]}. Remove the row or give a finite number.`);
    }
  }
}

/** Splits the rows at random and scales them. `outputRelu` flags the outputs that pass through a ReLU. */
export function prepareData(
  { rows, inputs, outputs }: Dataset,
  { seed, preset = 'default' }: TrainingOptions,
  outputRelu?: Uint8Array,
): PreparedData {
  const scaling = { inputs: scalesOfColumns(inputs), outputs: scalesOfColumns(outputs, outputRelu) };
  const order = permutation(rows, seededRandom(deriveSeed(seed, 'split')));
  const rowsFor = (use: 'validation' | 'test'): number => Math.max(1, Math.round(HELD_OUT[preset][use] * rows));
  const [tested, held] = [rowsFor('test'), rowsFor('test') + rowsFor('validation')];
  const samples = (chosen: Int32Array): Samples => ({
    rows: chosen.length,
    inputs: scaledRows(inputs, chosen, scaling.inputs),
    targets: scaledRows(outputs, chosen, scaling.outputs),
  });
  const select = (chosen: Int32Array): Dataset => ({
    rows: chosen.length,
    inputs: selectRows(inputs, chosen),
    outputs: selectRows(outputs, chosen),
  });
  const validating = order.subarray(tested, held);
  const errorWeights = preset === 'paper' ? mapeWeights(selectRows(outputs, validating), scaling.outputs) : undefined;
  return {
    scaling,
    training: samples(order.subarray(held)),
    validation: { ...samples(validating), errorWeights },
    validationRows: () => select(validating),
    test: select(order.subarray(0, tested)),
  };
}

/** The weights that turn the mean of scaled errors into MAPE, as a share. */
function mapeWeights(outputs: Columns, scales: readonly Scale[]): Float32Array {
  const floors = scales.map((_, output) => mapeFloor(columnRange(outputs, output)));
  return Float32Array.from(outputs.values, (value, place) => {
    const output = place % scales.length;
    return scales[output].spread / Math.max(Math.abs(value), floors[output]);
  });
}

function selectRows({ names, values }: Columns, chosen: Int32Array): Columns {
  const width = names.length;
  const selected = new Float64Array(chosen.length * width);
  chosen.forEach((row, place) => selected.set(values.subarray(row * width, (row + 1) * width), place * width));
  return { names, values: selected };
}

function scaledRows({ values }: Columns, chosen: Int32Array, scales: readonly Scale[]): Float32Array {
  const width = scales.length;
  const scaled = new Float32Array(chosen.length * width);
  scales.forEach(({ centre, spread }, column) => {
    if (spread === 0) return;
    chosen.forEach((row, place) => (scaled[place * width + column] = (values[row * width + column] - centre) / spread));
  });
  return scaled;
}

/** The rows that `train`, given the same data and options, holds out to test on. */
export function testRows(dataset: Dataset, options: TrainingOptions = {}): Dataset {
  validateDataset(dataset);
  return prepareData(dataset, options).test;
}
