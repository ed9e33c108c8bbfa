/**
 * FreeRTOS's task notifications, with the generic functions that their macros expand to. Since version 10.4, those
 * have an index among their arguments. Source: the FreeRTOS API reference.
 */
import type { Board } from '../../../board/board';
import type { Call } from '../../../board/call';
import { AGAIN, type Builtin, type Builtins, constantsOf, each, type Result } from '../../../board/part';
import { blocking, changing, withArguments } from '../core/calls';
import { threadAt, threadOf } from '../core/threads';
import { waitOf } from './scheduler';

export const NOTIFY_ACTIONS = constantsOf(
  'eNoAction=0 eSetBits=1 eIncrement=2 eSetValueWithOverwrite=3 eSetValueWithoutOverwrite=4',
);
const { eNoAction, eSetBits, eIncrement, eSetValueWithoutOverwrite } = NOTIFY_ACTIONS;
const VALUE_SIZE = 4;

function valueAfter(action: number, before: number, given: number): number {
  if (action === eNoAction) return before;
  if (action === eSetBits) return before | given;
  return action === eIncrement ? before + 1 : given;
}

const NOTIFY = changing('int', (board, [handle, index, value, action, previous = 0]) => {
  // A null handle is that of a task that is not created yet.
  const notification = handle ? threadAt(board, handle)?.notification(index) : undefined;
  if (!notification) return false;
  board.memory.writeNumber(previous, VALUE_SIZE, notification.value);
  if (action === eSetValueWithoutOverwrite && notification.isPending) return false;
  notification.send(board, valueAfter(action, notification.value, value));
  return true;
});

const TAKE = blocking('u32', (board, [index, takesAll, ticks], { place }) => {
  return threadOf(board)
    .notification(index)
    .take(board, Boolean(takesAll), waitOf(board, ticks, place));
});

function receive(board: Board, [index, clearBefore, clearAfter, out, ticks]: readonly number[], call: Call): Result {
  const notification = threadOf(board).notification(index);
  const value = notification.receive(board, clearBefore, clearAfter, waitOf(board, ticks, call.place));
  if (value === AGAIN) return AGAIN;
  board.memory.writeNumber(out, VALUE_SIZE, value === false ? notification.value : value);
  return value !== false;
}

const RECEIVE = blocking('int', receive);

/** For a generic function, which has so many arguments in the versions without an index. */
function withOptionalIndex(countWithout: number): Builtin {
  return withArguments(NOTIFY, (args) => (args.length === countWithout ? args.toSpliced(1, 0, 0) : [...args]));
}

export const NOTIFICATION_FUNCTIONS: Builtins = {
  ...each(
    'xTaskNotify xTaskNotifyFromISR',
    withArguments(NOTIFY, ([task, value, action]) => [task, 0, value, action]),
  ),
  ...each(
    'xTaskNotifyIndexed xTaskNotifyIndexedFromISR',
    withArguments(NOTIFY, ([task, index, value, action]) => [task, index, value, action]),
  ),
  ...each(
    'xTaskNotifyAndQuery xTaskNotifyAndQueryFromISR',
    withArguments(NOTIFY, ([task, ...rest]) => [task, 0, ...rest]),
  ),
  ...each('xTaskNotifyAndQueryIndexed xTaskNotifyAndQueryIndexedFromISR', NOTIFY),
  xTaskGenericNotify: withOptionalIndex(4),
  xTaskGenericNotifyFromISR: withOptionalIndex(5),
  ...each(
    'xTaskNotifyGive vTaskNotifyGiveFromISR',
    withArguments(NOTIFY, ([task]) => [task, 0, 0, eIncrement]),
  ),
  ...each(
    'xTaskNotifyGiveIndexed vTaskNotifyGiveIndexedFromISR vTaskGenericNotifyGiveFromISR',
    withArguments(NOTIFY, ([task, index]) => [task, index, 0, eIncrement]),
  ),
  ulTaskNotifyTake: withArguments(TAKE, (args) => [0, ...args]),
  ...each('ulTaskNotifyTakeIndexed ulTaskGenericNotifyTake', TAKE),
  xTaskNotifyWait: withArguments(RECEIVE, (args) => [0, ...args]),
  ...each('xTaskNotifyWaitIndexed xTaskGenericNotifyWait', RECEIVE),
  ...each(
    'xTaskNotifyStateClear xTaskNotifyStateClearIndexed xTaskGenericNotifyStateClear',
    changing('int', (board, [handle, index]) => {
      const notification = threadAt(board, handle)?.notification(index);
      const wasPending = notification?.isPending;
      if (notification) notification.isPending = false;
      return wasPending;
    }),
  ),
};
