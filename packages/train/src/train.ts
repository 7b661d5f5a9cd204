import { createNetwork, seededRandom, Stopwatch, type Dataset } from '@espalier/core';
import { initialLayers, layerWidths } from './architecture.js';
import type { Checkpoint } from './checkpoint.js';
import { prepareData, validateDataset } from './data.js';
import { finishRun, startRun } from './job.js';
import { validatePruning, validateTraining, type TrainOptions } from './options.js';
import type { TrainResult } from './result.js';
import type { Run } from './run.js';
import { deriveSeed } from './random.js';

/** Fits a ReLU network to the data, and prunes it if asked. */
export async function train(dataset: Dataset, options: TrainOptions): Promise<TrainResult> {
  const run = await startFresh(dataset, options);
  return finishRun(run, createNetwork(run.job.original), dataset);
}

/**
 * The dense stage alone, which is the same for every pruning. Give its checkpoint to `train` as `resume`, with the same
 * data and options and any `prune`. Rejects with the signal's reason if that stops it.
 */
export async function trainDense(
  dataset: Dataset,
  options: Omit<TrainOptions, 'prune' | 'resume'>,
): Promise<Checkpoint> {
  const run = await startFresh(dataset, { ...options, prune: undefined, resume: undefined });
  await run.take(run.job.stages[0]);
  options.signal?.throwIfAborted();
  return run.checkpoint;
}

async function startFresh(dataset: Dataset, options: TrainOptions): Promise<Run> {
  const stopwatch = new Stopwatch();
  const { prune: pruning, hidden, seed } = options;
  validateDataset(dataset);
  validateTraining(options);
  if (pruning) validatePruning(pruning);
  const widths = layerWidths(dataset.inputs.names.length, hidden, dataset.outputs.names.length);
  const data = await stopwatch.time('prepare', () => prepareData(dataset, options));
  const original = initialLayers(widths, seededRandom(deriveSeed(seed, 'weights')));
  return startRun({ original, pruning, data, stopwatch, options }, true);
}
