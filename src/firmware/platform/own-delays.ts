import { MS } from '../../text/units';
import type { Call } from '../language/environment';
import type { Callable } from '../language/functions';
import type { Origin } from '../language/origin';
import type { Machine } from '../machine/machine';
import { DELAY_NAME } from '../machine/waits';
import { noteDelay, unitInName } from './delays';

/** No rule needs a longer gap than this, so past it a name is believed over the slow estimate of its loops. */
const SLACK_NS = 45 * MS;

/**
 * Wraps a call of the program's own delay function. Its body runs; where that only counts, or waits on a timer that
 * is not modelled, a unit in its name tells how long it was meant to take.
 */
export function timedAsDelay(m: Machine, callable: Callable, origin: Origin, call: Call): Call {
  if (!DELAY_NAME.test(callable.name) || callable.type.parameters.length > 1) return call;
  const unitNs = unitInName(callable.name);
  return (args, self) => {
    const { now, exactDelays, cutWaits, clockReads } = m;
    const { changes } = m.board;
    const { activity, isAfterUnknownDelay } = m.display;
    const cut = m.cutAt.length;
    const result = call(args, self);
    if (m.board.changes !== changes || m.display.activity !== activity) return result;
    const isExact = m.exactDelays !== exactDelays || m.clockReads !== clockReads;
    if (unitNs !== undefined && !isExact) {
      const named = Math.round(Math.max(0, args[0] ?? 1) * unitNs);
      const estimate = m.cutWaits === cutWaits ? m.now - now : 0;
      m.now = now + Math.max(named, Math.min(estimate, named + Math.min(SLACK_NS, 4 * named + MS)));
      m.display.isAfterUnknownDelay = isAfterUnknownDelay;
      m.cutAt.splice(cut);
    }
    noteDelay(m, origin, m.now - now, unitNs);
    return result;
  };
}
