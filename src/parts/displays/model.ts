/** What the LiquidCrystal family sends, with its delays and its quirks. */
import type { Board } from '../../board/board';
import {
  CLEAR_DISPLAY,
  DISPLAY,
  DISPLAY_CONTROL,
  ENTRY,
  ENTRY_MODE,
  FUNCTION,
  FUNCTION_SET,
  SET_CGRAM_ADDRESS,
  SET_DDRAM_ADDRESS,
} from '../../chip/instructions';
import { SECOND_LINE } from '../../chip/state';
import type { Cause } from '../../rig/cause';
import type { BusName } from '../../rig/settings';
import { TRANSFER } from '../../rig/trace';
import { MS, US } from '../../text/units';

export interface Traits {
  library: string;
  bus: BusName;
  /** `fixed` rows start at 0x14 and 0x54 whatever the width. */
  rows: 'by-width' | 'fixed';
  /** Whether `createChar` goes back to DDRAM. */
  restoresAddress?: boolean;
  startsDark?: boolean;
}

/** From one transfer to the next: an E pulse and its settling time, three I2C writes, or one. */
const TRANSFER_NS: Partial<Record<BusName, number>> = { pcf8574: 651 * US, i2c: 290 * US };
const PULSE_NS = 102 * US;
const E_HIGH_NS = { parallel: US, pcf8574: 200 * US };
const LONG_WAIT_NS = 2000 * US;

export class LibraryModel {
  columns = 16;
  rows = 2;
  wraps = false;
  /** The controller that it drives; undefined for a display that is not shown. */
  chip: number | undefined;
  control: number = DISPLAY.on;
  mode: number = ENTRY.increment;
  private cursor = { column: 0, row: 0 };

  constructor(
    private readonly board: Board,
    readonly traits: Traits,
  ) {}

  begin(columns: number, rows: number, tallFont: boolean, cause: Cause): void {
    const { bus } = this.traits;
    [this.columns, this.rows, this.control, this.mode] = [columns, rows, DISPLAY.on, ENTRY.increment];
    const isFourWire = bus === '4bit' || bus === 'pcf8574';
    const functionSet =
      FUNCTION_SET |
      (isFourWire ? 0 : FUNCTION.eightBit) |
      (rows > 1 ? FUNCTION.twoLines : tallFont ? FUNCTION.tallFont : 0);
    this.board.now += 50 * MS;
    for (const gap of [4500 * US, isFourWire ? 4500 * US : 150 * US, 150 * US]) {
      this.transfer(isFourWire ? 0x30 : functionSet, 0, cause);
      this.board.now += gap;
    }
    if (isFourWire) this.transfer(0x20, 0, cause);
    this.command(functionSet, cause);
    this.command(DISPLAY_CONTROL | this.control, cause);
    this.longCommand(CLEAR_DISPLAY, cause);
    this.command(ENTRY_MODE | this.mode, cause);
  }

  command(value: number, cause: Cause): void {
    this.send(value & 0xff, 0, cause);
  }

  longCommand(value: number, cause: Cause): void {
    this.command(value, cause);
    this.cursor = { column: 0, row: 0 };
    this.board.now += LONG_WAIT_NS;
  }

  write(value: number, cause: Cause): void {
    this.send(value & 0xff, TRANSFER.rs, cause);
    if (this.wraps && ++this.cursor.column >= this.columns)
      this.moveTo(0, (this.cursor.row + 1) % this.rows, { site: cause.site });
  }

  setCursor(column: number, row: number, cause: Cause): void {
    if (this.chip !== undefined)
      this.board.display.recorder.report({ kind: 'position', column, row: row + 2 * this.chip, cause });
    // LiquidCrystal_I2C compares with > where it means >=.
    const isPast = this.traits.rows === 'fixed' ? row > this.rows : row >= this.rows;
    this.moveTo(column, isPast ? this.rows - 1 : row, cause);
  }

  createChar(slot: number, rows: Iterable<number>, cause: Cause): void {
    const { display } = this.board;
    const { lastDdramAddress } = display.state;
    if (slot > 7) display.recorder.report({ kind: 'glyph-slot', slot, cause });
    this.command(SET_CGRAM_ADDRESS | ((slot & 7) << 3), cause);
    for (const row of rows) this.send(row, TRANSFER.rs, cause);
    if (this.traits.restoresAddress) this.command(SET_DDRAM_ADDRESS | lastDdramAddress, cause);
  }

  setLight(on: boolean, color?: string): void {
    if (this.chip !== undefined) this.board.display.setLight(on, color);
  }

  private moveTo(column: number, row: number, cause: Cause): void {
    const width = this.traits.rows === 'fixed' ? 20 : this.columns;
    this.cursor = { column, row };
    this.command(SET_DDRAM_ADDRESS | ((row & 1) * SECOND_LINE + (row & 2 ? width : 0) + column), cause);
  }

  private send(value: number, flags: number, cause: Cause): void {
    const { bus } = this.traits;
    if (bus !== '4bit' && bus !== 'pcf8574') return this.transfer(value, flags, cause);
    this.transfer(value & 0xf0, flags | TRANSFER.firstHalf, cause);
    this.transfer((value << 4) & 0xf0, flags | TRANSFER.secondHalf, cause);
  }

  private transfer(pins: number, flags: number, cause: Cause): void {
    const { board, chip } = this;
    const { bus } = this.traits;
    board.steps++;
    if (chip !== undefined) {
      const wires = bus === 'i2c' ? TRANSFER.serial : bus === '8bit' ? 0 : TRANSFER.fourWire;
      board.display.recorder.listening = chip === 0 ? TRANSFER.chip1 : TRANSFER.chip2;
      board.display.latch(pins, flags | wires, bus === 'pcf8574' ? E_HIGH_NS.pcf8574 : E_HIGH_NS.parallel, cause);
    }
    board.now += TRANSFER_NS[bus] ?? PULSE_NS;
  }
}
