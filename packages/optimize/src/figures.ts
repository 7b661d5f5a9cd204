// Numbers as results hold them, so that they survive JSON.

/** Adding 0 turns −0 into 0. */
export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

export function relativeGap(objective: number, bound: number): number | null {
  return objective === bound && Number.isFinite(bound) ? 0 : finiteOrNull((objective - bound) / Math.abs(objective));
}
