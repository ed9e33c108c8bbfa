/** The RTOS kernels. `core` has their tasks and objects; each API only translates names, units and codes. */
import type { Part } from '../../board/part';
import { CHIBIOS } from './chibios';
import { CMSIS_PARTS } from './cmsis';
import { FREERTOS_PARTS } from './freertos';
import { PTHREADS } from './pthreads';
import { RT_THREAD } from './rt-thread';
import { UCOS_II } from './ucos/ucos-ii';
import { UCOS_III } from './ucos/ucos-iii';

export const KERNELS: readonly Part[] = [
  ...FREERTOS_PARTS,
  ...CMSIS_PARTS,
  UCOS_III,
  UCOS_II,
  RT_THREAD,
  CHIBIOS,
  PTHREADS,
];
