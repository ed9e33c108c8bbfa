/**
 * The hardware of the PIC24 and dsPIC, with XC16 or mikroC ("Interrupts" in the PIC24F Family Reference Manual,
 * DS39707). Not modelled: DISI, the alternate vector table, traps, clock switching, and the peripheral library.
 */
import type { Board } from '../../../board/board';
import { cyclesOf } from '../../../board/delays';
import type { Handler } from '../../../board/interrupts';
import { action, type Builtin, entryOf, type Part, waiting } from '../../../board/part';
import type { RegisterField, RegisterModel } from '../../../board/register-map';
import type { Target } from '../../../board/target';
import { timerRegister } from '../../../board/timer';
import { BitNames, bitOf, fieldOf, type RegisterRows, writeRegister } from '../bit-names';
import { has } from '../chip';
import { sleep, wakeUp } from '../sleep';
import { arming, isRequesting, offerVector, type Source, Vector } from '../vectors';
import { followIntPins, intPin, pinRegisters, PORTS } from './pins';
import { bitsOf, SOURCE_NAMES, type SourceBits, type SourceName } from './sources';
import { clockNs, timerRegisters, TIMERS, UNITS } from './timers';
import { noteUartPoll, UART, uartRegisters } from './uart';

const NSTDIS = bitOf('INTCON1', 15);
const IPL = { register: 'SR', bit: 5, width: 3 };
const PRIORITY_REGISTERS = Array.from({ length: 8 }, (_, index) => `IPC${index}`);
/** Every source starts at priority 4. */
const RESET_PRIORITIES = 0x4444;

function sourceNamed(target: Target, name: SourceName): Source & SourceBits {
  const bits = bitsOf(target, name);
  const unit = UNITS.find((each) => name === `T${each}`);
  const int = ([0, 1, 2] as const).find((each) => name === `INT${each}`);
  if (unit) return { ...bits, timer: TIMERS[unit - 1], isModelled: (board) => clockNs(board, unit) !== undefined };
  if (int === undefined) return { ...bits, isPin: name === 'CN' };
  return { ...bits, isPin: true, isModelled: (board) => intPin(board, int) !== undefined };
}

class PriorityVector extends Vector {
  constructor(
    board: Board,
    handler: Handler,
    private readonly source: Source & SourceBits,
  ) {
    super(board, handler, [source]);
  }

  isDue(board: Board): boolean {
    if (!isRequesting(board, this.source)) return false;
    if (board.interrupts.running && board.registers.has(NSTDIS)) return false;
    return this.level(board) > fieldOf(board, IPL.register, IPL.bit, IPL.width);
  }

  level(board: Board): number {
    const { register, bit } = this.source.priority;
    return fieldOf(board, register, bit, 3);
  }

  onEnter(board: Board): void {
    wakeUp(board);
  }
}

/** XC16 finds a handler by its name, and mikroC by the constant after `iv`. */
function handlerOf({ code }: Board, name: SourceName): Handler | undefined {
  return (
    code.functionNamed(`_${name}Interrupt`) ??
    code.handlers.find(({ vector }) => vector?.toUpperCase() === `IVT_ADDR_${name}INTERRUPT`)
  );
}

function sixteenPins(nameOf: (pin: number) => string): string {
  return Array.from({ length: 16 }, (_, index) => nameOf(15 - index)).join(' ');
}

function registerRows(): RegisterRows {
  const rows: Record<string, string> = {
    SR: 'IPL:3 -:5',
    INTCON1: 'NSTDIS -:15',
    INTCON2: 'INT2EP INT1EP INT0EP',
    RPINR0: 'INT1R:7 -:8',
    RPINR1: 'INT2R:7',
    U1MODE: 'UARTEN -:11 BRGH -:3',
    U1STA: 'UTXEN UTXBF TRMT -:6 OERR URXDA',
  };
  for (const unit of UNITS) rows[`T${unit}CON`] = 'TON -:8 TGATE TCKPS:2 T32 - TCS -';
  for (const bank of [0, 1]) {
    rows[`CNEN${bank + 1}`] = sixteenPins((pin) => `CN${16 * bank + pin}IE`);
    rows[`CNPU${bank + 1}`] = sixteenPins((pin) => `CN${16 * bank + pin}PUE`);
  }
  for (const port of PORTS) {
    rows[`CNEN${port}`] = sixteenPins((pin) => `CNIE${port}${pin}`);
    rows[`CNPU${port}`] = sixteenPins((pin) => `CNPU${port}${pin}`);
  }
  return rows;
}

/** `IFS0bits.T1IF`, `_T1IE`, `T1IP_bit`, and single bits of a priority, as in `T1IP0` and mikroC's `T1IP_0_bit`. */
const SOURCE_BIT = /^(?:I(?:FS|EC|PC)\d+(?:BITS)?\.|_)?(\w+?)I([FEP])_?([012])?(?:_BIT)?$/;

function sourceField(spelling: string, target: Target): RegisterField | undefined {
  const [, source, kind, index] = SOURCE_BIT.exec(spelling.toUpperCase()) ?? [];
  const name = SOURCE_NAMES.find((each) => each === source);
  if (!name) return undefined;
  const { flag, enable, priority } = bitsOf(target, name);
  if (kind === 'P') return index ? { ...priority, bit: priority.bit + Number(index) } : { ...priority, width: 3 };
  const { register, mask } = kind === 'F' ? flag : enable;
  return { register, bit: Math.log2(mask) };
}

function interruptRegisters(): Record<string, RegisterModel> {
  const flags = timerRegister('IFS0', 2, TIMERS);
  const registers: Record<string, RegisterModel> = {
    IFS0: {
      ...flags,
      onRead(board, mask) {
        flags.onRead!(board, mask);
        noteUartPoll(board, mask);
      },
    },
    IFS1: timerRegister('IFS1', 2, TIMERS),
  };
  for (const name of ['IEC0', 'IEC1']) registers[name] = arming(name, timerRegister(name, 2, TIMERS), followIntPins);
  for (const name of [IPL.register, NSTDIS.register, ...PRIORITY_REGISTERS]) registers[name] = { size: 2 };
  return registers;
}

function powerSaving(stopsClock: boolean): Builtin {
  return waiting('void', (board, _, call) => {
    const sources = SOURCE_NAMES.map((name) => sourceNamed(board.target, name));
    return sleep(board, call, { sources, stopsClock, hasOtherSources: false });
  });
}

let names: BitNames | undefined;
let registers: Record<string, RegisterModel> | undefined;

export const PIC24: Part = {
  isUsedBy: (_, target) => has(target, '16-bit'),
  powerOn(board) {
    for (const name of PRIORITY_REGISTERS) board.registers.set(name, RESET_PRIORITIES);
    for (const unit of UNITS) board.registers.set(`PR${unit}`, 0xffff);
    board.serial.listeners.push(UART);
    for (const name of SOURCE_NAMES) {
      const handler = handlerOf(board, name);
      if (handler)
        offerVector(board, new PriorityVector(board, handler, Object.freeze(sourceNamed(board.target, name))));
    }
  },
  registerNamed(name) {
    registers ??= { ...timerRegisters(), ...interruptRegisters(), ...pinRegisters(), ...uartRegisters() };
    return entryOf(registers, name);
  },
  fieldNamed(name, target) {
    names ??= new BitNames(registerRows(), /^CN(EN|PU)/);
    return sourceField(name, target) ?? names.find(name);
  },
  constantNamed: (name, target) => (name === 'FCY' ? target.clockHz / target.clocksPerCycle : undefined),
  functions: {
    __delay32: cyclesOf(1),
    Sleep: powerSaving(true),
    Idle: powerSaving(false),
    SET_CPU_IPL: action('void', (board, [level]) => writeRegister(board, IPL.register, (level & 7) << IPL.bit), 1),
    __builtin_enable_interrupts: action('void', ({ interrupts }) => interrupts.setEnabled(true), 1),
    __builtin_disable_interrupts: action('void', ({ interrupts }) => interrupts.setEnabled(false), 1),
  },
};
