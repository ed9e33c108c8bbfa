/** FreeRTOS's event_groups.h. Source: the FreeRTOS API reference. The ISR forms act at once, not in the timer task. */
import type { Board } from '../../../board/board';
import { type Builtins, each, IGNORED, type Result } from '../../../board/part';
import { asking, blocking, changing } from '../core/calls';
import { register } from '../core/kernel';
import { Flags, flagsAt, type Wanted } from '../core/flags';
import type { Wait } from '../core/waiting';
import { waitOf } from './scheduler';

/** For each group, the bits that were set in place of a callback. */
function newAssumedBits(): Map<Flags, number> {
  return new Map();
}

/** A function that sets bits, and that only a library which is not modelled would call, such as a Wi-Fi handler. */
function missingSetter({ neverCalled, code }: Board): string | undefined {
  const names = [...neverCalled].flatMap((routine) => code.routineName(routine) ?? []);
  return names.find((name) => code.functionNamed(name)?.calls.has('xEventGroupSetBits'));
}

/** Such a function is taken to set each bit once. Of several bits that would do, the lowest mostly means success. */
function setInPlaceOfCallback(board: Board, flags: Flags, { mask, needsAll }: Wanted, { place }: Wait): void {
  const assumed = board.stateOf(newAssumedBits);
  const earlier = assumed.get(flags) ?? 0;
  const bits = needsAll ? mask : mask & -mask;
  const setter = bits & ~earlier ? missingSetter(board) : undefined;
  if (setter === undefined) return;
  assumed.set(flags, earlier | bits);
  flags.set(board, bits);
  board.display.noteUnknownDelay();
  board.notes.add(`The wait ${place.where} is taken to be ended by ${setter}(), which is never called here.`);
}

/** When the time runs out, it gives the bits as they are. */
function waitForBits(board: Board, flags: Flags, wanted: Wanted, wait: Wait): Result {
  const bits = flags.wait(board, wanted, wait);
  return bits === false ? flags.value : bits;
}

export const EVENT_GROUP_FUNCTIONS: Builtins = {
  ...each(
    'xEventGroupCreate xEventGroupCreateStatic',
    changing('pointer', (board) => register(board, new Flags('an event group'))),
  ),
  vEventGroupDelete: IGNORED,
  xEventGroupSetBits: changing('u32', (board, [handle, mask], call) => flagsAt(board, handle, call).set(board, mask)),
  xEventGroupSetBitsFromISR: changing('int', (board, [handle, mask], call) => {
    flagsAt(board, handle, call).set(board, mask);
    return true;
  }),
  xEventGroupClearBits: changing('u32', (board, [handle, mask], call) => {
    const flags = flagsAt(board, handle, call);
    const { value } = flags;
    flags.clear(board, mask);
    return value;
  }),
  xEventGroupClearBitsFromISR: changing('int', (board, [handle, mask], call) => {
    flagsAt(board, handle, call).clear(board, mask);
    return true;
  }),
  ...each(
    'xEventGroupGetBits xEventGroupGetBitsFromISR',
    asking('u32', (board, [handle], call) => flagsAt(board, handle, call).value),
  ),
  xEventGroupWaitBits: blocking('u32', (board, [handle, mask, consumes, needsAll, ticks], call) => {
    const flags = flagsAt(board, handle, call);
    const wanted = { mask, consumes: Boolean(consumes), needsAll: Boolean(needsAll) };
    const wait = waitOf(board, ticks, call.place);
    if (wait.timeoutNs === Infinity && !flags.meets(wanted)) setInPlaceOfCallback(board, flags, wanted, wait);
    return waitForBits(board, flags, wanted, wait);
  }),
  xEventGroupSync: blocking('u32', (board, [handle, own, mask, ticks], call) => {
    const flags = flagsAt(board, handle, call);
    const isFirstTry = board.task.timeoutAtNs === undefined;
    if (isFirstTry) {
      const bits = flags.value | own;
      flags.set(board, own);
      if ((bits & mask) === mask) {
        flags.clear(board, mask);
        return bits;
      }
    }
    return waitForBits(board, flags, { mask, consumes: true, needsAll: true }, waitOf(board, ticks, call.place));
  }),
};
