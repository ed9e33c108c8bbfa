/** Glyphs to start from, drawn for this project. */
import { romCharacter, romCode, ROM_NAMES } from '../chip/rom';
import { rowsOfArt } from '../chip/rom/art';
import { approximateRows } from '../chip/rom/shapes';
import { fitRows, FULL_ROW, type Glyph, isBlank, type Rows, WIDTH } from './bitmap';
import type { Canvas } from './canvas';

export interface LibraryGlyph extends Glyph {
  character?: string;
}

export interface LibraryGroup {
  title: string;
  glyphs: LibraryGlyph[];
}

function drawn(name: string, art: string, character?: string): LibraryGlyph {
  return { name, rows: fitRows(rowsOfArt(art), 8), character };
}

function series(name: string, first: number, last: number, row: (level: number, y: number) => number): LibraryGlyph[] {
  return Array.from({ length: last - first + 1 }, (_, index) => ({
    name: `${name}${first + index}`,
    rows: Array.from({ length: 8 }, (_, y) => row(first + index, y)),
  }));
}

function leftColumns(count: number): number {
  return FULL_ROW & ~(FULL_ROW >> count);
}

const BATTERY = [
  ...series('battery', 0, 5, (level, y) => (y === 0 ? 0b01110 : y === 1 || y >= 7 - level ? FULL_ROW : 0b10001)),
  drawn('charging', '...#. ..#.. .#... ##### ...#. ..#.. .#...', '⚡'),
  drawn('plug', '.#.#. .#.#. ##### #...# #...# .###. ..#.. ..#..', '🔌'),
];

const SIGNAL = [
  drawn('antenna', '##### #.#.# .###. ..#.. ..#.. ..#.. ..#..'),
  ...series('signal', 1, WIDTH, (level, y) => (y === 7 ? 0 : leftColumns(level) & (FULL_ROW >> Math.max(0, 6 - y)))),
  drawn('wireless', '..... .###. #...# ..#.. .#.#. ..... ..#..'),
];

const ARROWS = [
  drawn('arrowUp', '..#.. .###. #.#.# ..#.. ..#.. ..#.. ..#..', '↑'),
  drawn('arrowDown', '..#.. ..#.. ..#.. ..#.. #.#.# .###. ..#..', '↓'),
  drawn('arrowLeft', '..... ..#.. .##.. ##### .##.. ..#.. .....', '←'),
  drawn('arrowRight', '..... ..#.. ..##. ##### ..##. ..#.. .....', '→'),
  drawn('arrowUpDown', '..#.. .###. #.#.# ..#.. #.#.# .###. ..#..', '↕'),
  drawn('arrowUpRight', '..... .#### ...## ..#.# .#..# #.... .....', '↗'),
  drawn('arrowDownRight', '..... #.... .#..# ..#.# ...## .#### .....', '↘'),
];

const BARS = [
  ...series('barAcross', 1, WIDTH, leftColumns).map((bar, index) => ({ ...bar, character: '▎▍▌▊█'[index] })),
  ...series('barUp', 1, 7, (level, y) => (y >= 8 - level ? FULL_ROW : 0)).map((bar, index) => ({
    ...bar,
    character: '▁▂▃▄▅▆▇'[index],
  })),
];

/** The pieces of the big digits, by the letters that `BIG_DIGITS` spells them with. */
const PIECES: Record<string, LibraryGlyph> = {
  t: drawn('bigTop', '##### #####'),
  b: drawn('bigBottom', '..... ..... ..... ..... ..... ..... ##### #####'),
  e: drawn('bigBoth', '##### ##### ..... ..... ..... ..... ##### #####'),
  F: drawn('bigFull', '##### ##### ##### ##### ##### ##### ##### #####'),
};
/** Three cells above three. */
const BIG_DIGITS = 'FtFFbF tF.bFb eeFFbb teFbbF FbF..F FeebbF FeeFbF ttF..F FeFFbF FeFbbF'.split(' ');

const SYMBOLS = [
  drawn('heart', '..... ##.## ##### ##### .###. ..#.. .....', '♥'),
  drawn('check', '..... ....# ....# ...#. #..#. .##.. ..#..', '✓'),
  drawn('cross', '..... #...# .#.#. ..#.. .#.#. #...# .....', '✗'),
  drawn('smile', '..... ##.## ##.## ..... #...# .###. .....', '☺'),
  drawn('lock', '.###. #...# #...# ##### ##.## ##.## #####', '🔒'),
  drawn('thermometer', '..#.. ..##. ..#.. ..##. ..#.. .###. .###.', '🌡'),
  drawn('droplet', '..#.. ..#.. .###. .###. ##### ###.# .###.', '💧'),
  drawn('euro', '..### .#... ####. .#... ####. .#... ..###', '€'),
  drawn('ellipsis', '..... ..... ..... ..... ..... ..... #.#.#', '…'),
  drawn('backslash', '..... #.... .#... ..#.. ...#. ....# .....', '\\'),
  drawn('tilde', '..... ..... .#... #.#.# ...#. ..... .....', '~'),
];

/** Letters that are more than a plain letter and a mark. */
const LETTERS = [
  drawn('l_stroke', '.##.. ..#.. ..##. .##.. ..#.. ..#.. .###.', 'ł'),
  drawn('L_stroke', '.#... .#... .#.#. .##.. ##... .#... .####', 'Ł'),
  drawn('d_stroke', '...#. ..### ...#. .###. #..#. #..#. .###.', 'đ'),
  drawn('d_caron', '..#.# ..#.# ..#.. .##.. #.#.. #.#.. .##..', 'ď'),
  drawn('t_caron', '.#..# .#..# ###.. .#... .#... .#..# ..##.', 'ť'),
  drawn('l_caron', '##..# .#..# .#... .#... .#... .#... ###..', 'ľ'),
  drawn('i_dotless', '..... ..... .##.. ..#.. ..#.. ..#.. .###.', 'ı'),
  drawn('oe', '..... ..... .#.#. #.#.# #.### #.#.. .#.##', 'œ'),
  drawn('OE', '.#### #.#.. #.#.. #.### #.#.. #.#.. .####', 'Œ'),
];

const ACCENTED = 'àáâãåąæçćčèéêëęěğìíîïńňòóôõőøřśšşùúûůűýÿźżžÀÁÂÃÄÅĄÆÇĆČÈÉÊĘĚĞÍİŃÑÓÔÕÖŐØŘŚŠŞÚÜŰÝŹŻŽ';

const MARK_NAMES: Record<string, string> = {
  '\u0300': 'grave',
  '\u0301': 'acute',
  '\u0302': 'circumflex',
  '\u0303': 'tilde',
  '\u0304': 'macron',
  '\u0306': 'breve',
  '\u0307': 'dot',
  '\u0308': 'umlaut',
  '\u030A': 'ring',
  '\u030B': 'double_acute',
  '\u030C': 'caron',
  '\u0326': 'comma',
  '\u0327': 'cedilla',
  '\u0328': 'ogonek',
};

const DRAWN_CHARACTERS = [...BATTERY, ...ARROWS, ...BARS, ...SYMBOLS, ...LETTERS];

/** An identifier for a character: `e_acute`, `euro`, `u0416`. */
export function nameOfCharacter(character: string): string {
  const own = DRAWN_CHARACTERS.find((glyph) => glyph.character === character);
  if (own) return own.name;
  const [letter, mark] = character.normalize('NFD');
  if (/^[a-z]$/i.test(letter) && (!mark || MARK_NAMES[mark])) return `${letter}_${MARK_NAMES[mark] ?? 'letter'}`;
  return `u${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Eight rows for a character, from the library or any ROM, on the baseline of A00. */
export function rowsOfCharacter(character: string): Rows | undefined {
  const composed = character.normalize('NFC').replace('❤', '♥');
  const own = DRAWN_CHARACTERS.find((glyph) => glyph.character === composed);
  if (own || composed === '\uFFFD') return own?.rows;
  let rows = approximateRows(composed);
  for (const rom of ROM_NAMES) {
    const code = romCode(rom, composed);
    if (code !== undefined) rows ??= approximateRows(romCharacter(rom, code));
  }
  return rows && !isBlank(rows) ? fitRows(rows, 8) : undefined;
}

export function libraryGroups(): LibraryGroup[] {
  const accented = [...ACCENTED].map((character) => ({
    name: nameOfCharacter(character),
    rows: rowsOfCharacter(character)!,
    character,
  }));
  return [
    { title: 'Battery', glyphs: BATTERY },
    { title: 'Signal', glyphs: SIGNAL },
    { title: 'Arrows', glyphs: ARROWS },
    { title: 'Bar graph', glyphs: BARS },
    { title: 'Symbols', glyphs: SYMBOLS },
    { title: 'Pieces of big digits', glyphs: Object.values(PIECES) },
    { title: 'Letters that A00 lacks', glyphs: [...accented, ...LETTERS] },
  ];
}

/** A digit of 3x2 cells. All ten are made of the same four pieces. */
export function bigDigit(digit: number): Canvas {
  const cells = [...BIG_DIGITS[digit]].map((piece) => fitRows(PIECES[piece]?.rows ?? [], 8));
  return { columns: 3, rows: 2, height: 8, cells };
}
