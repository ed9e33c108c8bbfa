import { type ChipState, isTall } from '../../../src/chip/state';
import { characterOf, characterRows } from '../../../src/module/screen';
import type { Setup } from '../../../src/rig/settings';
import { hex } from '../../../src/text/units';
import { element, whenChanged } from '../dom';
import { gridCell, operateGrid } from '../grid-keys';
import type { Store } from '../store';
import { glyphPicture } from './glyph-picture';

const DIGITS = [...'0123456789ABCDEF'];

/** Every character code, sixteen to a row. Choosing one inserts it at the caret. */
export class RomChart {
  private readonly grid = element('div', { id: 'rom', role: 'grid', 'aria-label': 'Character ROM' });
  readonly root = element(
    'div',
    {},
    element('p', { class: 'quiet' }, 'Choose a character to insert it at the caret.'),
    this.grid,
  );
  private readonly cells: { root: HTMLElement; draw: (look: [Setup, number[], boolean]) => void }[] = [];

  constructor(store: Store) {
    operateGrid(this.grid, (code) => store.post({ kind: 'insert', code }));
  }

  show(setup: Setup, state: ChipState): void {
    if (this.cells.length === 0) this.build();
    this.cells.forEach(({ draw }, code) => draw([setup, [...characterRows(setup, state, code)], isTall(state)]));
  }

  private build(): void {
    for (let code = 0; code < DIGITS.length ** 2; code++) {
      const root = element('div', gridCell(code));
      const draw = whenChanged(([{ module, rom }, rows, tall]: [Setup, number[], boolean]) => {
        root.title = root.ariaLabel = `${hex(code)} ${characterOf(rom, code, tall)}`;
        root.replaceChildren(glyphPicture(module, rows, tall ? 11 : 8));
      });
      this.cells.push({ root, draw });
    }
    const heading = (role: string, text: string): HTMLElement => element('small', { role }, text);
    const rowOf = (digit: string, row: number): HTMLElement => {
      const cells = this.cells.slice(row * DIGITS.length, (row + 1) * DIGITS.length).map(({ root }) => root);
      return element('div', { role: 'row' }, heading('rowheader', `${digit}_`), ...cells);
    };
    const top = ['', ...DIGITS].map((digit) => heading('columnheader', digit));
    this.grid.append(element('div', { role: 'row' }, ...top), ...DIGITS.map(rowOf));
  }
}
