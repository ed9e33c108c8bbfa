/** Whether the screen holds the text of an `expect`. */
import type { Characters } from '../../actions/action';
import { characterOf, screenTextOf } from '../../module/screen';
import { statesAt } from '../../rig/seek';
import type { Setup } from '../../rig/settings';
import type { Machine } from '../machine/machine';

/** No-break spaces come along when text is copied from a page. */
const ODD_SPACES = /[\u00A0\u202F]/g;

/** A byte stands for the character that the ROM shows for it. */
export function expectedText(characters: Characters, { rom }: Setup): string {
  return characters
    .map((each) => (typeof each === 'string' ? each : characterOf(rom, each)))
    .join('')
    .replace(ODD_SPACES, ' ');
}

export function rowsNow({ display }: Machine, setup: Setup): string[] {
  const states = display.recorder.decoder.chips.map(({ state }) => state);
  return screenTextOf(setup, states).rows;
}

export function holds(rows: readonly string[], text: string): boolean {
  return rows.some((row) => row.replace(ODD_SPACES, ' ').includes(text));
}

/** Whether a frame since that time has the text, where the one before it had not. */
export function hasAppeared({ display }: Machine, setup: Setup, text: string, sinceNs: number): boolean {
  const trace = display.recorder.finish(setup);
  const first = trace.frames.findLastIndex(({ timeNs }) => timeNs <= sinceNs);
  const held = trace.frames
    .slice(Math.max(0, first))
    .map(({ position }) => holds(screenTextOf(setup, statesAt(trace, position)).rows, text));
  return held.some((has, index) => has && index > 0 && !held[index - 1]);
}
