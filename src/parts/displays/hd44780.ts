/** Bill Perry's hd44780 library, which has a class for each bus. */
import type { Part } from '../../board/part';
import type { BusName } from '../../rig/settings';
import { displayClass } from './display-class';

const BUSES = new Map<string, BusName>([
  ['hd44780_pinIO', '4bit'],
  ['hd44780_I2Clcd', 'i2c'],
]);

export const HD44780: Part = {
  classes: [
    displayClass({
      isNamed: (name) => name.startsWith('hd44780'),
      traitsOf: (name) => ({ bus: BUSES.get(name) ?? 'pcf8574', rows: 'by-width', restoresAddress: true }),
    }),
  ],
};
