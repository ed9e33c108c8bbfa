/**
 * The Timer of Simon Monk and Jack Christensen. Sources: Timer.cpp and Event.cpp.
 * Not modelled: `oscillate` and `pulse`, which only move a pin.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Part } from '../../board/part';
import { MS } from '../../text/units';
import { classOf, includes, method } from './classes';
import { clockNs, Job } from './jobs';
import { FREE_SLOT, RUN_SLOTS, Slots } from './slots';

const MAX_NUMBER_OF_EVENTS = 10;

class TimerEvent extends Job {
  begin(board: Board): void {
    this.sinceNs = clockNs(board);
    board.callBack(this.routine, this.args);
  }

  override end(): void {
    this.runsLeft--;
  }
}

/** A later version takes a pointer for the callback as its last argument. */
function add(board: Board, events: Slots<Job>, args: readonly number[], call: Call, runsLeft: number): number {
  const event = Object.assign(new TimerEvent(call.place), {
    routine: args[1],
    args: args.slice(2).slice(-1),
    runsLeft,
  });
  [event.intervalNs, event.sinceNs] = [Math.floor(args[0]) * MS, clockNs(board)];
  return events.add(board, event);
}

export const EVENT_TIMER: Part = {
  isUsedBy: (program) => program.isSketch && includes(program, 'timer.h'),
  classes: [
    classOf('Timer', () => new Slots(MAX_NUMBER_OF_EVENTS), {
      update: RUN_SLOTS,
      every: method('int', (board, events, args, call) => {
        const hasCount = call.kinds[2] === 'integer' && args[2] > 0;
        return add(board, events, args, call, hasCount ? args[2] : Infinity);
      }),
      after: method('int', (board, events, args, call) => add(board, events, args, call, 1)),
      stop: FREE_SLOT,
    }),
  ],
};
