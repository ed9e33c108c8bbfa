/**
 * The timers of the PIC32MX and their interrupts ("Timers" and "Interrupts" in the PIC32 Family Reference Manual,
 * DS61105 and DS61108), the core timer's count, and the calls of plib's timer.h. Not modelled: any other interrupt,
 * external clocks but timer 1's crystal, and gates. Interrupts are always enabled, since it is often assembly that does that.
 */
import type { Board } from '../../board/board';
import type { Handler } from '../../board/interrupts';
import { action, type Builtins, constantsOf, each, entryOf, type Part, query } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';
import type { Target } from '../../board/target';
import { countRegister, timerOf, type TimerModel, timerRegister } from '../../board/timer';
import { SECOND } from '../../text/units';
import { BitNames, bitOf, fieldOf, writeBits, writeRegister } from './bit-names';
import { has } from './chip';
import { arming, isRequesting, offerVector, type Source, Vector } from './vectors';

const UNITS = [1, 2, 3, 4, 5];
const [ON, T32, TCS] = [15, 3, 1];
const TYPE_A_PRESCALERS = [1, 8, 64, 256];
const TYPE_B_PRESCALERS = [1, 2, 4, 8, 16, 32, 64, 256];
const CRYSTAL_NS = SECOND / 32_768;
/** Timer n has its priority in these bits of IPCn. */
const PRIORITY = { bit: 2, width: 3 };
/** What FPBDIV is where the program does not set it. */
const ERASED_BUS_DIVIDER = 8;

/** The timer's bit in IFS0 and IEC0. Chips with remappable pins have one more source between each two timers. */
function flagBit(target: Target, unit: number): number {
  return has(target, 'remappable') ? 5 * unit - 1 : 4 * unit;
}

function isSet(board: Board, unit: number, bit: number): boolean {
  return fieldOf(board, `T${unit}CON`, bit, 1) === 1;
}

function isPair(board: Board, unit: number): boolean {
  return unit % 2 === 0 && isSet(board, unit, T32);
}

function clockNs(board: Board, unit: number): number | undefined {
  const { target } = board;
  if (isSet(board, unit, TCS)) return unit === 1 ? CRYSTAL_NS : undefined;
  return target.cycleNs * ([1, 2, 4].find((divider) => has(target, `FPBDIV(${divider})`)) ?? ERASED_BUS_DIVIDER);
}

function timerModel(unit: number): TimerModel {
  return {
    settings(board) {
      const { registers, target } = board;
      const largest = isPair(board, unit) ? 0xffffffff : 0xffff;
      const top = (registers.get(`PR${unit}`) & largest) >>> 0;
      const bit = flagBit(target, isPair(board, unit) ? unit + 1 : unit);
      const select = fieldOf(board, `T${unit}CON`, 4, 3);
      const prescaler = unit === 1 ? TYPE_A_PRESCALERS[select & 3] : TYPE_B_PRESCALERS[select];
      const isRunning = isSet(board, unit, ON) && !isPair(board, unit - 1) && top > 0;
      const signal = { count: top, flag: bitOf('IFS0', bit), interrupts: registers.has(bitOf('IEC0', bit)) };
      return { tickNs: isRunning ? (clockNs(board, unit) ?? 0) * prescaler : 0, top, largest, signals: [signal] };
    },
  };
}

const TIMERS = UNITS.map(timerModel);
const CORE_TIMER: TimerModel = {
  settings: ({ target }) => ({ tickNs: 2 * target.cycleNs, top: 0xffffffff, signals: [] }),
};
const CORE_COUNT = countRegister(CORE_TIMER, 4);

function sourceOf({ target }: Board, unit: number): Source {
  const bit = flagBit(target, unit);
  const isModelled = (board: Board): boolean => clockNs(board, unit) !== undefined;
  return Object.freeze({ flag: bitOf('IFS0', bit), enable: bitOf('IEC0', bit), isModelled });
}

class TimerVector extends Vector {
  constructor(
    board: Board,
    handler: Handler,
    private readonly unit: number,
  ) {
    super(board, handler, [sourceOf(board, unit)]);
  }

  isDue(board: Board): boolean {
    return isRequesting(board, this.sources[0]);
  }

  /** A priority of 0 would turn it off, but here it more likely means a library call that is not known. */
  level(board: Board): number {
    return fieldOf(board, `IPC${this.unit}`, PRIORITY.bit, PRIORITY.width);
  }
}

/** A write to such a neighbour changes only the bits that it names. */
const ATOMIC_WRITES: Record<string, (kept: number, bits: number) => number> = {
  CLR: (kept, bits) => kept & ~bits,
  SET: (kept, bits) => kept | bits,
  INV: (kept, bits) => kept ^ bits,
};

function makeRegisters(): Record<string, RegisterModel> {
  const registers: Record<string, RegisterModel> = {};
  for (const name of ['IFS0', 'IEC0', ...UNITS.flatMap((unit) => [`T${unit}CON`, `PR${unit}`])]) {
    registers[name] = arming(name, timerRegister(name, 4, TIMERS));
  }
  for (const unit of UNITS) {
    registers[`TMR${unit}`] = countRegister(TIMERS[unit - 1], 4);
    registers[`IPC${unit}`] = { size: 4 };
  }
  for (const name of Object.keys(registers)) {
    for (const [suffix, change] of Object.entries(ATOMIC_WRITES)) {
      const write = (board: Board, bits: number): void =>
        writeRegister(board, name, change(board.registers.latch(board.registers.addressOf(name)), bits) >>> 0);
      registers[name + suffix] = { size: 4, write };
    }
  }
  return registers;
}

function makeNames(target: Target): BitNames {
  const flags = (suffix: string): string =>
    Array.from({ length: 32 }, (_, bit) => UNITS.find((unit) => flagBit(target, unit) === 31 - bit))
      .map((unit) => (unit ? `T${unit}${suffix}` : '-'))
      .join(' ');
  const rows: Record<string, string> = { IFS0: flags('IF'), IEC0: flags('IE') };
  for (const unit of UNITS) {
    rows[`T${unit}CON`] = '.ON/.TON -:8 .TCKPS:3 .T32 - .TCS -';
    rows[`IPC${unit}`] = `T${unit}IP:${PRIORITY.width} -:${PRIORITY.bit}`;
  }
  return new BitNames(rows, /^I(FS|EC|PC)\d+$/);
}

const PLIB_MODES = constantsOf('ON=0x8000 SOURCE_EXT=2 32BIT_MODE_ON=8 INT_ON=0x8000');

function plibConstant(name: string): number | undefined {
  const [, unit, mode, number] = /^T([1-5])\d?_(\w+?)(?:_(\d+))?$/.exec(name) ?? [];
  if (mode === 'INT_PRIOR') return Number(number);
  if (mode === 'PS_1') return (unit === '1' ? TYPE_A_PRESCALERS : TYPE_B_PRESCALERS).indexOf(Number(number)) << 4;
  return entryOf(PLIB_MODES, mode ?? '');
}

function plibCalls(unit: number): Builtins {
  const count = countRegister(TIMERS[unit - 1], 4);
  const clearFlag = (board: Board): void => writeBits(board, sourceOf(board, unit).flag, false);
  const enable = (board: Board, isOn: number): void => writeBits(board, sourceOf(board, unit).enable, isOn !== 0);
  return {
    [`OpenTimer${unit}`]: action('void', (board, [mode, period]) => {
      count.write!(board, 0);
      writeRegister(board, `PR${unit}`, period);
      writeRegister(board, `T${unit}CON`, mode);
    }),
    [`ConfigIntTimer${unit}`]: action('void', (board, [mode]) => {
      clearFlag(board);
      writeRegister(board, `IPC${unit}`, (mode & 7) << PRIORITY.bit);
      enable(board, mode & PLIB_MODES.INT_ON);
    }),
    [`CloseTimer${unit}`]: action('void', (board) => {
      enable(board, 0);
      writeRegister(board, `T${unit}CON`, 0);
    }),
    [`mT${unit}ClearIntFlag`]: action('void', clearFlag, 1),
    [`mT${unit}IntEnable`]: action('void', (board, [isOn]) => enable(board, isOn), 1),
    ...countCalls(`ReadTimer${unit}`, `WriteTimer${unit}`, count),
  };
}

function countCalls(readers: string, writers: string, count: RegisterModel): Builtins {
  const read = query('u32', (board, _, call) => {
    if (call.isAssumed) return call.standIn();
    count.onRead!(board, -1);
    return count.value!(board);
  });
  const write = action('void', (board, [value]) => count.write!(board, value));
  return { ...each(readers, { ...read, isClock: true, cost: 1 }), ...each(writers, write) };
}

const namesByTarget = new WeakMap<Target, BitNames>();
let registers: Record<string, RegisterModel> | undefined;

function namesOf(target: Target): BitNames {
  if (!namesByTarget.has(target)) namesByTarget.set(target, makeNames(target));
  return namesByTarget.get(target)!;
}

export const PIC32: Part = {
  isUsedBy: (_, target) => has(target, '32-bit'),
  macros: { '__ISR(vector,...)': '__interrupt(vector)' },
  powerOn(board) {
    timerOf(board, CORE_TIMER).refresh(board);
    for (const unit of UNITS) {
      board.registers.set(`PR${unit}`, 0xffff);
      const names = [`_TIMER_${unit}_VECTOR`, String(4 * unit)];
      const handler = board.code.handlers.find(({ vector = '' }) => names.includes(vector));
      if (handler) offerVector(board, new TimerVector(board, handler, unit));
    }
  },
  registerNamed: (name) => entryOf((registers ??= makeRegisters()), name),
  fieldNamed: (name, target) => namesOf(target).find(name),
  constantNamed(name, target) {
    const timer = UNITS.find((unit) => name === `INT_T${unit}`);
    return timer ?? plibConstant(name) ?? namesOf(target).constantNamed(name);
  },
  functions: {
    ...Object.assign({}, ...UNITS.map(plibCalls)),
    ...countCalls('_CP0_GET_COUNT ReadCoreTimer', '_CP0_SET_COUNT WriteCoreTimer', CORE_COUNT),
    INTClearFlag: action('void', (board, [unit]) => {
      if (UNITS.includes(unit)) writeBits(board, sourceOf(board, unit).flag, false);
    }),
  },
};
