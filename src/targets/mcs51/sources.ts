/**
 * The interrupt sources, and which of the program's handlers belongs to each.
 * Sources: Intel's MCS 51 user's manual, "Interrupts"; the AT89S52's and C8051F380's datasheets.
 * Not modelled: the sources of other peripherals, and the four priority levels of chips with IPH.
 */
import type { Board } from '../../board/board';
import type { Handler } from '../../board/interrupts';
import type { Bits } from '../../board/registers';
import { bitNamed } from './names';

export interface Source {
  /** As in `interrupt 1`. */
  number: number;
  /** What headers call the vector. */
  names: readonly string[];
  enable: Bits;
  priority: Bits;
  flags: Bits;
}

function source(number: number, bits: string, names: string): Source {
  const [enable, priority, flag, otherFlag = flag] = bits.split(' ').map(bitNamed);
  const flags = { register: flag.register, mask: flag.mask | otherFlag.mask };
  return Object.freeze({ number, names: names.split(' '), enable, priority, flags });
}

export const EXTERNAL_0 = source(0, 'EX0 PX0 IE0', 'IE0 INT0 EX0');
export const TIMER_0 = source(1, 'ET0 PT0 TF0', 'TF0 TIMER0 ET0');
export const EXTERNAL_1 = source(2, 'EX1 PX1 IE1', 'IE1 INT1 EX1');
export const TIMER_1 = source(3, 'ET1 PT1 TF1', 'TF1 TIMER1 ET1');
export const UART = source(4, 'ES PS RI TI', 'SI0 SIO UART UART0 UART1 ES');
export const TIMER_2 = source(5, 'ET2 PT2 TF2', 'TF2 TIMER2 ET2');
export const TIMER_3 = source(14, 'ET3 PT3 TF3H', 'TIMER3');

export const EA = bitNamed('EA');

const FIRST_VECTOR_ADDRESS = 3;
const VECTOR_SPACING = 8;

function isFor({ number, names }: Source, { vector = '' }: Handler): boolean {
  const written = vector.replace(/[()\s]/g, '');
  if (!/^\d/.test(written)) return names.includes(written.replace(/^(INTERRUPT|IVT_ADDR)_|_(VECTOR|IRQn)$/, ''));
  // mikroC gives the vector's address, as in `iv 0x000B`.
  const isAddress = /^0x0[\da-f]{2,}$/i.test(written);
  return Number(written) === (isAddress ? FIRST_VECTOR_ADDRESS + VECTOR_SPACING * number : number);
}

function findHandlers({ code }: Board): Map<Source, Handler> {
  const handlers = new Map<Source, Handler>();
  for (const each of [EXTERNAL_0, TIMER_0, EXTERNAL_1, TIMER_1, UART, TIMER_2, TIMER_3]) {
    const handler = code.handlers.find((candidate) => isFor(each, candidate));
    if (handler) handlers.set(each, handler);
  }
  return handlers;
}

/** In the order in which the chip polls them. */
export function handlersOf(board: Board): ReadonlyMap<Source, Handler> {
  return board.stateOf(findHandlers);
}

/** Whether the source's flag would start a handler. */
export function isEnabled(board: Board, wanted: Source): boolean {
  return board.registers.has(EA) && board.registers.has(wanted.enable) && handlersOf(board).has(wanted);
}
