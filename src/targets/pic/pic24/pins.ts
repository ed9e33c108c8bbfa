/**
 * The INT pins, change notification and its pull-ups on the 16-bit PICs. Which pin is which depends on the device: the
 * tables are those of the PIC24FJ64GA004 (DS39881) and of the PIC24FJ128GA010 (DS39747), which most others follow.
 * An INT pin that neither settles is not modelled.
 */
import type { Board } from '../../../board/board';
import type { Hearing } from '../../../board/pin-hearing';
import type { PinSet, Port } from '../../../board/pins';
import type { RegisterModel } from '../../../board/register-map';
import { fieldOf } from '../bit-names';
import { has } from '../chip';
import { type EdgeRule, restBeforeEdge, setPullUps, watchEdges } from '../edges';
import { arming } from '../vectors';
import { bitsOf } from './sources';

/** From CN0 upwards. */
const FEW_PINS = 'A4 B4 A0 A1 B0 B1 B2 B3 C0 C1 C2 B15 B14 B13 B12 B11 B10 C7 C6 C9 C8 B9 B8 B7 B6 C4 C5 B5 C3 A3 A2';
const MANY_PINS = 'C14 C13 B0 B1 B2 B3 B4 B5 G6 G7 G8 G9 B15 D4 D5 D6 D7 F4 F5 D13 D14 D15';
export const PORTS = [...'ABCDEFG'];
const INTS = [0, 1, 2] as const;
/** RP0 to RP15 are the pins of port B on a chip with few pins. */
const REMAPPABLE_PINS = 16;

/** The register and lowest bit that select the pins of INT1 and INT2. */
const REMAPPING = { 1: ['RPINR0', 8], 2: ['RPINR1', 0] } as const;

export function intPin(board: Board, index: 0 | 1 | 2): PinSet | undefined {
  const { target, pins, registers } = board;
  const hasMany = has(target, 'many-pins');
  if (has(target, 'dspic30')) return undefined;
  if (index === 0) return hasMany ? { port: pins.port('F'), mask: 1 << 6 } : { port: pins.port('B'), mask: 1 << 7 };
  const [register, bit] = REMAPPING[index];
  const pin = fieldOf(board, register, bit, 7);
  const isKnown = registers.isWritten(register) && !hasMany && pin < REMAPPABLE_PINS;
  return isKnown ? { port: pins.port('B'), mask: 1 << pin } : undefined;
}

function isRising(board: Board, index: number): boolean {
  return fieldOf(board, 'INTCON2', index, 1) === 0;
}

/** The pins of a port that are selected in CNEN or CNPU. Newer chips have such a register for each port. */
function selectedPins({ registers, target }: Board, prefix: string, port: string): number {
  const selected = registers.get(`${prefix}1`) | (registers.get(`${prefix}2`) << 16);
  let pins = registers.get(prefix + port);
  if (selected === 0) return pins;
  (has(target, 'many-pins') ? MANY_PINS : FEW_PINS).split(' ').forEach((pin, index) => {
    if (selected & (1 << index) && pin.startsWith(port)) pins |= 1 << Number(pin.slice(1));
  });
  return pins;
}

function setFlags(board: Board, port: Port, rose: number, fell: number): void {
  const { registers, target } = board;
  for (const index of INTS) {
    const pin = intPin(board, index);
    if (pin?.port !== port || !((isRising(board, index) ? rose : fell) & pin.mask)) continue;
    registers.setBits(bitsOf(target, `INT${index}`).flag, true);
  }
  const changed = (rose | fell) & ~port.outputs;
  if (changed !== 0 && changed & selectedPins(board, 'CNEN', port.name)) {
    registers.setBits(bitsOf(target, 'CN').flag, true);
  }
}

function hears(board: Board, port: Port): Hearing {
  const { registers, target } = board;
  let interrupting = registers.has(bitsOf(target, 'CN').enable) ? selectedPins(board, 'CNEN', port.name) : 0;
  for (const index of INTS) {
    const pin = intPin(board, index);
    if (pin?.port === port && registers.has(bitsOf(target, `INT${index}`).enable)) interrupting |= pin.mask;
  }
  return { interrupting };
}

const EDGE_RULE: EdgeRule = Object.freeze({ setFlags, hears });

/** Call it after a write to a register that concerns the INT pins. */
export function followIntPins(board: Board): void {
  for (const index of INTS) {
    const pin = board.registers.has(bitsOf(board.target, `INT${index}`).enable) && intPin(board, index);
    if (!pin) continue;
    noteDevice(board);
    watchEdges(board, EDGE_RULE);
    restBeforeEdge(board, pin, isRising(board, index));
  }
}

function noteDevice({ notes, target }: Board): void {
  const device = has(target, 'many-pins') ? 'PIC24FJ128GA010' : 'PIC24FJ64GA004';
  notes.add(`The INT and CN pins are taken to lie where a ${device} has them.`);
}

function followChangePins(board: Board): void {
  watchEdges(board, EDGE_RULE);
  if (board.registers.get('CNEN1') !== 0 || board.registers.get('CNEN2') !== 0) noteDevice(board);
}

function followPullUps(board: Board): void {
  for (const port of PORTS) setPullUps(board, port, selectedPins(board, 'CNPU', port));
}

export function pinRegisters(): Record<string, RegisterModel> {
  const registers: Record<string, RegisterModel> = {};
  const add = (name: string, follow: (board: Board) => void): void => {
    registers[name] = arming(name, { size: 2 }, follow);
  };
  for (const name of ['INTCON2', 'RPINR0', 'RPINR1']) add(name, followIntPins);
  for (const suffix of ['1', '2', ...PORTS]) {
    add(`CNEN${suffix}`, followChangePins);
    add(`CNPU${suffix}`, followPullUps);
  }
  return registers;
}
