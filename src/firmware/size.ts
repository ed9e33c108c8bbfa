/** The size of a program's display, where no setting gives it. */
import type { Display } from '../board/display';
import type { TranslationUnit } from '../c/ast';
import { operationOf, SHIFT } from '../chip/instructions';
import { SECOND_LINE, SPACE } from '../chip/state';
import { DEFAULT_MODULE, moduleOfSize } from '../module/catalogue';
import { findModule } from '../module/part-numbers';
import type { ModuleSpec } from '../module/spec';
import { STEP, type Steps } from '../rig/trace';

const COLUMNS_MACRO = /^_*LCD\w*?_(COLS?|COLUMNS|WIDTH|DISP_LENGTH)$/i;
const ROWS_MACRO = /^_*LCD\w*?_(ROWS|LINES|HEIGHT)$/i;

export function inferModule(
  { found, recorder, setup }: Display,
  units: readonly TranslationUnit[],
): { module: ModuleSpec; why: string; isGuess?: boolean } {
  const told = found?.size;
  // Code that asks for one row of 16 runs in 1-line mode, which only linear glass shows whole.
  const module =
    told &&
    (told.columns === 16 && told.rows === 1 ? findModule('16x1-linear') : moduleOfSize(told.columns, told.rows));
  if (module?.controllers === setup.module.controllers) return { module, why: 'as the program tells its library' };

  const [columns, rows] = [COLUMNS_MACRO, ROWS_MACRO].map((pattern) => figureOfMacro(units, pattern));
  const byMacros = rows > 1 ? moduleOfSize(columns, rows) : undefined;
  const byAddresses = fourRowWidth(recorder.decoder.steps);
  if (byMacros?.controllers === 1 && (byMacros.rows === 4 || !byAddresses))
    return { module: byMacros, why: "going by the driver's macros" };
  if (byAddresses) return { module: moduleOfSize(byAddresses, 4)!, why: 'going by the row addresses in use' };
  return { module: DEFAULT_MODULE, why: 'since nothing in the program says otherwise', isGuess: true };
}

/** A 40x4 has two controllers, which a run needs from its start. Gives it, if a run with one has shown the need. */
export function moduleForRerun({ found, setup }: Display): ModuleSpec | undefined {
  const module = found?.size && moduleOfSize(found.size.columns, found.size.rows);
  return module?.controllers === 2 && setup.module.controllers === 1 ? module : undefined;
}

/** The number that the first macro with such a name stands for; NaN if there is none. */
function figureOfMacro(units: readonly TranslationUnit[], pattern: RegExp): number {
  for (const { macros } of units) {
    for (const [name, body] of macros) if (pattern.test(name)) return Number(body.replace(/[()u\s]/gi, ''));
  }
  return NaN;
}

/** What was written from one address that the program set. All count from the start of a line. */
interface Text {
  placed: number;
  /** Of the characters other than spaces. */
  first: number;
  last: number;
}

/** Each once. Undefined if the display is shifted, since text may then be meant to scroll in. */
function placedTexts(steps: Steps): Text[] | undefined {
  const texts = new Map<number, Text>();
  let placed: number | undefined;
  let address = 0;
  for (let index = 0; index < steps.count; index++) {
    const value = steps.value[index];
    const operation = operationOf(value, (steps.flags[index] & STEP.rs) !== 0, (steps.flags[index] & STEP.read) !== 0);
    if ((operation === 'shift' && value & SHIFT.display) || (operation === 'entry-mode' && value & 1)) return undefined;
    if (operation === 'write-data') {
      if (placed !== undefined && value !== SPACE) {
        const text = texts.get(placed) ?? { placed, first: address, last: address };
        [text.first, text.last] = [Math.min(text.first, address), Math.max(text.last, address)];
        texts.set(placed, text);
      }
      address++;
    } else if (operation !== 'read-status') {
      placed = operation === 'ddram-address' ? value % SECOND_LINE : undefined;
      address = placed ?? 0;
    }
  }
  return [...texts.values()];
}

/** How many of them would run out of their row, or lie outside all rows, on four rows of that width. */
function misfits(texts: readonly Text[], width: number): number {
  return texts.filter(({ first, last }) => (first < width && last >= width) || last >= 2 * width).length;
}

/** Text that is placed past the 16th address of a line is on a third or fourth row, unless it is to be scrolled in. */
function fourRowWidth(steps: Steps): 16 | 20 | undefined {
  const texts = placedTexts(steps) ?? [];
  const isPlacedIn = (from: number, to: number): boolean => texts.some(({ placed }) => placed >= from && placed < to);
  if (isPlacedIn(16, 17) && !isPlacedIn(20, 21)) return 16;
  // Text that is indented on the lower rows of a 16x4 starts where a 20x4 has its own.
  if (isPlacedIn(16, 20) && misfits(texts, 16) < misfits(texts, 20)) return 16;
  return isPlacedIn(20, 40) ? 20 : undefined;
}
