import {
  type HostMessage,
  LOG_PAGE_ROWS,
  LOG_ROWS_IN_SIGHT,
  type LogRow,
  type Snapshot,
} from '../../../src/service/preview/protocol';
import { formatTime, MS } from '../../../src/text/units';
import { element, icon } from '../dom';
import type { Store } from '../store';

const ROW_PIXELS = 22;
/** Browsers cap the height of an element; past this, a pixel of scrolling passes more than a pixel of rows. */
const TALLEST_PIXELS = 4_000_000;
const PAGES_KEPT = 32;
const COLUMNS = ['Time', 'Byte', 'Meaning', 'Gap', 'Needs'];

function cellsOf({ timeNs, bus, meaning, gapNs, needsNs, fault }: LogRow): (string | Node)[][] {
  // A narrow panel has room for the detail alone.
  const detailAt = meaning.indexOf(':') + 1;
  return [
    [`${(timeNs / MS).toFixed(3)} ms`],
    [bus],
    [element('span', { class: 'operation' }, meaning.slice(0, detailAt)), meaning.slice(detailAt)],
    [...(fault ? [icon(fault === 'short' ? 'warning' : 'info')] : []), gapNs === undefined ? '' : formatTime(gapNs)],
    [needsNs > 0 ? formatTime(needsNs) : ''],
  ];
}

/** Every instruction of the run. Only the rows in sight exist, and only their pages are fetched. */
export class Log {
  private readonly rows = element('div', { class: 'rows' });
  private readonly track = element('div', {}, this.rows);
  private readonly list = element(
    'div',
    { id: 'log', role: 'listbox', tabindex: 0, 'aria-label': 'Instructions. Enter goes to the code that sent one.' },
    this.track,
  );
  readonly root = element(
    'div',
    { class: 'log' },
    element('div', { class: 'row quiet', 'aria-hidden': 'true' }, ...COLUMNS.map((name) => element('span', {}, name))),
    this.list,
  );
  /** Undefined for a page that is on its way. */
  private pages = new Map<number, LogRow[] | undefined>();
  /** The pages of the run before, shown until the new ones come so that typing does not make the log flicker. */
  private stale = this.pages;
  private nearby: Snapshot['inspection'];
  private run = -1;
  private count = 0;
  private selected = -1;

  constructor(
    private readonly store: Store,
    private readonly goToPosition: (position: number) => void,
  ) {
    this.list.style.setProperty('--row', `${ROW_PIXELS}px`);
    this.list.style.setProperty('--rows', `${LOG_ROWS_IN_SIGHT}`);
    this.list.addEventListener('scroll', () => this.draw());
    this.list.addEventListener('keydown', (event) => this.press(event));
    this.list.addEventListener('mousedown', ({ target, detail }) => {
      const row = (target as Element).closest('[role="option"]');
      if (row) this.select(Number(row.ariaPosInSet) - 1);
      if (row && detail === 2) store.post({ kind: 'revealStep', index: this.selected });
    });
  }

  show({ stops, moment, inspection }: Snapshot, run: number): void {
    this.nearby = inspection;
    if (run !== this.run) [this.run, this.stale, this.pages] = [run, this.pages, new Map()];
    const { place } = this.store.request;
    // The request is ahead of the snapshot while a key is held down.
    const isLeading = document.activeElement === this.list && place.kind === 'stop' && place.unit === 'instruction';
    const position = isLeading ? place.index : moment.position;
    this.count = stops.instruction.count - 1;
    this.track.style.height = `${this.trackPixels}px`;
    this.mark(Math.min(position, this.count) - 1);
  }

  receive({ run, page, rows }: Extract<HostMessage, { kind: 'log' }>): void {
    if (run !== this.run) return;
    this.pages.set(page, rows);
    this.draw();
  }

  private get trackPixels(): number {
    return Math.min(this.count * ROW_PIXELS, TALLEST_PIXELS);
  }

  private get rowsPerPixel(): number {
    const beyond = this.count - LOG_ROWS_IN_SIGHT;
    return beyond > 0 ? beyond / (this.trackPixels - LOG_ROWS_IN_SIGHT * ROW_PIXELS) : 1 / ROW_PIXELS;
  }

  private get firstInSight(): number {
    return Math.round(this.list.scrollTop * this.rowsPerPixel);
  }

  private mark(index: number): void {
    const first = Math.min(Math.max(this.firstInSight, index - LOG_ROWS_IN_SIGHT + 1), Math.max(index, 0));
    if (index !== this.selected && first !== this.firstInSight) this.list.scrollTop = first / this.rowsPerPixel;
    this.selected = index;
    this.draw();
  }

  private select(index: number): void {
    if (this.count === 0) return;
    this.mark(Math.max(0, Math.min(index, this.count - 1)));
    this.goToPosition(this.selected + 1);
  }

  private press(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    const moves: Record<string, number | undefined> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -LOG_ROWS_IN_SIGHT,
      PageDown: LOG_ROWS_IN_SIGHT,
      Home: -Infinity,
      End: Infinity,
    };
    const move = moves[key];
    if (ctrlKey || metaKey || altKey) return;
    if (move !== undefined) this.select(this.selected + move);
    else if (key === 'Enter' && this.selected >= 0) this.store.post({ kind: 'revealStep', index: this.selected });
    else return;
    event.preventDefault();
  }

  private rowAt(index: number): LogRow | undefined {
    const near = this.nearby?.rows[index - this.nearby.firstRow];
    if (near) return near;
    const page = Math.floor(index / LOG_PAGE_ROWS);
    if (!this.pages.has(page)) {
      if (this.pages.size >= PAGES_KEPT) this.pages.delete(this.pages.keys().next().value!);
      this.pages.set(page, undefined);
      this.store.post({ kind: 'log', run: this.run, page });
    }
    return (this.pages.get(page) ?? this.stale.get(page))?.[index % LOG_PAGE_ROWS];
  }

  private draw(): void {
    const first = this.firstInSight;
    const length = Math.max(0, Math.min(LOG_ROWS_IN_SIGHT, this.count - first));
    const rows = Array.from({ length }, (_, offset) => {
      const index = first + offset;
      const row = this.rowAt(index);
      const attributes = {
        id: `step-${index}`,
        role: 'option',
        class: `row ${row?.fault ?? ''} ${index > this.selected ? 'later' : ''}`,
        title: row ? `${row.meaning}\n${row.note}`.trim() : '',
        'aria-selected': `${index === this.selected}`,
        'aria-posinset': index + 1,
        'aria-setsize': this.count,
      };
      return element('div', attributes, ...(row ? cellsOf(row) : []).map((parts) => element('span', {}, ...parts)));
    });
    this.rows.replaceChildren(...rows);
    const isInSight = this.selected >= first && this.selected < first + length;
    this.list.setAttribute('aria-activedescendant', isInSight ? `step-${this.selected}` : '');
  }
}
