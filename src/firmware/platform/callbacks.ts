/** The program's functions that it hands to a library or an RTOS, to be called later. */
import { MS, SECOND, US } from '../../text/units';
import { reachesDisplay } from '../call-graph';
import { invoke } from '../language/functions';
import { isModelled } from '../language/objects';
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

function functionArgument({ args }: Origin): number {
  return args.findIndex(({ type }) => (pointee(type) ?? type).kind === 'function');
}

export function isGivenDisplay(context: Context, { args }: Origin): boolean {
  return args.some(({ type }) => isModelled(context, pointee(type) ?? type));
}

/** A call that starts a task or a software timer, and succeeds. Undefined for any other. */
export function schedulingCall(context: Context, call: Origin, name: string): Value | undefined {
  const { program } = context;
  const at = functionArgument(call);
  if (at >= 0 && /task|thread/i.test(name)) {
    // FreeRTOS puts the task's argument fourth; CMSIS and RT-Thread put it after the function.
    const argumentAt = name.startsWith('xTask') ? 3 : at + 1;
    const hasDisplay = isGivenDisplay(context, call);
    return action('int', (m, args) => {
      m.board.tasks.push({ address: args[at], argument: args[argumentAt] ?? 0, hasDisplay });
      return 1;
    })(context, call);
  }
  const unitNs = at === 1 && isArithmetic(call.args[0].type) && PERIOD_UNITS.find(([form]) => form.test(name))?.[1];
  if (!unitNs) return undefined;
  const started = new Set<number>();
  return action('int', (m, [period, address]) => {
    m.display.noteUnknownDelay();
    const callback = program.functionAt.get(address);
    if (started.has(address) || !callback?.declaration.body) return 1;
    started.add(address);
    // The Pico SDK takes a negative period for one from start to start.
    const periodNs = Math.round(Math.abs(period || 0) * unitNs);
    m.timers.addPeriodic(`${callback.name}()`, periodNs, () => void invoke(program, callback, call, []));
    return 1;
  })(context, call);
}

/** The getters of an unknown call's arguments. That of a function which draws also says that it is never called. */
export function argumentGetters({ m, program }: Context, call: Origin, name: string): (() => number)[] {
  const getters = call.args.map((argument) => argument.get);
  const at = functionArgument(call);
  if (at < 0) return getters;
  const seen = new Set<number>();
  return getters.with(at, () => {
    const address = getters[at]();
    const callback = seen.has(address) ? undefined : program.functionAt.get(address);
    seen.add(address);
    if (callback && reachesDisplay(program, callback.declaration)) {
      m.notes.add(`${callback.name}() draws when ${name}() calls it back, which does not happen here.`);
    }
    return address;
  });
}
