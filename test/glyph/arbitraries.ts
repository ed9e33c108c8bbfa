import fc from 'fast-check';
import type { Height } from '../../src/glyph/bitmap';

export const RUNS = { seed: 44780, numRuns: 40 * Number(process.env.FUZZ_SCALE ?? 1) };

export const anyRows = (length: number) => fc.array(fc.nat(31), { minLength: length, maxLength: length });

export const AWKWARD_NAMES = [
  ...['heart', 'heart', '', '2nd', 'switch', 'class', 'end', 'lcd', 'byte', 'PORTB', 'B01', 'r24', 'uint8_t', 'log'],
  ...['é ü', '温度', '<b>"x"</b>', '*/ int x; /*', 'a\nb', 'load_glyphs', 'lcd_data', 'slot', 'rows', 'row', 'main'],
];

export const anyGlyphs = (height: Height, most = 10) =>
  fc.array(
    fc.record({
      name: fc.oneof(fc.constantFrom(...AWKWARD_NAMES), fc.string()),
      rows: anyRows(height),
      slot: fc.option(fc.nat(7), { nil: undefined }),
    }),
    { minLength: 1, maxLength: most },
  );
