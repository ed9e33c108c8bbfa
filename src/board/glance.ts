/** What a person sees of the display at one moment, for telling whether the program has answered them. */
import { isDigit, SPACE } from '../chip/state';
import type { Board } from './board';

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

export function hasDigits({ codes }: Glance): boolean {
  return codes.some(isDigit);
}

/** The cells that change by themselves, so that a change there is no answer. */
export class Restless {
  /** As the seconds of a clock. */
  private readonly numbers = new Set<number>();
  private readonly blinking = new Set<number>();

  /** For two glances with no move between them. */
  learn(earlier: Glance, { codes }: Glance): void {
    const { numbers, blinking } = this;
    codes.forEach((code, index) => {
      const before = earlier.codes[index];
      if (code === before) return;
      if (code === SPACE || before === SPACE) blinking.add(index);
      if (!isDigit(code) || !isDigit(before)) return;
      // With one more cell on each side, for the number to grow into.
      for (let cell = index; isDigit(codes[cell]); cell--) numbers.add(cell - 1);
      for (let cell = index; isDigit(codes[cell]); cell++) numbers.add(cell).add(cell + 1);
    });
  }

  differ(earlier: Glance, later: Glance): boolean {
    if (earlier.rest !== later.rest) return true;
    return later.codes.some((code, cell) => {
      const before = earlier.codes[cell];
      const ticks = this.numbers.has(cell) && isDigit(code);
      const blinks = this.blinking.has(cell) && (code === SPACE || before === SPACE);
      return code !== before && !ticks && !blinks;
    });
  }
}
