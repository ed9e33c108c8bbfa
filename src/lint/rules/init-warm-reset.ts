import { ChipInterface } from '../../chip/interface';
import { type ChipState, copyState, isTall, powerOnState } from '../../chip/state';
import { causeOf, TRANSFER } from '../../rig/trace';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { safeWakeUp } from '../fixes/wake-up';
import { chipFlag, isPaddedNibble, isRaw } from '../steps';
import { garbling } from '../surveys/garbling';
import { landmarks } from '../surveys/landmarks';

/** Transfers; no init is longer. */
const LONGEST_INIT = 128;
const NIBBLES = Array.from({ length: 16 }, (_, nibble) => nibble);

export function* initWarmReset(context: Context): Iterable<Finding> {
  const { trace } = context;
  if (context.get(garbling) || trace.phaseSlips.length > 0) return;
  for (const { chip, firstWrite, firstData, functionSets } of context.get(landmarks)) {
    if (firstWrite === undefined || functionSets.length === 0 || !isPaddedNibble(trace, firstWrite)) continue;
    const start = trace.steps.first[firstWrite];
    if (!isRaw(trace, start)) continue;
    const init = initTransfers(
      context,
      chip,
      firstData === undefined ? trace.transfers.count : trace.steps.first[firstData],
    );
    const cold = replay(context, init, powerOnState());
    if (cold.state.eightBit || cold.pendingNibble !== undefined) continue;
    const fails = (pending?: number): boolean => {
      const { state, pendingNibble } = replay(context, init, copyState(cold.state), pending);
      const sameMode = state.twoLines === cold.state.twoLines && isTall(state) === isTall(cold.state);
      return state.eightBit || pendingNibble !== undefined || !sameMode;
    };
    const midByte = NIBBLES.filter(fails).length;
    const when = fails()
      ? 'after a reset of the MCU alone'
      : `when the MCU is reset in the middle of a byte (${midByte} of 16 cases)`;
    if (!fails() && midByte === 0) continue;
    yield {
      span: causeOf(trace, start).span,
      message:
        `This 4-bit init works from power-on, but not ${when}: the controller is then out of phase, and shows ` +
        'garbage until its power is cycled. Three wake-up writes of nibble 3 reach a known state from any other.',
      fixes: [safeWakeUp(context, start, '8-bit')],
    };
  }
}

/** One controller's transfers before its first data. A poll's reads come in pairs, and so leave the phase alone. */
function initTransfers({ trace: { transfers } }: Context, chip: number, end: number): number[] {
  const init: number[] = [];
  for (let transfer = 0; transfer < end; transfer++) {
    const flags = transfers.flags[transfer];
    if (init.length >= LONGEST_INIT && flags & TRANSFER.firstHalf) break;
    if (flags & chipFlag(chip) && !(flags & TRANSFER.read)) init.push(transfer);
  }
  return init;
}

function replay({ trace, profile }: Context, init: number[], state: ChipState, pending?: number): ChipInterface {
  const chip = new ChipInterface(profile, state);
  chip.pendingNibble = pending;
  for (const transfer of init) {
    const value = chip.assemble(trace.transfers.pins[transfer]);
    if (value !== undefined) chip.run(0, value, false, false);
  }
  return chip;
}
