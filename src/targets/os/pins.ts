/** Pins as an operating system's GPIO driver offers them. */
import type { Board } from '../../board/board';
import type { Interrupt } from '../../board/interrupts';
import { type Hearing, hearingOf } from '../../board/pin-hearing';
import type { PinSet, PinWatcher, Port, Pull } from '../../board/pins';
import type { Routine } from '../../board/task';
import { EdgeFinder, isEdgeOf, isOutput, letRest } from '../arduino/triggers';

export type Edge = 'rising' | 'falling' | 'change';

/** Without a level, the pin drives what was last written to it. */
export function makeOutput({ pins }: Board, pin: PinSet, high?: boolean): void {
  pins.setDirection(pin.port, pin.mask, -1);
  if (high !== undefined) pins.driveMasked(pin, high);
}

/** Without a pull, the pin keeps the one that it has. */
export function makeInput({ pins }: Board, pin: PinSet, pull?: Pull): void {
  pins.presetLatch(pin, false);
  if (pull) pins.setPull(pin, pull);
  pins.setDirection(pin.port, pin.mask, 0);
}

export function isLatchedHigh({ port, mask }: PinSet): boolean {
  return (port.latch & mask) !== 0;
}

/** Calls a function of the program at the edges of one pin. */
export class EdgeInterrupt implements Interrupt, PinWatcher {
  name = '';
  routine = 0;
  args: readonly number[] = [];
  self: number | undefined = undefined;
  comesFromPin = true;
  isEnabled = true;
  /** Where the last edge led. */
  protected wentHigh = false;
  private edge: Edge = 'change';
  private isPending = false;
  private readonly finder: EdgeFinder;

  constructor(pin: PinSet) {
    this.finder = new EdgeFinder(pin);
  }

  /** A function with no body, such as a null pointer, only takes the old one off. */
  attach(board: Board, edge: Edge, { routine, args, self }: Routine): void {
    this.detach(board);
    const name = board.routineName(routine);
    if (name === undefined) return;
    Object.assign(this, { name: `${name}()`, routine, args, self, edge, comesFromPin: !isOutput(this.finder.pin) });
    letRest(board, this.finder.pin, edge);
    board.pins.watchers.push(this);
    board.interrupts.add(this);
  }

  detach(board: Board): void {
    const { watchers } = board.pins;
    this.isPending = false;
    if (!watchers.includes(this)) return;
    watchers.splice(watchers.indexOf(this), 1);
    board.interrupts.remove(this);
  }

  onLevels(_: Board, port: Port, before: number, after: number): void {
    const { finder } = this;
    const isHigh = (after & finder.pin.mask) !== 0;
    if (!finder.isEdge(port, before ^ after) || !this.isEnabled || !isEdgeOf(this.edge, isHigh)) return;
    this.isPending = true;
    this.wentHigh = isHigh;
  }

  hears(_: Board, port: Port): Hearing {
    return hearingOf(this.finder.pin, port, this.isEnabled);
  }

  isDue(): boolean {
    return this.isPending;
  }

  onEnter(board: Board): void {
    this.isPending = false;
    this.args = this.argumentsNow?.(board) ?? this.args;
  }

  /** For a function whose arguments tell of the edge. */
  protected argumentsNow?(board: Board): number[];
}
