/** Finds the wiring from the levels alone, as in a capture. It may begin at any time, and hold unrelated channels. */
import { better, type Candidate, INIT_RANK } from './candidate';
import type { PinChange, PortLevels } from './changes';
import { type Layout, likeliestGuess, streamOf } from './guess';
import { busiestLines, Columns, isFree, levelOf, sameLine, type Snapshot, startingLevels, varyingLines } from './lines';
import { judge } from './plausibility';
import { confirmedPolls, mayBeReadLine } from './polls';
import type { Stream } from './stream';
import { Tally } from './tally';
import type { Line, Wiring } from './wiring';

const MOST_E_CANDIDATES = 16;
/** One poll after a Clear can take hundreds of strobes. */
const MOST_STROBES = 10_000;
/** An init, eight glyphs and two rows of text, in nibbles. */
const MOST_SEARCHED_WRITES = 300;
/** A clock that is taken for E sees each byte many times. Real text repeats too, so a repeat costs little. */
const REPEAT_COST = 0.1;
/** An address counter that steps with the text is worth more than any bytes that a wrong E makes of the poll. */
const POLL_RANK = 20;
/** The best of very many wirings gains a little by chance. Text with no init must gain more than that. */
const LEAST_TEXT_GAIN = 15;

export function inferBySignals(log: readonly PinChange[]): Candidate | undefined {
  const start = startingLevels(log);
  let best: Candidate | undefined;
  for (const e of busiestLines(log).slice(0, MOST_E_CANDIDATES)) {
    // E falls more often than the lines that it clocks, so it has been tried before them.
    if (best && usesLine(best.wiring, e)) continue;
    best = better(best, bestWithEnable(e, strobesOf(log, start, e)));
  }
  return best;
}

function usesLine({ rs, rw, data }: Wiring, line: Line): boolean {
  return [rs, rw, ...data].some((used) => sameLine(used, line));
}

/** The levels just before each fall of E that ends a whole pulse. */
function strobesOf(log: readonly PinChange[], start: PortLevels, e: Line): Snapshot[] {
  const levels = new Map(start);
  const strobes: Snapshot[] = [];
  const mask = 1 << e.bit;
  let hasRisen = false;
  for (const { port, before, after } of log) {
    if (port === e.port && (before ^ after) & mask) {
      if (after & mask) hasRisen = true;
      else if (hasRisen) strobes.push({ levels: new Map(levels) });
      if (strobes.length === MOST_STROBES) break;
    }
    levels.set(port, after);
  }
  return strobes;
}

/** Polls can pass for instructions, so a reading whose R/W explains them beats any that has no R/W. */
function bestWithEnable(e: Line, strobes: readonly Snapshot[]): Candidate | undefined {
  const lines = varyingLines(strobes).filter((line) => isFree(line, e, undefined));
  const columns = new Columns(strobes);
  let best: Candidate | undefined;
  let mostPolls = 0;
  for (const rw of lines.filter((line) => mayBeReadLine(line, lines, columns))) {
    const candidate = bestWithControls(e, rw, strobes);
    if (!candidate) continue;
    const polls = confirmedPolls(strobes, candidate.wiring);
    if (polls <= mostPolls) continue;
    best = { ...candidate, rank: candidate.rank + polls * POLL_RANK };
    mostPolls = polls;
  }
  return best ?? bestWithControls(e, undefined, strobes);
}

/** Only the likeliest guess is judged. If that is no display, a less likely one that passes does so by chance. */
function bestWithControls(e: Line, rw: Line | undefined, strobes: readonly Snapshot[]): Candidate | undefined {
  const writes = strobes.filter((strobe) => !levelOf(strobe, rw));
  const searched = writes.slice(0, MOST_SEARCHED_WRITES);
  const guess = likeliestGuess(searched, (line) => isFree(line, e, rw));
  if (!guess) return undefined;
  const stream = streamOf(guess, new Columns(searched));
  if (isOversampled(stream)) return undefined;
  const verdict = judge(stream);
  if (!verdict.isDisplay || (!verdict.hasInit && guess.gain < LEAST_TEXT_GAIN)) return undefined;
  const wiring = { e, rw, rs: guess.rs, data: guess.data };
  return { wiring, verdict, rank: freshScore(guess, writes) + (verdict.hasInit ? INIT_RANK : 0) };
}

/** A fast clock that is taken for E sees most values three times or more. Padding makes long runs too, but few. */
function isOversampled({ pins, rs }: Stream): boolean {
  const runs: number[] = [];
  for (let at = 0; at < pins.length; at++) {
    if (at > 0 && pins[at] === pins[at - 1] && rs[at] === rs[at - 1]) runs[runs.length - 1]++;
    else runs.push(1);
  }
  return runs.filter((length) => length >= 3).length > runs.length / 2;
}

/** Goes by all the writes, not only those searched, so that a line that misses bytes loses to one that sees them all. */
function freshScore(layout: Layout, writes: readonly Snapshot[]): number {
  const { score, repeatScore, repeats } = new Tally(streamOf(layout, new Columns(writes)));
  return score - repeatScore - repeats * REPEAT_COST;
}
