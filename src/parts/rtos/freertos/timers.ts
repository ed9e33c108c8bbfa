/** FreeRTOS's timers.h, with the generic function that its macros expand to. Source: the FreeRTOS API reference. */
import type { Board } from '../../../board/board';
import { type Builtin, type Builtins, each, type PlainType, type Result } from '../../../board/part';
import { asking, changing } from '../core/calls';
import { objectAt, register } from '../core/kernel';
import { callFromTimerTask, SoftTimer } from '../core/timers';
import { asTicks, schedulerOf, startTimerTask } from './scheduler';

type Command = (board: Board, timer: SoftTimer, value: number) => void;

function periodNsOf(board: Board, ticks: number): number {
  return asTicks(board, ticks) * schedulerOf(board).tickNs;
}

const start: Command = (board, timer) => void timer.start(board);
const stop: Command = (board, timer) => void timer.stop(board);
const changePeriod: Command = (board, timer, ticks) => {
  timer.periodNs = periodNsOf(board, ticks);
  timer.start(board);
};

/** By the number of each `tmrCOMMAND_`: start untraced, start, reset, stop, change, delete, then four from an ISR. */
const COMMANDS = [start, start, start, stop, changePeriod, stop, start, start, stop, changePeriod];

function obey(board: Board, handle: number, command: Command | undefined, value: number): boolean {
  const timer = objectAt(board, handle, SoftTimer);
  if (timer) command?.(board, timer, value);
  return timer !== undefined;
}

function commanding(command: Command): Builtin {
  return changing('int', (board, [handle, value]) => obey(board, handle, command, value));
}

function property(returns: PlainType, read: (timer: SoftTimer, board: Board) => Result): Builtin {
  return asking(returns, (board, [handle]) => {
    const timer = objectAt(board, handle, SoftTimer);
    return timer && read(timer, board);
  });
}

export const TIMER_FUNCTIONS: Builtins = {
  ...each(
    'xTimerCreate xTimerCreateStatic',
    changing('pointer', (board, [, ticks, repeats, id, routine], { place }) => {
      const timer = new SoftTimer(routine, periodNsOf(board, ticks), Boolean(repeats));
      const handle = register(board, timer);
      timer.id = id;
      timer.args = [handle];
      startTimerTask(board, place);
      return handle;
    }),
  ),
  ...each('xTimerStart xTimerStartFromISR xTimerReset xTimerResetFromISR', commanding(start)),
  ...each('xTimerStop xTimerStopFromISR xTimerDelete', commanding(stop)),
  ...each('xTimerChangePeriod xTimerChangePeriodFromISR', commanding(changePeriod)),
  ...each(
    'xTimerGenericCommand xTimerGenericCommandFromTask xTimerGenericCommandFromISR',
    changing('int', (board, [handle, command, value]) => obey(board, handle, COMMANDS[command], value)),
  ),
  vTimerSetTimerID: commanding((_, timer, id) => void (timer.id = id)),
  vTimerSetReloadMode: commanding((_, timer, repeats) => void (timer.repeats = Boolean(repeats))),
  pvTimerGetTimerID: property('pointer', (timer) => timer.id),
  xTimerIsTimerActive: property('int', (timer, board) => timer.isActive(board)),
  xTimerGetPeriod: property('u32', (timer, board) => timer.periodNs / schedulerOf(board).tickNs),
  ...each(
    'xTimerPendFunctionCall xTimerPendFunctionCallFromISR',
    changing('int', (board, [routine, first, second], { place }) => {
      startTimerTask(board, place);
      callFromTimerTask(board, { routine, args: [first, second] });
      return true;
    }),
  ),
};
