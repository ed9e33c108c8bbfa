/** Arduino's LiquidCrystal, on four or eight pins. Given only an address, it is a fork for an I2C backpack. */
import type { Board } from '../../board/board';
import { constantsOf, type Part } from '../../board/part';
import { displayClass } from './display-class';

const FEWEST_PIN_ARGUMENTS = 4;
const EIGHT_BIT_ARGUMENTS = 10;
/** The common LCD keypad shield fixes these pins, without and with R/W. Its keys are a resistor ladder on A0. */
const SHIELD_PINS = ['8,9,4,5,6,7', '8,13,9,4,5,6,7'];

function newShield(): { isPlugged: boolean } {
  return { isPlugged: false };
}

export function hasKeypadShield(board: Board): boolean {
  return board.stateOf(newShield).isPlugged;
}

export const LIQUID_CRYSTAL: Part = {
  constants: constantsOf('LCD_5x8DOTS=0 LCD_5x10DOTS=4'),
  classes: [
    displayClass({
      isNamed: (name) => name === 'LiquidCrystal',
      traitsOf(_, count) {
        if (count < FEWEST_PIN_ARGUMENTS) return { bus: 'pcf8574', rows: 'by-width' };
        return { bus: count >= EIGHT_BIT_ARGUMENTS ? '8bit' : '4bit', rows: 'by-width' };
      },
      beginsAtOnce: (_, count) => count >= FEWEST_PIN_ARGUMENTS,
      onCreate(board, pins) {
        board.stateOf(newShield).isPlugged ||= SHIELD_PINS.includes(pins.join());
      },
    }),
  ],
};
