import { SET_CGRAM_ADDRESS, SET_DDRAM_ADDRESS } from '../../chip/instructions';
import { hex } from '../../text/units';
import { slotBytes } from '../bitmap';
import { cName } from './identifiers';
import { bracketed, type Picture, type Plan, type Target } from './plan';

function show({ cells, rowAddresses }: Picture, name: string): string[] {
  const rows = cells.flatMap((row, index) => [
    `  lcd_command(${hex(SET_DDRAM_ADDRESS | rowAddresses[index])} + column);`,
    ...row.map(({ code }) => `  lcd_data(${hex(code)});`),
  ]);
  return [`void ${name}(uint8_t column) {`, ...rows, '}'];
}

function loader({ sets, height, picture, freeName }: Plan, readRow: string): string[][] {
  const loadOne = freeName('load_glyph');
  return [
    [
      '/* From your driver: each sends one byte and waits until the controller is ready. */',
      'void lcd_command(uint8_t value);',
      'void lcd_data(uint8_t value);',
    ],
    [
      `static void ${loadOne}(uint8_t slot, const uint8_t *rows) {`,
      `  lcd_command(${hex(SET_CGRAM_ADDRESS)} | (slot * ${slotBytes(height)})); /* Set CGRAM Address */`,
      `  for (uint8_t row = 0; row < ${height}; row++) lcd_data(${readRow});`,
      '}',
    ],
    ...sets.map((set) => [
      `void ${freeName('load_glyphs')}(void) {`,
      ...set.map(
        ({ slot, code, identifier }) => `  ${loadOne}(${slot}, ${identifier}); /* lcd_data(${code}) shows it */`,
      ),
      `  lcd_command(${hex(SET_DDRAM_ADDRESS)}); /* Back to DDRAM */`,
      '}',
    ]),
    ...(picture ? [show(picture, freeName('show_picture'))] : []),
  ];
}

function cTarget(title: string, includes: string[], attribute: string, readRow: string): Target {
  return {
    title,
    styles: ['hex', 'binary', 'decimal'],
    identifier: cName,
    definitions: ({ sets, height, style }) => [
      includes.map((header) => `#include <${header}>`),
      ...sets
        .flat()
        .map(({ identifier, rows }) =>
          bracketed(`static const uint8_t ${identifier}[${height}]${attribute} = {`, rows, '};', style, '  '),
        ),
    ],
    loader: (plan) => loader(plan, readRow),
  };
}

export const C = cTarget('C', ['stdint.h'], '', 'rows[row]');
export const AVR_PROGMEM = cTarget(
  'C, AVR PROGMEM',
  ['avr/pgmspace.h', 'stdint.h'],
  ' PROGMEM',
  'pgm_read_byte(&rows[row])',
);
