/**
 * ESP-IDF's GPIO driver: directions, pull resistors, and a handler for each pin. Sources: gpio.c and gpio_types.h.
 * Not modelled: `gpio_isr_register`, waking from sleep, and the pull-up that `gpio_reset_pin` turns on.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Interrupt } from '../../board/interrupts';
import { action, type Builtin, constantsOf, each, IGNORED, type Part } from '../../board/part';
import { type Hearing, hearingOf } from '../../board/pin-hearing';
import { type PinSet, type PinWatcher, type Port, type Pull, pullOf } from '../../board/pins';
import { numberAfter } from '../pin-calls';
import { isEsp } from './names';

const MODES = constantsOf(`
  GPIO_MODE_DISABLE=0 GPIO_MODE_INPUT=1 GPIO_MODE_OUTPUT=2 GPIO_MODE_INPUT_OUTPUT=3 GPIO_MODE_OUTPUT_OD=6
  GPIO_MODE_INPUT_OUTPUT_OD=7 GPIO_MODE_DEF_INPUT=1 GPIO_MODE_DEF_OUTPUT=2`);
const TYPES = constantsOf(`
  GPIO_INTR_DISABLE=0 GPIO_INTR_POSEDGE=1 GPIO_INTR_NEGEDGE=2 GPIO_INTR_ANYEDGE=3 GPIO_INTR_LOW_LEVEL=4
  GPIO_INTR_HIGH_LEVEL=5 GPIO_PIN_INTR_POSEDGE=1 GPIO_PIN_INTR_NEGEDGE=2 GPIO_PIN_INTR_ANYEDGE=3`);
const PULL_NAMES = constantsOf(`
  GPIO_PULLUP_ONLY=0 GPIO_PULLDOWN_ONLY=1 GPIO_PULLUP_PULLDOWN=2 GPIO_FLOATING=3 GPIO_PULLUP_DISABLE=0
  GPIO_PULLUP_ENABLE=1 GPIO_PULLDOWN_DISABLE=0 GPIO_PULLDOWN_ENABLE=1`);
/** By `gpio_pull_mode_t`. With both resistors, the level is not known. */
const PULLS: readonly Pull[] = ['up', 'down', 'none', 'none'];
/** The level at which a pin does not interrupt. */
const RESTS_HIGH = new Map([
  [TYPES.GPIO_INTR_POSEDGE, false],
  [TYPES.GPIO_INTR_NEGEDGE, true],
  [TYPES.GPIO_INTR_LOW_LEVEL, true],
  [TYPES.GPIO_INTR_HIGH_LEVEL, false],
]);
const PIN_COUNT = 49;

class PinInterrupt implements Interrupt, PinWatcher {
  readonly comesFromPin = true;
  name = '';
  routine = 0;
  args: readonly number[] = [];
  type = TYPES.GPIO_INTR_DISABLE;
  isEnabled = false;
  private hasEdge = false;

  constructor(private readonly pin: PinSet) {}

  setType(board: Board, type: number): void {
    this.type = type;
    const restsHigh = RESTS_HIGH.get(type);
    if (this.type === TYPES.GPIO_INTR_ANYEDGE) this.pin.port.onBothEdges |= this.pin.mask;
    if (restsHigh !== undefined) board.pins.setRestingLevel(this.pin, restsHigh);
  }

  setHandler(board: Board, routine: number, argument: number): void {
    const name = board.routineName(routine);
    board.interrupts.remove(this);
    [this.name, this.routine, this.args] = [`${name}()`, routine, [argument]];
    this.isEnabled = name !== undefined;
    this.hasEdge = false;
    if (!this.isEnabled) return;
    board.interrupts.add(this);
    if (!board.pins.watchers.includes(this)) board.pins.watchers.push(this);
  }

  onLevels(_: Board, port: Port, before: number, after: number): void {
    const { mask } = this.pin;
    if (port !== this.pin.port || !((before ^ after) & mask) || !this.isEnabled) return;
    const edge = after & mask ? TYPES.GPIO_INTR_POSEDGE : TYPES.GPIO_INTR_NEGEDGE;
    this.hasEdge ||= this.type === edge || this.type === TYPES.GPIO_INTR_ANYEDGE;
  }

  hears(_: Board, port: Port): Hearing {
    return hearingOf(this.pin, port, this.isEnabled && this.type !== TYPES.GPIO_INTR_DISABLE);
  }

  isDue({ pins }: Board): boolean {
    const isHigh = pins.levels(this.pin.port) & this.pin.mask;
    const level = isHigh ? TYPES.GPIO_INTR_HIGH_LEVEL : TYPES.GPIO_INTR_LOW_LEVEL;
    return this.isEnabled && (this.hasEdge || this.type === level);
  }

  onEnter(): void {
    this.hasEdge = false;
  }
}

function newInterrupts(): Map<number, PinInterrupt> {
  return new Map();
}

function interruptOf(board: Board, pin: number): PinInterrupt {
  const interrupts = board.stateOf(newInterrupts);
  if (!interrupts.has(pin)) interrupts.set(pin, new PinInterrupt(board.pins.numbered(pin)));
  return interrupts.get(pin)!;
}

/** An open-drain output that can be read gives the level outside, so it counts as an input. */
function setMode({ pins }: Board, pin: number, mode: number): void {
  const { port, mask } = pins.numbered(pin);
  if (mode === MODES.GPIO_MODE_INPUT_OUTPUT_OD) pins.setOpenDrain({ port, mask });
  else pins.setDirection(port, mask, mode & MODES.GPIO_MODE_OUTPUT ? mask : 0);
}

function setPull({ pins }: Board, pin: number, pull: Pull): void {
  pins.setPull(pins.numbered(pin), pull);
}

function configure(board: Board, _: readonly number[], call: Call): void {
  const member = (name: string): number => call.member(0, name) ?? 0;
  const given = member('pin_bit_mask');
  const mask = given < 0 ? given >>> 0 : given;
  for (let pin = 0; pin < PIN_COUNT; pin++) {
    if (Math.floor(mask / 2 ** pin) % 2 === 0) continue;
    setMode(board, pin, member('mode'));
    setPull(board, pin, pullOf(member('pull_up_en') !== 0, member('pull_down_en') !== 0));
    const interrupt = interruptOf(board, pin);
    interrupt.setType(board, member('intr_type'));
    interrupt.isEnabled = interrupt.type !== TYPES.GPIO_INTR_DISABLE;
  }
  board.interrupts.review();
}

function onPin(change: (board: Board, pin: number, values: number[]) => void): Builtin {
  return action('int', (board, [pin, ...values]) => {
    change(board, pin, values);
    board.interrupts.review();
  });
}

function withoutPull(pulled: 'pullUps' | 'pullDowns'): Builtin {
  return onPin((board, pin) => {
    const { port, mask } = board.pins.numbered(pin);
    if (port[pulled] & mask) setPull(board, pin, 'none');
  });
}

export const ESP_GPIO: Part = {
  isUsedBy: isEsp,
  constants: { ...MODES, ...TYPES, ...PULL_NAMES },
  constantNamed(name) {
    const pin = numberAfter('GPIO_SEL_', name);
    return pin === undefined ? undefined : 2 ** pin;
  },
  functions: {
    gpio_config: action('int', configure),
    gpio_set_direction: onPin((board, pin, [mode]) => setMode(board, pin, mode)),
    gpio_set_pull_mode: onPin((board, pin, [mode]) => setPull(board, pin, PULLS[mode] ?? 'none')),
    gpio_pullup_en: onPin((board, pin) => setPull(board, pin, 'up')),
    gpio_pulldown_en: onPin((board, pin) => setPull(board, pin, 'down')),
    gpio_pullup_dis: withoutPull('pullUps'),
    gpio_pulldown_dis: withoutPull('pullDowns'),
    gpio_set_intr_type: onPin((board, pin, [type]) => interruptOf(board, pin).setType(board, type)),
    gpio_intr_enable: onPin((board, pin) => (interruptOf(board, pin).isEnabled = true)),
    gpio_intr_disable: onPin((board, pin) => (interruptOf(board, pin).isEnabled = false)),
    gpio_install_isr_service: IGNORED,
    ...each(
      'gpio_isr_handler_add gpio_isr_handler_remove',
      onPin((board, pin, [routine = 0, argument = 0]) => interruptOf(board, pin).setHandler(board, routine, argument)),
    ),
  },
};
