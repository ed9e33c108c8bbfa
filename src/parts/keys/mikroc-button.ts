/**
 * The Button library of mikroC: `Button(&port, pin, time, active_state)` gives 255 if the pin is in that state for so many
 * milliseconds. Not modelled: a release within that time.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { delay } from '../../board/delays';
import { type Part, query } from '../../board/part';
import { MS } from '../../text/units';
import { MIKROC_LCD } from '../displays/mikroc';

const IN_STATE = 255;

function button(board: Board, [address, bit, timeMs, activeState]: readonly number[], call: Call): number {
  const { pins, registers } = board;
  const port = registers.portAt(address);
  if (!port || call.isAssumed) return call.standIn();
  const mask = 1 << bit;
  const isActiveHigh = activeState !== 0;
  if (!(port.resting & mask)) pins.setRestingLevel({ port, mask }, !isActiveHigh);
  if (((registers.read(address, mask) & mask) !== 0) !== isActiveHigh) return 0;
  delay(board, call.place, 'cycles', timeMs * MS);
  return IN_STATE;
}

export const MIKROC_BUTTON: Part = {
  isUsedBy: (program, target) =>
    program.usesName('Button') && !target.isSketch && MIKROC_LCD.isUsedBy!(program, target),
  functions: { Button: { ...query('u8', button), isInput: true } },
  yieldsToPrototypes: true,
};
