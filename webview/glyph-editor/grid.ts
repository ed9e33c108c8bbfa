import { WIDTH } from '../../src/glyph/bitmap';
import { cellIndex, type Dot, dotsAcross, dotsBetween, dotsDown, isLit, withDots } from '../../src/glyph/canvas';
import { cellCorner, dotGrid } from '../../src/module/drawing/dots';
import { paletteFor } from '../../src/module/drawing/scenes';
import { element } from '../preview/dom';
import type { Sheet } from './sheets';
import type { Store } from './store';

const MOST_PIXELS_PER_DOT = 34;
const MOST_PIXELS_DOWN = 420;

const MOVES: Record<string, ((from: Dot) => Dot) | undefined> = {
  ArrowLeft: ({ x, y }) => ({ x: x - 1, y }),
  ArrowRight: ({ x, y }) => ({ x: x + 1, y }),
  ArrowUp: ({ x, y }) => ({ x, y: y - 1 }),
  ArrowDown: ({ x, y }) => ({ x, y: y + 1 }),
  Home: ({ y }) => ({ x: 0, y }),
  End: ({ y }) => ({ x: Infinity, y }),
};

/** The dots to paint, by pointer or by keys. A stroke is shown as it grows, and handed on whole when it ends. */
export class Grid {
  readonly node = element('div', {
    id: 'grid',
    role: 'grid',
    tabindex: '0',
    'aria-label': 'Dots',
    'aria-describedby': 'keys',
  });
  private sheet!: Sheet;
  private layout = '';
  private dots: HTMLElement[][] = [];
  private cursor: Dot = { x: 0, y: 0 };
  private stroke: { dots: Dot[]; lit: boolean; refusal?: string } | undefined;

  constructor(private readonly store: Store) {
    const { node } = this;
    node.addEventListener('pointerdown', (event) => {
      node.setPointerCapture(event.pointerId);
      this.end();
      this.moveTo(this.dotAt(event));
      this.begin(event.button !== 2 && !this.isCursorLit());
    });
    node.addEventListener(
      'pointermove',
      (event) => node.hasPointerCapture(event.pointerId) && this.moveTo(this.dotAt(event)),
    );
    node.addEventListener('lostpointercapture', () => this.end());
    node.addEventListener('contextmenu', (event) => event.preventDefault());
    node.addEventListener('keydown', (event) => this.keyDown(event));
    node.addEventListener('keyup', (event) => event.key === 'Shift' && this.end());
    node.addEventListener('blur', () => this.end());
  }

  show(sheet: Sheet): void {
    this.sheet = sheet;
    const { columns, rows, height } = sheet.canvas;
    const layout = [columns, rows, height, sheet.appearance.module.name].join();
    if (layout !== this.layout) this.build();
    this.layout = layout;
    for (const [name, value] of Object.entries(paletteFor(sheet.appearance))) {
      this.node.style.setProperty(`--glass-${name}`, String(value));
    }
    this.moveTo(this.cursor);
  }

  /** Each dot stands where it does on the module's glass. */
  private build(): void {
    const { canvas, appearance } = this.sheet;
    const grid = dotGrid(appearance.module.dimensions, { ...canvas, cellHeight: canvas.height });
    const margin = grid.step[0] * 0.6;
    const [width, height] = grid.size.map((side) => side + 2 * margin);
    const percent = (length: number, whole: number): string => `${(100 * length) / whole}%`;
    const lines = Array.from({ length: dotsDown(canvas) }, (_, y) => {
      const dots = Array.from({ length: dotsAcross(canvas) }, (_, x) => {
        const dot = element('div', { id: `dot-${x}-${y}`, role: 'gridcell' });
        const left = cellCorner(grid, cellIndex(canvas, { x, y }))[0] - grid.origin[0] + (x % WIDTH) * grid.step[0];
        Object.assign(dot.style, { left: percent(margin + left, width), width: percent(grid.dot[0], width) });
        return dot;
      });
      const inCell = y % canvas.height;
      const line = element('div', { role: 'row', class: inCell === canvas.height - 1 ? 'cursor-row' : '' }, ...dots);
      const top = Math.floor(y / canvas.height) * grid.pitch[1] + inCell * grid.step[1];
      Object.assign(line.style, { top: percent(margin + top, height), height: percent(grid.dot[1], height) });
      return { line, dots };
    });
    this.dots = lines.map(({ dots }) => dots);
    this.node.replaceChildren(...lines.map(({ line }) => line));
    const pixelsPerMm = Math.min(MOST_PIXELS_PER_DOT / grid.step[0], MOST_PIXELS_DOWN / height);
    this.node.style.aspectRatio = `${width} / ${height}`;
    // The page's columns make room for it.
    document.body.style.setProperty('--grid-width', `${width * pixelsPerMm}px`);
  }

  private lockAt(dot: Dot): string {
    return this.sheet.lock(cellIndex(this.sheet.canvas, dot), dot.y % this.sheet.height);
  }

  private draw(): void {
    const { stroke, cursor, sheet } = this;
    const canvas = stroke ? withDots(sheet.canvas, stroke.dots, stroke.lit) : sheet.canvas;
    this.dots.forEach((line, y) =>
      line.forEach((dot, x) => {
        const [lit, lock] = [isLit(canvas, x, y), this.lockAt({ x, y })];
        const remarks = [y % canvas.height === canvas.height - 1 && 'cursor row', lock && 'locked'];
        const label = [lit ? 'On' : 'Off', `column ${x + 1}`, `row ${y + 1}`, ...remarks].filter(Boolean).join(', ');
        const classes = [lit && 'lit', lock && 'locked', x === cursor.x && y === cursor.y && 'current'];
        dot.className = classes.filter(Boolean).join(' ');
        if (dot.ariaLabel !== label || dot.title !== lock) [dot.ariaLabel, dot.title] = [label, lock];
      }),
    );
    this.node.setAttribute('aria-activedescendant', `dot-${cursor.x}-${cursor.y}`);
  }

  /** The nearest dot, so that a pointer in a gap is on one. Well outside the grid there is none. */
  private dotAt({ clientX, clientY }: PointerEvent): Dot {
    const nearest = (
      dots: HTMLElement[],
      distance: (box: DOMRect) => number,
      slack: number,
      outside: number,
    ): number => {
      const distances = dots.map((dot) => Math.abs(distance(dot.getBoundingClientRect())));
      const least = Math.min(...distances);
      return least > slack ? outside : distances.indexOf(least);
    };
    const slack = 2 * this.dots[0][0].getBoundingClientRect().height;
    const firstColumn = this.dots.map((line) => line[0]);
    const x = nearest(this.dots[0], (box) => box.left + box.width / 2 - clientX, slack, -1);
    const y = nearest(firstColumn, (box) => box.top + box.height / 2 - clientY, slack, -1);
    return x < 0 || y < 0 ? this.cursor : { x, y };
  }

  private isCursorLit(): boolean {
    return isLit(this.sheet.canvas, this.cursor.x, this.cursor.y);
  }

  private moveTo({ x, y }: Dot): void {
    const { canvas } = this.sheet;
    const to = {
      x: Math.max(0, Math.min(x, dotsAcross(canvas) - 1)),
      y: Math.max(0, Math.min(y, dotsDown(canvas) - 1)),
    };
    for (const dot of this.stroke ? dotsBetween(this.cursor, to) : []) {
      const lock = this.lockAt(dot);
      if (lock) this.stroke!.refusal = lock;
      else this.stroke!.dots.push(dot);
    }
    this.cursor = to;
    this.store.cell = cellIndex(canvas, to);
    this.draw();
  }

  private begin(lit: boolean): void {
    this.stroke = { dots: [], lit };
    this.moveTo(this.cursor);
  }

  private end(): void {
    const { stroke, sheet } = this;
    if (!stroke) return;
    this.stroke = undefined;
    sheet.paint(withDots(sheet.canvas, stroke.dots, stroke.lit));
    if (stroke.refusal) this.store.warn(`${stroke.refusal} It was not overwritten.`);
  }

  private keyDown(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    const toggles = event.key === ' ' || event.key === 'Enter';
    if (event.key !== 'Shift' && !(move && event.shiftKey)) this.end();
    if (event.altKey || event.ctrlKey || event.metaKey || !(move || toggles)) return;
    event.preventDefault();
    if (move) {
      if (event.shiftKey && !this.stroke) this.begin(this.isCursorLit());
      this.moveTo(move(this.cursor));
    } else {
      this.begin(!this.isCursorLit());
      this.end();
    }
  }
}
