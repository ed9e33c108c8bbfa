/** What a person sees of the display at one moment, for telling whether the program has answered them. */
import type { Board } from './board';

const DIGITS = { first: 0x30, last: 0x39 };

export interface Glance {
  readonly timeNs: number;
  /** The DDRAM of each controller. */
  readonly codes: readonly number[];
  /** Glyphs, cursor, shift and backlight. */
  readonly rest: string;
}

export function glanceAt({ display: { recorder }, now }: Board): Glance {
  const codes: number[] = [];
  let rest = String(recorder.light.on);
  for (const { state } of recorder.decoder.chips) {
    codes.push(...state.ddram);
    const cursor = state.cursorOn || state.blinkOn ? state.address : -1;
    rest += `${state.displayOn} ${state.cursorOn} ${state.blinkOn} ${cursor} ${state.shift} ${state.cgram.join()}`;
  }
  return Object.freeze({ timeNs: now, codes, rest });
}

function isDigit(code: number | undefined): boolean {
  return code !== undefined && code >= DIGITS.first && code <= DIGITS.last;
}

export function hasDigits({ codes }: Glance): boolean {
  return codes.some(isDigit);
}

/** The cells of the numbers that have changed, as the seconds of a clock do by themselves. */
export function runningNumbers(earlier: Glance, { codes }: Glance): Set<number> {
  const cells = new Set<number>();
  codes.forEach((code, index) => {
    if (code === earlier.codes[index] || !isDigit(code) || !isDigit(earlier.codes[index])) return;
    // With one more cell on each side, for the number to grow into.
    for (let cell = index; isDigit(codes[cell]); cell--) cells.add(cell - 1);
    for (let cell = index; isDigit(codes[cell]); cell++) cells.add(cell).add(cell + 1);
  });
  return cells;
}

/** Another digit in one of the `running` cells is no difference. */
export function differs(earlier: Glance, later: Glance, running: ReadonlySet<number>): boolean {
  if (earlier.rest !== later.rest) return true;
  return later.codes.some((code, cell) => code !== earlier.codes[cell] && !(running.has(cell) && isDigit(code)));
}
