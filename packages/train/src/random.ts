import type { Random } from '@espalier/core';

/** A stream of its own for each use of the user's seed. */
export function deriveSeed(seed: number | undefined, use: 'split' | 'weights' | number): number {
  const stream = use === 'split' ? 1 : use === 'weights' ? 2 : 3 + use;
  return (Math.imul(seed ?? 0, 7919) + stream) & 0x7fffffff;
}

/** The numbers from 0 up to `length`, in random order. */
export function permutation(length: number, random: Random): Int32Array {
  return shuffle(
    new Int32Array(length).map((_, index) => index),
    random,
  );
}

/** In place, with the same draws as the native trainer. */
export function shuffle(order: Int32Array, random: Random): Int32Array {
  for (let last = order.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}
