/** Ready-made shapes to start from: the library and the ROMs. */
import { ROM_NAMES, romCharacter, type RomName, romRows } from '../../src/chip/rom';
import { fitRows, type Glyph, isBlank } from '../../src/glyph/bitmap';
import { overlaid, resized } from '../../src/glyph/canvas';
import { bigDigit, libraryGroups, nameOfCharacter } from '../../src/glyph/library';
import { hex } from '../../src/text/units';
import { button, element } from '../preview/dom';
import { field, roveFocus, select, setOptions } from './controls';
import { cellsPicture, glyphPicture, image } from './pictures';
import { type Sheet, sheetOf } from './sheets';
import type { Store } from './store';

export interface Choice {
  label: string;
  picture: string;
  pick(): void;
}

export function glyphChoice(store: Store, { appearance, height }: Sheet, glyph: Glyph, label: string): Choice {
  const picture = glyphPicture(fitRows(glyph.rows, height), appearance);
  return { label, picture, pick: () => sheetOf(store).place([glyph]) };
}

export function picker(title: string, choices: Choice[]): HTMLElement {
  const items = choices.map(({ label, picture, pick }, index) => {
    const item = button({ title: label, 'aria-label': label, tabindex: index === 0 ? '0' : '-1' }, pick);
    item.append(image(picture));
    return item;
  });
  const node = element('div', { class: 'picker', role: 'toolbar', 'aria-label': title }, ...items);
  roveFocus(node);
  return node;
}

function bigDigitChoice(store: Store, { appearance }: Sheet, digit: number): Choice {
  const canvas = bigDigit(digit);
  const pick = (): void => {
    store.update({ sheet: 'canvas', canvasExtent: { columns: canvas.columns, rows: canvas.rows } });
    store.draw({ canvas: overlaid(store.saved.drawing.canvas, resized(canvas, { ...canvas, height: 11 })) });
  };
  return { label: `Big ${digit}, on the canvas`, picture: cellsPicture(canvas, appearance), pick };
}

export function libraryPane(store: Store, sheet: Sheet): HTMLElement[] {
  const groups = libraryGroups().map(({ title, glyphs }): [string, Choice[]] => [
    title,
    glyphs.map((glyph) => glyphChoice(store, sheet, glyph, [glyph.name, glyph.character].filter(Boolean).join(' '))),
  ]);
  const digits = Array.from({ length: 10 }, (_, digit) => bigDigitChoice(store, sheet, digit));
  return groups
    .toSpliced(-2, 0, ['Big digits', digits])
    .flatMap(([title, choices]) => [element('h3', {}, title), picker(title, choices)]);
}

export function romPane(store: Store, sheet: Sheet): HTMLElement[] {
  const chart = element('div');
  const fill = (rom: RomName): void => {
    const codes = Array.from({ length: 0xf0 }, (_, index) => 0x10 + index);
    const choices = codes.flatMap((code) => {
      const [rows, character] = [romRows(rom, code, false), romCharacter(rom, code)];
      const glyph = { name: nameOfCharacter(character), rows };
      return isBlank(rows) ? [] : [glyphChoice(store, sheet, glyph, `${hex(code)} ${character}`)];
    });
    chart.replaceChildren(picker('Characters', choices));
  };
  const rom = select('rom', (value) => fill(value as RomName));
  setOptions(
    rom,
    ROM_NAMES.map((name) => [name, name]),
    sheet.rom,
  );
  fill(sheet.rom);
  return [element('div', { class: 'row' }, field('ROM', rom)), chart];
}
