/** Fits a canvas into CGRAM. */
import { romCode, type RomName, romRows } from '../chip/rom';
import { fitRows, type Rows, slotCode } from './bitmap';
import type { Canvas } from './canvas';

export interface Packing {
  /** The different cells that need a slot, in slot order. There may be more than the controller has. */
  glyphs: Rows[];
  /** For each row of cells, each cell's character code; `slot` is absent for a ROM character. */
  cells: { code: number; slot?: number }[][];
}

/** Equal cells share a slot. A blank cell is a space and a full one the ROM's block, so neither takes one. */
export function pack(canvas: Canvas, rom: RomName): Packing {
  const known = new Map<string, { code: number; slot?: number }>();
  for (const code of [romCode(rom, ' '), romCode(rom, '█')]) {
    if (code !== undefined) known.set(fitRows(romRows(rom, code, false), canvas.height).join(), { code });
  }
  const glyphs: Rows[] = [];
  const placed = canvas.cells.map((rows) => {
    if (!known.has(rows.join())) {
      const slot = glyphs.push(rows) - 1;
      known.set(rows.join(), { code: slotCode(slot, canvas.height), slot });
    }
    return known.get(rows.join())!;
  });
  const cells = Array.from({ length: canvas.rows }, (_, row) =>
    placed.slice(row * canvas.columns, (row + 1) * canvas.columns),
  );
  return { glyphs, cells };
}
