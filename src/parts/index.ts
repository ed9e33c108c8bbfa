/** Every library, sensor and kernel that is modelled. Where two know a name, the first is used. */
import type { Part } from '../board/part';
import { BUSES } from './buses';
import { CLOCKS } from './clocks';
import { FILTERS } from './control/filters';
import { LED_STRIPS } from './control/led-strips';
import { PID } from './control/pid';
import { SERVO } from './control/servo';
import { STEPPERS } from './control/steppers';
import { DEVICES } from './devices';
import { DISPLAYS } from './displays';
import { KEYS } from './keys';
import { MIKROC_BUTTON } from './keys/mikroc-button';
import { ARDUINO_MENU, LIQUID_MENU } from './library/arduino-menu';
import { NETWORK } from './network';
import { SOFTWARE_SERIAL } from './network/software-serial';
import { KERNELS } from './rtos';
import { SENSORS } from './sensors';
import { STORAGE } from './storage';
import { TIMERS } from './timers';

export const PARTS: readonly Part[] = [
  ...DISPLAYS,
  ...KERNELS,
  ...BUSES,
  ...DEVICES,
  ...CLOCKS,
  ...STORAGE,
  ...SENSORS,
  ...NETWORK,
  ...KEYS,
  MIKROC_BUTTON,
  PID,
  SERVO,
  STEPPERS,
  FILTERS,
  LED_STRIPS,
  SOFTWARE_SERIAL,
  ARDUINO_MENU,
  LIQUID_MENU,
  ...TIMERS,
];
