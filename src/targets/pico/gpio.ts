/**
 * The Pico SDK's GPIO functions: levels, directions, pull resistors and interrupts. Source: hardware/gpio.h and gpio.c.
 * Not modelled: a pin's other functions, the overrides, and the pull-down that every pin has after a reset.
 */
import type { Board } from '../../board/board';
import type { Interrupt } from '../../board/interrupts';
import { action, type Builtin, constantsOf, type Part, query } from '../../board/part';
import type { Hearing } from '../../board/pin-hearing';
import { type PinWatcher, type Port, type Pull, pullOf } from '../../board/pins';
import { byNumber, type Locate, readPin, writePin, writePins } from '../pin-calls';
import { addIrqHandler, IRQS, isIrqEnabled, setIrqEnabled } from './irq';
import { isPico } from './names';

const EVENTS = constantsOf('GPIO_IRQ_LEVEL_LOW=1 GPIO_IRQ_LEVEL_HIGH=2 GPIO_IRQ_EDGE_FALL=4 GPIO_IRQ_EDGE_RISE=8');
const ON_LOW = EVENTS.GPIO_IRQ_LEVEL_LOW | EVENTS.GPIO_IRQ_EDGE_FALL;
const ON_HIGH = EVENTS.GPIO_IRQ_LEVEL_HIGH | EVENTS.GPIO_IRQ_EDGE_RISE;

const byMask: Locate = ({ pins }, [mask]) => ({ port: pins.numbered(0).port, mask });

/** The bank's events, and the SDK's own handler, which acknowledges those of one pin and hands them to the callback. */
class Bank implements Interrupt, PinWatcher {
  readonly comesFromPin = true;
  name = '';
  routine = 0;
  args: readonly number[] = [];
  /** By pin: the events that are enabled, and the edges that have not been acknowledged. */
  readonly pins = new Map<number, { enabled: number; edges: number }>();
  /** The pins that a raw handler looks after. */
  rawMask = 0;

  constructor(private readonly port: Port) {}

  onLevels(_: Board, port: Port, before: number, after: number): void {
    if (port !== this.port) return;
    for (const [pin, events] of this.pins) {
      if (!((before ^ after) & (1 << pin))) continue;
      events.edges |= after & (1 << pin) ? EVENTS.GPIO_IRQ_EDGE_RISE : EVENTS.GPIO_IRQ_EDGE_FALL;
    }
  }

  hears(board: Board, port: Port): Hearing {
    if (port !== this.port || !isIrqEnabled(board, IRQS.IO_IRQ_BANK0)) return { interrupting: 0 };
    return {
      interrupting: [...this.pins].reduce((pins, [pin, { enabled }]) => (enabled ? pins | (1 << pin) : pins), 0),
    };
  }

  eventsOf(board: Board, pin: number): number {
    const { enabled = 0, edges = 0 } = this.pins.get(pin) ?? {};
    const level = board.pins.levels(this.port) & (1 << pin) ? EVENTS.GPIO_IRQ_LEVEL_HIGH : EVENTS.GPIO_IRQ_LEVEL_LOW;
    return (edges | level) & enabled;
  }

  /** The lowest of the pins in the mask that has an event. */
  firstDue(board: Board, mask: number): number | undefined {
    const due = [...this.pins.keys()].filter((pin) => mask & (1 << pin) && this.eventsOf(board, pin) !== 0);
    return due.length > 0 ? Math.min(...due) : undefined;
  }

  acknowledge(pin: number, events: number): void {
    const own = this.pins.get(pin);
    if (own) own.edges &= ~events;
  }

  isDue(board: Board): boolean {
    return isIrqEnabled(board, IRQS.IO_IRQ_BANK0) && this.firstDue(board, ~this.rawMask) !== undefined;
  }

  onEnter(board: Board): void {
    const pin = this.firstDue(board, ~this.rawMask)!;
    const events = this.eventsOf(board, pin);
    this.acknowledge(pin, events);
    this.args = [pin, events];
  }
}

function newBank({ pins }: Board): Bank {
  const bank = new Bank(pins.numbered(0).port);
  pins.watchers.push(bank);
  return bank;
}

export function hasGpioEvent(board: Board): boolean {
  return board.stateOf(newBank).firstDue(board, -1) !== undefined;
}

function setEventsEnabled(board: Board, [pin, events, isEnabled]: readonly number[]): void {
  const bank = board.stateOf(newBank);
  const { enabled: before = 0, edges = 0 } = bank.pins.get(pin) ?? {};
  const enabled = isEnabled ? before | events : before & ~events;
  bank.pins.set(pin, { enabled, edges: edges & ~events });
  const [onLow, onHigh] = [(enabled & ON_LOW) !== 0, (enabled & ON_HIGH) !== 0];
  const line = board.pins.numbered(pin);
  if (onLow !== onHigh) board.pins.setRestingLevel(line, onLow);
  else if (onLow) line.port.onBothEdges |= line.mask;
  board.interrupts.review();
}

/** There is one callback for all pins. */
function setCallback(board: Board, routine: number): void {
  const bank = board.stateOf(newBank);
  const name = board.routineName(routine);
  board.interrupts.remove(bank);
  [bank.name, bank.routine] = [`${name}()`, routine];
  if (name !== undefined) board.interrupts.add(bank);
}

/** `outputs` gives a 1 for each pin that becomes an output. */
function directing(locate: Locate, outputs: (args: readonly number[]) => number): Builtin {
  return action('void', (board, args) => {
    const { port, mask } = locate(board, args)!;
    board.pins.setDirection(port, mask, outputs(args));
  });
}

function pulling(choose: (args: readonly number[]) => Pull): Builtin {
  return action('void', ({ pins }, args) => pins.setPull(pins.numbered(args[0]), choose(args)));
}

export const PICO_PINS: Part = {
  constants: constantsOf('GPIO_OUT=1 GPIO_IN=0'),
  functions: {
    gpio_put: writePin(byNumber, 1),
    gpio_get: readPin(byNumber),
    gpio_put_masked: writePins(byMask, 1),
    gpio_set_mask: writePin(byMask, 'high'),
    gpio_clr_mask: writePin(byMask, 'low'),
    gpio_xor_mask: writePin(byMask, 'toggle'),
    gpio_get_out_level: query('bool', ({ pins }, [pin]) => (pins.numbered(pin).port.latch & (1 << pin)) !== 0),
    gpio_set_dir: directing(byNumber, ([, isOutput]) => (isOutput ? -1 : 0)),
    gpio_set_dir_out_masked: directing(byMask, () => -1),
    gpio_set_dir_in_masked: directing(byMask, () => 0),
    gpio_set_dir_masked: directing(byMask, ([, outputs]) => outputs),
    gpio_pull_up: pulling(() => 'up'),
    gpio_pull_down: pulling(() => 'down'),
    gpio_disable_pulls: pulling(() => 'none'),
    // With both resistors, a pin keeps the level that it had.
    gpio_set_pulls: pulling(([, isUp, isDown]) => pullOf(Boolean(isUp), Boolean(isDown))),
  },
};

export const PICO_PIN_INTERRUPTS: Part = {
  isUsedBy: isPico,
  constants: EVENTS,
  functions: {
    gpio_set_irq_enabled: action('void', setEventsEnabled),
    gpio_set_irq_callback: action('void', (board, [routine]) => setCallback(board, routine)),
    gpio_set_irq_enabled_with_callback: action('void', (board, args) => {
      const [, , isEnabled, routine] = args;
      setEventsEnabled(board, args);
      setCallback(board, routine);
      if (isEnabled) setIrqEnabled(board, IRQS.IO_IRQ_BANK0, true);
    }),
    gpio_add_raw_irq_handler: action('void', (board, [pin, routine]) => {
      board.stateOf(newBank).rawMask |= 1 << pin;
      addIrqHandler(board, IRQS.IO_IRQ_BANK0, routine, (later) => later.stateOf(newBank).eventsOf(later, pin) !== 0);
    }),
    gpio_get_irq_event_mask: query('u32', (board, [pin]) => board.stateOf(newBank).eventsOf(board, pin)),
    gpio_acknowledge_irq: action('void', (board, [pin, events]) => board.stateOf(newBank).acknowledge(pin, events)),
  },
};
