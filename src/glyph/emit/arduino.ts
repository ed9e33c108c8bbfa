import { fitRows, slotBytes } from '../bitmap';
import { cName } from './identifiers';
import { bracketed, libraryLoads, type PlacedGlyph, type Plan, type Target } from './plan';

/** A bare 0 fits both `write(uint8_t)` and `write(const char *)`, so it does not compile. */
function write(code: number): string {
  return `  lcd.write(byte(${code}));`;
}

function load(set: PlacedGlyph[], plan: Plan): string[] {
  const calls = set.flatMap((glyph) =>
    libraryLoads(glyph).map(({ slot, from }) => `  lcd.createChar(${slot}, ${glyph.identifier}${from ? ' + 8' : ''});`),
  );
  return [
    '// Call this after lcd.begin().',
    `void ${plan.freeName('loadGlyphs')}() {`,
    ...calls,
    '  lcd.setCursor(0, 0); // Back to DDRAM: createChar leaves the address counter in CGRAM.',
    '}',
  ];
}

function show(set: PlacedGlyph[], { picture, freeName }: Plan): string[] {
  if (!picture) {
    return [
      `void ${freeName('showGlyphs')}() {`,
      ...set.map((each) => `${write(each.code)} // ${each.identifier}`),
      '}',
    ];
  }
  const rows = picture.cells.flatMap((cells, row) => [
    `  lcd.setCursor(column, row${row > 0 ? ` + ${row}` : ''});`,
    ...cells.map(({ code }) => write(code)),
  ]);
  return [`void ${freeName('showPicture')}(byte column, byte row) {`, ...rows, '}'];
}

export const ARDUINO: Target = {
  title: 'Arduino',
  styles: ['binary', 'arduino', 'hex', 'decimal'],
  identifier: cName,
  definitions: ({ sets, height, style }) =>
    sets.flat().map(({ identifier, rows }) => {
      const length = slotBytes(height);
      return bracketed(`byte ${identifier}[${length}] = {`, fitRows(rows, length), '};', style, '  ');
    }),
  loader: (plan) => plan.sets.flatMap((set) => [load(set, plan), show(set, plan)]),
};
