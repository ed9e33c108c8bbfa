/** Waits for the end of a transfer or conversion whose hardware is not modelled, so that its callback never runs. */
import type { Board } from '../../../board/board';
import type { Handler } from '../../../board/interrupts';
import type { Channel } from '../../../board/task';
import { SECOND } from '../../../text/units';
import { block, type Outcome, type Wait } from './waiting';

/** Long enough for another task to signal first, if the wait is for that after all. */
const GIVE_UP_NS = SECOND;

/** ST's HAL calls these by itself, soon after a start. What a UART receives depends on somebody outside. */
const COMPLETION = /^HAL_(?:ADC|I2C|SPI|UART_Tx)\w*CpltCallback$/;
const SIGNALLING = /GiveFromISR$|NotifyFromISR$|^os(?:SemaphoreRelease|SignalSet|\w+FlagsSet)$/;

function missingCompletion({ code, interrupts }: Board): Handler | undefined {
  return code.handlers.find(
    ({ name, routine, calls }) =>
      !interrupts.connected.has(routine) && COMPLETION.test(name) && [...calls].some((call) => SIGNALLING.test(call)),
  );
}

/** Blocks on something that nothing has signalled yet. If such a callback may be meant to, the wait times out. */
export function blockForFirstSignal(board: Board, channel: Channel, wait: Wait): Outcome<never> {
  const callback = wait.timeoutNs === Infinity ? missingCompletion(board) : undefined;
  if (!callback) return block(board, channel, wait);
  const outcome = block(board, channel, { ...wait, timeoutNs: GIVE_UP_NS });
  if (outcome === false) {
    board.notes.add(
      `The wait ${wait.place.where} is taken to time out, since ${callback.name}() is never called here.`,
    );
  }
  return outcome;
}
