/** Faults after which the controller no longer gets the bytes that were meant. What follows one is not judged. */
import { FUNCTION } from '../../chip/instructions';
import { STEP, stepChip, stepOperation, type Trace, TRANSFER } from '../../rig/trace';
import type { Context } from '../context';
import { isPaddedNibble, isRaw, stepSite, wholeByteOf } from '../steps';
import { type Landmarks, landmarks } from './landmarks';

export interface Garbling {
  kind:
    /** Firmware's first text, with no function set anywhere; or a library's first data, before its own. */
    | 'no-function-set'
    /** A function set that picks 4-bit mode, though whole bytes go on coming over eight wires. */
    | 'narrowed'
    /** The step that leaves a controller on four wires in 8-bit mode, when data comes. */
    | 'widened';
  step: number;
}

export function garbling(context: Context): Garbling | undefined {
  const chips = context.get(landmarks);
  const uninitialised = chips.find((marks) => lacksFunctionSet(context, marks));
  if (uninitialised) return { kind: 'no-function-set', step: uninitialised.firstText! };
  const found = [...chips.map((marks) => narrowed(context.trace, marks)), widened(context)];
  return found.filter((each) => each !== undefined).sort((a, b) => a.step - b.step)[0];
}

/** How many steps, from the first, are as the sender meant them. */
export function soundSteps(context: Context): number {
  const fault = context.get(garbling);
  if (!fault) return context.trace.steps.count;
  if (fault.kind !== 'no-function-set') return fault.step;
  return isPaddedNibble(context.trace, 0) ? 0 : context.trace.steps.count;
}

function lacksFunctionSet({ trace, isFirmware }: Context, { firstText, functionSets }: Landmarks): boolean {
  if (!isFirmware || firstText === undefined) return false;
  // In 8-bit mode, the low half of an address such as 0xC2 also acts as a function set.
  return functionSets.every((step) => (wholeByteOf(trace, trace.steps.last[step]) ?? 0) >= 0x40);
}

function narrowed(trace: Trace, { chip, functionSets }: Landmarks): Garbling | undefined {
  const { steps, transfers } = trace;
  const losesBits = (transfer: number): boolean =>
    !(transfers.flags[transfer] & TRANSFER.read) && (transfers.pins[transfer] & 0x0f) !== 0;
  for (const step of functionSets) {
    const transfer = steps.last[step];
    if (steps.value[step] & FUNCTION.eightBit || steps.first[step] !== transfer || !isRaw(trace, transfer)) continue;
    if (transfers.flags[transfer] & (TRANSFER.fourWire | TRANSFER.serial)) continue;
    // A sender that goes on in halves, with DB3-0 low, knows what it does.
    let whole = losesBits(transfer);
    for (let later = step + 1; later < steps.count && !whole; later++) {
      if (stepChip(trace, later) !== chip) continue;
      if (steps.first[later] === steps.last[later]) break;
      whole = losesBits(steps.first[later]) || losesBits(steps.last[later]);
    }
    if (whole) return { kind: 'narrowed', step };
  }
  return undefined;
}

function widened({ trace, isFirmware }: Context): Garbling | undefined {
  const { steps, transfers } = trace;
  const startsByte = (step: number): boolean => (transfers.flags[steps.first[step]] & TRANSFER.firstHalf) !== 0;
  for (let data = 0; data < steps.count; data++) {
    if ((steps.flags[data] & (STEP.rs | STEP.read)) !== STEP.rs || !isPaddedNibble(trace, data)) continue;
    if (!startsByte(data) && !(isFirmware && stepSite(trace, data).sender === 'raw')) continue;
    if (stepSite(trace, data).sender === 'library' && isUnbegun(trace, data)) {
      return { kind: 'no-function-set', step: data };
    }
    let step = data;
    for (let earlier = data - 1; earlier >= 0; earlier--) {
      if (stepChip(trace, earlier) !== stepChip(trace, data) || steps.flags[earlier] & STEP.read) continue;
      const isFunctionSet = stepOperation(trace, earlier) === 'function-set';
      if (startsByte(earlier) || !isPaddedNibble(trace, earlier)) step = earlier;
      if (step === earlier && isFunctionSet) break;
    }
    return { kind: 'widened', step };
  }
  return undefined;
}

/** A library's `begin` starts with lone nibbles; before it, there are only whole bytes. */
function isUnbegun(trace: Trace, step: number): boolean {
  return trace.transfers.flags
    .subarray(0, trace.steps.first[step])
    .every((flags) => flags & (TRANSFER.firstHalf | TRANSFER.secondHalf));
}
