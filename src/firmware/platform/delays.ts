/** The delay and clock functions of every platform. */
import { LONGEST_MICROSECONDS } from '../../rig/cause';
import { MS, SECOND, US } from '../../text/units';
import type { Origin } from '../language/origin';
import { UINT32, VOID } from '../language/types';
import type { Machine } from '../machine/machine';
import { DELAY_NAME } from '../machine/waits';
import { each, type Native, type Natives, query } from '../runtime/native';
import { tickMs } from './constants';

const LONGEST_DELAY_NS = 3600 * SECOND;

const UNITS: [RegExp, number][] = [
  [/^(m|ms|msec|milli.*)$/, MS],
  [/^(u|us|usec|micro.*)$/, US],
  [/^(s|sec.*)$/, SECOND],
];

/** What one unit of `delay_ms`, `DelayUs` or `Delay10ms` is, going by the name. */
export function unitInName(name: string): number | undefined {
  if (!DELAY_NAME.test(name)) return undefined;
  const spaced = name.replace(DELAY_NAME, '_').toLowerCase();
  for (const [, count, word] of spaced.matchAll(/(\d*)_?([a-z]+)/g)) {
    const unit = UNITS.find(([pattern]) => pattern.test(word))?.[1];
    if (unit) return unit * Number(count || 1);
  }
  return undefined;
}

/** Tells the display of a wait that has just passed, so that a fix can lengthen it or add its like. */
export function noteDelay(m: Machine, call: Origin, ns: number, unitNs: number | undefined): void {
  m.display.noteWait(call, ns, unitNs);
  if (unitNs === undefined || call.args.length !== 1) return;
  const known = m.delays.get(call.name) ?? { unitNs, calls: new Set<Origin>() };
  m.delays.set(call.name, known);
  known.calls.add(call);
}

function wait(m: Machine, call: Origin, count: number, unitNs: number, extraNs = 0): void {
  const ns = Math.round(Math.min(Math.max(count || 0, 0) * unitNs + extraNs, LONGEST_DELAY_NS));
  m.now += ns;
  m.exactDelays++;
  noteDelay(m, call, ns, unitNs);
}

export function delayOf(unitNs: number, cost = 4): Native {
  return query(VOID, (m, [count = 1], call) => wait(m, call, count, unitNs), cost);
}

function cycles(perUnit: number): Native {
  return query(
    VOID,
    (m, [count = 1]) =>
      void (m.now += Math.round(Math.min(Math.max(count || 0, 0) * perUnit * m.target.cycleNs, LONGEST_DELAY_NS))),
    0,
  );
}

function clock(unitNs: number): Native {
  const read = query(UINT32, (m) => (m.clockReads++, Math.floor(m.now / unitNs)));
  return (context, call) => ({ ...read(context, call), clockNs: unitNs });
}

export const DELAYS: Natives = {
  ...each('_delay_ms __delay_ms', delayOf(MS, 0)),
  ...each('_delay_us __delay_us', delayOf(US, 0)),
  ...each('osDelay rt_thread_mdelay LL_mDelay chThdSleepMilliseconds', delayOf(MS)),
  usleep: delayOf(US),
  sleep: delayOf(SECOND),
  // HAL_Delay adds a tick, so that it never comes short.
  HAL_Delay: query(VOID, (m, [count], call) => wait(m, call, count, MS, MS)),
  delayMicroseconds: query(VOID, (m, [given], call) => {
    const overflows = m.target.isSketch && m.target.family === 'avr' && given > LONGEST_MICROSECONDS;
    if (overflows)
      m.display.recorder.report({ kind: 'delay-overflow', microseconds: given, cause: { site: call.site('raw') } });
    wait(m, call, overflows ? given % (LONGEST_MICROSECONDS + 1) : given, US);
  }),
  vTaskDelay: query(VOID, (m, [ticks], call) => {
    // A project may have set a faster tick, at which this would not round down to nothing.
    if (ticks === 0) m.display.noteUnknownDelay();
    wait(m, call, ticks, tickMs(m.target) * MS);
  }),
  vTaskDelayUntil: query(VOID, (m, [, ticks], call) => wait(m, call, ticks, tickMs(m.target) * MS)),
  pdMS_TO_TICKS: query(UINT32, (m, [ms]) => ms / tickMs(m.target)),
  ...each(
    '_nop_ NOP Nop nop __nop __NOP _NOP __no_operation __delay_cycles _delay_cycles delay_cycles _delay __builtin_avr_delay_cycles Delay1TCY',
    cycles(1),
  ),
  ...each('_delay_loop_1 SysCtlDelay', cycles(3)),
  _delay_loop_2: cycles(4),
  ...each('Delay10TCYx Delay_Cyc', cycles(10)),
  Delay100TCYx: cycles(100),
  Delay1KTCYx: cycles(1000),
  Delay10KTCYx: cycles(10_000),
  ...each('millis HAL_GetTick xTaskGetTickCount osKernelGetTickCount rt_tick_get', clock(MS)),
  ...each('micros time_us_32 time_us_64 esp_timer_get_time get_absolute_time', clock(US)),
  to_ms_since_boot: (context, call) => ({ ...query(UINT32, (_, [us]) => us / 1000)(context, call), clockNs: MS }),
};

/** A delay function whose body is missing. Without a unit in its name, no rule relies on its length. */
export function missingDelay(m: Machine, name: string): Native | undefined {
  if (!DELAY_NAME.test(name)) return undefined;
  const unitNs = name === 'delay' && m.target.isSketch ? MS : unitInName(name);
  if (unitNs !== undefined) return delayOf(unitNs);
  return query(VOID, (_, [count = 1], call) => {
    m.now += Math.round(Math.min(Math.max(count || 0, 0) * MS, 2 * SECOND));
    m.cutWaits++;
    m.display.noteUnknownDelay();
    if (call.args.length === 1)
      m.notes.add(`${name}() has no body here and is shown as milliseconds; "@lcd delay ${name}=1ms" would settle it.`);
  });
}
