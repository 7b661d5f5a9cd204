import type { Network } from '@espalier/core';
import type { NetworkBounds } from '@espalier/presolve';
import { finiteOrNull } from '../figures.js';
import type { LayerWidths } from './types.js';

const QUANTILES = [0, 0.25, 0.5, 0.75, 1];

export function layerWidths({ layers }: Network, bounds: NetworkBounds): LayerWidths[] {
  return bounds.map(({ lower, upper }, layer) => {
    const { relu } = layers[layer];
    const widths = upper.map((high, neuron) => high - lower[neuron]);
    return {
      neurons: widths.length,
      unstable: relu.filter((isRelu, neuron) => isRelu && lower[neuron] < 0 && upper[neuron] > 0).length,
      ...summarizeWidths(widths),
    };
  });
}

export function summarizeWidths(widths: ArrayLike<number>): Pick<LayerWidths, 'mean' | 'quantiles'> {
  const sorted = Float64Array.from(widths).sort();
  return {
    mean: finiteOrNull(sorted.reduce((sum, width) => sum + width, 0) / sorted.length),
    quantiles: QUANTILES.map((share) => finiteOrNull(sorted[Math.round(share * (sorted.length - 1))])),
  };
}
