/** The values that a program returns, stores and shows during a trial. */
import type { Procedure } from '../../machine/code';
import type { Frame } from '../../machine/frame';
import type { Machine } from '../../machine/machine';
import type { Trial } from './trial';

/** A function's results, the byte at an address, or from -1 downwards a cell of the display. */
export type Channel = Procedure | number;

/** A channel with more values than this is a counter or a clock. */
const MOST_VALUES = 12;
/** For each move. What comes later only repeats itself. */
const MOST_LOOKS = 80;

/** The statics, the heap and the variables of the calls in progress. */
export function variableRanges({ memory, stack, frame }: Machine): { from: number; to: number }[] {
  return [...memory.data, { from: stack.start, to: frame.end }];
}

export function cellsOf({ display }: Machine): number[] {
  return display.recorder.decoder.chips.flatMap(({ state }) => [...state.ddram]);
}

export class ValueLog {
  /** The functions in which the control was read, each with the number of calls below it. */
  readonly depths = new Map<Procedure, number>();
  private values = new Map<Channel, number[]>();
  private readonly followed = new WeakSet<Frame>();
  private bytes: Uint8Array;
  private cells: number[];
  private looks = 0;

  constructor(private readonly trial: Trial) {
    this.bytes = trial.m.memory.bytes.slice(0, trial.m.memory.top);
    this.cells = cellsOf(trial.m);
    let isFresh = false;
    trial.onPause = (): void => {
      if (isFresh) this.look();
      isFresh = false;
    };
    trial.onRead = (_, isWatched): void => {
      if (!isWatched) return;
      isFresh = true;
      this.followCalls();
      this.look();
    };
  }

  /** Call it with each move. */
  renew(): void {
    this.looks = 0;
  }

  /** Each channel's different values since the last time that this was asked, in their order. */
  take(): Map<Channel, number[]> {
    this.renew();
    this.look();
    const cells = cellsOf(this.trial.m);
    cells.forEach((code, cell) => code !== this.cells[cell] && this.note(-1 - cell, code));
    this.cells = cells;
    const { values } = this;
    this.values = new Map();
    return values;
  }

  private note(channel: Channel, value: number): void {
    const known = this.values.get(channel);
    if (!known) this.values.set(channel, [value]);
    else if (known.length < MOST_VALUES && !known.includes(value)) known.push(value);
  }

  /** Only a trial's own frames are changed, and its run is not copied after this. */
  private followCalls(): void {
    const frames: Frame[] = [];
    for (let frame: Frame | undefined = this.trial.m.frame; frame?.caller; frame = frame.caller) frames.unshift(frame);
    frames.forEach((frame, depth) => {
      if (this.followed.has(frame)) return;
      const { procedure, receive, end } = frame;
      this.followed.add(frame);
      this.depths.set(procedure, depth);
      const noting: Frame['receive'] = (m, result) => {
        this.note(procedure, result);
        receive?.(m, result);
        this.look(end);
      };
      Object.assign(frame, { receive: noting });
    });
  }

  /** `stackEnd` takes in the variables of a call that has just returned. */
  private look(stackEnd = 0): void {
    if (this.looks++ >= MOST_LOOKS) return;
    const { m } = this.trial;
    const { bytes, top } = m.memory;
    if (this.bytes.length < top) {
      const larger = new Uint8Array(bytes.length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    const before = this.bytes;
    for (const { from, to } of [...variableRanges(m), { from: m.frame.end, to: stackEnd }]) {
      for (let address = from; address < to; address++) {
        if (bytes[address] !== before[address]) this.note(address, (before[address] = bytes[address]));
      }
    }
  }
}
