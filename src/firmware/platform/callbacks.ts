/** The program's functions that it hands to a library or an RTOS, to be called later. */
import { MS, SECOND, US } from '../../text/units';
import { reachesDisplay } from '../call-graph';
import { invoke } from '../language/functions';
import type { Origin } from '../language/origin';
import type { Context } from '../language/scope';
import { isArithmetic, pointee } from '../language/types';
import type { Value } from '../language/value';
import { action } from '../runtime/native';

/** Calls that take a period and then a function: the Pico SDK's, SimpleTimer's and Blynk's, arduino-timer's, Ticker's. */
const PERIOD_UNITS: [RegExp, number][] = [
  [/^add_repeating_timer_us$/, US],
  [/^add_repeating_timer_ms$|\.(setInterval|every|attach_ms)$/, MS],
  [/\.attach$/, SECOND],
];

/** Undefined if the call is given no function. */
export function callbackCall(context: Context, call: Origin, name: string): Value | undefined {
  const { program } = context;
  const at = call.args.findIndex(({ type }) => (pointee(type) ?? type).kind === 'function');
  if (at < 0) return undefined;
  if (/task|thread/i.test(name)) {
    // FreeRTOS puts the task's argument fourth; CMSIS and RT-Thread put it after the function.
    const argumentAt = name.startsWith('xTask') ? 3 : at + 1;
    return action('int', (m, args) => m.board.tasks.push({ address: args[at], argument: args[argumentAt] ?? 0 }) && 1)(
      context,
      call,
    );
  }
  const unitNs = at === 1 && isArithmetic(call.args[0].type) && PERIOD_UNITS.find(([form]) => form.test(name))?.[1];
  const seen = new Set<number>();
  return action('int', (m, args) => {
    m.display.noteUnknownDelay();
    const callback = program.functionAt.get(args[at]);
    if (seen.has(args[at]) || !callback?.declaration.body) return 1;
    seen.add(args[at]);
    if (unitNs) {
      // The Pico SDK takes a negative period for one from start to start.
      const periodNs = Math.round(Math.abs(args[0] || 0) * unitNs);
      m.timers.addPeriodic(`${callback.name}()`, periodNs, () => void invoke(program, callback, call, []));
    } else if (reachesDisplay(program, callback.declaration)) {
      m.notes.add(`${callback.name}() draws when ${name}() calls it back, which does not happen here.`);
    }
    return 1;
  })(context, call);
}
