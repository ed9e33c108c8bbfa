import { hex } from '../../text/units';
import { plainName } from './identifiers';
import { literals, type Target } from './plan';

/** A `glyph` block both defines and loads, so only a picture needs more. */
export const SCRIPT: Target = {
  title: 'LCD script',
  styles: ['art', 'binary', 'hex', 'decimal'],
  identifier: plainName,
  definitions: ({ sets, style }) =>
    sets.flatMap((set, index) => [
      ...(index > 0 ? [['// The slots are full: the glyphs below replace those above.']] : []),
      ...set.map(({ slot, identifier, rows }) => [
        `glyph ${slot} ${identifier}`,
        ...literals(rows, style).map((row) => `  ${row}`),
        'end',
      ]),
    ]),
  loader: ({ sets: [glyphs], picture }) => {
    const rows = picture?.cells.flatMap((cells, row) => [
      `goto 0, ${row}`,
      `print ${cells.map(({ slot, code }) => (slot === undefined ? hex(code) : `"{${glyphs[slot].identifier}}"`)).join(' ')}`,
    ]);
    return rows ? [rows] : [];
  },
};
