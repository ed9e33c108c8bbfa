/**
 * Arduino's LiquidCrystal 1.0.7, on four or eight pins, and DFRobot's LCDKeypad, which is built on it. From their source.
 * Not modelled: that `createChar` sends its rows through a subclass's own `write`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, type Part } from '../../board/part';
import { LADDER_SHIELD_KEYS, readShieldKeys } from '../keys/shield-keys';
import { createAdafruit } from './adafruit';
import { ANY_FORK_METHODS, LIQUID_CRYSTAL_METHODS } from './arduino-methods';
import { displayClass, type DisplayObject, headerConstants, identityOf, methodsOf } from './display-class';
import { WIRES } from './link';
import { causeOf, LibraryModel, BEYOND, ROW_STARTS } from './model';
import { createOnPins } from './new-liquid-crystal';

const FEWEST_PIN_ARGUMENTS = 4;
const EIGHT_BIT_ARGUMENTS = 10;
/** NewLiquidCrystal has a class of this name too, whose constructors also take a backlight pin and its polarity. */
const BACKLIGHT_ARGUMENTS = [8, 9, 12, 13];

/** The common LCD keypad shield fixes these pins, without and with R/W. Its keys are a resistor ladder on A0. */
const SHIELD_PINS = [8, 9, 4, 5, 6, 7];
const SHIELD_PINS_WITH_RW = [8, 13, 9, 4, 5, 6, 7];

function newShield(): { isPlugged: boolean } {
  return { isPlugged: false };
}

export function hasKeypadShield(board: Board): boolean {
  return board.stateOf(newShield).isPlugged;
}

export function noteKeypadShield(board: Board, pins: readonly number[]): void {
  const isShield = [SHIELD_PINS, SHIELD_PINS_WITH_RW].some((own) => own.every((pin, index) => pin === pins[index]));
  board.stateOf(newShield).isPlugged ||= isShield;
}

/** Its constructor already sets the display up, as one row of 16. */
function create(board: Board, pins: readonly number[], call: Call): DisplayObject {
  const wires = pins.length >= EIGHT_BIT_ARGUMENTS ? WIRES.eightPins : WIRES.fourPins;
  const model = new LibraryModel(board, call.name, { wires, rowStarts: ROW_STARTS.byWidth, limit: BEYOND.lastRow });
  model.identity = identityOf(pins, call);
  model.resize(16, 1);
  model.claim(true).begin(causeOf(call));
  return { model, methods: ANY_FORK_METHODS };
}

const KEYPAD_METHODS = methodsOf(LIQUID_CRYSTAL_METHODS, {
  button: (object, _, call) => readShieldKeys(object.model.board, object, LADDER_SHIELD_KEYS, call),
});

const LIQUID_CRYSTAL_CLASS = displayClass({
  isNamed: (name) => name === 'LiquidCrystal',
  methods: LIQUID_CRYSTAL_METHODS,
  create(board, args, call) {
    // Adafruit's library had this name at first.
    if (args.length < FEWEST_PIN_ARGUMENTS) return createAdafruit(board, args, call);
    noteKeypadShield(board, args);
    return BACKLIGHT_ARGUMENTS.includes(args.length) ? createOnPins(board, args, call) : create(board, args, call);
  },
});

export const LIQUID_CRYSTAL: Part = {
  // Nearly every library of the family has these, with these values.
  constants: constantsOf(`
    LCD_CLEARDISPLAY=1 LCD_RETURNHOME=2 LCD_ENTRYMODESET=4 LCD_DISPLAYCONTROL=8 LCD_CURSORSHIFT=0x10 LCD_FUNCTIONSET=0x20
    LCD_SETCGRAMADDR=0x40 LCD_SETDDRAMADDR=0x80 LCD_ENTRYRIGHT=0 LCD_ENTRYLEFT=2 LCD_ENTRYSHIFTINCREMENT=1
    LCD_ENTRYSHIFTDECREMENT=0 LCD_DISPLAYON=4 LCD_DISPLAYOFF=0 LCD_CURSORON=2 LCD_CURSOROFF=0 LCD_BLINKON=1 LCD_BLINKOFF=0
    LCD_DISPLAYMOVE=8 LCD_CURSORMOVE=0 LCD_MOVERIGHT=4 LCD_MOVELEFT=0 LCD_8BITMODE=0x10 LCD_4BITMODE=0 LCD_2LINE=8
    LCD_1LINE=0 LCD_5x10DOTS=4 LCD_5x8DOTS=0`),
  classes: [
    LIQUID_CRYSTAL_CLASS,
    displayClass({
      isNamed: (name) => name === 'LCDKeypad',
      methods: KEYPAD_METHODS,
      create(board, _, call) {
        noteKeypadShield(board, SHIELD_PINS);
        return { ...create(board, SHIELD_PINS, call), methods: KEYPAD_METHODS };
      },
    }),
  ],
};

export const KEYPAD_CONSTANTS = headerConstants(
  'lcdkeypad.h',
  'KEYPAD_NONE=-1 KEYPAD_RIGHT=0 KEYPAD_UP=1 KEYPAD_DOWN=2 KEYPAD_LEFT=3 KEYPAD_SELECT=4',
);
