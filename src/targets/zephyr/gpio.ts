/**
 * Zephyr's GPIO API, with the calls of versions before 2.2. Source: drivers/gpio.h.
 * Not modelled: the flags that the devicetree adds, open-drain outputs, and interrupts on a level, which count as edges.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { action, type Builtin, constantsOf, each, type Part, query } from '../../board/part';
import { type PinSet, type Port, pullOf } from '../../board/pins';
import { changing } from '../../parts/rtos/core/calls';
import { setWords, structOf, wordsAt } from '../os/calls';
import { type Edge, EdgeInterrupt, makeInput, makeOutput } from '../os/pins';
import { portLetter } from '../pin-calls';
import { DEVICETREE_PINS, labelOfPin, nameOfDevice } from './devices';

const FLAGS = constantsOf(`
  GPIO_ACTIVE_HIGH=0 GPIO_ACTIVE_LOW=1 GPIO_PUSH_PULL=0 GPIO_OPEN_DRAIN=6 GPIO_PULL_UP=0x10 GPIO_PULL_DOWN=0x20
  GPIO_DISCONNECTED=0 GPIO_INPUT=0x10000 GPIO_OUTPUT=0x20000 GPIO_OUTPUT_INIT_LOW=0x40000 GPIO_OUTPUT_INIT_HIGH=0x80000
  GPIO_OUTPUT_INIT_LOGICAL=0x100000 GPIO_OUTPUT_LOW=0x60000 GPIO_OUTPUT_HIGH=0xa0000 GPIO_OUTPUT_INACTIVE=0x160000
  GPIO_OUTPUT_ACTIVE=0x1a0000 GPIO_INT_DISABLE=0x200000 GPIO_INT_ENABLE=0x400000 GPIO_INT_LEVELS_LOGICAL=0x800000
  GPIO_INT_EDGE=0x1000000 GPIO_INT_LOW_0=0x2000000 GPIO_INT_HIGH_1=0x4000000 GPIO_INT_EDGE_RISING=0x5400000
  GPIO_INT_EDGE_FALLING=0x3400000 GPIO_INT_EDGE_BOTH=0x7400000 GPIO_INT_LEVEL_LOW=0x2400000 GPIO_INT_LEVEL_HIGH=0x4400000
  GPIO_INT_EDGE_TO_INACTIVE=0x3c00000 GPIO_INT_EDGE_TO_ACTIVE=0x5c00000 GPIO_INT_LEVEL_INACTIVE=0x2c00000
  GPIO_INT_LEVEL_ACTIVE=0x4c00000
  GPIO_DIR_IN=0x10000 GPIO_DIR_OUT=0x20000 GPIO_PUD_NORMAL=0 GPIO_PUD_PULL_UP=0x10 GPIO_PUD_PULL_DOWN=0x20`);
/** As in `gpioa`, `GPIO_0` and `porta`. */
const CONTROLLER = /^(?:gpio|port)_?p?([a-k]|\d)$/i;
/** The call goes through a table of the driver's functions. */
const CALL_COST = 30;

class Controller {
  activeLow = 0;
  /** The addresses of the program's `struct gpio_callback`s. */
  callbacks: number[] = [];
  readonly edges = new Map<number, { edge: Edge; interrupts: EdgeInterrupt[] }>();

  constructor(
    readonly device: number,
    readonly name: string,
    readonly port: Port,
  ) {}

  pin({ pins }: Board, number: number): PinSet {
    return this.name === DEVICETREE_PINS ? pins.numbered(number) : { port: this.port, mask: 1 << (number & 31) };
  }

  isActiveLow(number: number): boolean {
    return (this.activeLow & (1 << number)) !== 0;
  }
}

function newControllers(): Map<number, Controller> {
  return new Map();
}

function controllerOf(board: Board, device: number): Controller {
  const controllers = board.stateOf(newControllers);
  if (!controllers.has(device)) {
    const name = nameOfDevice(board, device);
    const own = CONTROLLER.exec(name)?.[1].toUpperCase() ?? portLetter(25 - (controllers.size % 15));
    const port = name === DEVICETREE_PINS ? board.pins.numbered(0).port : board.pins.port(own);
    controllers.set(device, new Controller(device, name, port));
  }
  return controllers.get(device)!;
}

/** The pin of the `gpio_dt_spec` at that address. */
export function pinOfSpec(board: Board, spec: number): PinSet {
  const [device = 0, pin = 0] = wordsAt(board, spec, 2);
  return controllerOf(board, device).pin(board, pin);
}

type PinCall = (board: Board, controller: Controller, pin: number, value: number, call: Call) => number | void;

/** A function for a port and a pin, and its `_dt` form, whose spec's flags join the value if `addsFlags`. */
function pinCalls(
  name: string,
  run: PinCall,
  traits: Partial<Builtin> = {},
  addsFlags = false,
): Record<string, Builtin> {
  const plain: Builtin['run'] = (board, [device, pin, value = 0], call) =>
    run(board, controllerOf(board, device), pin, value, call);
  const bySpec: Builtin['run'] = (board, [spec, value = 0], call) => {
    const [device = 0, pin = 0, flags = 0] = wordsAt(board, spec, 3);
    return plain(board, [device, pin, addsFlags ? value | flags : value], call);
  };
  return {
    [name]: { ...action('int', plain, CALL_COST), ...traits },
    [`${name}_dt`]: { ...action('int', bySpec, CALL_COST), ...traits },
  };
}

const configure: PinCall = (board, controller, number, flags) => {
  const has = (flag: number): boolean => (flags & flag) !== 0;
  const pin = controller.pin(board, number);
  const isActiveLow = has(FLAGS.GPIO_ACTIVE_LOW);
  controller.activeLow = (controller.activeLow & ~pin.mask) | (isActiveLow ? pin.mask : 0);
  // Where the devicetree says which level is active, a pull tells nothing about the logical level at rest.
  const pull =
    controller.name === DEVICETREE_PINS ? 'none' : pullOf(has(FLAGS.GPIO_PULL_UP), has(FLAGS.GPIO_PULL_DOWN));
  if (!has(FLAGS.GPIO_OUTPUT)) return makeInput(board, pin, pull);
  const isInverted = isActiveLow && has(FLAGS.GPIO_OUTPUT_INIT_LOGICAL);
  const hasLevel = has(FLAGS.GPIO_OUTPUT_INIT_LOW | FLAGS.GPIO_OUTPUT_INIT_HIGH);
  makeOutput(board, pin, hasLevel ? has(FLAGS.GPIO_OUTPUT_INIT_HIGH) !== isInverted : undefined);
};

const setRaw: PinCall = (board, controller, number, value) =>
  board.pins.driveMasked(controller.pin(board, number), value !== 0);

const set: PinCall = (board, controller, number, value, call) =>
  setRaw(board, controller, number, Number((value !== 0) !== controller.isActiveLow(number)), call);

const toggle: PinCall = (board, controller, number) => {
  const { port, mask } = controller.pin(board, number);
  board.pins.drive(port, port.latch ^ mask, mask);
};

function sense(board: Board, controller: Controller, number: number, isInverted: boolean, call: Call): number {
  const label = controller.name === DEVICETREE_PINS ? labelOfPin(board, number) : undefined;
  const name = `${call.name}(${label ?? `${controller.name}_${number}`})`;
  const test = { isTestedForLow: call.isTestedForLow !== isInverted };
  return board.pins.senseOne(controller.pin(board, number), name, test) ^ Number(isInverted);
}

const READING = { isQuery: true, isInput: true };

/** Gives each of the pins that have an interrupt the callbacks that ask for it. */
function connect(board: Board, controller: Controller): void {
  for (const [number, own] of controller.edges) {
    const pin = controller.pin(board, number);
    for (const interrupt of own.interrupts.splice(0)) interrupt.detach(board);
    for (const callback of controller.callbacks) {
      const [routine, mask] = wordsAt(board, callback, 2);
      if (!(mask & pin.mask)) continue;
      const interrupt = new EdgeInterrupt(pin);
      interrupt.attach(board, own.edge, { routine, args: [controller.device, callback, pin.mask >>> 0] });
      own.interrupts.push(interrupt);
    }
  }
}

const configureInterrupt: PinCall = (board, controller, number, flags) => {
  for (const interrupt of controller.edges.get(number)?.interrupts ?? []) interrupt.detach(board);
  controller.edges.delete(number);
  const [onLow, onHigh] = [(flags & FLAGS.GPIO_INT_LOW_0) !== 0, (flags & FLAGS.GPIO_INT_HIGH_1) !== 0];
  if (!(flags & FLAGS.GPIO_INT_ENABLE)) return;
  const isInverted = (flags & FLAGS.GPIO_INT_LEVELS_LOGICAL) !== 0 && controller.isActiveLow(number);
  const single = onHigh === isInverted ? 'falling' : 'rising';
  controller.edges.set(number, { edge: onLow && onHigh ? 'change' : single, interrupts: [] });
  connect(board, controller);
};

function callbackCalls(name: string, isAdded: boolean): Record<string, Builtin> {
  const run: Builtin['run'] = (board, [device, callback]) => {
    const controller = controllerOf(board, device);
    controller.callbacks = [
      ...controller.callbacks.filter((other) => other !== callback),
      ...(isAdded ? [callback] : []),
    ];
    connect(board, controller);
  };
  return {
    [name]: changing('int', run),
    [`${name}_dt`]: changing('int', (board, [spec, callback], call) =>
      run(board, [...wordsAt(board, spec, 1), callback], call),
    ),
  };
}

/** A function and its `_raw` form. `change` gives the pins that it names, and their logical values. */
function portCalls(
  name: string,
  change: (first: number, second: number) => [mask: number, value: number],
): Record<string, Builtin> {
  const writer = (isRaw: boolean): Builtin => {
    const run: Builtin['run'] = (board, [device, first, second]) => {
      const { port, activeLow } = controllerOf(board, device);
      const [mask, value] = change(first, second);
      board.pins.drive(port, (port.latch & ~mask) | ((isRaw ? value : value ^ activeLow) & mask), mask);
    };
    return action('int', run, CALL_COST);
  };
  return { [name]: writer(false), [`${name}_raw`]: writer(true) };
}

export const GPIO: Part = {
  constants: FLAGS,
  types: {
    gpio_pin_t: 'u8',
    gpio_flags_t: 'u32',
    gpio_dt_flags_t: 'u16',
    gpio_port_pins_t: 'u32',
    gpio_port_value_t: 'u32',
  },
  layouts: {
    ...structOf('gpio_dt_spec', 'port pin dt_flags', { port: { pointerTo: 'device' } }),
    ...structOf('gpio_callback', 'handler pin_mask'),
  },
  functions: {
    ...pinCalls('gpio_pin_configure', configure, {}, true),
    ...pinCalls('gpio_pin_set', set),
    ...pinCalls('gpio_pin_set_raw', setRaw),
    ...pinCalls('gpio_pin_write', setRaw),
    ...pinCalls('gpio_pin_toggle', toggle),
    ...pinCalls(
      'gpio_pin_get',
      (board, own, pin, _, call) => sense(board, own, pin, own.isActiveLow(pin), call),
      READING,
    ),
    ...pinCalls('gpio_pin_get_raw', (board, own, pin, _, call) => sense(board, own, pin, false, call), READING),
    ...pinCalls('gpio_pin_read', (board, own, pin, _, call) => call.setPointee(2, sense(board, own, pin, false, call))),
    ...pinCalls('gpio_pin_interrupt_configure', configureInterrupt),
    ...portCalls('gpio_port_set_masked', (mask, value) => [mask, value]),
    ...portCalls('gpio_port_set_bits', (mask) => [mask, mask]),
    ...portCalls('gpio_port_clear_bits', (mask) => [mask, 0]),
    ...portCalls('gpio_port_set_clr_bits', (high, low) => [high | low, high]),
    gpio_port_toggle_bits: action('int', (board, [device, mask]) => {
      const { port } = controllerOf(board, device);
      board.pins.drive(port, port.latch ^ mask, mask);
    }),
    ...each(
      'gpio_port_get gpio_port_get_raw',
      query('int', (board, [device], call) => {
        const { port, activeLow } = controllerOf(board, device);
        call.setPointee(1, board.pins.sense(port, true) ^ (call.name.endsWith('_raw') ? 0 : activeLow));
      }),
    ),
    gpio_init_callback: changing('void', (board, [callback, routine, mask]) =>
      setWords(board, callback, [routine, mask]),
    ),
    ...callbackCalls('gpio_add_callback', true),
    ...callbackCalls('gpio_remove_callback', false),
  },
};
