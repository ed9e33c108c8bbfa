/** What the vendor's names mean for pins. A program outlives edits, so the answers are kept with it. */
import type { PortRegister } from '../../../board/register-map';
import type { Expression } from '../../../c/ast';
import { byNumber, isPinFunction, type Locate } from '../../../targets/pin-calls';
import { wordSet } from '../../../text/words';
import { contextAt } from '../../language/context';
import type { Program } from '../../language/program';
import { builtinNamed } from '../../platform/builtins';
import { platformName, portRegisterNamed } from '../../platform/names';

/** `set-up` also stands for any other mention that is no read and no write. */
export type PinUse = 'read' | 'write' | 'set-up';

export interface PinCall {
  locate: Locate;
  use: PinUse;
  /** The arguments that name the pin. By default all do. */
  first?: number;
  end?: number;
}

/** Calls that take a pin's number at this place among their arguments. */
const SET_UP_CALLS = [
  wordSet(`pinMode digitalPinToInterrupt attachInterruptArg gpio_init gpio_set_dir gpio_pull_up gpio_pull_down
    gpio_set_irq_enabled gpio_set_irq_enabled_with_callback gpio_set_direction gpio_set_pull_mode gpio_set_intr_type
    gpio_isr_handler_add gpio_reset_pin pullUpDnControl wiringPiISR gpioSetMode gpioSetPullUpDown gpioSetAlertFunc
    gpioSetISRFunc bcm2835_gpio_fsel nrf_gpio_cfg_input`),
  wordSet('gpiod_chip_get_line set_mode set_pull_up_down callback'),
];
const READ_CALLS = wordSet('digitalRead gpioRead');
const WRITE_CALLS = wordSet('digitalWrite gpioWrite');
/** Registers that have a bit for each pin of a port, and are no port register: an MSP430's and a PIC's. */
const PIN_SETTINGS = /^(?:P(\d)(?:IE|IES|IFG|REN)|(?:WPU|IOC)([A-E])[PNF]?)$/;

function kept<Answer>(answers: Map<string, Answer>, name: string, find: () => Answer): Answer {
  if (!answers.has(name)) answers.set(name, find());
  return answers.get(name)!;
}

class Vendor {
  private readonly registers = new Map<string, PortRegister | undefined>();
  private readonly constants = new Map<string, number | undefined>();
  private readonly calls = new Map<string, PinCall | undefined>();

  constructor(private readonly program: Program) {}

  registerNamed(name: string): PortRegister | undefined {
    if (name[0] < 'A' || name[0] > 'Z') return undefined;
    return kept(this.registers, name, () => {
      const [, number, letter = number] = PIN_SETTINGS.exec(name) ?? [];
      return letter ? { port: letter, role: 'direction' } : portRegisterNamed(this.program.target, name);
    });
  }

  /** The role of a member of a block of GPIO registers, such as `IDR`. */
  roleOfMember(name: string): PortRegister['role'] | undefined {
    return name[0] > 'Z' ? undefined : this.registerNamed(`GPIOA->${name}`)?.role;
  }

  constantOf(node: Extract<Expression, { kind: 'name' }>): number | undefined {
    const { program } = this;
    return kept(this.constants, node.name, () => {
      const [source] = program.functions.values().next().value ?? [];
      return source && platformName(contextAt(program, source.home), node.name, node).constant;
    });
  }

  hasFunction(name: string): boolean {
    return builtinNamed(this.program.target, name) !== undefined;
  }

  callNamed(name: string): PinCall | undefined {
    return kept(this.calls, name, () => this.findCall(name));
  }

  private findCall(name: string): PinCall | undefined {
    const { target } = this.program;
    const builtin = builtinNamed(target, name);
    if (!builtin) return undefined;
    if (isPinFunction(builtin)) return { ...builtin.pins, end: builtin.pins.argumentCount };
    if (READ_CALLS.has(name)) return { locate: byNumber, use: 'read', end: 1 };
    if (WRITE_CALLS.has(name)) return { locate: byNumber, use: 'write', end: 1 };
    // On an AVR, it takes the number of an interrupt.
    const first =
      name === 'attachInterrupt' && target.family.id !== 'avr' ? 0 : SET_UP_CALLS.findIndex((names) => names.has(name));
    return first < 0 ? undefined : { locate: byNumber, use: 'set-up', first, end: first + 1 };
  }
}

export type { Vendor };

const vendors = new WeakMap<Program, Vendor>();

export function vendorOf(program: Program): Vendor {
  if (!vendors.has(program)) vendors.set(program, new Vendor(program));
  return vendors.get(program)!;
}
