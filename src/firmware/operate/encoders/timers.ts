/** Encoders that an STM32's timer counts. Each goes by its timer's name, and by that of the HAL's usual handle. */
import type { Board } from '../../../board/board';
import type { Knob } from '../../../board/control';
import type { Control } from '../../../rig/controls';
import { timOf } from '../../../targets/stm32/tim';
import { encoderTimers, isCounting, takeEdge } from '../../../targets/stm32/tim-encoder';
import type { Bench, Taken } from '../finder';

/** The stand-ins for a counter that no clock moves. */
const COUNT_INPUT = /Get_?Counter|->CNT$/i;

class TimerKnob implements Knob {
  constructor(readonly id: string) {}

  isReadBy(): boolean {
    return false;
  }

  isOnInterrupt(board: Board): boolean {
    return isCounting(board, timOf(board, this.id));
  }

  step(board: Board, direction: 1 | -1, phase: number): void {
    takeEdge(board, timOf(board, this.id), direction, phase);
  }
}

export function listTimerKnobs({ run: { m } }: Bench, taken: Taken): Control[] {
  const timers = encoderTimers(m);
  const inputs = timers.length === 0 ? [] : m.inputs.standIns.filter(({ name }) => COUNT_INPUT.test(name));
  for (const { name } of inputs) taken.inputs.add(name);
  return timers.map(({ name }) => ({ name, kind: 'encoder', span: inputs[0]?.place?.span }));
}

export function timerKnobNamed({ run, untouched }: Bench, wanted: string): Knob | undefined {
  const timers = [run, untouched].flatMap(({ m }) => encoderTimers(m));
  const tim = timers.find(({ name }) => wanted === name || wanted === `h${name.toLowerCase()}`);
  return tim && new TimerKnob(tim.name);
}
