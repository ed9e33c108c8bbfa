/** Text that leaves its row. A run has one such fault, however many statements add to it. */
import { DDRAM_SIZE, SPACE } from '../../chip/state';
import type { Site } from '../../rig/cause';
import { stepChip, type Trace } from '../../rig/trace';
import { countUpTo } from '../../text/sorted';
import type { Context } from '../context';
import { isText, stepSite, typedAt } from '../steps';
import { addressFaults } from './addresses';
import { isProgress } from './assumed';
import { isControl } from './controls';
import { HIDDEN, isInWrongMode, PLACED, placement } from './placement';
import { type Run, textRuns } from './runs';

/** Steps enough for the four bytes of a character, with polls between. */
const LOOK_BACK = 16;
const SLIDE_STEPS = 3;

export interface Stray {
  run: Run;
  /** The first and the last character that strayed, and how many they span. */
  first: number;
  last: number;
  length: number;
  /** The row that the run began in, if it began in view. */
  row: number | undefined;
}

/** The first of each site. */
export interface Strays {
  overflowing: Stray[];
  unseen: Stray[];
}

export function strays(context: Context): Strays {
  const { trace } = context;
  const placed = context.get(placement);
  const misplaced = context.get(addressFaults).all;
  const found = { overflowing: new Map<Site, Stray>(), unseen: new Map<Site, Stray>() };
  const slides = new SlideFinder(trace);
  for (const run of textRuns(context)) {
    slides.note(run);
    if (misplaced.has(run.placedBy ?? -1) || isInWrongMode(context, placed, run.first)) continue;
    const { overflowing, unseen } = straysOf(context, run);
    const stray = overflowing ?? unseen;
    if (!stray || followsMissingRow(context, stray) || isProgress(context, stray.run, stray.first)) continue;
    const bySite = overflowing ? found.overflowing : found.unseen;
    const site = stepSite(trace, stray.first);
    if (!bySite.has(site)) bySite.set(site, stray);
  }
  const unseen = [...found.unseen.values()].filter(({ run }) => !slides.includes(run));
  return { overflowing: [...found.overflowing.values()], unseen };
}

/** Text that is drawn again and again, a cell further each time, is meant to pass the edge. */
class SlideFinder {
  private readonly moves = new Map<Site, { address: number; steps: number }>();

  constructor(private readonly trace: Trace) {}

  note({ first, last, length }: Run): void {
    const site = stepSite(this.trace, first);
    if (length < 2 || site !== stepSite(this.trace, last)) return;
    const address = this.trace.steps.address[first];
    const before = this.moves.get(site);
    if (!before) return void this.moves.set(site, { address, steps: 0 });
    if (Math.abs(address - before.address) === 1) before.steps++;
    before.address = address;
  }

  includes({ first }: Run): boolean {
    return (this.moves.get(stepSite(this.trace, first))?.steps ?? 0) >= SLIDE_STEPS;
  }
}

/** A script's `goto` to a row that the module lacks sends nothing, so the text after it joins the run before. */
function followsMissingRow(context: Context, { run, first }: Stray): boolean {
  const starts = context.get(skippedGotos);
  const [from, to] = [run.first, first].map((step) => countUpTo(starts, stepSite(context.trace, step).span.start));
  return from !== to;
}

function skippedGotos(context: Context): number[] {
  const sites = context.get(addressFaults).missingRows.map(({ cause }) => cause.site);
  return sites.flatMap(({ syntax, span }) => (syntax === 'firmware' ? [] : [span.start])).sort((a, b) => a - b);
}

function straysOf(context: Context, run: Run): { overflowing?: Stray; unseen?: Stray } {
  const { trace } = context;
  const { columns, rows, controllers } = context.setup.module;
  const { flags, cell } = context.get(placement);
  let overflowing: Stray | undefined;
  let unseen: Stray | undefined;
  let row: number | undefined;
  let written = 0;
  let overflowAt = 0;
  let unseenAt = 0;
  let surplus = 0;
  let isTyped = false;
  for (let step = run.first; step <= run.last; step++) {
    if (stepChip(trace, step) !== run.chip) continue;
    if (!isText(trace, step)) {
      // Two rows share each line, so a shift carries the text so far from one to the other.
      if (flags[step] & PLACED.shifted && rows === 4 && controllers === 1 && !overflowing) row = undefined;
      continue;
    }
    // The user counted on a new line here.
    if (isControl(context, step)) break;
    written++;
    isTyped ||= typedAt(trace, step) !== 0;
    if (continuesCharacter(context, step)) surplus++;
    const landed = cell[step] === HIDDEN ? undefined : Math.floor(cell[step] / columns);
    row ??= landed;
    if (trace.steps.value[step] === SPACE) continue;
    if (landed !== undefined && landed !== row) {
      if (!overflowing) [overflowing, overflowAt] = [{ run, first: step, last: step, length: 1, row }, written];
      overflowing.last = step;
      overflowing.length = written - overflowAt + 1;
    } else if (flags[step] & PLACED.unseen) {
      if (!unseen) [unseen, unseenAt] = [{ run, first: step, last: step, length: 1, row }, written];
      unseen.last = step;
      unseen.length = written - unseenAt + 1;
    }
  }
  // A frame buffer or a dot test fills all of DDRAM in one go, on purpose.
  if (run.length === DDRAM_SIZE && !isTyped) return {};
  // What fits but for the extra bytes of UTF-8 is `not-in-rom`'s.
  const counts = (stray: Stray | undefined): Stray | undefined => (stray && stray.length > surplus ? stray : undefined);
  return { overflowing: counts(overflowing), unseen: counts(unseen) };
}

/** A second or later byte of a character in UTF-8. */
export function continuesCharacter({ trace }: Context, step: number): boolean {
  const typed = typedAt(trace, step);
  if (typed < 0x80 || trace.steps.value[step] >> 6 !== 2 || isMapped(stepSite(trace, step))) return false;
  for (let earlier = step - 1; earlier >= Math.max(0, step - LOOK_BACK); earlier--) {
    if (!isText(trace, earlier) || stepChip(trace, earlier) !== stepChip(trace, step)) continue;
    if (typedAt(trace, earlier) !== typed) return false;
    if (trace.steps.value[earlier] >= 0xc0) return true;
  }
  return false;
}

/** A script's `print` sends ROM codes, one a character. */
function isMapped({ sender, verb }: Site): boolean {
  return sender === 'driver' && verb === 'print';
}
