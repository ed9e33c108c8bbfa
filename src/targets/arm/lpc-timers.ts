/**
 * The timers of the LPC21xx (UM10139) and LPC17xx (UM10360), with the former's vectored interrupt controller.
 * Not modelled: capture, counting pulses, match pins, FIQ, and the VIC's priorities. A timer that stops on a match stays
 * just past it, and a wait for its enable bit is taken to end.
 */
import type { Board } from '../../board/board';
import type { Interrupt } from '../../board/interrupts';
import { entryOf, type Part } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';
import { countRegister, timerOf, type TimerModel, timerRegister, type TimerSignal } from '../../board/timer';
import { uartOf } from '../../parts/devices/on-chip/uarts';
import { SECOND } from '../../text/units';
import { chipOf, statedCoreHz } from './device';
import { refreshPinInterrupts } from './lpc-pin-interrupts';
import { isIrqEnabled, isTooFast, levelOf, noteTooFast } from './nvic';
import { isChannelEnabled, routineOfChannel, SLOTS } from './vic';

const [ENABLE, RESET] = [1, 2];
const ON_MATCH = { interrupt: 1, reset: 2, stop: 4 };
const LARGEST = 0xffffffff;
const MATCHES = [0, 1, 2, 3];
/** Timer 0's channel of the VIC, and its interrupt number on an LPC17xx. */
const [FIRST_CHANNEL, FIRST_IRQ] = [4, 1];
const UART_CHANNELS = [6, 7];
/** What Keil's start-up code and NXP's make of a 12 MHz crystal. */
const USUAL_CORE_HZ = { arm7: 60e6, cortex: 100e6 };
/** By the two bits of VPBDIV, and of PCLKSEL. */
const DIVIDERS = { arm7: [4, 1, 2, 4], cortex: [4, 1, 2, 8] };
const PCLKSEL: readonly [register: string, bit: number][] = [
  ['LPC_SC->PCLKSEL0', 2],
  ['LPC_SC->PCLKSEL0', 4],
  ['LPC_SC->PCLKSEL1', 12],
  ['LPC_SC->PCLKSEL1', 14],
];

class Unit implements TimerModel {
  readonly prefix: string;

  constructor(
    readonly index: number,
    readonly core: 'arm7' | 'cortex',
  ) {
    this.prefix = core === 'arm7' ? `T${index}` : `LPC_TIM${index}->`;
  }

  readonly settings: TimerModel['settings'] = (board) => {
    const get = (name: string): number => board.registers.get(this.prefix + name) >>> 0;
    const onMatch = (match: number): number => get('MCR') >> (3 * match);
    const resets = MATCHES.filter((match) => onMatch(match) & ON_MATCH.reset);
    const stops = MATCHES.filter((match) => onMatch(match) & ON_MATCH.stop);
    const top = Math.min(LARGEST, ...[...resets, ...stops].map((match) => get(`MR${match}`)));
    const isRunning = (get('TCR') & (ENABLE | RESET)) === ENABLE && (get('CTCR') & 3) === 0;
    const tickNs = isRunning ? ((get('PR') + 1) * SECOND) / this.clockHz(board) : 0;
    const isFast = isRunning && stops.length === 0 && isTooFast(board, tickNs * (top + 1));
    const signals: TimerSignal[] = MATCHES.filter((match) => onMatch(match) & ON_MATCH.interrupt).map((match) => ({
      count: get(`MR${match}`),
      flag: { register: `${this.prefix}IR`, mask: 1 << match },
      interrupts: !isFast,
    }));
    if (isFast && signals.length > 0) noteTooFast(board, `Timer ${this.index}`);
    if (stops.length === 0) return { tickNs, top, largest: LARGEST, signals };
    // The count never comes round to the match again.
    return { tickNs, top: top + 1, restart: top + 1, largest: LARGEST, signals };
  };

  private clockHz({ registers, target, notes }: Board): number {
    const [register, bit] = this.core === 'arm7' ? ['VPBDIV', 0] : PCLKSEL[this.index];
    const knownHz = target.clockIsKnown ? target.clockHz : statedCoreHz(target);
    const coreHz = knownHz ?? USUAL_CORE_HZ[this.core];
    if (knownHz === undefined) {
      notes.add(`Timers count from the usual core clock of ${coreHz / 1e6} MHz; "@lcd build clock=" gives another.`);
    }
    return coreHz / DIVIDERS[this.core][(registers.get(register) >> bit) & 3];
  }
}

const ARM7_UNITS = [0, 1].map((index) => new Unit(index, 'arm7'));
const CORTEX_UNITS = [0, 1, 2, 3].map((index) => new Unit(index, 'cortex'));

class MatchInterrupt implements Interrupt {
  readonly args = [];

  constructor(
    readonly name: string,
    readonly routine: number,
    private readonly flags: string,
    /** Its channel of the VIC, or else its number in the NVIC. */
    private readonly line: { channel: number } | { irq: number },
  ) {}

  isDue(board: Board): boolean {
    const { line } = this;
    if (board.registers.get(this.flags) === 0) return false;
    return 'irq' in line ? isIrqEnabled(board, line.irq) === true : isChannelEnabled(board, line.channel);
  }

  level(board: Board): number {
    return 'irq' in this.line ? levelOf(board, this.line.irq) : 0;
  }
}

function newVectored(): Map<number, MatchInterrupt> {
  return new Map();
}

/** Connects each timer, UART and EINT pin to the function that a slot of the VIC names for it. */
function followSlots(board: Board): void {
  const { interrupts } = board;
  const vectored = board.stateOf(newVectored);
  refreshPinInterrupts(board);
  UART_CHANNELS.forEach((channel, unit) => {
    const routine = isChannelEnabled(board, channel) ? routineOfChannel(board, channel) : 0;
    uartOf(board, `U${unit}`).setHandler(board, { routine, args: [] });
  });
  for (const { index, prefix } of ARM7_UNITS) {
    const channel = FIRST_CHANNEL + index;
    const routine = routineOfChannel(board, channel);
    const [earlier, name] = [vectored.get(channel), board.routineName(routine)];
    if (name === undefined || earlier?.routine === routine) continue;
    if (earlier) interrupts.remove(earlier);
    vectored.set(channel, new MatchInterrupt(`${name}()`, routine, `${prefix}IR`, { channel }));
    interrupts.add(vectored.get(channel)!);
  }
}

function vicRegister(name: string, merge: (written: number, kept: number) => number): RegisterModel {
  return {
    size: 4,
    write(board, value) {
      board.registers.set(name, merge(value, board.registers.get(name)) >>> 0);
      followSlots(board);
    },
  };
}

function unitRegisters(unit: Unit): Record<string, RegisterModel> {
  const { prefix } = unit;
  const control = timerRegister(`${prefix}TCR`, 4, [unit]);
  const settings = ['PR', 'MCR', 'CTCR', ...MATCHES.map((match) => `MR${match}`)].map((name) => prefix + name);
  return {
    ...Object.fromEntries(settings.map((name) => [name, timerRegister(name, 4, [unit])])),
    [`${prefix}IR`]: timerRegister(`${prefix}IR`, 4, [unit], (written, kept) => kept & ~written),
    [`${prefix}TC`]: countRegister(unit, 4),
    [`${prefix}TCR`]: {
      ...control,
      write(board, value) {
        control.write!(board, value);
        if (value & RESET) timerOf(board, unit).setCount(board, 0);
      },
    },
  };
}

function allRegisters(): Record<string, RegisterModel> {
  const slots = SLOTS.flatMap((slot) => [`VICVectCntl${slot}`, `VICVectAddr${slot}`]);
  return Object.assign(
    Object.fromEntries(slots.map((name) => [name, vicRegister(name, (written) => written)])),
    {
      VICIntEnable: vicRegister('VICIntEnable', (written, kept) => written | kept),
      VICIntEnClr: {
        size: 4,
        write(board, mask) {
          board.registers.setBits({ register: 'VICIntEnable', mask }, false);
          followSlots(board);
        },
      },
    } satisfies Record<string, RegisterModel>,
    ...[...ARM7_UNITS, ...CORTEX_UNITS].map(unitRegisters),
  );
}

let registers: Record<string, RegisterModel> | undefined;

export const LPC_TIMERS: Part = {
  isUsedBy: (_, target) => chipOf(target) === 'lpc',
  constants: Object.fromEntries(CORTEX_UNITS.map(({ index }) => [`TIMER${index}_IRQn`, FIRST_IRQ + index])),
  registerNamed: (name) => entryOf((registers ??= allRegisters()), name),
  powerOn(board) {
    for (const { index, prefix } of CORTEX_UNITS) {
      const handler = board.code.functionNamed(`TIMER${index}_IRQHandler`);
      const line = { irq: FIRST_IRQ + index };
      if (handler) board.interrupts.add(new MatchInterrupt(`${handler.name}()`, handler.routine, `${prefix}IR`, line));
    }
  },
};
