/** GNU assembler for AVR. The tables suit any assembler once `.byte` is spelled its way. */
import { SET_CGRAM_ADDRESS, SET_DDRAM_ADDRESS } from '../../chip/instructions';
import { hex } from '../../text/units';
import { slotBytes } from '../bitmap';
import { assemblyName } from './identifiers';
import { literals, type Plan, type Target } from './plan';

function send(routine: 'lcd_command' | 'lcd_data', value: number, comment = ''): string[] {
  return [`    ldi r24, ${hex(value)}${comment && ` ; ${comment}`}`, `    rcall ${routine}`];
}

function routine(name: string, body: string[]): string[] {
  return [`    .global ${name}`, `${name}:`, ...body, '    ret'];
}

/** r16 and Y survive a call, so the driver may be written in C. */
function loadOne(name: string, height: number): string[] {
  return [
    '; lcd_command and lcd_data come from your driver: each sends r24 and waits until the controller is ready.',
    '    .text',
    '; r24 is a Set CGRAM Address instruction, and Z points at the rows.',
    `${name}:`,
    ...['push r16', 'push r28', 'push r29', 'movw r28, r30', 'rcall lcd_command'].map((line) => `    ${line}`),
    `    ldi r16, ${height}`,
    '1:  movw r30, r28',
    ...['lpm r24, Z', 'adiw r28, 1', 'rcall lcd_data', 'dec r16', 'brne 1b'].map((line) => `    ${line}`),
    ...['pop r29', 'pop r28', 'pop r16', 'ret'].map((line) => `    ${line}`),
  ];
}

function loader({ sets, height, picture, freeName }: Plan): string[][] {
  const one = freeName('load_glyph');
  const loads = sets.map((set) =>
    routine(freeName('load_glyphs'), [
      ...set.flatMap(({ slot, identifier }) => [
        `    ldi r24, ${hex(SET_CGRAM_ADDRESS | (slot * slotBytes(height)))} ; slot ${slot}`,
        `    ldi r30, lo8(${identifier})`,
        `    ldi r31, hi8(${identifier})`,
        `    rcall ${one}`,
      ]),
      ...send('lcd_command', SET_DDRAM_ADDRESS, 'Back to DDRAM'),
    ]),
  );
  const show = picture?.cells.flatMap((row, index) => [
    ...send('lcd_command', SET_DDRAM_ADDRESS | picture.rowAddresses[index]),
    ...row.flatMap(({ code }) => send('lcd_data', code)),
  ]);
  return [loadOne(one, height), ...loads, ...(show ? [routine(freeName('show_picture'), show)] : [])];
}

export const ASSEMBLY: Target = {
  title: 'Assembly, AVR',
  styles: ['binary', 'hex', 'decimal'],
  identifier: assemblyName,
  definitions: ({ sets, style }) => [
    ['    .section .progmem.data, "a", @progbits'],
    ...sets.flat().map(({ identifier, rows }) => {
      const lines = style === 'binary' ? literals(rows, style) : [literals(rows, style).join(', ')];
      return [`${identifier}:`, ...lines.map((line) => `    .byte ${line}`)];
    }),
  ],
  loader,
};
