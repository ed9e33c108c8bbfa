/** The likeliest RS and data lines by their levels alone, once E and R/W are chosen. */
import { bothWays, neighbours } from './data-orders';
import { entropyOf, logLikelihood } from './likelihood';
import { likelyOrders } from './likely-orders';
import { alwaysHighLines, Columns, sameLine, type Snapshot, varyingLines } from './lines';
import { piecesOf, type Stream } from './stream';
import type { DataLines, Line } from './wiring';

/** How transfers make bytes. On four wires, a capture may begin with either half of a byte. */
type Framing = Pick<Stream, 'fourWire' | 'pairsFrom'>;
const FRAMINGS: readonly Framing[] = [
  { fourWire: true, pairsFrom: 0 },
  { fourWire: true, pairsFrom: 1 },
  { fourWire: false },
];

export interface Layout {
  rs: Line;
  data: DataLines;
  framing: Framing;
}

export interface Guess extends Layout {
  /** The logarithm of how much better it explains its lines than noise does. */
  gain: number;
}

const LEAST_WRITES = 6;
const MOST_STEADY_LINES = 3;
/** Lines in order are far more likely than any one shuffle. This is the gain for each of them. */
const IN_ORDER_CREDIT = 2;

export function likeliestGuess(writes: readonly Snapshot[], isFree: (line: Line) => boolean): Guess | undefined {
  const varying = varyingLines(writes).filter(isFree);
  if (writes.length < LEAST_WRITES || varying.length < 4) return undefined;
  // RS stands still in a capture of text alone, and so does D5 if that text is all lower case.
  const lines = [...varying, ...alwaysHighLines(writes).filter(isFree).slice(0, MOST_STEADY_LINES)];
  const runs = bothWays(neighbours(varying)).filter((run) => run.every(isFree));
  const columns = new Columns(writes);
  const inOrder = likeliest(orderedLayouts(lines, runs), columns, IN_ORDER_CREDIT);
  const shuffled = likeliest(shuffledLayouts(lines, columns), columns, 0);
  if (!inOrder || !shuffled) return inOrder ?? shuffled;
  return shuffled.gain > inOrder.gain ? shuffled : inOrder;
}

export function streamOf({ rs, data, framing }: Layout, columns: Columns): Stream {
  return { pins: columns.pins(data), rs: columns.of(rs), fourWire: framing.fourWire, pairsFrom: framing.pairsFrom };
}

function orderedLayouts(lines: readonly Line[], runs: readonly Line[][]): Layout[] {
  return runs.flatMap((data) => {
    const rsChoices = lines.filter((rs) => !data.some((line) => sameLine(line, rs)));
    const framings = FRAMINGS.filter(({ fourWire }) => fourWire === (data.length === 4));
    return rsChoices.flatMap((rs) => framings.map((framing) => ({ rs, data, framing })));
  });
}

function shuffledLayouts(lines: readonly Line[], columns: Columns): Layout[] {
  return lines.flatMap((rs) => {
    const others = lines.filter((line) => line !== rs);
    return FRAMINGS.flatMap((framing) => {
      const pieces = piecesOf(streamOf({ rs, data: [], framing }, columns));
      if (pieces.length === 0) return [];
      return likelyOrders(pieces, others, columns).map((data) => ({ rs, data, framing }));
    });
  });
}

function likeliest(layouts: readonly Layout[], columns: Columns, creditPerLine: number): Guess | undefined {
  let best: Guess | undefined;
  for (const layout of layouts) {
    const gain = gainOf(layout, columns) + creditPerLine * layout.data.length;
    if (!best || gain > best.gain) best = { ...layout, gain };
  }
  return best;
}

function gainOf(layout: Layout, columns: Columns): number {
  const stream = streamOf(layout, columns);
  const pieces = piecesOf(stream);
  const entropy = [layout.rs, ...layout.data].reduce((sum, line) => sum + entropyOf(columns.of(line)), 0);
  return logLikelihood(stream, pieces) + entropy;
}
