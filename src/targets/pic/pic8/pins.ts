/**
 * The INT pins, interrupt-on-change and the weak pull-ups of the 8-bit PICs; names.ts lists the datasheets.
 * Not modelled: pin remapping, and the mismatch that keeps RBIF set until the port is read.
 */
import type { Board } from '../../../board/board';
import type { Hearing } from '../../../board/pin-hearing';
import type { PinSet, Port } from '../../../board/pins';
import type { RegisterModel } from '../../../board/register-map';
import type { Bits } from '../../../board/registers';
import { bitOf } from '../bit-names';
import { has } from '../chip';
import { type EdgeRule, restBeforeEdge, setPullUps, watchEdges } from '../edges';
import { BITS, GIE, type SourceBits } from './sources';

export const INT_SOURCES = [BITS.INT0, BITS.INT1, BITS.INT2];
/** Without IOCB, RB4 to RB7 interrupt on change. */
const USUAL_CHANGE_PINS = 0xf0;
/** The ports that have IOCxP, IOCxN and IOCxF. */
const EDGE_PORTS = ['A', 'B', 'C'];
const PULL_UPS_OFF = 0x80;

/** The register that holds the pull-up bit and the edges of the INT pins. */
function pinControl({ target }: Board): string {
  return has(target, 'pic18') ? 'INTCON2' : 'OPTION_REG';
}

export function risingEdgeBit(board: Board, index: number): Bits {
  return bitOf(pinControl(board), 6 - index);
}

function mainPort({ target }: Board): string {
  return has(target, 'port-a') ? 'A' : 'B';
}

function intPin(board: Board, index: number): PinSet {
  const port = board.pins.port(mainPort(board));
  return { port, mask: 1 << (port.name === 'A' ? 2 : index) };
}

function changePins(board: Board, port: string): number {
  const { registers } = board;
  if (registers.isWritten(`IOC${port}`)) return registers.get(`IOC${port}`);
  return port === 'B' && mainPort(board) === 'B' && !selectsEdges(board) ? USUAL_CHANGE_PINS : 0;
}

function selectsEdges({ registers }: Board): boolean {
  return EDGE_PORTS.some((port) => registers.isWritten(`IOC${port}P`) || registers.isWritten(`IOC${port}N`));
}

/** IOCIF only shows whether a pin's own flag is set. */
function followPinFlags(board: Board): void {
  const { registers } = board;
  if (!selectsEdges(board)) return;
  const isAnySet = EDGE_PORTS.some((port) => registers.get(`IOC${port}F`) !== 0);
  registers.setBits(BITS.RB.flag, isAnySet);
}

function setFlags(board: Board, port: Port, rose: number, fell: number): void {
  const { registers } = board;
  INT_SOURCES.slice(0, has(board.target, 'pic18') ? undefined : 1).forEach(({ flag }, index) => {
    const pin = intPin(board, index);
    const edges = registers.has(risingEdgeBit(board, index)) ? rose : fell;
    if (pin.port === port && edges & pin.mask) registers.setBits(flag, true);
  });
  const prefix = `IOC${port.name}`;
  if ((rose | fell) & ~port.outputs & changePins(board, port.name)) registers.setBits(BITS.RB.flag, true);
  const selected = (rose & registers.get(`${prefix}P`)) | (fell & registers.get(`${prefix}N`));
  if (selected === 0) return;
  registers.setBits({ register: `${prefix}F`, mask: selected }, true);
  followPinFlags(board);
}

/** The sources whose flags the main program has tested one by one. */
function newPolledFlags(): Set<SourceBits> {
  return new Set();
}

function pinsOfSource(board: Board, source: SourceBits, port: Port): number {
  const { registers } = board;
  const index = INT_SOURCES.findIndex((each) => each === source);
  if (index < 0)
    return changePins(board, port.name) | registers.get(`IOC${port.name}P`) | registers.get(`IOC${port.name}N`);
  const pin = intPin(board, index);
  return pin.port === port ? pin.mask : 0;
}

function hears(board: Board, port: Port): Hearing {
  const { registers, code } = board;
  const hasHandler = code.handlers.some(({ vector }) => vector !== undefined);
  let [interrupting, latched] = [0, 0];
  for (const source of [...INT_SOURCES, BITS.RB]) {
    const pins = pinsOfSource(board, source, port) & ~port.outputs;
    const isEnabled = registers.has(source.enable);
    if (isEnabled && hasHandler) interrupting |= pins;
    // With no handler, an enabled source is there to end a sleep.
    else if (isEnabled || board.stateOf(newPolledFlags).has(source)) latched |= pins;
  }
  return { interrupting, latched, isMasked: !registers.has(GIE) };
}

const EDGE_RULE: EdgeRule = Object.freeze({ setFlags, hears });

class PullUps {
  /** The program has cleared the pull-up bit by itself, and not in passing. */
  areMeant = false;
}

function newPullUps(): PullUps {
  return new PullUps();
}

/**
 * `OPTION_REG = 7` turns the pull-ups on in passing, where a button may well have a stronger pull-down. Such pins stay
 * as unknown as any other, unless the program shows that it relies on the pull-ups.
 */
function applyPullUps(board: Board): void {
  const { registers, target } = board;
  // The newest chips have no common switch.
  const hasSwitch = !has(target, 'T0CON1');
  const areOn = !hasSwitch || !(registers.get(pinControl(board)) & PULL_UPS_OFF);
  const areMeant = hasSwitch && (board.stateOf(newPullUps).areMeant || registers.has(BITS.RB.enable));
  for (const port of ['A', 'B']) {
    const usual = areMeant && port === mainPort(board) ? 0xff : 0;
    const pins = registers.isWritten(`WPU${port}`) ? registers.get(`WPU${port}`) : usual;
    setPullUps(board, port, areOn ? pins : 0);
  }
}

/** Call it after a write to a register that concerns the pins. */
export function followPinSettings(board: Board): void {
  const { registers } = board;
  followPinFlags(board);
  INT_SOURCES.forEach(({ enable }, index) => {
    if (!registers.has(enable)) return;
    watchEdges(board, EDGE_RULE);
    restBeforeEdge(board, intPin(board, index), registers.has(risingEdgeBit(board, index)));
  });
  if (!registers.has(BITS.RB.enable)) return;
  watchEdges(board, EDGE_RULE);
  applyPullUps(board);
}

/** The program has read these bits, which may be the flag of a pin. */
export function notePinPoll(board: Board, register: string, mask: number): void {
  const source = [...INT_SOURCES, BITS.RB].find(({ flag }) => flag.register === register && flag.mask & mask);
  if (!source) return;
  watchEdges(board, EDGE_RULE);
  if (source.flag.mask === mask && !board.task.isHandler) board.stateOf(newPolledFlags).add(source);
}

/** As CCS's `port_b_pullups`. Newer chips take a mask of pins in place of `TRUE`. */
export function switchPullUps(board: Board, port: string, pins: number): void {
  const { registers } = board;
  registers.set(`WPU${port}`, pins === 1 && !has(board.target, 'enhanced') ? 0xff : pins);
  if (pins !== 0) registers.setBits({ register: pinControl(board), mask: PULL_UPS_OFF }, false);
  applyPullUps(board);
}

/** Adds what OPTION_REG or INTCON2 does to the pins. */
export function withPinControl(name: string, model: RegisterModel): RegisterModel {
  return {
    ...model,
    write(board, value) {
      if ((board.registers.get(name) ^ value) === PULL_UPS_OFF) board.stateOf(newPullUps).areMeant = true;
      model.write!(board, value);
      applyPullUps(board);
      followPinSettings(board);
    },
  };
}

export function pinRegisters(): Record<string, RegisterModel> {
  const registers: Record<string, RegisterModel> = {};
  const add = (name: string, follow: (board: Board) => void): void => {
    registers[name] = {
      size: 1,
      write(board, value) {
        board.registers.set(name, value);
        follow(board);
      },
    };
  };
  for (const port of EDGE_PORTS) {
    add(`WPU${port}`, applyPullUps);
    add(`IOC${port}F`, followPinFlags);
    for (const kind of ['', 'P', 'N']) add(`IOC${port}${kind}`, (board) => watchEdges(board, EDGE_RULE));
  }
  return registers;
}
