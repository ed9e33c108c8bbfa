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
    const found = typed.length > 2 && candidate.startsWith(typed) ? 1 : distance(typed, candidate);
    if (found < bestDistance && found < Math.max(typed.length, candidate.length))
      [best, bestDistance] = [choice, found];
  }
  return best;
}

/** The closing sentence of an error, with its leading space; empty without a suggestion. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}
