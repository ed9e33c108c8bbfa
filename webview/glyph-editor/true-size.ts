import { fitRows, type Rows, slotCount } from '../../src/glyph/bitmap';
import { resized } from '../../src/glyph/canvas';
import { CATALOGUE } from '../../src/module/catalogue';
import { moduleSvg, svgDataUri } from '../../src/module/drawing/svg';
import { element } from '../preview/dom';
import { field, select, setOptions } from './controls';
import { setSource } from './pictures';
import type { Sheet } from './sheets';
import type { Store } from './store';

const CSS_PIXELS_PER_MM = 96 / 25.4;
/** Only glass that runs in 1-line mode can show the tall font. */
const TALL_MODULES = CATALOGUE.filter(({ twoLines }) => !twoLines);

/** The picture as it is, or the slots side by side: for each cell of the module, its rows. */
function cellsOnGlass({
  canvas,
  slots,
  selected = 0,
  height,
  picture,
  appearance: { module },
}: Sheet): readonly Rows[] {
  if (picture || canvas.cells.length > 1) return resized(canvas, { ...module, height }).cells;
  const count = slotCount(height);
  const bank = slots.slice(selected - (selected % count)).slice(0, count);
  const step = module.columns >= 2 * count ? 2 : 1;
  return Array.from({ length: module.columns * module.rows }, (_, cell) =>
    fitRows(bank[cell / step]?.rows ?? [], height),
  );
}

/** The glyphs on the module, as large as it is. */
export class TrueSize {
  private readonly picture = element('img', { id: 'module-picture' });
  private readonly module = select('module', (module) => this.store.update({ module }));
  private readonly font = select('font', (value) => {
    const { module } = this.store.saved;
    const fits = value === '8' || TALL_MODULES.some(({ name }) => name === module);
    this.store.update({ height: value === '8' ? 8 : 11, module: fits ? module : TALL_MODULES.at(-1)!.name });
  });
  readonly node = element(
    'section',
    { id: 'true-size', 'aria-label': 'True size' },
    element('div', { class: 'row' }, field('True size on', this.module), field('Font', this.font)),
    element('div', { class: 'scroller' }, this.picture),
  );

  constructor(private readonly store: Store) {}

  show(sheet: Sheet): void {
    const { appearance, height } = sheet;
    const fromFile = this.store.saved.sheet === 'file';
    const modules = fromFile ? [appearance.module] : height === 8 ? CATALOGUE : TALL_MODULES;
    setOptions(
      this.module,
      modules.map(({ name }) => [name, name]),
      appearance.module.name,
    );
    setOptions(
      this.font,
      [
        ['8', '5×8'],
        ['11', '5×10'],
      ],
      `${height}`,
    );
    for (const control of [this.module, this.font]) {
      control.disabled = fromFile;
      control.title = fromFile ? 'As the file says' : '';
    }
    const cellHeight = appearance.module.twoLines ? 8 : height;
    const dots = Uint8Array.from(cellsOnGlass(sheet).flatMap((rows) => rows.slice(0, cellHeight)));
    const screen = { cellHeight, dots, cursors: [], blocks: [] };
    setSource(this.picture, svgDataUri(moduleSvg({ ...appearance, screen }, CSS_PIXELS_PER_MM)));
    this.picture.alt = `The glyphs on the ${appearance.module.name}, at true size`;
  }
}
