/** The keys of the LCD Keypad Shield, with what they read in DFRobot's versions 1.1 and 1.0. */
import type { Ladder } from '../../../board/analog';
import { clamp } from '../../../text/numbers';
import type { Band } from './bands';

type Key = Ladder['keys'][number];

const LEGENDS = ['RIGHT', 'UP', 'DOWN', 'LEFT', 'SELECT'];
const VERSIONS: readonly Key[][] = [
  [0, 100, 257, 410, 640],
  [0, 144, 329, 504, 741],
].map((readings) => readings.map((counts, at) => ({ label: LEGENDS[at], counts })));
/** A program may test for the very reading that its author's shield gave. */
const TOLERANCE = 15;

export const SHIELD: Ladder = Object.freeze({ keys: VERSIONS[0], rest: 1023 });

/** For each band, the one key of the shield that gives a reading in it. The versions are not mixed. */
export function shieldKeysIn(readings: Float64Array, bands: readonly Band[]): (Key | undefined)[] {
  const [first, second] = VERSIONS.map((keys) =>
    bands.map((band) => {
      const [low, high] = [readings[band.first], readings[band.last]];
      const margin = high - low < TOLERANCE ? TOLERANCE : 0;
      const within = keys.filter(({ counts }) => counts >= low - margin && counts <= high + margin);
      return within.length === 1 ? { ...within[0], counts: clamp(within[0].counts, low, high) } : undefined;
    }),
  );
  return first.filter(Boolean).length >= second.filter(Boolean).length ? first : second;
}

/** Whether the bands are those of the shield's five keys, whatever pins the display has. */
export function areBandsOfShield(readings: Float64Array, bands: readonly Band[]): boolean {
  const below = bands.filter(({ last }) => last < readings.length - 1);
  return (
    readings.at(-1) === SHIELD.rest && below.length === LEGENDS.length && shieldKeysIn(readings, below).every(Boolean)
  );
}
