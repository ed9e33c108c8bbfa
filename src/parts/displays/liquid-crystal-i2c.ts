/** LiquidCrystal_I2C, its many forks, and Adafruit's classes. All are shown as if behind a PCF8574. */
import { constantsOf, type Part } from '../../board/part';
import { displayClass } from './display-class';

const OTHER_NAMES = ['Adafruit_LiquidCrystal', 'Adafruit_RGBLCDShield', 'LCD_I2C'];

export const LIQUID_CRYSTAL_I2C: Part = {
  constants: constantsOf('POSITIVE=0 NEGATIVE=1'),
  classes: [
    displayClass({
      isNamed: (name) => name.startsWith('LiquidCrystal') || OTHER_NAMES.includes(name),
      traitsOf(name, count) {
        // The forks that take only an address or a pin map work their rows out from the width.
        const isOriginal = name === 'LiquidCrystal_I2C' && (count === 3 || count === 4);
        return { bus: 'pcf8574', rows: isOriginal ? 'fixed' : 'by-width', startsDark: isOriginal };
      },
    }),
  ],
};
