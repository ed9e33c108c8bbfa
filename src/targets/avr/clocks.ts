/** Which clocks a sleep mode has stopped (ATmega328P datasheet, "Active Clock Domains and Wake-up Sources"). */
import type { Board } from '../../board/board';

export class Clocks {
  isIoStopped = false;
  isCrystalStopped = false;
  /** How long the I/O clock has stood still, which the Arduino core's clocks miss. */
  stoppedNs = 0;
}

function newClocks(): Clocks {
  return new Clocks();
}

export function clocksOf(board: Board): Clocks {
  return board.stateOf(newClocks);
}
