/**
 * `attachInterrupt` where any pin can interrupt, and an interrupt's number is its pin's. The modes are those of the
 * cores' headers: esp32-hal-gpio.h, and Common.h of ArduinoCore-API. Pins that share one line are not modelled.
 */
import type { Board } from '../../board/board';
import type { Interrupt } from '../../board/interrupts';
import { action, type Builtins, entryOf, type Part, query } from '../../board/part';
import { type Hearing, hearingOf } from '../../board/pin-hearing';
import type { PinWatcher, Port } from '../../board/pins';
import type { Routine } from '../../board/task';
import type { Target } from '../../board/target';
import { ARDUINO_CALL_COST } from '../pin-calls';
import { EdgeFinder, isEdgeOf, isHigh, isOutput, letRest, LevelPause, type Trigger } from './triggers';

/** By the value of the mode. */
const TRIGGERS: Record<string, readonly (Trigger | undefined)[]> = {
  avr: ['low', 'change', 'falling', 'rising'],
  esp: [undefined, 'rising', 'falling', 'change', 'low', 'high'],
};
const USUAL_TRIGGERS: readonly Trigger[] = ['low', 'high', 'change', 'falling', 'rising'];
const MODE_NAMES: Record<string, Trigger> = {
  CHANGE: 'change',
  FALLING: 'falling',
  RISING: 'rising',
  ONLOW: 'low',
  ONHIGH: 'high',
};

export function triggersOf({ family }: Target): readonly (Trigger | undefined)[] {
  return TRIGGERS[family.id] ?? USUAL_TRIGGERS;
}

class PinInterrupt implements Interrupt, PinWatcher {
  readonly comesFromPin: boolean;
  private isPending = false;
  private readonly pause = new LevelPause();

  constructor(
    readonly name: string,
    readonly routine: number,
    readonly args: readonly number[],
    private readonly edges: EdgeFinder,
    private readonly trigger: Trigger,
  ) {
    this.comesFromPin = !isOutput(edges.pin);
  }

  onLevels(_: Board, port: Port, before: number, after: number): void {
    const { edges, trigger } = this;
    if (edges.isEdge(port, before ^ after) && isEdgeOf(trigger, (after & edges.pin.mask) !== 0)) this.isPending = true;
  }

  hears(_: Board, port: Port): Hearing {
    return hearingOf(this.edges.pin, port, true);
  }

  isDue(board: Board): boolean {
    return this.isPending || (!this.pause.isOn && this.isAtLevel(board));
  }

  onEnter(): void {
    this.isPending = false;
  }

  onLeave(board: Board): void {
    if (this.isAtLevel(board)) this.pause.begin(board);
  }

  private isAtLevel(board: Board): boolean {
    return this.trigger === (isHigh(board, this.edges.pin) ? 'high' : 'low');
  }
}

function newPinTable(): Map<number, PinInterrupt> {
  return new Map();
}

export function detachFromPin(board: Board, pin: number): void {
  const attached = board.stateOf(newPinTable);
  const interrupt = attached.get(pin);
  if (!interrupt) return;
  attached.delete(pin);
  board.interrupts.remove(interrupt);
  board.pins.watchers.splice(board.pins.watchers.indexOf(interrupt), 1);
}

export function attachToPin(board: Board, pin: number, { routine, args }: Routine, mode: number): void {
  detachFromPin(board, pin);
  const name = board.routineName(routine);
  const trigger = triggersOf(board.target)[mode];
  if (name === undefined || trigger === undefined) return;
  const pins = board.pins.numbered(pin);
  letRest(board, pins, trigger);
  const interrupt = new PinInterrupt(`${name}()`, routine, args, new EdgeFinder(pins), trigger);
  board.stateOf(newPinTable).set(pin, interrupt);
  board.pins.watchers.push(interrupt);
  board.interrupts.add(interrupt);
}

const FUNCTIONS: Builtins = {
  digitalPinToInterrupt: query('int', (_, [pin]) => pin, 1),
  attachInterrupt: action(
    'void',
    (board, [pin, routine, mode]) => attachToPin(board, pin, { routine, args: [] }, mode),
    ARDUINO_CALL_COST,
  ),
  attachInterruptArg: action(
    'void',
    (board, [pin, routine, argument, mode]) => attachToPin(board, pin, { routine, args: [argument] }, mode),
    ARDUINO_CALL_COST,
  ),
  detachInterrupt: action('void', (board, [pin]) => detachFromPin(board, pin), ARDUINO_CALL_COST),
};

export const ATTACH_INTERRUPT: Part = {
  isUsedBy: ({ isSketch }) => isSketch,
  constants: { NOT_AN_INTERRUPT: -1 },
  constantNamed(name, target) {
    const trigger = entryOf(MODE_NAMES, name);
    const mode = trigger ? triggersOf(target).indexOf(trigger) : -1;
    return mode < 0 ? undefined : mode;
  },
  functions: FUNCTIONS,
};
