/** For programs that draw on a tick: AVR's timers 0 to 2, the 8051's two, ARM's SysTick, and libraries' timers. */
import { MS, US } from '../../text/units';
import type { Machine } from '../machine/machine';

export interface Handler {
  /** The vector as written, or the function's name. */
  vector: string;
  run: () => void;
}

interface Timer extends Handler {
  /** Undefined while the timer is stopped or its interrupt is off. */
  period: () => number | undefined;
  dueNs: number | undefined;
}

/** A faster timer makes PWM or sound, and would only use the run's budget up. */
const SHORTEST_PERIOD_NS = 200 * US;
const MOST_OWED = 5000;
const PRESCALERS = [0, 1, 8, 64, 256, 1024];
const TIMER2_PRESCALERS = [0, 1, 8, 32, 64, 128, 256, 1024];

function periodOf(m: Machine, vector: string): Timer['period'] | undefined {
  const { registers } = m.board;
  const { family, cycleNs } = m.target;
  const value = (...names: string[]): number => names.reduce((all, name) => all | registers.written(name), 0);
  const wide = (name: string): number => value(name, `${name}L`) | (value(`${name}H`) << 8);

  const avr = family === 'avr' ? /^TIM(?:ER)?([012])_(OVF|COMPA?)(?:_vect)?$/.exec(vector) : null;
  if (avr) {
    const [, n, event] = avr;
    return () => {
      const prescaler = (n === '2' ? TIMER2_PRESCALERS : PRESCALERS)[value(`TCCR${n}`, `TCCR${n}B`) & 7];
      const ticks =
        event === 'OVF' ? (n === '1' ? 0x10000 : 0x100) - wide(`TCNT${n}`) : (wide(`OCR${n}A`) | value(`OCR${n}`)) + 1;
      return prescaler && value('TIMSK', `TIMSK${n}`) ? ticks * prescaler * cycleNs : undefined;
    };
  }
  if (family === '8051' && (vector === '1' || vector === '3')) {
    const n = vector === '1' ? 0 : 1;
    return () => {
      const reloads = ((value('TMOD') >> (4 * n)) & 3) === 2;
      const ticks = reloads
        ? 0x100 - (value(`TH${n}`) & 0xff)
        : 0x10000 - (((value(`TH${n}`) & 0xff) << 8) | (value(`TL${n}`) & 0xff));
      return value(`TR${n}`) && (value(`ET${n}`) || value('IE') & (2 << (2 * n))) ? ticks * cycleNs : undefined;
    };
  }
  return vector === 'SysTick_Handler' ? (): number => MS : undefined;
}

/** Handlers run between passes of a loop, not in the middle of other code. */
export class Timers {
  /** Whether the program has handlers that are never run. */
  hasOthers = false;
  private readonly timers: Timer[] = [];
  private isRunning = false;

  constructor(private readonly m: Machine) {}

  add(handler: Handler): void {
    const period = periodOf(this.m, handler.vector);
    if (period) this.timers.push({ ...handler, period, dueNs: undefined });
    else this.hasOthers = true;
  }

  /** A software timer, which starts now. */
  addPeriodic(vector: string, periodNs: number, run: () => void): void {
    this.timers.push({ vector, run, period: () => periodNs, dueNs: this.m.now + periodNs });
  }

  /** Runs the handlers that are due. Gives whether any timer is running; its next tick becomes the deadline. */
  service(): boolean {
    if (this.isRunning) return false;
    const { m } = this;
    let isTicking = false;
    for (const timer of this.timers) {
      const period = timer.period() ?? 0;
      this.hasOthers ||= period > 0 && period < SHORTEST_PERIOD_NS;
      timer.dueNs =
        period < SHORTEST_PERIOD_NS ? undefined : Math.max(timer.dueNs ?? m.now + period, m.now - MOST_OWED * period);
      if (timer.dueNs === undefined) continue;
      isTicking = true;
      this.isRunning = true;
      try {
        for (const { now } = m; timer.dueNs <= now; timer.dueNs += period) timer.run();
      } finally {
        this.isRunning = false;
      }
      m.notes.add(`The timer handler ${timer.vector} is run between passes of a loop.`);
      m.deadline = Math.min(m.deadline, timer.dueNs);
    }
    return isTicking;
  }
}
