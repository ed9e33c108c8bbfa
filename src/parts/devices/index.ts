/** The chips that answer when the program's own driver talks to them, on pins, on a bus or through registers. */
import type { Part } from '../../board/part';
import { MIKROC_ONE_WIRE } from '../sensors/one-wire';
import { I2C_CHIPS } from './i2c';
import { LIBRARY_READINGS } from './library-readings';
import { ANALOG_RESULTS } from './on-chip/analog-results';
import { ON_CHIP_CONVERTERS } from './on-chip/converters';
import { ON_CHIP_EEPROMS } from './on-chip/eeprom';
import { LPC_RTC } from './on-chip/lpc-rtc';
import { STM32_RTC } from './on-chip/stm32-rtc';
import { IDLE_UARTS } from './on-chip/uarts';
import { PIN_CHIPS } from './pins';

export const DEVICES: readonly Part[] = [
  PIN_CHIPS,
  ...I2C_CHIPS,
  ...ON_CHIP_EEPROMS,
  ON_CHIP_CONVERTERS,
  ANALOG_RESULTS,
  STM32_RTC,
  LPC_RTC,
  IDLE_UARTS,
  ...LIBRARY_READINGS,
  MIKROC_ONE_WIRE,
];
