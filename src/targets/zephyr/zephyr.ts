/** A program for the Zephyr RTOS, on any 32-bit chip. */
import type { Family } from '../../board/target';
import { onlyOn } from '../os/calls';
import { AUXDISPLAY } from './auxdisplay';
import { BUSES } from './buses';
import { DEVICES } from './devices';
import { DRIVERS } from './drivers';
import { GPIO } from './gpio';
import { ZEPHYR_MACROS } from './macros';
import { OBJECTS } from './objects';
import { SYSTEM_INIT, THREADS } from './threads';
import { UART } from './uart';
import { WORK } from './work';

const INCLUDE = /#\s*include\s*[<"]zephyr[/.]/;

export const ZEPHYR: Family = {
  id: 'zephyr',
  // An nRF52, and slower than most.
  core: { label: 'Zephyr on a 32-bit MCU', wordSize: 4, defaultHz: 64e6, clocksPerCycle: 1, cyclesPerOperation: 4 },
  ports: { width: 32, inputPrefix: 'GPIO' },
  hasHeader: (header) => header === 'zephyr.h' || header.startsWith('zephyr/'),
  predefinedMacros: (text) => (INCLUDE.test(text) ? ZEPHYR_MACROS : undefined),
  types: { u8_t: 'u8', u16_t: 'u16', u32_t: 'u32', s32_t: 'i32', s64_t: 'i64' },
  // How long the kernel and its drivers take to start is not known.
  powerOn: ({ display }) => display.noteUnknownDelay(),
};

export const ZEPHYR_SDKS = onlyOn(ZEPHYR, [
  DEVICES,
  GPIO,
  BUSES,
  SYSTEM_INIT,
  THREADS,
  OBJECTS,
  WORK,
  AUXDISPLAY,
  DRIVERS,
  UART,
]);
