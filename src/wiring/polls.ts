/** Tells R/W from the levels alone: while it is high, the data lines carry the busy flag and the address counter. */
import { BUSY_FLAG } from '../chip/instructions';
import { Columns, levelOf, type Snapshot } from './lines';
import type { Line, Wiring } from './wiring';

/** Fewer may be chance. */
const LEAST_POLLS = 3;

/** A quick test before any data lines are known: a poll has RS low, so some line that moves must stay low with it. */
export function mayBeReadLine(rw: Line, lines: readonly Line[], columns: Columns): boolean {
  const isRead = columns.of(rw);
  const reads = isRead.reduce((count, level) => count + level, 0);
  return lines.some((rs) => {
    const dataReads = columns.of(rs).reduce((count, level, index) => count + (level & isRead[index]), 0);
    return dataReads <= reads / 10;
  });
}

/** How many polls bear the wiring out. It is zero unless most do. */
export function confirmedPolls(strobes: readonly Snapshot[], wiring: Wiring): number {
  // Without D7, an R/W that is really D7 would turn each Set DDRAM Address into a poll.
  if (!wiring.data.at(-1)) return 0;
  const answers = answersAfterText(strobes, wiring);
  if (answers.length < LEAST_POLLS) return 0;
  // An expander's pins are set high for a read, and the answer does not show in what was written to it.
  if (answers.every((answer) => answer === 0xff)) return answers.length;
  // A poll ends when the busy flag is clear, which leaves the address.
  const addresses = answers.filter((answer) => (answer & BUSY_FLAG) === 0);
  const steps = addresses.filter((address, index) => index > 0 && Math.abs(address - addresses[index - 1]) === 1);
  return steps.length >= answers.length / 2 ? steps.length : 0;
}

/** The last answer of each poll that comes right after a data byte. */
function answersAfterText(strobes: readonly Snapshot[], { rs, rw, data }: Wiring): number[] {
  const pins = new Columns(strobes).pins(data);
  const answers: number[] = [];
  let isAfterText = false;
  for (const [index, strobe] of strobes.entries()) {
    if (!levelOf(strobe, rw)) {
      isAfterText = levelOf(strobe, rs) === 1;
      continue;
    }
    const endsPoll = index + 1 < strobes.length && !levelOf(strobes[index + 1], rw);
    if (!isAfterText || !endsPoll || levelOf(strobe, rs)) continue;
    answers.push(data.length === 4 ? pins[index - 1] | (pins[index] >> 4) : pins[index]);
  }
  return answers;
}
