/** An interrupt that pins set off. Each chip says which edges count, and where their flags are kept. */
import type { Board } from '../../board/board';
import type { Interrupt } from '../../board/interrupts';
import type { Hearing } from '../../board/pin-hearing';
import type { PinSet, PinWatcher, Port } from '../../board/pins';
import { LevelPause } from '../arduino/triggers';

/** The pins of a port that interrupt as they rise, and as they fall. */
export interface Trigger {
  port: string;
  rising: number;
  falling: number;
}

export abstract class PinLine implements Interrupt, PinWatcher {
  name = '';
  routine = 0;
  readonly args = [];
  readonly comesFromPin = true;
  private readonly pause = new LevelPause();
  private rested: PinSet[] = [];

  abstract onLevels(board: Board, port: Port, before: number, after: number): void;
  protected abstract triggers(board: Board): Trigger[];
  protected abstract isRequested(board: Board): boolean;
  /** Whether a pin is at a level that asks for the handler again and again. */
  protected abstract isHeld(board: Board): boolean;
  /** In the interrupt controller. */
  protected abstract isEnabled(board: Board): boolean;
  /** 0 if there is none. */
  protected abstract findRoutine(board: Board): number;

  isDue(board: Board): boolean {
    return !this.pause.isOn && this.isRequested(board) && this.isEnabled(board);
  }

  onLeave(board: Board): void {
    if (this.isHeld(board)) this.pause.begin(board);
  }

  hears(board: Board, port: Port): Hearing {
    const triggers = this.routine !== 0 && this.isEnabled(board) ? this.triggers(board) : [];
    const own = triggers.filter((trigger) => trigger.port === port.name);
    return { interrupting: own.reduce((pins, { rising, falling }) => pins | rising | falling, 0) };
  }

  /** Takes the registers in again. */
  refresh(board: Board): void {
    const { pins, interrupts } = board;
    const triggers = this.triggers(board).filter(({ rising, falling }) => (rising | falling) !== 0);
    // A watcher slows every write to a port.
    if (triggers.length > 0 && !pins.watchers.includes(this)) pins.watchers.push(this);
    if (triggers.length > 0) this.attach(board, this.findRoutine(board));
    // A handler that turns the edge round, to catch both, does not move the pin's rest.
    if (this.routine !== 0 && !board.task.isHandler) this.rest(board, triggers);
    interrupts.review();
  }

  private attach(board: Board, routine: number): void {
    const name = board.routineName(routine);
    if (name === undefined || routine === this.routine) return;
    board.interrupts.remove(this);
    [this.name, this.routine] = [`${name}()`, routine];
    board.interrupts.add(this);
  }

  /** A pin rests where its one edge starts. */
  private rest({ pins }: Board, triggers: readonly Trigger[]): void {
    for (const { port, mask } of this.rested) port.resting &= ~mask;
    this.rested = triggers.map(({ port: name, rising, falling }) => {
      const port = pins.port(name);
      pins.setRestingLevel({ port, mask: falling & ~rising }, true);
      pins.setRestingLevel({ port, mask: rising & ~falling }, false);
      port.onBothEdges = (port.onBothEdges & ~(rising | falling)) | (rising & falling);
      return { port, mask: rising ^ falling };
    });
  }
}
