import { DISPLAY } from '../../chip/instructions';
import { SPACE } from '../../chip/state';
import type { Site } from '../../rig/cause';
import { stepChip, stepOperation, type Trace } from '../../rig/trace';
import { MS } from '../../text/units';
import type { Context } from '../context';
import type { Fix } from '../diagnostic';
import type { Finding } from '../finding';
import { receiverOf } from '../fixes/calls';
import { fixOf, insertAfter, isScripted } from '../fixes/statements';
import { isText, stepSite, stepTime } from '../steps';
import { soundSteps } from '../surveys/garbling';
import { HIDDEN, PLACED, placement } from '../surveys/placement';
import { type Run, textRuns } from '../surveys/runs';
import { count, quoteText } from '../wording';

/** Leftovers that the same redraw goes on to cover are gone before the glass could show them. */
const NOTICED_NS = 50 * MS;

/** A run of text on the glass, in cells. */
interface Field {
  run: Run;
  start: number;
  end: number;
  /** How many of its characters belong to numbers; where the last number starts, and its first step. */
  numeric: number;
  numberCell: number;
  numberStep: number;
}

interface Leftover {
  field: Field;
  older: Field;
  cells: number;
}

export function* staleCells(context: Context): Iterable<Finding> {
  const { trace } = context;
  for (const [site, { field, older, cells }] of leftovers(context)) {
    const [now, before] = [field, older].map(({ run }) => quoteText(context, run.first, run.last));
    yield {
      span: site.span,
      message:
        `${now} is written over the longer ${before}, whose last ${cells === 1 ? 'character stays' : `${cells} characters stay`} ` +
        'on the glass. Pad the number to a fixed width, or write spaces after it.',
      fixes: [pad(context, stepSite(trace, field.run.last), cells)],
    };
  }
}

/** The first of each site that stands long enough to be seen. */
function leftovers(context: Context): Map<Site, Leftover> {
  const { trace, setup } = context;
  const found = new Map<Site, Leftover>();
  const size = setup.module.columns * setup.module.rows;
  /** What each cell holds: the field that wrote it, unless that was a space; and where its number starts, if in one. */
  const owners = new Array<Field | undefined>(size + 1).fill(undefined);
  const origins = new Int16Array(size + 1).fill(HIDDEN);
  let scanned = 0;
  let showsCursor = false;
  for (const run of textRuns(context)) {
    for (; scanned < run.first; scanned++) {
      if (wipes(context, scanned)) owners.fill(undefined);
      if (stepOperation(trace, scanned) === 'display-control')
        showsCursor = (trace.steps.value[scanned] & (DISPLAY.cursor | DISPLAY.blink)) !== 0;
    }
    const field = record(context, run, owners, origins);
    const older = field && field.end % setup.module.columns !== 0 ? owners[field.end] : undefined;
    if (!field || !older || field.numeric === 0 || (showsCursor && isEditedDigit(trace, field))) continue;
    const sameTemplate = older.start === field.start && older.end - field.end === older.numeric - field.numeric;
    const sameNumber = origins[field.end - 1] === field.numberCell && origins[field.end] === field.numberCell;
    const site = stepSite(trace, field.numberStep);
    if (!(sameTemplate || sameNumber) || found.has(site) || !isNoticed(context, run.last, field.end)) continue;
    let cells = 1;
    while (owners[field.end + cells] === older && (sameTemplate || origins[field.end + cells] === field.numberCell))
      cells++;
    found.set(site, { field, older, cells });
  }
  return found;
}

/** A person who sets a number digit by digit has the cursor put back under the digit, with no text to follow. */
function isEditedDigit(trace: Trace, { run, start, end }: Field): boolean {
  if (end - start !== 1) return false;
  const { count: stepCount, value } = trace.steps;
  const nextWrite = (from: number, direction: number): number => {
    let step = from + direction;
    while (step >= 0 && step < stepCount && stepOperation(trace, step) === 'read-status') step += direction;
    return step;
  };
  const [before, after] = [nextWrite(run.first, -1), nextWrite(run.last, 1)];
  if (after >= stepCount || stepOperation(trace, after) !== 'ddram-address' || value[after] !== value[before])
    return false;
  const next = nextWrite(after, 1);
  return next >= stepCount || !isText(trace, next);
}

function wipes(context: Context, step: number): boolean {
  return stepOperation(context.trace, step) === 'clear' || (context.get(placement).flags[step] & PLACED.shifted) !== 0;
}

/** Notes what a run writes. Gives its field if it is plain: left to right, all in view. */
function record(context: Context, run: Run, owners: (Field | undefined)[], origins: Int16Array): Field | undefined {
  const { trace } = context;
  const { cell } = context.get(placement);
  const start = cell[run.first];
  const field: Field = { run, start, end: start, numeric: 0, numberCell: HIDDEN, numberStep: run.first };
  let isPlain = true;
  let inNumber = false;
  for (let step = run.first; step <= run.last; step++) {
    if (!isText(trace, step) || stepChip(trace, step) !== run.chip) continue;
    isPlain &&= cell[step] === field.end++ && cell[step] !== HIDDEN;
    if (cell[step] === HIDDEN) continue;
    const numeric: boolean = isNumeric(trace, step, inNumber);
    if (numeric && !inNumber) [field.numberCell, field.numberStep] = [cell[step], step];
    inNumber = numeric;
    if (numeric) field.numeric++;
    owners[cell[step]] = trace.steps.value[step] === SPACE ? undefined : field;
    origins[cell[step]] = numeric ? field.numberCell : HIDDEN;
  }
  return isPlain ? field : undefined;
}

/** A digit; or a sign before one, or a point between two. */
function isNumeric({ steps }: Trace, step: number, inNumber: boolean): boolean {
  const isDigit = (value: number): boolean => value >= 0x30 && value <= 0x39;
  const value = steps.value[step];
  return isDigit(value) || (value === (inNumber ? 0x2e : 0x2d) && isDigit(steps.value[step + 1]));
}

function isNoticed(context: Context, written: number, leftover: number): boolean {
  const { trace, isFirmware } = context;
  const { cell } = context.get(placement);
  const until = stepTime(trace, written) + NOTICED_NS;
  const site = stepSite(trace, written);
  for (let step = written + 1, end = context.get(soundSteps); step < end; step++) {
    if (stepTime(trace, step) >= until) return true;
    if (stepOperation(trace, step) === 'clear' || (isText(trace, step) && cell[step] === leftover)) return false;
    // The next pass of a fast loop has come, and nothing has covered it.
    if (isFirmware && isText(trace, step) && cell[step] === cell[written] && stepSite(trace, step) === site)
      return true;
  }
  // Firmware's run may end in the middle of a number.
  return !isFirmware || trace.endNs >= until || trace.passes.length === 0;
}

function pad(context: Context, site: Site, cells: number): Fix | undefined {
  const spaces = `"${' '.repeat(cells)}"`;
  const receiver = receiverOf(context, site);
  const printsText = isScripted(site) && (site.verb === 'print' || site.verb === 'data');
  const statement = receiver ? `${receiver}print(${spaces});` : printsText ? `${site.verb} ${spaces}` : undefined;
  return fixOf(
    `Write ${count(cells, 'space')} after it`,
    statement ? insertAfter(context, site, [statement]) : undefined,
  );
}
