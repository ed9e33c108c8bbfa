/** The controller's RAM and registers at the moment shown. */
import { type ChipState, DDRAM_SIZE, ddramAddress, isTall, LINE_LENGTH, slotSize } from '../../../src/chip/state';
import { cellShowing } from '../../../src/module/addresses';
import { characterOf, characterRows } from '../../../src/module/screen';
import type { Setup } from '../../../src/rig/settings';
import { hex } from '../../../src/text/units';
import { element } from '../dom';
import { glyphPicture } from './glyph-picture';

/** Lines start at 0x00 and 0x40, so rows of eight have round addresses. */
const BYTES_PER_ROW = 8;

function digits(value: number): string {
  return hex(value).slice(2);
}

function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

function key(className: string, text: string): HTMLElement {
  return element('span', {}, element('span', { class: `swatch ${className}` }), text);
}

export function ddramView(state: ChipState, { module, rom }: Setup, chip: number): HTMLElement[] {
  const byteAt = (index: number): HTMLElement => {
    const address = ddramAddress(index, state.twoLines);
    const cell = cellShowing(module, state, chip, address);
    const isNext = !state.inCgram && state.address === address;
    const place = cell ? `column ${cell.column}, row ${cell.row}` : 'outside the window';
    return element(
      'td',
      {
        class: `${cell ? 'visible' : ''} ${isNext ? 'counter' : ''}`,
        title: `Address ${hex(address)}, ${place}${isNext ? '; the address counter is here' : ''}`,
      },
      element('b', {}, characterOf(rom, state.ddram[index], isTall(state))),
      element('small', {}, digits(state.ddram[index])),
    );
  };
  const rowAt = (index: number): HTMLElement => {
    const heading = element('th', { scope: 'row' }, hex(ddramAddress(index, state.twoLines)));
    return element('tr', {}, heading, ...range(BYTES_PER_ROW).map((offset) => byteAt(index + offset)));
  };
  const halves = range(DDRAM_SIZE / LINE_LENGTH).map((half) =>
    element(
      'table',
      {},
      ...range(LINE_LENGTH / BYTES_PER_ROW).map((row) => rowAt(half * LINE_LENGTH + row * BYTES_PER_ROW)),
    ),
  );
  return [
    element('div', { class: 'ddram' }, ...halves),
    element('p', { class: 'controls quiet' }, key('visible', 'Visible window'), key('counter', 'Address counter')),
  ];
}

export function cgramView(state: ChipState, setup: Setup): HTMLElement[] {
  const tall = isTall(state);
  const height = tall ? 11 : 8;
  const slots = range(tall ? 4 : 8).map((slot) => {
    const bytes = range(height).map((row) => {
      const address = slot * slotSize(tall) + row;
      const isNext = state.inCgram && state.address === address;
      return element(
        'small',
        { class: isNext ? 'counter' : '', title: `Address ${hex(address)}` },
        digits(state.cgram[address]),
      );
    });
    const picture = glyphPicture(setup.module, characterRows(setup, state, tall ? 2 * slot : slot), height);
    return element('figure', {}, element('figcaption', {}, `Slot ${slot}`), picture, element('div', {}, ...bytes));
  });
  return [element('div', { class: tall ? 'cgram tall' : 'cgram' }, ...slots)];
}

export function registersView(state: ChipState): HTMLElement[] {
  const bit = (name: string, value: boolean, set: string, clear: string): string =>
    `${value ? set : clear} (${name}=${Number(value)})`;
  const ring = state.twoLines ? LINE_LENGTH : DDRAM_SIZE;
  const shift = state.shift % ring;
  const registers = {
    'Address counter': `${hex(state.address)} in ${state.inCgram ? 'CGRAM' : 'DDRAM'}`,
    'Data register': hex(state.dataRegister),
    'Display shift': shift === 0 ? 'none' : shift <= ring / 2 ? `${shift} left` : `${ring - shift} right`,
    Interface: bit('DL', state.eightBit, '8-bit', '4-bit'),
    Lines: bit('N', state.twoLines, 'two', 'one'),
    Font: bit('F', state.tallFont, isTall(state) ? '5x10' : '5x8, as two lines allow no other', '5x8'),
    Display: bit('D', state.displayOn, 'on', 'off'),
    Cursor: bit('C', state.cursorOn, 'on', 'off'),
    Blink: bit('B', state.blinkOn, 'on', 'off'),
    Entry: bit('I/D', state.increment, 'increment', 'decrement'),
    'Shift on write': bit('S', state.shiftOnWrite, 'on', 'off'),
  };
  const entries = Object.entries(registers).flatMap(([name, value]) => [
    element('dt', {}, name),
    element('dd', {}, value),
  ]);
  return [element('dl', {}, ...entries)];
}
