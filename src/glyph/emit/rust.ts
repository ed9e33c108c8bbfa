import { SET_CGRAM_ADDRESS, SET_DDRAM_ADDRESS } from '../../chip/instructions';
import { hex } from '../../text/units';
import { slotBytes } from '../bitmap';
import { rustName } from './identifiers';
import { bracketed, type Picture, type PlacedGlyph, type Plan, type Target } from './plan';

const SEND = 'mut send: impl FnMut(bool, u8)';

function load(set: PlacedGlyph[], { height, freeName }: Plan): string[] {
  return [
    '/// `send(rs, byte)` writes one byte and waits until the controller is ready.',
    `pub fn ${freeName('load_glyphs')}(${SEND}) {`,
    `    let glyphs: [(u8, [u8; ${height}]); ${set.length}] = [`,
    ...set.map(({ slot, identifier }) => `        (${slot}, ${identifier}),`),
    '    ];',
    '    for (slot, rows) in glyphs {',
    `        send(false, ${hex(SET_CGRAM_ADDRESS)} | (slot * ${slotBytes(height)})); // Set CGRAM Address`,
    '        for row in rows {',
    '            send(true, row);',
    '        }',
    '    }',
    `    send(false, ${hex(SET_DDRAM_ADDRESS)}); // Back to DDRAM`,
    '}',
  ];
}

function show({ cells, rowAddresses }: Picture, name: string): string[] {
  const rows = cells.flatMap((row, index) => [
    `    send(false, ${hex(SET_DDRAM_ADDRESS | rowAddresses[index])} + column);`,
    ...row.map(({ code }) => `    send(true, ${hex(code)});`),
  ]);
  return [`pub fn ${name}(${SEND}, column: u8) {`, ...rows, '}'];
}

export const RUST: Target = {
  title: 'Rust',
  styles: ['binary', 'hex', 'decimal'],
  identifier: rustName,
  definitions: ({ sets, height, style }) =>
    sets
      .flat()
      .map(({ identifier, rows }) =>
        bracketed(`pub const ${identifier}: [u8; ${height}] = [`, rows, '];', style, '    '),
      ),
  loader: (plan) => [
    ...plan.sets.map((set) => load(set, plan)),
    ...(plan.picture ? [show(plan.picture, plan.freeName('show_picture'))] : []),
  ],
};
