import { fitRows, slotBytes } from '../bitmap';
import { pythonName } from './identifiers';
import { bracketed, libraryLoads, type Picture, type PlacedGlyph, type Plan, type Target } from './plan';

function load(set: PlacedGlyph[], { freeName }: Plan): string[] {
  const calls = set.flatMap((glyph) =>
    libraryLoads(glyph).map(({ slot, from }) => {
      const rest = from ? '[8:])' : `)  # lcd.putchar(chr(${slot})) shows it`;
      return `    lcd.custom_char(${slot}, ${glyph.identifier}${rest}`;
    }),
  );
  return [
    '# lcd is an LcdApi of the python_lcd package, such as I2cLcd or GpioLcd.',
    `def ${freeName('load_glyphs')}(lcd):`,
    ...calls,
    '    lcd.move_to(0, 0)  # Back to DDRAM',
  ];
}

function show({ cells }: Picture, name: string): string[] {
  const rows = cells.flatMap((codes, row) => [
    `    lcd.move_to(column, row${row > 0 ? ` + ${row}` : ''})`,
    ...codes.map(({ code }) => `    lcd.putchar(chr(${code}))`),
  ]);
  return [`def ${name}(lcd, column, row):`, ...rows];
}

export const MICROPYTHON: Target = {
  title: 'MicroPython',
  styles: ['binary', 'hex', 'decimal'],
  identifier: pythonName,
  definitions: ({ sets, height, style }) =>
    sets
      .flat()
      .map(({ identifier, rows }) =>
        bracketed(`${identifier} = bytearray([`, fitRows(rows, slotBytes(height)), '])', style, '    '),
      ),
  loader: (plan) => [
    ...plan.sets.map((set) => load(set, plan)),
    ...(plan.picture ? [show(plan.picture, plan.freeName('show_picture'))] : []),
  ],
};
