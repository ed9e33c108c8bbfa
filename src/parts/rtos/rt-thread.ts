/**
 * RT-Thread, in which `main` is a thread and a lower number is a higher priority. Source: its programming manual.
 * Not modelled: mailboxes, message queues, events, timers, time slices, and the `INIT_..._EXPORT` macros.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { type Builtin, constantsOf, each, type Part, type PlainType } from '../../board/part';
import type { Target } from '../../board/target';
import { MS, SECOND } from '../../text/units';
import { asking, blocking, changing, clockReading } from './core/calls';
import { lockScheduler, readTicks, register, sleepFor, unlockScheduler, yieldTurn } from './core/kernel';
import { give, Mutex, Semaphore, take } from './core/semaphores';
import { settingOf } from './core/settings';
import { adoptMain, control, createThread, threadOf } from './core/threads';
import { codeOf } from './core/waiting';

const RT = constantsOf(`
  RT_EOK=0 RT_ERROR=1 RT_ETIMEOUT=2 RT_NULL=0 RT_TRUE=1 RT_FALSE=0 RT_WAITING_FOREVER=-1 RT_WAITING_NO=0
  RT_IPC_FLAG_FIFO=0 RT_IPC_FLAG_PRIO=1 RT_TICK_PER_SECOND=1000 RT_THREAD_PRIORITY_MAX=32 RT_MAIN_THREAD_PRIORITY=10`);
const SETTING_NAMES = ['RT_TICK_PER_SECOND', 'RT_MAIN_THREAD_PRIORITY'];
const PRIORITIES = 256;

function configured(target: Target, name: string): number {
  return settingOf(target, name) || RT[name];
}

function tickNsOf(board: Board): number {
  return Math.round(SECOND / configured(board.target, 'RT_TICK_PER_SECOND'));
}

function begin(board: Board): void {
  adoptMain(board, PRIORITIES - configured(board.target, 'RT_MAIN_THREAD_PRIORITY'));
}

/** It waits for `rt_thread_startup`. The name is the argument at `index`, and the function and its argument follow. */
function create(board: Board, args: readonly number[], call: Call, index: number, handle?: number): number {
  const [routine, argument] = args.slice(index + 1);
  const plan = { routine, argument, handle, name: call.text(index), priority: PRIORITIES - (args.at(-2) ?? 0) };
  begin(board);
  const thread = createThread(board, plan, call.place);
  board.tasks.suspend(thread.task);
  return thread.handle;
}

function controlling(action: Parameters<typeof control>[2]): Builtin {
  return changing('i32', (board, [handle]) => (control(board, handle, action) ? RT.RT_EOK : -RT.RT_ERROR));
}

export const RT_THREAD: Part = {
  settingNames: SETTING_NAMES,
  types: {
    ...each<PlainType>('rt_thread_t rt_sem_t rt_mutex_t', 'pointer'),
    ...each<PlainType>('rt_uint32_t rt_tick_t', 'u32'),
    rt_uint16_t: 'u16',
    rt_uint8_t: 'u8',
    rt_err_t: 'i32',
  },
  constants: RT,
  functions: {
    rt_thread_create: changing('pointer', (board, args, call) => create(board, args, call, 0)),
    rt_thread_init: changing('i32', (board, args, call) => void create(board, args, call, 1, args[0])),
    ...each('rt_thread_startup rt_thread_resume', controlling('resume')),
    rt_thread_suspend: controlling('suspend'),
    ...each('rt_thread_delete rt_thread_detach', controlling('end')),
    rt_thread_self: asking('pointer', (board) => threadOf(board).handle),
    rt_thread_yield: asking('i32', yieldTurn),
    rt_thread_mdelay: asking('i32', (board, [ms], { place }) => sleepFor(board, place, ms, MS)),
    ...each(
      'rt_thread_delay rt_thread_sleep',
      asking('i32', (board, [ticks], { place }) => sleepFor(board, place, ticks, tickNsOf(board))),
    ),
    rt_tick_get: clockReading('u32', (board) => {
      begin(board);
      return readTicks(board, tickNsOf(board));
    }),
    rt_tick_from_millisecond: asking('u32', (board, [ms]) => Math.ceil((ms * MS) / tickNsOf(board))),
    rt_enter_critical: changing('void', lockScheduler),
    rt_exit_critical: changing('void', unlockScheduler),

    rt_sem_create: changing('pointer', (board, [, count]) => register(board, new Semaphore(count))),
    rt_sem_init: changing('i32', (board, [handle, , count]) => void register(board, new Semaphore(count), handle)),
    rt_mutex_create: changing('pointer', (board) => register(board, new Mutex(true))),
    rt_mutex_init: changing('i32', (board, [handle]) => void register(board, new Mutex(true), handle)),
    ...each(
      'rt_sem_take rt_sem_trytake rt_mutex_take',
      blocking('i32', (board, [handle, ticks = 0], { place }) => {
        const timeoutNs = (ticks | 0) < 0 ? Infinity : ticks * tickNsOf(board);
        return codeOf(take(board, handle, { timeoutNs, place }), RT.RT_EOK, -RT.RT_ETIMEOUT);
      }),
    ),
    ...each(
      'rt_sem_release rt_mutex_release',
      changing('i32', (board, [handle]) => (give(board, handle) ? RT.RT_EOK : -RT.RT_ERROR)),
    ),
  },
};
