import type { Part } from '../board/part';
import type { Family } from '../board/target';
import { ARDUINO_SDKS } from './arduino/arduino';
import { ARM } from './arm/arm';
import { CORTEX_M } from './arm/cortex-m';
import { GPIO_BLOCKS } from './arm/gpio-blocks';
import { LPC_I2C } from './arm/lpc-i2c';
import { LPC_PIN_INTERRUPTS } from './arm/lpc-pin-interrupts';
import { LPC_TIMERS } from './arm/lpc-timers';
import { TIVAWARE } from './arm/tiva';
import { TIVA_PIN_INTERRUPTS } from './arm/tiva-pin-interrupts';
import { TIVA_TIMERS } from './arm/tiva-timers';
import { UART_INTERRUPTS } from './arm/uart-interrupts';
import { AVR, AVR_SDKS } from './avr/avr';
import { COMMON } from './common';
import { ESP, ESP_SDKS } from './esp/esp';
import { LINUX, LINUX_SDKS } from './linux/linux';
import { TIME_OF_DAY } from './linux/time';
import { MBED, MBED_SDKS } from './mbed/mbed';
import { MCS51 } from './mcs51/mcs51';
import { MSP430 } from './msp430/msp430';
import { PIC, PIC_SDKS } from './pic/pic';
import { PICO, PICO_SDKS } from './pico/pico';
import { STM32_SDKS } from './stm32/stm32';
import { STM8 } from './stm8';
import { STM8_MASKS, STM8_TIMERS } from './stm8-timers';
import { VENDOR_PINS } from './vendor-pins';
import { ZEPHYR, ZEPHYR_SDKS } from './zephyr/zephyr';

/** Every MCU family. A program that shows signs of two is for the first. */
export const FAMILIES: readonly Family[] = [
  ZEPHYR,
  MBED,
  ESP,
  PICO,
  LINUX,
  STM8,
  ARM,
  // The 8-bit and 16-bit chips.
  PIC,
  AVR,
  MCS51,
  MSP430,
];

/** For a sketch that shows no other chip, and for any other program that shows none. */
export const USUAL_FAMILIES = { sketch: AVR, other: ARM };

/**
 * The operating systems' calls, and then the vendors' libraries. The vendors' names are known on every target, since
 * the chip may have been taken for another.
 */
export const SDKS: readonly Part[] = [
  ...ZEPHYR_SDKS,
  ...MBED_SDKS,
  ...LINUX_SDKS,
  ...ARDUINO_SDKS,
  ...AVR_SDKS,
  ...PIC_SDKS,
  CORTEX_M,
  ...VENDOR_PINS,
  ...STM32_SDKS,
  GPIO_BLOCKS,
  TIVAWARE,
  TIVA_TIMERS,
  TIVA_PIN_INTERRUPTS,
  LPC_TIMERS,
  LPC_PIN_INTERRUPTS,
  LPC_I2C,
  UART_INTERRUPTS,
  STM8_TIMERS,
  STM8_MASKS,
  ...PICO_SDKS,
  ...ESP_SDKS,
  TIME_OF_DAY,
  COMMON,
];
