import { FUNCTION } from '../../chip/instructions';
import { causeOf, TRANSFER } from '../../rig/trace';
import { hex } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { changeByte } from '../fixes/literals';
import { fixOf } from '../fixes/statements';
import { safeWakeUp } from '../fixes/wake-up';
import { isPaddedNibble, isRaw, wholeByteOf } from '../steps';
import { garbling } from '../surveys/garbling';

const BOTH_CHIPS = TRANSFER.chip1 | TRANSFER.chip2;

/** Only the first loss of phase: what the controller makes of the rest follows from it. */
export function nibbleSync(context: Context): Finding[] {
  const { trace } = context;
  const fault = context.get(garbling);
  if (fault?.kind === 'no-function-set') return [];
  const faultAt = fault ? trace.steps.first[fault.step] : Infinity;
  const slip = trace.phaseSlips.find(
    (transfer) => isRaw(trace, transfer) || isRaw(trace, strayBefore(context, transfer)),
  );
  if (slip !== undefined && slip <= faultAt) return [slipped(context, slip)];
  return fault?.kind === 'widened' && isRaw(trace, faultAt) ? [widened(context, fault.step)] : [];
}

/** The transfer that left a controller in the middle of a byte. */
function strayBefore({ trace: { transfers } }: Context, slip: number): number {
  let stray = slip - 1;
  while (stray > 0 && !(transfers.flags[stray] & transfers.flags[slip] & BOTH_CHIPS)) stray--;
  return stray;
}

function slipped(context: Context, slip: number): Finding {
  const { trace } = context;
  const { flags } = trace.transfers;
  const stray = strayBefore(context, slip);
  const effect = 'From here on, each byte is made of halves of two, and the glass shows garbage or nothing.';
  if (flags[stray] & TRANSFER.secondHalf && !(flags[stray] & TRANSFER.read)) {
    return {
      span: causeOf(trace, stray).span,
      message:
        `${hex(wholeByteOf(trace, stray)!)} is sent as two nibbles to a controller in 8-bit mode: the first switches ` +
        `it to 4-bit mode, and the second begins another byte. ${effect} It can still work where the busy ` +
        'controller happens to drop a nibble.',
      related: [{ span: causeOf(trace, slip).span, message: 'The first byte that is out of phase.' }],
      fixes: [safeWakeUp(context, stray - 1, '4-bit')],
    };
  }
  const what = flags[slip] & TRANSFER.read ? 'This read' : hex(wholeByteOf(trace, slip)!);
  const lone = flags[stray] & TRANSFER.read ? 'read' : 'nibble';
  return {
    span: causeOf(trace, slip).span,
    message: `${what} is split between two of the controller's bytes, because a lone ${lone} came before it. ${effect}`,
    related: [{ span: causeOf(trace, stray).span, message: `The lone ${lone}.` }],
  };
}

function widened(context: Context, step: number): Finding {
  const { trace } = context;
  const transfer = trace.steps.first[step];
  const byte = wholeByteOf(trace, transfer);
  const wasFourBit = !isPaddedNibble(trace, step);
  const cause = wasFourBit
    ? `${hex(trace.steps.value[step])} puts the controller back in 8-bit mode`
    : `The controller is still in 8-bit mode${byte === undefined ? '' : ` after ${hex(byte)}`}`;
  const narrow = trace.steps.value[step] & ~FUNCTION.eightBit;
  return {
    span: causeOf(trace, transfer).span,
    message:
      `${cause}, but only DB7-4 are wired. It takes each half of a byte for a whole one, ` +
      'and the glass shows garbage or nothing.',
    fixes: [
      wasFourBit
        ? fixOf(`Stay in 4-bit mode: ${hex(narrow)}`, changeByte(context, step, narrow))
        : byte !== undefined && byte >> 4 !== 3
          ? safeWakeUp(context, transfer, '4-bit')
          : undefined,
    ],
  };
}
