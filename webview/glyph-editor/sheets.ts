/** The three things that can be painted: a file's glyphs, the bank of slots, and the canvas. */
import type { RomName } from '../../src/chip/rom';
import { fitRows, type Glyph, type Height, isBlank, sameRows, slotCount } from '../../src/glyph/bitmap';
import { type Canvas, overlaid, resized } from '../../src/glyph/canvas';
import type { Picture } from '../../src/glyph/emit/plan';
import { pack } from '../../src/glyph/packing';
import { cellAddress } from '../../src/module/addresses';
import type { Appearance } from '../../src/module/drawing/scenes';
import { appearanceOf } from '../../src/service/glyphs/display';
import type { Display, FileGlyph } from '../../src/service/glyphs/protocol';
import type { Store } from './store';

export interface Sheet {
  appearance: Appearance;
  rom: RomName;
  height: Height;
  /** The strip above the grid, and which of it the grid shows. */
  slots: Glyph[];
  selected?: number;
  select?(index: number): void;
  name: string;
  rename?(name: string): void;
  canvas: Canvas;
  /** Why a row cannot be painted, or an empty string. */
  lock(cell: number, row: number): string;
  paint(canvas: Canvas): void;
  /** Fills slots or cells from the current one on, as far as there are any, and says how many. */
  place(glyphs: readonly Glyph[]): number;
  /** What goes into the code; nothing if that could not work. */
  emitted: Glyph[];
  picture?: Picture;
  /** A standing remark, and whether it is a fault. */
  remark?: { text: string; warning: boolean };
}

function drawingDisplay({ saved }: Store): Pick<Sheet, 'appearance' | 'rom' | 'height'> {
  const appearance = appearanceOf(saved);
  return { appearance, rom: appearance.module.rom, height: saved.height };
}

function bankSheet(store: Store): Sheet {
  const { height, drawing } = store.saved;
  const count = slotCount(height);
  const slots = drawing.bank
    .slice(0, count)
    .map(({ name, rows }, slot) => ({ name, slot, rows: fitRows(rows, height) }));
  const selected = Math.min(store.saved.slot, count - 1);
  const place = (glyphs: readonly Glyph[], typing?: string): number => {
    const placed = glyphs.slice(0, count - selected);
    const bank = drawing.bank.map((old, slot) => {
      const glyph = placed[slot - selected];
      return glyph ? { name: glyph.name, rows: [...fitRows(glyph.rows, height), ...old.rows.slice(height)] } : old;
    });
    store.draw({ bank }, typing);
    return placed.length;
  };
  const { name, rows } = slots[selected];
  return {
    ...drawingDisplay(store),
    slots,
    selected,
    select: (slot) => store.update({ slot }),
    name,
    rename: (name) => place([{ name, rows }], `slot ${selected}`),
    canvas: { columns: 1, rows: 1, height, cells: [rows] },
    lock: () => '',
    paint: ({ cells }) => place([{ name, rows: cells[0] }]),
    place: (glyphs) => place(glyphs),
    emitted: slots
      .filter((glyph) => glyph.name !== '' || !isBlank(glyph.rows))
      .map((glyph) => ({ ...glyph, name: glyph.name || `glyph${glyph.slot}` })),
  };
}

function canvasSheet(store: Store): Sheet {
  const display = drawingDisplay(store);
  const { height, drawing, canvasExtent } = store.saved;
  const { module } = display.appearance;
  const canvas = resized(drawing.canvas, { ...canvasExtent, height });
  const { glyphs, cells } = pack(canvas, display.rom);
  const slots = glyphs.map((rows, slot) => ({ name: `${drawing.canvasName || 'icon'}_${slot}`, slot, rows }));
  const paint = (painted: Canvas): void => store.draw({ canvas: overlaid(drawing.canvas, painted) });
  const count = slotCount(height);
  const fault =
    slots.length > count
      ? `This picture needs ${slots.length} slots, and the controller has ${count}. Make cells equal or blank.`
      : canvas.rows > module.rows
        ? `This picture has ${canvas.rows} rows of cells, and the ${module.name} has ${module.rows}.`
        : undefined;
  return {
    ...display,
    slots,
    name: drawing.canvasName,
    rename: (canvasName) => store.draw({ canvasName }, 'canvas'),
    canvas,
    lock: () => '',
    paint,
    place(placed) {
      const filled = canvas.cells.map((old, cell) => fitRows(placed[cell - store.cell]?.rows ?? old, height));
      paint({ ...canvas, cells: filled });
      return Math.min(placed.length, filled.length - store.cell);
    },
    emitted: fault ? [] : slots,
    picture: { cells, rowAddresses: cells.map((_, row) => cellAddress(module, 0, Math.min(row, module.rows - 1))) },
    remark: {
      text: fault ?? `${slots.length} of ${count} slots. Equal cells share one.`,
      warning: fault !== undefined,
    },
  };
}

function fileSheet(store: Store): Sheet {
  const { fileKey, fileExtent } = store.saved;
  const { name: fileName = 'The file', glyphs = [], display } = store.file ?? {};
  const shown: Display = display ?? { module: store.saved.module, rom: 'a00', height: 8 };
  const selected = glyphs.findIndex(({ key }) => key === fileKey);
  const from: (FileGlyph | undefined)[] = selected < 0 ? [] : glyphs.slice(selected);
  const height = (from[0]?.rows.length ?? shown.height) as Height;
  const cells = Array.from({ length: fileExtent.columns * fileExtent.rows }, (_, cell) =>
    fitRows(from[cell]?.rows ?? [], height),
  );
  const gone = display ? `That glyph is no longer in ${fileName}.` : `${fileName} has moved or gone.`;
  const missing = selected < 0 ? gone : `${fileName} has no glyph for this cell.`;
  const lock = (cell: number, row: number): string => from[cell]?.locks[row] ?? missing;
  const write = (first: number, list: readonly Glyph['rows'][]): boolean => {
    const changed = list.flatMap((rows, index) => {
      const before = from[first + index]?.rows ?? fitRows([], height);
      const after = before.map((old, row) => (row < height ? (rows[row] ?? 0) : old));
      return sameRows(before, after) ? [] : [{ cell: first + index, before, after }];
    });
    const refusal = changed
      .flatMap(({ cell, before, after }) => after.map((dots, row) => (dots === before[row] ? '' : lock(cell, row))))
      .find(Boolean);
    if (refusal) store.warn(`${refusal} Nothing was overwritten.`);
    else store.paintFile(changed.map(({ cell, before, after }) => ({ key: from[cell]!.key, before, after })));
    return !refusal;
  };
  const standing = from[0]?.locks.find(Boolean);
  return {
    appearance: appearanceOf(shown),
    rom: shown.rom,
    height,
    slots: glyphs,
    selected: selected < 0 ? undefined : selected,
    select: (index) => store.update({ fileKey: glyphs[index].key }),
    name: from[0]?.name ?? '',
    canvas: { ...fileExtent, height, cells },
    lock,
    paint: (canvas) => write(0, canvas.cells),
    place(placed) {
      const fitting = placed.slice(0, Math.max(1, from.length - store.cell)).map(({ rows }) => rows);
      return write(store.cell, fitting) ? fitting.length : 0;
    },
    emitted: glyphs.map(({ name, slot, rows }) => ({ name, slot, rows })),
    remark:
      selected < 0
        ? store.file && { text: gone, warning: true }
        : standing
          ? { text: standing, warning: false }
          : undefined,
  };
}

export function sheetOf(store: Store): Sheet {
  return { file: fileSheet, bank: bankSheet, canvas: canvasSheet }[store.saved.sheet](store);
}
