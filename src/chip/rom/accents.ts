/** Accented letters, put together from a mark and a letter of five rows. Drawn for this project. */
import { rowsOfArt } from './art';

const MARKS_ABOVE: Record<string, string> = {
  '\u0300': '.#... ..#..', // grave
  '\u0301': '...#. ..#..', // acute
  '\u0302': '..#.. .#.#.', // circumflex
  '\u0303': '.##.# #..#.', // tilde
  '\u0304': '.###. .....', // macron
  '\u0306': '#...# .###.', // breve
  '\u0307': '..#.. .....', // dot
  '\u0308': '.#.#. .....', // diaeresis
  '\u030A': '.###. .#.#.', // ring
  '\u030B': '.#..# #..#.', // double acute
  '\u030C': '.#.#. ..#..', // caron
};

/** These take the cursor row. */
const MARKS_BELOW: Record<string, string> = {
  '\u0326': '..#..', // comma
  '\u0327': '.##..', // cedilla
  '\u0328': '...##', // ogonek
};

const SHORT_LETTERS: Record<string, string> = {
  A: '.###. #...# ##### #...# #...#',
  C: '.#### #.... #.... #.... .####',
  D: '####. #...# #...# #...# ####.',
  E: '##### #.... ####. #.... #####',
  G: '.#### #.... #..## #...# .####',
  I: '.###. ..#.. ..#.. ..#.. .###.',
  N: '#...# ##..# #.#.# #..## #...#',
  O: '.###. #...# #...# #...# .###.',
  R: '####. #...# ####. #..#. #...#',
  S: '.#### #.... .###. ....# ####.',
  T: '##### ..#.. ..#.. ..#.. ..#..',
  U: '#...# #...# #...# #...# .###.',
  Y: '#...# .#.#. ..#.. ..#.. ..#..',
  Z: '##### ...#. ..#.. .#... #####',
  a: '.###. ....# .#### #...# .####',
  c: '.###. #.... #.... #...# .###.',
  e: '.###. #...# ##### #.... .###.',
  g: '.#### #...# .#### ....# .###.',
  i: '..... .##.. ..#.. ..#.. .###.',
  n: '#.##. ##..# #...# #...# #...#',
  o: '..... .###. #...# #...# .###.',
  r: '#.##. ##..# #.... #.... #....',
  s: '.###. #.... .###. ....# ####.',
  u: '#...# #...# #...# #..## .##.#',
  y: '#...# #...# .#### ....# .###.',
  z: '##### ...#. ..#.. .#... #####',
  Е: '##### #.... ####. #.... #####',
  И: '#...# #..## #.#.# ##..# #...#',
  е: '.###. #...# ##### #.... .###.',
};

/** `plainRows` gives the full-height letter, which a mark below leaves as it is. */
export function accentedRows(
  character: string,
  plainRows: (letter: string) => readonly number[] | undefined,
): number[] | undefined {
  const [letter, mark, ...more] = character.normalize('NFD');
  if (mark === undefined || more.length > 0) return undefined;
  if (MARKS_ABOVE[mark] && SHORT_LETTERS[letter]) return rowsOfArt(`${MARKS_ABOVE[mark]} ${SHORT_LETTERS[letter]}`);
  const plain = MARKS_BELOW[mark] ? plainRows(letter) : undefined;
  return plain && [...plain.slice(0, 7), ...rowsOfArt(MARKS_BELOW[mark])];
}
