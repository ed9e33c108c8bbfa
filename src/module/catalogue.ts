/** The five datasheet modules, each figure from the sheet of its name, and the generic sizes. */
import { COLORS, GLASS, LIGHT } from './colors';
import type { Dimensions, Geometry, ModuleSpec } from './spec';

const COMMON_PINS = 'VSS VDD VO RS R/W E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7'.split(' ');
const PINS_40X4 = 'DB7 DB6 DB5 DB4 DB3 DB2 DB1 DB0 E1 R/W RS VO VSS VDD E2 NC A K'.split(' ');

function geometry(columns: number, rows: number, linear = false): Geometry {
  const split = columns === 16 && rows === 1 && !linear;
  return { columns, rows, twoLines: rows > 1 || split, split, controllers: columns * rows > 80 ? 2 : 1 };
}

const RAYSTAR_CELLS = { dot: [0.55, 0.55], cell: [2.95, 4.75], cellRows: 8, pitch: [3.55, 5.35] } as const;
const LAUREL_CELLS = { dot: [0.56, 0.66], cell: [2.96, 5.56], cellRows: 8, pitch: [3.55, 5.95] } as const;
const RC1604A_DIMENSIONS: Dimensions = { outline: [87, 60], view: [62, 26], ...RAYSTAR_CELLS };

export const DATASHEET_MODULES: readonly ModuleSpec[] = [
  {
    name: 'RC1604A-LLG-JWVE',
    maker: 'Raystar',
    description: 'VA negative, green on black',
    ...geometry(16, 4),
    controller: 'rw1063',
    rom: 'a00',
    vdd: 5,
    look: { ...GLASS.black, backlight: LIGHT.green },
    rgbBacklight: false,
    dimensions: RC1604A_DIMENSIONS,
    riseMs: 300,
    fallMs: 300,
    pins: [...COMMON_PINS, 'VEE', 'K'],
    assumed: [],
  },
  {
    name: 'C1601B',
    maker: 'Ke Fei Yan',
    description: 'STN, black on yellow-green',
    ...geometry(16, 1),
    controller: 'splc780d',
    rom: 'a00',
    vdd: 5,
    look: { ...GLASS.yellowGreen, backlight: LIGHT.yellowGreen },
    rgbBacklight: false,
    dimensions: {
      outline: [122, 33],
      view: [99, 13],
      dot: [0.92, 1.1],
      cell: [4.84, 8.06],
      cellRows: 7,
      pitch: [6, 9.66],
    },
    riseMs: 160,
    fallMs: 100,
    pins: [...COMMON_PINS, 'A', 'K'],
    assumed: ['The sheet names no ROM; A00 is inferred.'],
  },
  {
    name: 'RC2004A-GHW-ESV',
    maker: 'Raystar',
    description: 'STN gray, white backlight',
    ...geometry(20, 4),
    controller: 'st7066u',
    rom: 'european',
    vdd: 3.3,
    look: { ...GLASS.gray, backlight: LIGHT.white },
    rgbBacklight: false,
    dimensions: { outline: [98, 60], view: [77, 25.2], ...RAYSTAR_CELLS },
    riseMs: 150,
    fallMs: 150,
    pins: [...COMMON_PINS, 'VEE', 'NC'],
    assumed: ['The "ES" font is taken to be the ST7066U-0B ROM.'],
  },
  {
    name: 'TC1604A-04',
    maker: 'Tinsharp',
    description: 'STN negative, white on blue',
    ...geometry(16, 4),
    controller: 'splc780d1',
    rom: 'a00',
    vdd: 5,
    look: { ...GLASS.blue, backlight: LIGHT.white },
    rgbBacklight: false,
    dimensions: RC1604A_DIMENSIONS,
    riseMs: 250,
    fallMs: 350,
    pins: [...COMMON_PINS, 'LED+', 'LED-'],
    assumed: [
      "Drawn with the RC1604A's dimensions, for want of its own.",
      "Rise and fall times are the sheet's maxima.",
    ],
  },
  {
    name: 'LC162E-FFDCH6-D',
    maker: 'Laurel',
    description: 'FSTN, black on white, RGB backlight',
    ...geometry(16, 2),
    controller: 'splc780d1',
    rom: 'a00',
    vdd: 5,
    look: { ...GLASS.white, backlight: LIGHT.white },
    rgbBacklight: true,
    dimensions: { outline: [80, 36], view: [64.6, 16], ...LAUREL_CELLS },
    riseMs: 200,
    fallMs: 250,
    pins: [...COMMON_PINS, 'LEDA', 'LEDKR', 'LEDKG', 'LEDKB'],
    assumed: ['The sheet gives no cell pitch; it is drawn at 3.55 x 5.95 mm.'],
  },
];

/** The cells of a sheet with as many rows, and the LC162E's or the RC2004A's margins around them. */
function genericDimensions({ columns, rows }: Geometry): Dimensions {
  const cells = rows > 2 ? RAYSTAR_CELLS : LAUREL_CELLS;
  const [viewX, viewY, boardX, boardY] = rows > 2 ? [6, 3.8, 21, 34.8] : [7.8, 4.1, 15.4, 20];
  // A single row leaves room for the 5x10 font.
  const view = [columns * cells.pitch[0] + viewX, Math.max(rows, 1.5) * cells.pitch[1] + viewY] as const;
  return { outline: [view[0] + boardX, view[1] + boardY], view, ...cells };
}

function generic(columns: number, rows: number, linear = false): ModuleSpec {
  const shape = geometry(columns, rows, linear);
  return {
    name: `${columns}x${rows}${linear ? '-linear' : ''}`,
    description: 'Generic STN, black on yellow-green',
    ...shape,
    controller: 'hd44780',
    rom: 'a00',
    vdd: 5,
    look: COLORS.get('yellow-green')!,
    rgbBacklight: false,
    dimensions: genericDimensions(shape),
    riseMs: 150,
    fallMs: 150,
    pins: shape.controllers === 2 ? PINS_40X4 : [...COMMON_PINS, 'A', 'K'],
    assumed: [],
  };
}

export const DEFAULT_MODULE = generic(16, 2);

export const GENERIC_MODULES: readonly ModuleSpec[] = [
  generic(8, 1),
  generic(8, 2),
  generic(16, 1),
  generic(16, 1, true),
  DEFAULT_MODULE,
  generic(16, 4),
  generic(20, 2),
  generic(20, 4),
  generic(24, 2),
  generic(40, 2),
  generic(40, 4),
];

export const CATALOGUE: readonly ModuleSpec[] = [...GENERIC_MODULES, ...DATASHEET_MODULES];

/** Any size that one or two controllers can drive, listed or not. */
export function moduleOfSize(columns: number, rows: number): ModuleSpec | undefined {
  const fits = rows === 4 ? columns <= 20 || columns === 40 : (rows === 1 || rows === 2) && columns <= 40;
  if (!fits || !Number.isInteger(columns) || columns < 8) return undefined;
  return GENERIC_MODULES.find((each) => each.columns === columns && each.rows === rows) ?? generic(columns, rows);
}
