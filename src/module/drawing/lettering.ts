/** Silkscreen letters as pen strokes, so that SVG and PNG need no font and look the same everywhere. */
import type { Point } from './shapes';

const [GRID_WIDTH, GRID_HEIGHT] = [4, 6];
const ADVANCE = 6;

/** Strokes of points; a point is its x and y digit, from the top left. */
// prettier-ignore
const STROKES: Readonly<Record<string, string>> = {
  A: '06 20 46,14 34', B: '06 00 30 41 42 33 03,33 44 45 36 06', C: '41 30 10 01 05 16 36 45',
  D: '06 00 20 42 44 26 06', E: '40 00 06 46,03 33', F: '40 00 06,03 33', G: '41 30 10 01 05 16 36 45 43 23',
  H: '00 06,40 46,03 43', I: '10 30,20 26,16 36', J: '40 45 36 16 05', K: '00 06,40 04,13 46', L: '00 06 46',
  M: '06 00 23 40 46', N: '06 00 46 40', O: '10 30 41 45 36 16 05 01 10', P: '06 00 30 41 42 33 03',
  Q: '10 30 41 45 36 16 05 01 10,24 46', R: '06 00 30 41 42 33 03,23 46', S: '41 30 10 01 02 13 33 44 45 36 16 05',
  T: '00 40,20 26', U: '00 05 16 36 45 40', V: '00 26 40', W: '00 16 22 36 40', X: '00 46,40 06',
  Y: '00 23 40,23 26', Z: '00 40 06 46', x: '02 46,42 06',
  0: '10 30 41 45 36 16 05 01 10', 1: '11 20 26,16 36', 2: '01 10 30 41 42 06 46',
  3: '01 10 30 41 42 33 23,33 44 45 36 16 05', 4: '36 30 04 44', 5: '40 00 02 32 43 45 36 16 05',
  6: '30 20 02 05 16 36 45 44 33 03', 7: '00 40 16', 8: '13 02 01 10 30 41 42 33 13 04 05 16 36 45 44 33',
  9: '43 13 02 01 10 30 41 44 26 16', '-': '13 33', '+': '03 43,21 25', '/': '16 30', '#': '10 16,30 36,02 42,04 44',
};

/** One line of text around `centre`, narrowed if it would be wider than `room`. */
export function lettering(text: string, centre: Point, height: number, room = Infinity): Point[][] {
  const span = (text.length - 1) * ADVANCE + GRID_WIDTH;
  const down = height / GRID_HEIGHT;
  const across = Math.min(down * 0.85, room / span);
  const [left, top] = [centre[0] - (span * across) / 2, centre[1] - height / 2];
  return [...text].flatMap((character, index) => {
    const strokes = (STROKES[character] ?? STROKES[character.toUpperCase()])?.split(',') ?? [];
    const pointOf = ([x, y]: string): Point => [left + (index * ADVANCE + Number(x)) * across, top + Number(y) * down];
    return strokes.map((stroke) => stroke.split(' ').map(pointOf));
  });
}
