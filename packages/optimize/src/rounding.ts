/** A float64 sum of this many products is off by less than this share of the sum of their sizes. */
export function roundingFactor(terms: number): number {
  return (terms + 8) * Number.EPSILON;
}
