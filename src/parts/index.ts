/** Every library, sensor and kernel that is modelled. Where two know a name, the first is used. */
import type { Part } from '../board/part';
import { FLEURY_LCD } from './displays/fleury';
import { HD44780 } from './displays/hd44780';
import { LIQUID_CRYSTAL } from './displays/liquid-crystal';
import { LIQUID_CRYSTAL_I2C } from './displays/liquid-crystal-i2c';
import { MIKROC_LCD, MIKROC_LCD_COMMANDS } from './displays/mikroc';
import { RGB_LCD } from './displays/rgb-lcd';
import { NETWORK_CLIENT } from './network/client';
import { KERNELS } from './rtos';
import { DHT } from './sensors/dht';
import { TIMERS } from './timers';
import { WIRE } from './wire';

export const PARTS: readonly Part[] = [
  LIQUID_CRYSTAL,
  RGB_LCD,
  LIQUID_CRYSTAL_I2C,
  HD44780,
  MIKROC_LCD,
  MIKROC_LCD_COMMANDS,
  FLEURY_LCD,

  ...KERNELS,

  WIRE,
  DHT,
  NETWORK_CLIENT,

  ...TIMERS,
];
