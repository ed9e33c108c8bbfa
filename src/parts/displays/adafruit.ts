/**
 * The libraries for Adafruit's backpack and RGB shield, from their source: Adafruit_LiquidCrystal, Adafruit_RGBLCDShield,
 * LiquidTWI and LiquidTWI2. Not modelled: LiquidTWI2's access to the expander's registers.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Part } from '../../board/part';
import { MS, US } from '../../text/units';
import { readShieldKeys, RGB_SHIELD_KEYS } from '../keys/shield-keys';
import { ANY_FORK_METHODS, begin, EMPTY_METHOD, LIQUID_CRYSTAL_METHODS, setColor, setLight } from './arduino-methods';
import {
  displayClass,
  type DisplayMethod,
  type DisplayObject,
  headerConstants,
  type Methods,
  methodsOf,
  sizeAt,
} from './display-class';
import { type Wires, WIRES } from './link';
import { LibraryModel, BEYOND, ROW_STARTS, type Size, type Traits } from './model';

/** Adafruit's code reads the expander's port back before each change; LiquidTWI only writes. */
const MCP23008: Wires = { bus: 'pcf8574', transferNs: 1700 * US };
const MCP23017: Wires = { bus: 'pcf8574', transferNs: 2400 * US };
const WRITE_ONLY: Wires = { bus: 'pcf8574', transferNs: 580 * US };
const READ_NS = 400 * US;

function modelOf(board: Board, { name }: Call, wires: Wires, more?: Partial<Traits>): LibraryModel {
  return new LibraryModel(board, name, { wires, rowStarts: ROW_STARTS.of20x4, limit: BEYOND.oneRowTooMany, ...more });
}

const beginLit: DisplayMethod = (object, args, call) => {
  setLight(object, true);
  return ANY_FORK_METHODS.begin(object, args, call);
};

const BACKPACK_METHODS = methodsOf(ANY_FORK_METHODS, { begin: beginLit });
const PIN_METHODS = methodsOf(ANY_FORK_METHODS, { setBacklight: EMPTY_METHOD });

/** It takes an I2C address, the three pins of a shift register, or the display's own pins. */
export function createAdafruit(board: Board, args: readonly number[], call: Call): DisplayObject {
  if (args.length >= 6) {
    return { model: modelOf(board, call, args.length >= 10 ? WIRES.eightPins : WIRES.fourPins), methods: PIN_METHODS };
  }
  // Forks that are named LiquidCrystal may take an I2C address and a size. No pin has such a number.
  const size = args[0] >= 0x20 ? sizeAt(args, 1) : undefined;
  const wires = args.length === 3 && !size ? WIRES.fourPins : MCP23008;
  return { model: modelOf(board, call, wires), methods: BACKPACK_METHODS, size };
}

/** Bit 0 is red, bit 1 green and bit 2 blue. */
function setColorBits(object: DisplayObject, bits: number): void {
  if ((bits & 7) === 0) return setLight(object, false);
  setColor(
    object,
    [1, 2, 4].map((bit) => (bits & bit ? 0xff : 0)),
  );
}

const readButtons: DisplayMethod = (object, _, call) => {
  object.model.wait(READ_NS);
  return readShieldKeys(object.model.board, object, RGB_SHIELD_KEYS, call);
};

const SHIELD_METHODS = methodsOf(LIQUID_CRYSTAL_METHODS, {
  begin(object, args, call) {
    setColorBits(object, 7);
    begin(object, args, call);
  },
  setBacklight: (object, [bits]) => setColorBits(object, bits),
  readButtons,
});

const TWI2_TYPE_MCP23017 = 1;

const TWI2_ON_BACKPACK: Methods = methodsOf(BACKPACK_METHODS, {
  setMCPType(object, [type]) {
    object.methods = type === TWI2_TYPE_MCP23017 ? TWI2_ON_SHIELD : TWI2_ON_BACKPACK;
  },
  readButtons,
  buzz: ({ model }, [ms]) => model.wait(Math.max(0, ms) * MS),
  LcdDetected: () => 1,
});
const TWI2_ON_SHIELD: Methods = methodsOf(TWI2_ON_BACKPACK, { setBacklight: SHIELD_METHODS.setBacklight });

/** Only a 20x4 has rows of its own. */
function twi2RowStarts({ columns, rows }: Size): number[] {
  return columns === 20 && rows === 4 ? ROW_STARTS.of20x4() : ROW_STARTS.of16x4();
}

export const ADAFRUIT: Part = {
  classes: [
    displayClass({
      isNamed: (name) => name === 'Adafruit_LiquidCrystal',
      methods: BACKPACK_METHODS,
      create: createAdafruit,
    }),
    displayClass({
      isNamed: (name) => name === 'Adafruit_RGBLCDShield',
      methods: SHIELD_METHODS,
      create: (board, _, call) => ({
        model: modelOf(board, call, MCP23017, { homesAfterGlyph: true }),
        methods: SHIELD_METHODS,
      }),
    }),
    displayClass({
      isNamed: (name) => name === 'LiquidTWI',
      methods: BACKPACK_METHODS,
      create: (board, _, call) => ({ model: modelOf(board, call, WRITE_ONLY), methods: BACKPACK_METHODS }),
    }),
    displayClass({
      isNamed: (name) => name === 'LiquidTWI2',
      methods: TWI2_ON_BACKPACK,
      create: (board, _, call) => ({
        model: modelOf(board, call, WRITE_ONLY, { rowStarts: twi2RowStarts }),
        methods: TWI2_ON_BACKPACK,
      }),
    }),
  ],
};

export const SHIELD_CONSTANTS = headerConstants(
  'adafruit_rgblcdshield.h liquidtwi2.h',
  'BUTTON_SELECT=1 BUTTON_RIGHT=2 BUTTON_DOWN=4 BUTTON_UP=8 BUTTON_LEFT=0x10',
);

export const TWI2_CONSTANTS = headerConstants(
  'liquidtwi2.h',
  `OFF=0 RED=1 GREEN=2 YELLOW=3 BLUE=4 VIOLET=5 TEAL=6 WHITE=7 ALL_BUTTON_BITS=0x1f LTI_TYPE_MCP23008=0 LTI_TYPE_MCP23017=1
  PANELOLU2_ENCODER_A=1 PANELOLU2_ENCODER_B=2 PANELOLU2_ENCODER_C=4 MCP23008_ADDRESS=0x20 MCP23017_ADDRESS=0x20`,
);
