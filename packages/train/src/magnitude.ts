// One round of Algorithm 2. Sparsity is measured against `original`, so rounding does not build up over rounds, and
// what dead neurons took with them counts as already removed.
import type { Layer } from '@espalier/core';
import { liveLayers } from './dead-neurons.js';
import { lifelines } from './lifelines.js';
import type { PruneMethod } from './options.js';
import { filterNeurons } from './remove.js';
import { WeightRanking } from './weight-ranking.js';

export function countWeights(layers: readonly Layer[]): number {
  return layers.reduce((sum, { weights }) => sum + weights.values.length, 0);
}

function countRelus(layers: readonly Layer[]): number {
  return layers.reduce((sum, { relu }) => relu.reduce((total, flag) => total + flag, sum), 0);
}

/** The share of the original's weights, or of its hidden ReLUs, that is gone. */
export function sparsityOf(layers: readonly Layer[], original: readonly Layer[], method: PruneMethod): number {
  const count = (of: readonly Layer[]): number =>
    method === 'weight' ? countWeights(of) : countRelus(of.slice(0, -1));
  return count(original) === 0 ? 0 : 1 - count(layers) / count(original);
}

export function pruneTo(
  layers: readonly Layer[],
  original: readonly Layer[],
  method: PruneMethod,
  sparsity: number,
): Layer[] {
  const share = (count: number): number => Math.max(1, Math.round(count * (1 - sparsity)));
  if (method === 'weight') {
    const ranking = new WeightRanking(layers);
    return liveLayers(ranking.keepFirst(ranking.cutLeaving(share(countWeights(original)))));
  }
  const widths = original.map((layer) => share(countRelus([layer])));
  const live = liveLayers(layers);
  const plain = liveLayers(keepStrongestNeurons(live, widths));
  // Only sparse layers can lose an output here.
  if (reachedOutputs(plain) === reachedOutputs(live)) return plain;
  const vital = lifelines(live)
    .slice(1)
    .map((entries, index) => new Set([...entries].map((entry) => live[index + 1].weights.columnIndex[entry])));
  return liveLayers(keepStrongestNeurons(live, widths, vital));
}

function reachedOutputs(live: readonly Layer[]): number {
  return new Set(live[live.length - 1].weights.rowStart).size - 1;
}

/**
 * Ranks each hidden layer's ReLUs by Σ|incoming weights|, and keeps the `vital` ones whatever their number. Linear
 * neurons cost a solver no branching, and stay.
 */
export function keepStrongestNeurons(
  layers: readonly Layer[],
  counts: readonly number[],
  vital: readonly Set<number>[] = [],
): Layer[] {
  const pruned = [...layers];
  for (let index = 0; index < layers.length - 1; index++) {
    const { weights, relu } = pruned[index];
    const strength = Array.from(relu, (_, row) =>
      weights.values
        .subarray(weights.rowStart[row], weights.rowStart[row + 1])
        .reduce((sum, value) => sum + Math.abs(value), 0),
    );
    for (const neuron of vital.at(index) ?? []) strength[neuron] = Number.MAX_VALUE;
    const ranked = [...relu.keys()].filter((neuron) => relu[neuron]).sort((a, b) => strength[b] - strength[a]);
    const keep = new Uint8Array(relu.length).fill(1);
    for (const neuron of ranked.slice(counts[index])) keep[neuron] = Number(vital.at(index)?.has(neuron) ?? false);
    pruned.splice(index, 2, ...filterNeurons(pruned[index], pruned[index + 1], keep));
  }
  return pruned;
}
