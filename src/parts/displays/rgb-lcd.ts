/** The libraries of Seeed, DFRobot and Waveshare, and others for a controller with I2C of its own. */
import type { Part } from '../../board/part';
import { displayClass } from './display-class';

function isMakersOwn(name: string): boolean {
  return name.startsWith('Waveshare_LCD1602') || (name.startsWith('DFRobot_') && name.includes('LCD'));
}

export const RGB_LCD: Part = {
  classes: [
    displayClass({
      isNamed: (name) => name === 'rgb_lcd' || name.startsWith('LiquidCrystal_AIP') || isMakersOwn(name),
      traitsOf: () => ({ bus: 'i2c', rows: 'by-width' }),
      sizeAt: (name, count) => (isMakersOwn(name) && count === 2 ? 0 : 1),
    }),
  ],
};
