/** Divides the scale of a reading among the branches that it decides. */
import type { Branch } from './flow';

/** Some neighbouring values of the reading, by their indexes, and the branch that they lead to. */
export interface Band {
  first: number;
  last: number;
  branch: Branch;
}

function freeStretchesOf(truths: Float64Array, taken: Uint8Array): { first: number; last: number }[] {
  const stretches: { first: number; last: number }[] = [];
  for (let index = 0; index < truths.length; index++) {
    if (truths[index] === 0 || taken[index] !== 0) continue;
    const previous = stretches.at(-1);
    if (previous?.last === index - 1) previous.last = index;
    else stretches.push({ first: index, last: index });
  }
  return stretches;
}

function countOf(truths: Float64Array): number {
  let count = 0;
  for (let index = 0; index < truths.length; index++) count += truths[index];
  return count;
}

export function middleOf({ first, last }: Band): number {
  return (first + last) >> 1;
}

/** Where branches overlap, the narrower one has the say. A test for any key at all adds none. */
export function bandsOf(branches: readonly Branch[], length: number): Band[] {
  const sized = branches.map((branch) => ({ branch, size: countOf(branch.when.values) }));
  const bands: Band[] = [];
  const taken = new Uint8Array(length);
  for (const { branch } of sized.sort((a, b) => a.size - b.size)) {
    const { values } = branch.when;
    const within = bands.filter((band) => values[middleOf(band)] !== 0);
    // A later `if` may overwrite what an earlier one with a wider test has stored.
    const isOverwritten = within.every((band) => band.branch.own === branch.own && band.branch.result && branch.result);
    const free = isOverwritten ? freeStretchesOf(values, taken) : [];
    if (free.length !== 1) continue;
    bands.push({ ...free[0], branch });
    taken.fill(1, free[0].first, free[0].last + 1);
  }
  return bands.sort((a, b) => a.first - b.first);
}
