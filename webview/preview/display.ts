/** The module itself: its picture, its cells as a grid, and its text for screen readers. */
import { blinkPhaseNs, PROFILES } from '../../src/chip/profiles';
import { housing, viewBoxOf } from '../../src/module/drawing/board';
import { cellCorner, type DotGrid, dotLevels, litDots } from '../../src/module/drawing/dots';
import { type Light, type Palette, paletteOf, withBacklight } from '../../src/module/drawing/palette';
import { emptyGlass, moduleGrid } from '../../src/module/drawing/scenes';
import { type Box, grown, type Shape } from '../../src/module/drawing/shapes';
import { shapeNodes, UNITS_PER_MM } from '../../src/module/drawing/svg';
import type { ModuleSpec } from '../../src/module/spec';
import type { Snapshot } from '../../src/service/preview/protocol';
import { hex, MS } from '../../src/text/units';
import { element, fromSvgNode, setText, svgElement, whenChanged } from './dom';
import { gridCell, operateGrid } from './grid-keys';
import type { Store } from './store';

const LARGEST_PIXELS_PER_MM = 11;

function draw(layer: Element, shapes: Shape[]): void {
  layer.replaceChildren(...shapes.flatMap(shapeNodes).map(fromSvgNode));
}

function wantsStillness(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches || document.body.matches('.vscode-reduce-motion');
}

export class Display {
  private readonly housing = svgElement('g');
  private readonly glass = svgElement('g', { id: 'glass' });
  private readonly dots = svgElement('g', { id: 'dots' });
  private readonly cells = svgElement('g', {
    role: 'grid',
    'aria-label': 'Cells. Enter goes to the code that wrote one.',
  });
  /** The board is a picture of its own, so that moving dots do not repaint it. */
  private readonly back = svgElement('svg', { 'aria-hidden': 'true' }, this.housing, this.glass);
  private readonly front = svgElement('svg', { role: 'group', 'aria-label': 'Display' }, this.dots, this.cells);
  private readonly text = element('pre', { id: 'screen-text', class: 'spoken', role: 'status' });
  readonly root = element('div', { id: 'display' }, this.back, this.front, this.text);
  private snapshot: Snapshot | undefined;
  private blinkTimer: number | undefined;
  /** While the player paints, the snapshot's own dots stay away. */
  private lent = false;

  constructor(private readonly store: Store) {
    operateGrid(this.cells, (cell) => {
      const { setup, moment } = this.snapshot!;
      const { columns } = setup.module;
      store.post({
        kind: 'revealCell',
        position: moment.position,
        column: cell % columns,
        row: Math.floor(cell / columns),
      });
    });
    store.onChoice(() => this.paintStill());
    document.addEventListener('visibilitychange', () => this.paintStill());
    new MutationObserver(() => this.paintStill()).observe(document.body, { attributeFilter: ['class'] });
  }

  show(snapshot: Snapshot): void {
    this.snapshot = snapshot;
    this.paintStill();
  }

  /** For the player: these levels, until `release`. */
  paintLevels(levels: Float32Array, cellHeight: number, light: Light): void {
    this.lent = true;
    clearInterval(this.blinkTimer);
    this.paint(levels, cellHeight, light);
  }

  release(): void {
    this.lent = false;
  }

  private paintStill(): void {
    clearInterval(this.blinkTimer);
    if (!this.snapshot || this.lent) return;
    const { screen, light, setup } = this.snapshot;
    const paint = (blink?: number): void =>
      this.paint(dotLevels(screen, setup.module.columns, blink), screen.cellHeight, light);
    const blinks = screen.cursors.some(({ blink }) => blink) && !document.hidden && !wantsStillness();
    let phase = 0;
    if (blinks) this.blinkTimer = setInterval(() => paint(++phase % 2), blinkPhaseNs(PROFILES[setup.controller]) / MS);
    paint(blinks ? phase : undefined);
    this.describe(this.snapshot);
  }

  private paint(levels: Float32Array, cellHeight: number, light: Light): void {
    const { module } = this.snapshot!.setup;
    const { contrast, backlight, glassOnly } = this.store.choices;
    const grid = moduleGrid(module, cellHeight);
    const palette = paletteOf(withBacklight(light, module.rgbBacklight ? backlight : undefined), contrast);
    this.drawHousing({ module, glassOnly });
    this.drawGlass({ module, grid, palette });
    this.placeCells(grid);
    draw(this.dots, litDots(grid, palette, levels));
  }

  private readonly drawHousing = whenChanged(({ module, glassOnly }: { module: ModuleSpec; glassOnly: boolean }) => {
    const [width, height] = module.dimensions.outline;
    const box: Box = glassOnly ? grown(viewBoxOf(module), 1) : { x: 0, y: 0, width, height, radius: 0 };
    const viewBox = [box.x, box.y, box.width, box.height].map((length) => Math.round(length * UNITS_PER_MM));
    for (const picture of [this.back, this.front]) picture.setAttribute('viewBox', viewBox.join(' '));
    this.root.style.setProperty('--shape', `${box.width / box.height}`);
    this.root.style.setProperty('--largest', `${width * LARGEST_PIXELS_PER_MM}px`);
    draw(this.housing, housing(module));
  });

  private readonly drawGlass = whenChanged((look: { module: ModuleSpec; grid: DotGrid; palette: Palette }) => {
    draw(this.glass, emptyGlass(look.module, look.grid, look.palette));
    this.root.style.setProperty('--ink', look.palette.ink);
  });

  private readonly placeCells = whenChanged((grid: DotGrid) => {
    const [width, height] = grid.pitch.map((length) => length * UNITS_PER_MM);
    const cellAt = (cell: number): SVGElement => {
      const [x, y] = cellCorner(grid, cell).map(
        (at, axis) => (at - (grid.pitch[axis] - grid.cell[axis]) / 2) * UNITS_PER_MM,
      );
      return svgElement('rect', { ...gridCell(cell), x, y, width, height, rx: 25 }, svgElement('title'));
    };
    const rows = Array.from({ length: grid.rows }, (_, row) =>
      Array.from({ length: grid.columns }, (_, column) => cellAt(row * grid.columns + column)),
    );
    this.cells.replaceChildren(...rows.map((cells) => svgElement('g', { role: 'row' }, ...cells)));
  });

  private describe({ screen }: Snapshot): void {
    setText(this.text, screen.rows.join('\n'));
    screen.rows.forEach((text, row) => {
      [...text].forEach((character, column) => {
        const name = character === ' ' ? 'Blank' : character;
        const title = this.cells.children[row].children[column].firstElementChild!;
        setText(title, `${name} (${hex(screen.codes[row][column])}), column ${column}, row ${row}`);
      });
    });
  }
}
