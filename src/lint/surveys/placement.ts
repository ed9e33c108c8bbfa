/** The one replay of the run: which modes each step ran in, where each character landed, and whether it was ever seen. */
import { execute } from '../../chip/execute';
import { type ChipState, ddramAddress, ddramIndex, isTall, powerOnState, SPACE } from '../../chip/state';
import { cellShowing } from '../../module/addresses';
import type { Geometry } from '../../module/spec';
import { stepChip, stepOperation } from '../../rig/trace';
import type { Context } from '../context';
import { isText } from '../steps';

/** The bits of `Placement.flags`. */
export const PLACED = {
  twoLines: 1,
  tall: 2,
  increment: 4,
  /** The step moved the visible window. */
  shifted: 8,
  /** Text, not a space, that was in the visible window after no instruction. */
  unseen: 16,
} as const;

export const HIDDEN = -1;

/** By step. */
export interface Placement {
  flags: Uint8Array;
  /** For text: row × columns + column of the cell that shows it right after, or `HIDDEN`. */
  cell: Int16Array;
}

export function placement(context: Context): Placement {
  const { trace, setup, isFirmware } = context;
  const { steps } = trace;
  const { module } = setup;
  const flags = new Uint8Array(steps.count);
  const cell = new Int16Array(steps.count);
  const chips = Array.from({ length: module.controllers }, (_, chip) => new HiddenText(module, chip, flags));
  for (let step = 0; step < steps.count; step++) {
    const operation = stepOperation(trace, step);
    const hidden = chips[stepChip(trace, step)];
    const { state } = hidden;
    const { address, shift, twoLines } = state;
    const value = steps.value[step];
    const text = isText(trace, step);
    const index = ddramIndex(address, twoLines);
    // Firmware redraws a changing value many times before a slow scroll gets to it.
    if (text && !isFirmware && state.ddram[index] !== value) hidden.lose(index);
    if (operation === 'clear') hidden.loseAll();
    execute(state, operation, value);
    flags[step] =
      (state.twoLines ? PLACED.twoLines : 0) |
      (isTall(state) ? PLACED.tall : 0) |
      (state.increment ? PLACED.increment : 0) |
      (state.shift === shift ? 0 : PLACED.shifted);
    if (state.shift !== shift) hidden.noteShift(step);
    if (state.shift !== shift || state.twoLines !== twoLines) hidden.reveal();
    if (!text) continue;
    const shown = cellShowing(module, state, hidden.chip, address);
    cell[step] = shown ? shown.row * module.columns + shown.column : HIDDEN;
    if (!shown && value !== SPACE) hidden.add(index, step);
  }
  for (const hidden of chips) if (!mayScrollOn(context, hidden)) hidden.loseAll();
  return { flags, cell };
}

/** Whether the run ended in the middle of a scroll, which might have gone on to show anything. */
function mayScrollOn({ trace, isFirmware, isCutShort }: Context, hidden: HiddenText): boolean {
  const { lastShift, isExploring } = hidden;
  if (lastShift === undefined || !(isFirmware || isCutShort)) return false;
  const isInLoop = lastShift >= (trace.passes[0]?.position ?? Infinity);
  if (isCutShort || (isInLoop && isExploring)) return true;
  // A scroll that repeats will come back to wherever it has been.
  if (isInLoop || trace.passes.length === 0) hidden.revisit();
  return false;
}

/** One controller's text that has not been in the window yet. */
class HiddenText {
  readonly state: ChipState = powerOnState();
  lastShift: number | undefined;
  /** The last shift took the window where it had not been before. */
  isExploring = false;
  private readonly visited = new Set([0]);
  /** The steps that wrote it, by `ddramIndex`. */
  private readonly waiting = new Map<number, number[]>();

  constructor(
    private readonly module: Geometry,
    readonly chip: number,
    private readonly flags: Uint8Array,
  ) {}

  add(index: number, step: number): void {
    const steps = this.waiting.get(index);
    if (steps) steps.push(step);
    else this.waiting.set(index, [step]);
  }

  noteShift(step: number): void {
    this.lastShift = step;
    this.isExploring = !this.visited.has(this.state.shift);
    this.visited.add(this.state.shift);
  }

  reveal(): void {
    const { module, state, chip, waiting } = this;
    for (const index of waiting.keys()) {
      if (cellShowing(module, state, chip, ddramAddress(index, state.twoLines))) waiting.delete(index);
    }
  }

  revisit(): void {
    for (const shift of this.visited) {
      this.state.shift = shift;
      this.reveal();
    }
  }

  lose(index: number): void {
    const steps = this.waiting.get(index);
    if (!steps) return;
    for (const step of steps) this.flags[step] |= PLACED.unseen;
    this.waiting.delete(index);
  }

  loseAll(): void {
    for (const index of this.waiting.keys()) this.lose(index);
  }
}

/** In 1-line mode on glass that needs two, addresses do not mean what the user thinks: `line-mode` speaks for them. */
export function isInWrongMode({ setup }: Context, { flags }: Placement, step: number): boolean {
  return setup.module.twoLines && !(flags[step] & PLACED.twoLines);
}
