/**
 * A software timer of Espressif's SDKs, on which Ticker is built. Sources: esp_timer.h and osapi.h.
 * Not modelled: an ESP32 runs the callbacks in a task, where they may block.
 */
import type { Board } from '../../board/board';
import type { Part } from '../../board/part';
import { PeriodicInterrupt } from '../../board/periodic';
import type { Target } from '../../board/target';
import { MS } from '../../text/units';
import { keepLoopAwake } from './alarm-counter';

/** A timer that waits for the sketch to yield looks this often, and takes it to have done so in the end. */
const RETRY_NS = MS;
const MOST_RETRIES = 250;

function newHeldBack(): Set<SystemTimer> {
  return new Set();
}

function isEsp8266Sketch({ device, isSketch }: Target): boolean {
  return isSketch && device === 'esp8266';
}

export class SystemTimer extends PeriodicInterrupt {
  isPeriodic = false;
  private retries = 0;

  /** Real interrupts go first. */
  level(): number {
    return -1;
  }

  override start(board: Board, periodNs: number, repeats = true): void {
    this.stop(board);
    this.isPeriodic = repeats;
    super.start(board, repeats ? periodNs : Math.max(periodNs, 1), repeats);
    keepLoopAwake(board, this);
  }

  override stop(board: Board): void {
    board.stateOf(newHeldBack).delete(this);
    this.retries = 0;
    super.stop(board);
  }

  /** On an ESP8266, the callback runs only while the sketch waits, or between two passes of `loop`. */
  override fire(board: Board): void {
    const isBusy = isEsp8266Sketch(board.target) && board.tasks.main.state === 'ready';
    if (!isBusy || ++this.retries > MOST_RETRIES) return this.release(board);
    board.stateOf(newHeldBack).add(this);
    board.schedule(this, board.now + RETRY_NS);
  }

  release(board: Board): void {
    board.stateOf(newHeldBack).delete(this);
    board.cancel(this);
    this.retries = 0;
    super.fire(board);
  }
}

export const ESP8266_LOOP: Part = {
  isUsedBy: (_, target) => isEsp8266Sketch(target),
  afterLoop(board) {
    for (const timer of board.stateOf(newHeldBack)) timer.release(board);
  },
};
