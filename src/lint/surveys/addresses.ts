import { isValidAddress, SECOND_LINE } from '../../chip/state';
import { cellAddress } from '../../module/addresses';
import type { Fact, Site } from '../../rig/cause';
import { stepOperation } from '../../rig/trace';
import type { Context } from '../context';
import { stepSite } from '../steps';
import { soundSteps } from './garbling';
import { isInWrongMode, PLACED, placement } from './placement';

type Position = Extract<Fact, { kind: 'position' }>;

/** Where the third row starts on a 16x4, and on a 20x4. The fourth is a line further. */
export const THIRD_ROW = { of16x4: 0x10, of20x4: 0x14 } as const;

/** Set DDRAM Address steps that put the cursor elsewhere than was meant. Each has one fault only. */
export interface AddressFaults {
  /** Positions that were asked for on a row that the module lacks. */
  missingRows: Position[];
  /** A 20x4's row address on a 16x4. */
  foreign: number[];
  invalid: number[];
  all: Set<number>;
}

export function addressFaults(context: Context): AddressFaults {
  const { trace, setup, isFirmware } = context;
  const positions = context.facts('position');
  const missingRows = positions.filter(({ row }) => lacksRow(context, row));
  const offGlass = new Set(missingRows.map(({ cause }) => cause.site));
  const is16x4 = setup.module.columns === 16 && setup.module.rows === 4;
  const isForeign = is16x4 ? foreignRowTest(context, positions) : () => false;
  const placed = context.get(placement);
  const faults: AddressFaults = { missingRows, foreign: [], invalid: [], all: new Set() };
  let knowsRows = false;
  for (let step = 0, end = context.get(soundSteps); step < end; step++) {
    if (stepOperation(trace, step) !== 'ddram-address' || isInWrongMode(context, placed, step)) continue;
    const address = trace.steps.value[step] & 0x7f;
    const site = stepSite(trace, step);
    const place = address % SECOND_LINE;
    // Firmware adds a column to the row's address, out of sight of the trace.
    const isRightRow = isFirmware ? place >= THIRD_ROW.of16x4 && place < THIRD_ROW.of20x4 : place === THIRD_ROW.of16x4;
    knowsRows ||= isRightRow && site.verb !== 'glyph';
    if (offGlass.has(site)) faults.all.add(step);
    else if (isForeign(site, address)) faults.foreign.push(step);
    else if (!isValidAddress(address, (placed.flags[step] & PLACED.twoLines) !== 0)) faults.invalid.push(step);
  }
  if (knowsRows) faults.foreign = [];
  for (const steps of [faults.foreign, faults.invalid]) for (const step of steps) faults.all.add(step);
  return faults;
}

function lacksRow({ setup: { module }, isFirmware }: Context, row: number): boolean {
  // A library reaches the right half of an 8+8 module as its second row.
  return row < 0 || row >= (module.split && isFirmware ? 2 : module.rows);
}

function foreignRowTest(context: Context, positions: Position[]): (site: Site, address: number) => boolean {
  const { module } = context.setup;
  const asked = new Map<Site, Set<number>>();
  for (const { cause, column, row } of positions) {
    const wrong = asked.get(cause.site) ?? new Set();
    if (row >= 2) wrong.add(cellAddress(module, column, row) + THIRD_ROW.of20x4 - THIRD_ROW.of16x4);
    asked.set(cause.site, wrong);
  }
  return (site, address) => {
    if (site.sender === 'driver' || site.sender === 'implicit') return false;
    const wrong = asked.get(site);
    if (wrong) return wrong.has(address);
    return site.sender !== 'library' && address % SECOND_LINE === THIRD_ROW.of20x4 && !namesColumnFour(context, site);
  };
}

/** As `0x90 + 4` or `lcd_goto(4, 2)` does. */
function namesColumnFour(context: Context, site: Site): boolean {
  const pattern = site.syntax === 'firmware' ? /[(,+|]\s*(0x0?)?4u?\s*[),+|]/i : /[+|]\s*(0x0?)?4\b/i;
  return pattern.test(context.textOf(site.span));
}
