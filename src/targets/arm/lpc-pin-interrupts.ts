/**
 * EINT0 to EINT3 of the LPC21xx (UM10139) and the LPC17xx (UM10360), and the latter's interrupts of ports 0 and 2.
 * Not modelled: the pin functions of the LPC2101 to LPC2103, waking from power-down, and a pin whose flag is only polled.
 */
import type { Board } from '../../board/board';
import { entryOf, type Part } from '../../board/part';
import type { Port } from '../../board/pins';
import type { RegisterModel } from '../../board/register-map';
import { chipOf } from './device';
import { isIrqEnabled, levelOf } from './nvic';
import { PinLine, type Trigger } from './pin-line';
import { isChannelEnabled, routineOfChannel } from './vic';

/** For each EINT of an LPC21xx, the pins of port 0 that can be it, with the value of their two bits in PINSEL. */
const ARM7_PINS: readonly Record<number, number>[] = [
  { 1: 3, 16: 1 },
  { 3: 3, 14: 2 },
  { 7: 3, 15: 2 },
  { 9: 3, 20: 3, 30: 2 },
];
/** An LPC17xx has them from P2.10 on, as function 1. */
const [FIRST_CORTEX_PIN, CORTEX_FUNCTION] = [10, 1];
/** EINT0's channel of the VIC, and its interrupt number on an LPC17xx. */
const [FIRST_CHANNEL, FIRST_IRQ] = [14, 18];
const PINS_PER_PINSEL = 16;
const SYSTEM = 'LPC_SC->';
const PINSEL4 = 'LPC_PINCON->PINSEL4';
/** These share the interrupt of EINT3. */
const GPIO_PORTS = ['0', '2'];
const GPIO_EINT = 3;

function functionOf({ registers }: Board, pinsel: string, pin: number): number {
  return (registers.get(pinsel) >> (2 * (pin % PINS_PER_PINSEL))) & 3;
}

function gpioRegister(port: string, name: string): string {
  return `LPC_GPIOINT->IO${port}Int${name}`;
}

function hasGpioFlags({ registers }: Board, port: string): boolean {
  return (registers.get(gpioRegister(port, 'StatR')) | registers.get(gpioRegister(port, 'StatF'))) !== 0;
}

abstract class External extends PinLine {
  private isActive = false;

  constructor(
    protected readonly index: number,
    readonly prefix: string,
  ) {
    super();
  }

  protected abstract pins(board: Board): { port: string; mask: number };

  onLevels(board: Board, port: Port, before: number, after: number): void {
    const { port: name, mask } = this.pins(board);
    const moved = name === port.name ? (before ^ after) & mask : 0;
    if (moved === 0) return;
    this.isActive = ((after & moved) !== 0) === this.hasBit(board, 'EXTPOLAR');
    if (this.isActive) this.setFlag(board, true);
  }

  /** Where the level counts, the flag cannot be cleared while the pin is active. */
  acknowledge(board: Board, flags: number): void {
    if (flags & (1 << this.index)) this.setFlag(board, this.isHeld(board));
  }

  protected isHeld(board: Board): boolean {
    return this.isActive && !this.hasBit(board, 'EXTMODE');
  }

  protected triggers(board: Board): Trigger[] {
    const { port, mask } = this.pins(board);
    return [this.hasBit(board, 'EXTPOLAR') ? { port, rising: mask, falling: 0 } : { port, rising: 0, falling: mask }];
  }

  protected isRequested(board: Board): boolean {
    return this.hasBit(board, 'EXTINT');
  }

  private hasBit({ registers }: Board, name: string): boolean {
    return registers.has({ register: this.prefix + name, mask: 1 << this.index });
  }

  private setFlag({ registers, interrupts }: Board, isSet: boolean): void {
    registers.setBits({ register: `${this.prefix}EXTINT`, mask: 1 << this.index }, isSet);
    interrupts.review();
  }
}

class Arm7External extends External {
  protected pins(board: Board): { port: string; mask: number } {
    let mask = 0;
    for (const [key, wanted] of Object.entries(ARM7_PINS[this.index])) {
      const pin = Number(key);
      if (functionOf(board, pin < PINS_PER_PINSEL ? 'PINSEL0' : 'PINSEL1', pin) === wanted) mask |= 1 << pin;
    }
    return { port: '0', mask };
  }

  protected isEnabled(board: Board): boolean {
    return isChannelEnabled(board, FIRST_CHANNEL + this.index);
  }

  protected findRoutine(board: Board): number {
    return routineOfChannel(board, FIRST_CHANNEL + this.index);
  }
}

class CortexExternal extends External {
  override onLevels(board: Board, port: Port, before: number, after: number): void {
    super.onLevels(board, port, before, after);
    const trigger = this.gpioTriggers(board).find((each) => each.port === port.name);
    if (!trigger) return;
    const edges = { StatR: after & ~before & trigger.rising, StatF: before & ~after & trigger.falling };
    for (const [name, mask] of Object.entries(edges))
      if (mask !== 0) board.registers.setBits({ register: gpioRegister(port.name, name), mask }, true);
  }

  level(board: Board): number {
    return levelOf(board, FIRST_IRQ + this.index);
  }

  protected pins(board: Board): { port: string; mask: number } {
    const pin = FIRST_CORTEX_PIN + this.index;
    return { port: '2', mask: functionOf(board, PINSEL4, pin) === CORTEX_FUNCTION ? 1 << pin : 0 };
  }

  protected override triggers(board: Board): Trigger[] {
    return [...super.triggers(board), ...this.gpioTriggers(board)];
  }

  protected override isRequested(board: Board): boolean {
    return (
      super.isRequested(board) || (this.index === GPIO_EINT && GPIO_PORTS.some((port) => hasGpioFlags(board, port)))
    );
  }

  protected isEnabled(board: Board): boolean {
    return isIrqEnabled(board, FIRST_IRQ + this.index) === true;
  }

  protected findRoutine({ code }: Board): number {
    return code.functionNamed(`EINT${this.index}_IRQHandler`)?.routine ?? 0;
  }

  private gpioTriggers({ registers }: Board): Trigger[] {
    return (this.index === GPIO_EINT ? GPIO_PORTS : []).map((port) => ({
      port,
      rising: registers.get(gpioRegister(port, 'EnR')),
      falling: registers.get(gpioRegister(port, 'EnF')),
    }));
  }
}

function newLines(): External[] {
  return ARM7_PINS.flatMap((_, index) => [new Arm7External(index, ''), new CortexExternal(index, SYSTEM)]);
}

export function refreshPinInterrupts(board: Board): void {
  for (const line of board.stateOf(newLines)) line.refresh(board);
}

function setting(name: string): RegisterModel {
  return {
    size: 4,
    write(board, value) {
      board.registers.set(name, value >>> 0);
      refreshPinInterrupts(board);
    },
  };
}

/** A 1 clears a flag. */
function externalFlags(prefix: string): RegisterModel {
  return {
    size: 4,
    write(board, flags) {
      for (const line of board.stateOf(newLines)) if (line.prefix === prefix) line.acknowledge(board, flags);
    },
  };
}

function gpioFlagClearing(port: string): RegisterModel {
  return {
    size: 4,
    write({ registers }, mask) {
      for (const name of ['StatR', 'StatF']) registers.setBits({ register: gpioRegister(port, name), mask }, false);
    },
  };
}

function allRegisters(): Record<string, RegisterModel> {
  const all: Record<string, RegisterModel> = {
    'LPC_GPIOINT->IntStatus': {
      size: 4,
      value: (board) =>
        GPIO_PORTS.reduce((bits, port) => bits | (Number(hasGpioFlags(board, port)) << Number(port)), 0),
    },
  };
  const settings = ['PINSEL0', 'PINSEL1', PINSEL4];
  for (const prefix of ['', SYSTEM]) {
    settings.push(`${prefix}EXTMODE`, `${prefix}EXTPOLAR`);
    all[`${prefix}EXTINT`] = externalFlags(prefix);
  }
  for (const port of GPIO_PORTS) {
    settings.push(gpioRegister(port, 'EnR'), gpioRegister(port, 'EnF'));
    all[gpioRegister(port, 'Clr')] = gpioFlagClearing(port);
    for (const name of ['StatR', 'StatF']) all[gpioRegister(port, name)] = { size: 4 };
  }
  for (const name of settings) all[name] = setting(name);
  return all;
}

let registers: Record<string, RegisterModel> | undefined;

export const LPC_PIN_INTERRUPTS: Part = {
  isUsedBy: (_, target) => chipOf(target) === 'lpc',
  constants: Object.fromEntries(ARM7_PINS.map((_, index) => [`EINT${index}_IRQn`, FIRST_IRQ + index])),
  registerNamed: (name) => entryOf((registers ??= allRegisters()), name),
};
