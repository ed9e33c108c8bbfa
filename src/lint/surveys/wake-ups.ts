import { FUNCTION } from '../../chip/instructions';
import { WAKE_UP_GAPS } from '../../chip/profiles';
import { type Trace, TRANSFER } from '../../rig/trace';
import type { Context } from '../context';
import { chipFlag, gapNs, isRaw } from '../steps';
import { landmarks } from './landmarks';

const WAKE_UP_NIBBLE = 3;

/** What lies between one wake-up write and the next. All three are transfers. */
export interface WakeUpGap {
  write: number;
  next: number;
  poll?: number;
  /** 0 after the first write, 1 after the second. */
  order: number;
  /** The controller needs a longer one. */
  short: boolean;
}

/** The two gaps of each wake-up that the user sent: three 8-bit function sets in a row. */
export function wakeUpGaps(context: Context): WakeUpGap[] {
  const { trace, profile } = context;
  const gaps: WakeUpGap[] = [];
  for (const { chip, functionSets } of context.get(landmarks)) {
    let seenUpTo = -1;
    for (const step of functionSets) {
      const start = trace.steps.first[step];
      if (start <= seenUpTo || !(trace.steps.value[step] & FUNCTION.eightBit)) continue;
      const { writes, polls } = wakeUpWrites(trace, chip, start);
      seenUpTo = writes.at(-1) ?? start;
      if (writes.length < 3) continue;
      const isShort = (at: number, order: number): boolean =>
        gapNs(trace, writes[at + order], writes[at + order + 1]) < WAKE_UP_GAPS[order];
      // After a false start, three more of the same with their waits still make a wake-up.
      const restarts = writes.some(
        (write, at) =>
          at + 2 < writes.length &&
          trace.transfers.pins[write] === trace.transfers.pins[writes[at + 2]] &&
          !isShort(at, 0) &&
          !isShort(at, 1),
      );
      for (const order of [0, 1]) {
        const short = profile.needsWakeUpGaps && !restarts && isShort(0, order);
        gaps.push({ write: writes[order], next: writes[order + 1], poll: polls[order], order, short });
      }
    }
  }
  return gaps;
}

/** By transfers and not by steps: a warm controller in 4-bit mode takes the first two writes as one byte. */
function wakeUpWrites(trace: Trace, chip: number, start: number): { writes: number[]; polls: (number | undefined)[] } {
  const { count, flags, pins } = trace.transfers;
  const writes: number[] = [];
  const polls: (number | undefined)[] = [];
  for (let transfer = start; transfer < count; transfer++) {
    if (!(flags[transfer] & chipFlag(chip))) continue;
    if (flags[transfer] & (TRANSFER.rs | TRANSFER.serial)) break;
    if (flags[transfer] & TRANSFER.read) polls[Math.max(0, writes.length - 1)] ??= transfer;
    else if (pins[transfer] >> 4 === WAKE_UP_NIBBLE && isRaw(trace, transfer)) writes.push(transfer);
    else break;
  }
  return { writes, polls };
}
