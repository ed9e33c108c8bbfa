/** Quick hashes, for telling whether something has changed. */

export function mixed(hash: number, value: number): number {
  return (Math.imul(hash, 31) + value) | 0;
}

export function hashOf(values: ArrayLike<number>, seed = 0): number {
  let hash = seed;
  for (let index = 0; index < values.length; index++) hash = mixed(hash, values[index]);
  return hash;
}

const FLOAT = new Float64Array(1);
const FLOAT_HALVES = new Int32Array(FLOAT.buffer);

/** By its bits, since a float may change by less than 1. */
export function mixedWithFloat(hash: number, value: number): number {
  FLOAT[0] = value;
  return mixed(mixed(hash, FLOAT_HALVES[0]), FLOAT_HALVES[1]);
}
