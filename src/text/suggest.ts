import { distance } from 'fastest-levenshtein';

const LONGEST_WORD = 64;

/** The valid word closest to a mistyped one, if any is close enough to be what was meant. */
export function nearest(word: string, choices: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const choice of choices) {
    const candidate = choice.toLowerCase();
    const found = unlikeness(typed, candidate);
    if (found < bestDistance && found < Math.max(typed.length, candidate.length))
      [best, bestDistance] = [choice, found];
  }
  return best;
}

/** The edit distance, but a word that is unfinished or has two letters swapped is nearer than any other edit. */
function unlikeness(typed: string, candidate: string): number {
  const edits = distance(typed, candidate);
  const sorted = (word: string): string => [...word].sort().join('');
  const unfinished = candidate.startsWith(typed) && (typed.length > 2 || edits === 1);
  const swapped = edits === 2 && sorted(typed) === sorted(candidate);
  return unfinished || swapped ? edits / (edits + 1) : edits;
}

/** The closing sentence of an error, with its leading space; empty without a suggestion. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}
