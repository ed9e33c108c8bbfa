/**
 * The Pico SDK's clock and delays. An `absolute_time_t` is the microseconds since power-on, in 64 bits.
 * Sources: pico/time.h and hardware/timer.h. Not modelled: the timer's registers.
 */
import type { Board } from '../../board/board';
import { clockOf, cyclesOf, delay, delayOf } from '../../board/delays';
import { type Builtin, each, IGNORED, type Part, type PlainType, query } from '../../board/part';
import { MS, US } from '../../text/units';

/** The SDK has the largest signed number, which a run cannot hold exactly. */
const END_OF_TIME = 2 ** 52;

function nowUs(board: Board): number {
  return Math.floor(board.now / US);
}

/** Arithmetic on times. What is worked out from a reading of the clock is one too, so that its deadline is found. */
function derived(returns: PlainType, unitNs: number, compute: (first: number, second: number) => number): Builtin {
  const run: Builtin['run'] = (board, args) => {
    const result = compute(args[0], args[1]);
    const isReading = args.some((value) => board.task.deadlines.unitOf(value) !== 0);
    return isReading ? board.noteClockReading(result, unitNs) : result;
  };
  return { ...query(returns, run), isClock: true };
}

function timeoutOf(unitNs: number): Builtin {
  return query('u64', (board, [count]) => nowUs(board) + (count * unitNs) / US);
}

const waitUntil = query('void', (board, [us], call) => delay(board, call.place, 'platform', us * US - board.now));

export const PICO_TIME: Part = {
  types: { absolute_time_t: 'u64' },
  constants: { nil_time: 0, at_the_end_of_time: END_OF_TIME },
  functions: {
    sleep_ms: delayOf(MS, 'platform'),
    sleep_us: delayOf(US, 'platform'),
    busy_wait_ms: delayOf(MS, 'clock'),
    ...each('busy_wait_us busy_wait_us_32', delayOf(US, 'clock')),
    busy_wait_at_least_cycles: cyclesOf(1),
    ...each('sleep_until busy_wait_until', waitUntil),
    tight_loop_contents: IGNORED,

    time_us_32: clockOf(US),
    ...each('time_us_64 get_absolute_time', clockOf(US, 'u64')),
    ...each(
      'to_us_since_boot from_us_since_boot',
      derived('u64', US, (us) => us),
    ),
    ...each(
      'to_ms_since_boot us_to_ms',
      derived('u32', MS, (us) => Math.floor((us * US) / MS)),
    ),
    absolute_time_diff_us: derived('i64', US, (from, to) => to - from),
    delayed_by_us: query('u64', (_, [time, us]) => time + us),
    delayed_by_ms: query('u64', (_, [time, ms]) => time + (ms * MS) / US),
    make_timeout_time_us: timeoutOf(US),
    make_timeout_time_ms: timeoutOf(MS),
    is_nil_time: query('bool', (_, [time]) => time === 0),
    is_at_the_end_of_time: query('bool', (_, [time]) => time === END_OF_TIME),
    time_reached: query('bool', (board, [us]) => {
      if (us < END_OF_TIME) board.awaitTime(us * US);
      return nowUs(board) >= us;
    }),
  },
};
