/**
 * The interrupts of a Tiva's ports A to F. Sources: the TM4C123GH6PM datasheet (2.5.2, 10.2.2) and TivaWare's `gpio.c`.
 * Not modelled: the further ports of the TM4C129, the AHB addresses, `IntRegister`, and a pin whose flag is only polled.
 */
import type { Board } from '../../board/board';
import { action, type Builtin, constantsOf, each, type Part, query } from '../../board/part';
import type { Port } from '../../board/pins';
import type { RegisterField, RegisterModel } from '../../board/register-map';
import { chipOf } from './device';
import { inBlock, tivaRegisterAt } from './gpio-blocks';
import { enableIrq, isIrqEnabled, levelOf } from './nvic';
import { PinLine, type Trigger } from './pin-line';

const IRQS: Record<string, number> = { A: 0, B: 1, C: 2, D: 3, E: 4, F: 30 };
/** TivaWare's numbers also count the core's exceptions. */
const CORE_EXCEPTIONS = 16;
const OFFSETS = { 0x404: 'IS', 0x408: 'IBE', 0x40c: 'IEV', 0x410: 'IM', 0x414: 'RIS', 0x418: 'MIS', 0x41c: 'ICR' };
const HANDLER_NAMES = ['GPIO#_Handler', 'GPIOPort#_Handler', 'GPIO#_IRQHandler'];
/** The register that each bit of TivaWare's interrupt type goes to. */
const TYPE_BITS = { IBE: 1, IS: 2, IEV: 4 };
const ALL_PINS = 0xff;

class PortLine extends PinLine {
  /** The pins that have come to the level or made the edge that they are set for, and are still there. */
  private active = 0;
  private registered = 0;

  constructor(readonly letter: string) {
    super();
  }

  get(board: Board, register: string): number {
    return board.registers.get(this.nameOf(register));
  }

  switch(board: Board, register: string, mask: number, isOn: boolean): void {
    this.set(board, register, isOn ? this.get(board, register) | mask : this.get(board, register) & ~mask);
  }

  set(board: Board, register: string, value: number): void {
    board.registers.set(this.nameOf(register), value & ALL_PINS);
    this.refresh(board);
  }

  /** Where the level counts, the flag only follows the pin. */
  clear(board: Board, mask: number): void {
    const standing = this.active & this.get(board, 'IS');
    board.registers.setBits({ register: this.nameOf('RIS'), mask: mask & ~standing }, false);
  }

  register(board: Board, routine: number): void {
    this.registered = routine;
    this.refresh(board);
    enableIrq(board, IRQS[this.letter], true);
  }

  status(board: Board, isMasked: boolean): number {
    return this.get(board, 'RIS') & (isMasked ? this.get(board, 'IM') : ALL_PINS);
  }

  onLevels(board: Board, port: Port, before: number, after: number): void {
    if (port.name !== this.letter) return;
    const { rising, falling } = this.edges(board);
    const fired = (after & ~before & rising) | (before & ~after & falling);
    const left = (before ^ after) & ~fired;
    this.active = (this.active | fired) & ~left;
    const flags = (this.get(board, 'RIS') | fired) & ~(left & this.get(board, 'IS'));
    board.registers.set(this.nameOf('RIS'), flags & ALL_PINS);
    if (fired & this.get(board, 'IM')) board.interrupts.review();
  }

  level(board: Board): number {
    return levelOf(board, IRQS[this.letter]);
  }

  protected triggers(board: Board): Trigger[] {
    const [{ rising, falling }, unmasked] = [this.edges(board), this.get(board, 'IM')];
    return [{ port: this.letter, rising: rising & unmasked, falling: falling & unmasked }];
  }

  protected isRequested(board: Board): boolean {
    return this.status(board, true) !== 0;
  }

  protected isHeld(board: Board): boolean {
    return (this.active & this.get(board, 'IS') & this.get(board, 'IM')) !== 0;
  }

  protected isEnabled(board: Board): boolean {
    return isIrqEnabled(board, IRQS[this.letter]) === true;
  }

  protected findRoutine({ code }: Board): number {
    const handlers = HANDLER_NAMES.map((name) => code.functionNamed(name.replace('#', this.letter)));
    return this.registered || (handlers.find(Boolean)?.routine ?? 0);
  }

  private edges(board: Board): { rising: number; falling: number } {
    const [both, high] = [this.get(board, 'IBE') & ~this.get(board, 'IS'), this.get(board, 'IEV')];
    return { rising: both | high, falling: both | ~high };
  }

  private nameOf(register: string): string {
    return `GPIO${this.letter}->${register}`;
  }
}

function newLines(): PortLine[] {
  return Object.keys(IRQS).map((letter) => new PortLine(letter));
}

function lineOf(board: Board, letter: string | undefined): PortLine | undefined {
  return board.stateOf(newLines).find((line) => line.letter === letter);
}

function registerNamed(name: string): RegisterModel | undefined {
  const [, letter, register] = /^GPIO([A-F])->(IS|IBE|IEV|IM|RIS|MIS|ICR)$/.exec(name) ?? [];
  if (letter === undefined) return undefined;
  const line = (board: Board): PortLine => lineOf(board, letter)!;
  if (register === 'ICR') return { size: 4, write: (board, mask) => line(board).clear(board, mask) };
  if (register === 'RIS' || register === 'MIS')
    return { size: 4, value: (board) => line(board).status(board, register === 'MIS'), write: () => undefined };
  return { size: 4, write: (board, value) => line(board).set(board, register, value) };
}

/** `tm4c123gh6pm.h` spells `GPIOF->IM` as `GPIO_PORTF_IM_R`. */
function fieldNamed(name: string): RegisterField | undefined {
  const register = name.replace(/^GPIO_PORT([A-F])_(\w+)_R$/, 'GPIO$1->$2');
  return register !== name && registerNamed(register) ? { register } : undefined;
}

function lineAt(board: Board, base: number): PortLine | undefined {
  return lineOf(board, inBlock(board, [base, 0])?.port.name);
}

function changing(run: (board: Board, line: PortLine, args: readonly number[]) => void): Builtin {
  return action('void', (board, [base, ...args]) => {
    const line = lineAt(board, base);
    if (line) run(board, line, args);
  });
}

export const TIVA_PIN_INTERRUPTS: Part = {
  isUsedBy: (_, target) => chipOf(target) === 'tiva',
  constants: {
    ...constantsOf('GPIO_FALLING_EDGE=0 GPIO_RISING_EDGE=4 GPIO_BOTH_EDGES=1 GPIO_LOW_LEVEL=2 GPIO_HIGH_LEVEL=6'),
    ...Object.fromEntries(Array.from({ length: 8 }, (_, pin) => [`GPIO_INT_PIN_${pin}`, 1 << pin])),
    ...Object.fromEntries(Object.entries(IRQS).map(([letter, irq]) => [`GPIO${letter}_IRQn`, irq])),
    ...Object.fromEntries(Object.entries(IRQS).map(([letter, irq]) => [`INT_GPIO${letter}`, CORE_EXCEPTIONS + irq])),
  },
  registerNamed,
  registerNameAt: (address) => tivaRegisterAt(address, OFFSETS),
  fieldNamed,
  functions: {
    GPIOIntTypeSet: changing((board, line, [mask, type]) => {
      for (const [register, bit] of Object.entries(TYPE_BITS)) line.switch(board, register, mask, (type & bit) !== 0);
    }),
    ...each(
      'GPIOIntEnable GPIOPinIntEnable',
      changing((board, line, [mask]) => line.switch(board, 'IM', mask, true)),
    ),
    ...each(
      'GPIOIntDisable GPIOPinIntDisable',
      changing((board, line, [mask]) => line.switch(board, 'IM', mask, false)),
    ),
    ...each(
      'GPIOIntClear GPIOPinIntClear',
      changing((board, line, [mask]) => line.clear(board, mask)),
    ),
    ...each(
      'GPIOIntRegister GPIOPortIntRegister',
      changing((board, line, [routine]) => line.register(board, routine)),
    ),
    ...each('GPIOIntStatus GPIOPinIntStatus', {
      ...query('u32', (board, [base, isMasked], call) => {
        const line = call.isAssumed ? undefined : lineAt(board, base);
        return line ? line.status(board, Boolean(isMasked)) : call.standIn();
      }),
      isInput: true,
    }),
  },
};
