/** A program for Mbed 2, 5 or 6, on any Cortex-M. */
import type { Family } from '../../board/target';
import { gpioRegisterAt } from '../arm/gpio-blocks';
import { onlyOn } from '../os/calls';
import { GUARDS } from '../os/guards';
import { CALLBACKS } from './callbacks';
import { DIGITAL } from './digital';
import { PERIPHERALS } from './peripherals';
import { QUEUES } from './queues';
import { RTOS } from './rtos';
import { SERIAL } from './serial';
import { TIME } from './time';

const INCLUDE = /#\s*include\s*[<"]mbed\.h/;

export const MBED: Family = {
  id: 'mbed',
  // An LPC11U24 or a KL25Z.
  core: { label: 'Mbed on a Cortex-M', wordSize: 4, defaultHz: 48e6, clocksPerCycle: 1, cyclesPerOperation: 3 },
  ports: { width: 32, inputPrefix: 'GPIO' },
  hasHeader: (header) => header === 'mbed.h' || header.endsWith('/mbed.h'),
  predefinedMacros: (text, isSketch) => (!isSketch && INCLUDE.test(text) ? { __MBED__: '1' } : undefined),
  portRegisterAt: gpioRegisterAt,
};

export const MBED_SDKS = onlyOn(MBED, [CALLBACKS, DIGITAL, SERIAL, PERIPHERALS, TIME, RTOS, QUEUES, GUARDS]);
