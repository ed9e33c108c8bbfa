import { CLEAR_DISPLAY } from '../chip/instructions';
import { ChipInterface } from '../chip/interface';
import { PROFILES } from '../chip/profiles';
import { type ChipState, copyState } from '../chip/state';
import { addRow, emptySteps } from './columns';
import type { Setup } from './settings';
import { CHECKPOINT_STEPS, STEP, type Steps, TRANSFER, type Transfers } from './trace';

/**
 * Hands transfers to the controllers and logs the steps that they make of them.
 * By default it follows what the sender means: a busy chip still takes the write, and a new byte starts a new phase.
 * The strict decoder does neither.
 */
export class Decoder {
  readonly chips: ChipInterface[];
  readonly steps: Steps = emptySteps();
  readonly checkpoints: ChipState[][] = [];
  readonly lost: number[] = [];
  readonly phaseSlips: number[] = [];
  clears = 0;
  private readonly byteBegan = [0, 0];

  constructor(
    setup: Setup,
    private readonly transfers: Transfers,
    private readonly strict: boolean,
  ) {
    this.chips = Array.from({ length: setup.module.controllers }, () => new ChipInterface(PROFILES[setup.controller]));
    this.checkpoint();
  }

  take(transfer: number): void {
    const flags = this.transfers.flags[transfer];
    if (flags & TRANSFER.afterUnknownDelay) for (const chip of this.chips) chip.settle();
    if (flags & TRANSFER.chip1) this.deliver(0, transfer, flags);
    if (flags & TRANSFER.chip2) this.deliver(1, transfer, flags);
  }

  private deliver(chipIndex: number, transfer: number, flags: number): void {
    const chip = this.chips[chipIndex];
    const timeNs = this.transfers.timeNs[transfer];
    const read = (flags & TRANSFER.read) !== 0;
    if (this.strict && !read && timeNs < chip.busyUntil) return this.lose(transfer, flags);
    if (flags & TRANSFER.firstHalf && chip.pendingNibble !== undefined) {
      if (this.phaseSlips.at(-1) !== transfer) this.phaseSlips.push(transfer);
      if (!this.strict) chip.pendingNibble = undefined;
    }
    if (chip.pendingNibble === undefined) this.byteBegan[chipIndex] = transfer;
    const pins = this.transfers.pins[transfer];
    const value = flags & TRANSFER.serial ? pins : chip.assemble(pins);
    if (value === undefined) return;

    const rs = (flags & TRANSFER.rs) !== 0;
    const { steps } = this;
    const index = addRow(steps);
    steps.first[index] = this.byteBegan[chipIndex];
    steps.last[index] = transfer;
    steps.value[index] = value;
    steps.address[index] = chip.state.address;
    steps.flags[index] =
      (rs ? STEP.rs : 0) |
      (read ? STEP.read : 0) |
      (chipIndex ? STEP.chip2 : 0) |
      (chip.state.inCgram ? STEP.inCgram : 0);
    if (value === CLEAR_DISPLAY && !rs && !read) this.clears++;
    chip.run(timeNs, value, rs, read);
    if (steps.count % CHECKPOINT_STEPS === 0) this.checkpoint();
  }

  /** A byte counts once, though both of its halves or both controllers lose it. */
  private lose(transfer: number, flags: number): void {
    const first = flags & TRANSFER.secondHalf ? transfer - 1 : transfer;
    if (this.lost.at(-1) !== first) this.lost.push(first);
  }

  private checkpoint(): void {
    const states = this.chips.map((chip) => copyState(chip.state));
    // Frozen, so that the copies of a run share it.
    this.checkpoints.push(Object.freeze(states) as ChipState[]);
  }
}
