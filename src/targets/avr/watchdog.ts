/**
 * The watchdog's interrupt (ATmega328P datasheet, "Watchdog Timer"), with avr-libc's avr/wdt.h. Its reset is not
 * modelled, nor the timed sequence that unlocks its register.
 */
import type { Board } from '../../board/board';
import { action, type Builtins, constantsOf, query } from '../../board/part';
import { retime, type TimerModel, timerOf, timerRegister } from '../../board/timer';
import { SECOND } from '../../text/units';
import { afterClearing, chipOf, fieldValue } from './chip';
import { hasHandler, type Unit } from './vectors';

const REGISTER = 'WDTCSR';
const [WDIF, WDIE, WDP3, WDCE, WDE] = [0x80, 0x40, 0x20, 0x10, 0x08];
const FLAG = { register: REGISTER, mask: WDIF };
const ENABLE = { register: REGISTER, mask: WDIE };
const TICK_NS = SECOND / 128_000;
const SHORTEST_TICKS = 2048;

export const WATCHDOG_CONSTANTS = constantsOf(`
  WDTO_15MS=0 WDTO_30MS=1 WDTO_60MS=2 WDTO_120MS=3 WDTO_250MS=4 WDTO_500MS=5 WDTO_1S=6 WDTO_2S=7 WDTO_4S=8 WDTO_8S=9`);

function ticksOf(board: Board): number {
  return SHORTEST_TICKS << fieldValue(board, 'WDP');
}

const MODEL: TimerModel = {
  settings(board) {
    const isOn = board.registers.has(ENABLE);
    const top = ticksOf(board) - 1;
    const signal = { count: top, flag: FLAG, interrupts: isOn && hasHandler(board, 'WDT') };
    return { tickNs: isOn ? TICK_NS : 0, top, signals: [signal] };
  },
};

function feed(board: Board): void {
  if (!board.registers.has(ENABLE)) return;
  timerOf(board, MODEL).setCount(board, 0);
  // A loop that does nothing else must neither be skipped nor left idle until the watchdog runs out.
  board.tally.effects++;
  board.awaitTime(board.now + (ticksOf(board) * TICK_NS) / 2);
}

function write(board: Board, value: number): void {
  const { registers } = board;
  const wasOn = registers.has(ENABLE);
  retime(board, [MODEL], () => registers.set(REGISTER, afterClearing(WDIF, value & ~WDCE, registers.get(REGISTER))));
  if (!wasOn) timerOf(board, MODEL).setCount(board, 0);
}

function setUp(board: Board, value: number): void {
  if (chipOf(board.target).register(REGISTER)) write(board, value);
}

export const WATCHDOG_FUNCTIONS: Builtins = {
  wdt_reset: query('void', feed, 1),
  wdt_enable: action('void', (board, [timeout]) => setUp(board, WDE | (timeout & 8 ? WDP3 : 0) | (timeout & 7))),
  wdt_disable: action('void', (board) => setUp(board, 0)),
};

export const WATCHDOG: Unit = {
  registerNamed: (name) => (name === REGISTER ? { ...timerRegister(REGISTER, 1, [MODEL]), write } : undefined),
  sourceOf(vector) {
    if (vector !== 'WDT') return undefined;
    return {
      enable: ENABLE,
      isRequested: ({ registers }) => registers.has(FLAG),
      onEnter(board) {
        const value = board.registers.get(REGISTER) | WDIF;
        // With the reset on too, the interrupt comes once.
        write(board, value & WDE ? value & ~WDIE : value);
      },
    };
  },
};
