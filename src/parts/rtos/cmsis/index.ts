/** CMSIS-RTOS. A program may mix the two versions, as ST's compatibility header allows. */
import { constantsOf, each, entryOf, type Part, type PlainType } from '../../../board/part';
import { COMMON_FUNCTIONS, FOREVER, OK, V1, V2, VERSION_1 } from './common';
import { OS_EVENT, V1_FUNCTIONS, V1_MACROS } from './v1';
import { V2_FUNCTIONS, V2_OPTIONS } from './v2';

/** As in `osPriorityNormal3`. */
function priorityBetween(name: string): number | undefined {
  const match = /^(osPriority\D+)([1-7])$/.exec(name);
  const base = match ? entryOf(V2, match[1]) : undefined;
  return base === undefined ? undefined : base + Number(match![2]);
}

const CMSIS_RTOS: Part = {
  macros: V1_MACROS,
  types: {
    ...each<PlainType>('osStatus osStatus_t osPriority osPriority_t', 'i32'),
    ...each<PlainType>(
      'osThreadId osTimerId osMutexId osSemaphoreId osMessageQId osMailQId osPoolId osThreadId_t osTimerId_t ' +
        'osMutexId_t osSemaphoreId_t osMessageQueueId_t osEventFlagsId_t osMemoryPoolId_t',
      'pointer',
    ),
  },
  layouts: { osEvent: OS_EVENT },
  constants: {
    ...V1,
    ...V2,
    ...V2_OPTIONS,
    ...constantsOf('osTimerOnce=0 osTimerPeriodic=1'),
    osOK: OK,
    osWaitForever: FOREVER,
  },
  constantNamed: priorityBetween,
  functions: { ...COMMON_FUNCTIONS, ...V1_FUNCTIONS, ...V2_FUNCTIONS },
};

export const CMSIS_PARTS: readonly Part[] = [VERSION_1, CMSIS_RTOS];
