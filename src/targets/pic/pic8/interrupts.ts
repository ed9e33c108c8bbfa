/**
 * The interrupt logic of the 8-bit PICs; names.ts lists the datasheets. Not modelled: the vector tables of the newest
 * PIC18s, and a handler that sets GIE so as to be interrupted itself.
 */
import type { Board } from '../../../board/board';
import type { Handler } from '../../../board/interrupts';
import type { RegisterModel } from '../../../board/register-map';
import type { Bits } from '../../../board/registers';
import { timerRegister } from '../../../board/timer';
import { wakeUp } from '../sleep';
import { arming, isRequesting, offerVector, type Source, timersOf, Vector } from '../vectors';
import { followPinSettings, notePinPoll, withPinControl } from './pins';
import { BITS, GIE, IPEN, OTHER_ENABLES, PEIE, type SourceBits } from './sources';
import { isComparing, type PicTimer, TIMER0, TIMERS } from './timers';
import { followUsart, noteUsartPoll } from './usart';

export type Pic8Source = Source & SourceBits;

function timerSource(bits: SourceBits, timer: PicTimer): Pic8Source {
  return { ...bits, timer, isModelled: (board) => timer.clockNs(board) !== undefined };
}

function ccpSource(unit: 1 | 2): Pic8Source {
  return { ...BITS[`CCP${unit}`], timer: TIMERS[1], isModelled: (board) => isComparing(board, unit) };
}

export const SOURCES: Readonly<Record<keyof typeof BITS, Pic8Source>> = {
  ...BITS,
  TMR0: timerSource(BITS.TMR0, TIMER0),
  TMR1: timerSource(BITS.TMR1, TIMERS[1]),
  TMR2: timerSource(BITS.TMR2, TIMERS[2]),
  TMR3: timerSource(BITS.TMR3, TIMERS[3]),
  TMR4: timerSource(BITS.TMR4, TIMERS[4]),
  TMR6: timerSource(BITS.TMR6, TIMERS[6]),
  CCP1: ccpSource(1),
  CCP2: ccpSource(2),
};
export const ALL_SOURCES = Object.freeze(Object.values(SOURCES).map((source) => Object.freeze(source)));

export function hasOtherSources({ registers }: Board): boolean {
  return OTHER_ENABLES.some((bits) => registers.has(bits));
}

/** Without priorities, GIE masks all sources, and PEIE those of the peripherals. */
export function mayInterrupt(board: Board, source: Pic8Source): boolean {
  const { registers } = board;
  return isRequesting(board, source) && registers.has(GIE) && (!source.isPeripheral || registers.has(PEIE));
}

/** The handler that all sources of one priority share. */
export class SharedVector extends Vector {
  declare readonly sources: readonly Pic8Source[];

  constructor(
    board: Board,
    handler: Handler,
    private readonly serves: 'high' | 'low' | 'both',
  ) {
    super(board, handler, ALL_SOURCES);
  }

  isDue(board: Board): boolean {
    const { registers } = board;
    if (!registers.has(GIE)) return false;
    if (!registers.has(IPEN)) return this.serves !== 'low' && this.sources.some((each) => mayInterrupt(board, each));
    return this.sources.some((source) => {
      if (!isRequesting(board, source)) return false;
      const isHigh = !source.priority || registers.has(source.priority);
      return isHigh ? this.serves !== 'low' : this.serves !== 'high' && registers.has(PEIE);
    });
  }

  level(): number {
    return this.serves === 'low' ? 0 : 1;
  }

  override hasOtherCauses(board: Board): boolean {
    return hasOtherSources(board) || super.hasOtherCauses(board);
  }

  onEnter(board: Board): void {
    wakeUp(board);
    board.registers.setBits(this.mask, false);
  }

  onLeave(board: Board): void {
    board.registers.setBits(this.mask, true);
  }

  private get mask(): Bits {
    return this.serves === 'low' ? PEIE : GIE;
  }
}

const LOW_VECTOR_ADDRESS = 0x18;

function isLowPriority({ vector = '' }: Handler): boolean {
  return /low/i.test(vector) || Number(vector) === LOW_VECTOR_ADDRESS;
}

export function offerSharedVectors(board: Board): void {
  const handlers = board.code.handlers.filter(({ vector }) => vector !== undefined && !/irq/i.test(vector));
  const low = handlers.find(isLowPriority);
  const high = handlers.find((handler) => !isLowPriority(handler));
  if (high) offerVector(board, new SharedVector(board, high, 'high'));
  // In C18, assembly decides which vector leads to a handler, so one that is alone is taken to serve both.
  if (low) offerVector(board, new SharedVector(board, low, high ? 'low' : 'both'));
}

/** A register with flags or enable bits. */
function sourceRegister(name: string, afterWrite?: (board: Board) => void): RegisterModel {
  const own = ALL_SOURCES.filter(({ flag, enable }) => flag.register === name || enable.register === name);
  const timers = timersOf(own);
  // Either of the two may serve a CCP module.
  if (timers.includes(TIMERS[1]) && !timers.includes(TIMERS[3])) timers.push(TIMERS[3]);
  const model = timerRegister(name, 1, timers);
  const onRead = (board: Board, mask: number): void => {
    model.onRead!(board, mask);
    if (name === 'PIR1') noteUsartPoll(board, mask);
    else notePinPoll(board, name, mask);
  };
  return arming(name, { ...model, onRead }, afterWrite);
}

export function interruptRegisters(): Record<string, RegisterModel> {
  const plain = 'PIR2 PIR3 PIE1 PIE2 PIE3 IPR1 IPR2 IPR3 RCON'.split(' ');
  const control = (name: string): RegisterModel => withPinControl(name, arming(name, timerRegister(name, 1, [TIMER0])));
  return {
    ...Object.fromEntries(plain.map((name) => [name, sourceRegister(name)])),
    INTCON: sourceRegister('INTCON', followPinSettings),
    INTCON3: sourceRegister('INTCON3', followPinSettings),
    PIR1: sourceRegister('PIR1', followUsart),
    INTCON2: control('INTCON2'),
    OPTION_REG: control('OPTION_REG'),
  };
}
