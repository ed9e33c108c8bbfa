import type { Board } from '../../board/board';
import { clamp } from '../../text/numbers';

/** A converter's channel in counts, as the input `ADC0832(1)`. It rests at half scale. */
export function analogInput(board: Board, chip: string, channel: number, fullScale: number): number {
  const { inputs } = board;
  const name = `${chip}(${channel})`;
  const pin = inputs.analog.channel(name, undefined, fullScale);
  return clamp(Math.round(inputs.measureOn(pin, name, (fullScale + 1) / 2, 'person', board.origin)), 0, fullScale);
}
