/**
 * The timer, interrupt and serial calls of CCS C for 8-bit PICs, from its reference manual and device headers. The
 * constants have the headers' values, so a project may bring its own header. Not modelled: `#priority`, the options of
 * `#INT_xxx` such as HIGH and NOCLEAR, and the baud rate of `#use rs232`.
 */
import type { Board } from '../../../board/board';
import type { Call } from '../../../board/call';
import type { Handler } from '../../../board/interrupts';
import {
  action,
  AGAIN,
  type Builtin,
  type Builtins,
  constantsOf,
  each,
  entryOf,
  type Part,
  query,
  type Result,
  waiting,
} from '../../../board/part';
import type { Bits } from '../../../board/registers';
import { writeBits, writeRegister } from '../bit-names';
import { has } from '../chip';
import { wakeUp } from '../sleep';
import { offerVector, Vector } from '../vectors';
import { ALL_SOURCES, mayInterrupt, type Pic8Source, SharedVector, SOURCES } from './interrupts';
import { risingEdgeBit, switchPullUps } from './pins';
import { GIE } from './sources';
import { countReader, countWriter, timer0Control } from './timers';
import { hasReceived, openUsart, readByte } from './usart';

/** From the lowest byte up: the enable bits, their register's address, the pins that may change, and an edge. */
const INTERRUPTS = constantsOf(`
  GLOBAL=0x0bc0 INT_RTCC=0x0b20 INT_TIMER0=0x0b20 INT_EXT=0x0b10 INT_RB=0x0b08 INT_RA=0xff0b08
  INT_EXT1=0xf008 INT_EXT2=0xf010 INT_TIMER1=0x8c01 INT_TIMER2=0x8c02 INT_CCP1=0x8c04 INT_TBE=0x8c10 INT_RDA=0x8c20
  INT_CCP2=0x8d01 INT_TIMER3=0x8d02 INT_TIMER4=0x9302 INT_TIMER6=0x9308 INT_AD=0x8c40 INT_SSP=0x8c08
  INT_EXT_L2H=0x50000b10 INT_EXT_H2L=0x60000b10 INT_EXT1_L2H=0x5001f008 INT_EXT1_H2L=0x6001f008
  INT_EXT2_L2H=0x5002f010 INT_EXT2_H2L=0x6002f010`);
/** The low bytes of the addresses on a mid-range, an enhanced mid-range and a PIC18 device. */
const ENABLE_REGISTERS = Object.entries({
  INTCON: [0x0b, 0xf2],
  INTCON3: [0xf0],
  PIE1: [0x8c, 0x91, 0x9d],
  PIE2: [0x8d, 0x92, 0xa0],
  PIE3: [0x93, 0xa3],
});
const [RISING_EDGE, FALLING_EDGE] = [5, 6];

const CONSTANTS = constantsOf(`
  L_TO_H=0x40 H_TO_L=0 T1_CLK_OUT=8 T1_ENABLE_T1OSC=8 T1_ENABLE_SOSC=8 T3_ENABLE_SOSC=8 T3_CCP1_TO_2=0x48 T3_CCP2=8
  WDT_18MS=8 WDT_36MS=9 WDT_72MS=10 WDT_144MS=11 WDT_288MS=12 WDT_576MS=13 WDT_1152MS=14 WDT_2304MS=15
  CCP_OFF=0 CCP_CAPTURE_FE=4 CCP_CAPTURE_RE=5 CCP_CAPTURE_DIV_4=6 CCP_CAPTURE_DIV_16=7 CCP_COMPARE_INT_AND_TOGGLE=2
  CCP_COMPARE_SET_ON_MATCH=8 CCP_COMPARE_CLR_ON_MATCH=9 CCP_COMPARE_INT=10 CCP_COMPARE_RESET_TIMER=11 CCP_PWM=12`);
/** These follow `RTCC_` or `T0_`, `T1_` or `T3_`, and `T2_`, `T4_` or `T6_`. */
const TIMER0_MODES = constantsOf(`
  INTERNAL=0 EXT_L_TO_H=32 EXT_H_TO_L=48 OFF=0x80 8_BIT=0x40
  DIV_1=8 DIV_2=0 DIV_4=1 DIV_8=2 DIV_16=3 DIV_32=4 DIV_64=5 DIV_128=6 DIV_256=7`);
const ODD_TIMER_MODES = constantsOf(`
  DISABLED=0 INTERNAL=0x85 EXTERNAL=0x87 EXTERNAL_SYNC=0x83 FOSC=0x47 DIV_BY_1=0 DIV_BY_2=16 DIV_BY_4=32 DIV_BY_8=48`);
const EVEN_TIMER_MODES = constantsOf('DISABLED=0 DIV_BY_1=4 DIV_BY_4=5 DIV_BY_16=6 DIV_BY_64=7');
const ENHANCED_INTERNAL = 0x07;
const USUAL_BAUD = 9600;
const CARRIAGE_RETURN = 13;

function enableBitsOf(code: number): Bits | undefined {
  const found = ENABLE_REGISTERS.find(([, addresses]) => addresses.includes((code >> 8) & 0xff));
  return found && { register: found[0], mask: code & 0xff };
}

function sourceOf(code: number): Pic8Source | undefined {
  const bits = enableBitsOf(code);
  return ALL_SOURCES.find(({ enable }) => enable.register === bits?.register && enable.mask === bits.mask);
}

/** CCS's dispatcher calls the handler of one source, and then clears its flag. */
class CcsVector extends Vector {
  declare readonly sources: readonly Pic8Source[];

  isDue(board: Board): boolean {
    return mayInterrupt(board, this.sources[0]);
  }

  onEnter(board: Board): void {
    wakeUp(board);
    board.registers.setBits(GIE, false);
  }

  onLeave(board: Board): void {
    writeBits(board, this.sources[0].flag, false);
    board.registers.setBits(GIE, true);
  }
}

function connect(board: Board, handler: Handler): void {
  const name = handler.vector?.toUpperCase() ?? '';
  if (name === 'INT_GLOBAL') return offerVector(board, new SharedVector(board, handler, 'both'));
  const source = sourceOf(entryOf(INTERRUPTS, name) ?? 0);
  if (!source) return;
  const vector = new CcsVector(board, handler, [source]);
  if (source.timer) offerVector(board, vector);
  else board.interrupts.add(vector);
}

function switchInterrupts(board: Board, code: number, isOn: boolean): void {
  const bits = enableBitsOf(code);
  if (!bits) return;
  const [pins, edge] = [(code >> 16) & 0xff, code >> 28];
  if (isOn && (edge === RISING_EDGE || edge === FALLING_EDGE)) {
    const index = [SOURCES.INT0, SOURCES.INT1, SOURCES.INT2].indexOf(sourceOf(code)!);
    if (index >= 0) writeBits(board, risingEdgeBit(board, index), edge === RISING_EDGE);
  }
  // A PIC18's header sets all of these bits, though only RB4 to RB7 can interrupt.
  if (isOn && sourceOf(code) === SOURCES.RB && pins !== 0 && !(pins === 0xff && has(board.target, 'pic18'))) {
    writeBits(board, { register: has(board.target, 'port-a') ? 'IOCA' : 'IOCB', mask: pins }, true);
  }
  writeBits(board, bits, isOn);
}

function setUpTimer0(board: Board, mode: number): void {
  const control = timer0Control(board);
  const pinSettings = board.registers.get(control) & 0xc0;
  writeRegister(board, control, control === 'T0CON' ? (mode ^ TIMER0_MODES.OFF) & 0xff : pinSettings | (mode & 0x3f));
}

function timerCalls(unit: 1 | 2 | 3 | 4 | 6): Builtins {
  const isOdd = unit % 2 === 1;
  const setUp = action('void', (board, [mode, period = 0xff, postscaler = 1]) => {
    if (!isOdd) writeRegister(board, `PR${unit}`, period & 0xff);
    writeRegister(board, `T${unit}CON`, (isOdd ? mode : mode | ((postscaler - 1) << 3)) & 0xff);
  });
  return {
    [`setup_timer_${unit}`]: setUp,
    [`get_timer${unit}`]: countReader(unit, isOdd ? 'u16' : 'u8'),
    [`set_timer${unit}`]: countWriter(unit),
  };
}

function awaitByte(board: Board, call: Call): Result {
  const standIn = call.standIn();
  if (call.isAssumed || !board.mayPause) return standIn;
  board.tasks.idleUntil(Infinity, `The program waits ${call.place.where} for ${call.name} to give a character.`);
  return AGAIN;
}

/** How much of its line `gets` has stored. */
function newLine(): { length: number } {
  return { length: 0 };
}

function readLine(board: Board, [address]: readonly number[], call: Call): Result {
  const line = board.stateOf(newLine);
  for (let byte = readByte(board, call); byte !== CARRIAGE_RETURN; byte = readByte(board, call)) {
    if (byte === undefined) return awaitByte(board, call);
    board.memory.writeNumber(address + line.length++, 1, byte);
  }
  board.memory.writeNumber(address + line.length, 1, 0);
  line.length = 0;
}

const isInterruptActive: Builtin['run'] = (board, [code], call) => {
  const source = sourceOf(code);
  if (!source || call.isAssumed) return call.standIn();
  const { register, mask } = source.flag;
  return (board.registers.read(board.registers.addressOf(register), mask) & mask) !== 0;
};

const TIMER0_READERS = { narrow: countReader(0, 'u8'), wide: countReader(0, 'u16') };

export const CCS_PIC8: Part = {
  isUsedBy: (_, target) => target.isCcs && has(target, '8-bit'),
  powerOn(board) {
    openUsart(board, USUAL_BAUD);
    for (const handler of board.code.handlers) connect(board, handler);
  },
  constantNamed(spelling, target) {
    const name = spelling.toUpperCase();
    const [, pin] = /^INT_R[AB]([0-7])$/.exec(name) ?? [];
    if (pin) return INTERRUPTS.INT_RB | (0x10000 << Number(pin));
    const [, timer, mode] = /^(RTCC|T\d)_(\w+)$/.exec(name) ?? [];
    const known = entryOf(INTERRUPTS, name) ?? entryOf(CONSTANTS, name);
    if (known !== undefined || !timer) return known;
    if (timer === 'RTCC' || timer === 'T0') return entryOf(TIMER0_MODES, mode);
    if (timer !== 'T1' && timer !== 'T3') return entryOf(EVEN_TIMER_MODES, mode);
    return mode === 'INTERNAL' && has(target, 'enhanced') ? ENHANCED_INTERNAL : entryOf(ODD_TIMER_MODES, mode);
  },
  functionNamed(name, target) {
    if (!['get_timer0', 'get_rtcc'].includes(name.toLowerCase())) return undefined;
    return has(target, 'pic18') ? TIMER0_READERS.wide : TIMER0_READERS.narrow;
  },
  functions: {
    ...Object.assign({}, ...([1, 2, 3, 4, 6] as const).map(timerCalls)),
    setup_timer_0: action('void', (board, [mode]) => setUpTimer0(board, mode)),
    setup_counters: action('void', (board, [source, prescaler]) => setUpTimer0(board, source | prescaler)),
    ...each('set_timer0 set_rtcc', countWriter(0)),
    setup_ccp1: action('void', (board, [mode]) => writeRegister(board, 'CCP1CON', mode & 0xff)),
    setup_ccp2: action('void', (board, [mode]) => writeRegister(board, 'CCP2CON', mode & 0xff)),
    enable_interrupts: action('void', (board, [code]) => switchInterrupts(board, code, true), 1),
    disable_interrupts: action('void', (board, [code]) => switchInterrupts(board, code, false), 1),
    clear_interrupt: action('void', (board, [code]) => {
      const source = sourceOf(code);
      if (source) writeBits(board, source.flag, false);
    }),
    interrupt_active: { ...query('bool', isInterruptActive, 1), isInput: true },
    ext_int_edge: action('void', (board, args) => {
      const index = args.length > 1 ? args[0] : 0;
      writeBits(board, risingEdgeBit(board, index), args.at(-1) !== CONSTANTS.H_TO_L);
    }),
    port_a_pullups: action('void', (board, [pins]) => switchPullUps(board, 'A', pins & 0xff)),
    port_b_pullups: action('void', (board, [pins]) => switchPullUps(board, 'B', pins & 0xff)),
    kbhit: { ...query('u8', (board, _, call) => hasReceived(board, call), 1), isInput: true },
    ...each('getc getch getchar fgetc', {
      ...waiting('u8', (board, _, call) => readByte(board, call) ?? awaitByte(board, call), 2),
      isInput: true,
    }),
    ...each('gets fgets', waiting('void', readLine)),
  },
};
