/** FreeRTOS's types, constants and tick count, and the parts that make up the kernel. */
import { type Builtins, constantsOf, each, entryOf, type Part, type PlainType, query } from '../../../board/part';
import type { Target } from '../../../board/target';
import { MS } from '../../../text/units';
import { clockReading } from '../core/calls';
import { readTicks } from '../core/kernel';
import { mentions } from '../core/settings';
import { EVENT_GROUP_FUNCTIONS } from './event-groups';
import { NOTIFICATION_FUNCTIONS, NOTIFY_ACTIONS } from './notifications';
import { portOf, PORTS, prioritiesOf, SETTING_NAMES, tickHzOf, tickNsOf } from './ports';
import { QUEUE_CONSTANTS, QUEUE_FUNCTIONS } from './queues';
import { schedulerOf, SHORT_TICKS, startAfterSetup, tickSpanOf } from './scheduler';
import { STREAM_BUFFER_FUNCTIONS } from './stream-buffers';
import { TASK_CONSTANTS, TASK_FUNCTIONS } from './tasks';
import { TIMER_FUNCTIONS } from './timers';

const MS_IN_SECOND = 1000;

function tickFunctions(tickType: PlainType): Builtins {
  return {
    ...each(
      'xTaskGetTickCount xTaskGetTickCountFromISR',
      clockReading(tickType, (board) => readTicks(board, schedulerOf(board).tickNs, schedulerOf(board).tickSpan)),
    ),
    pdMS_TO_TICKS: query(tickType, ({ target }, [ms]) => (Math.trunc(ms) * tickHzOf(target)) / MS_IN_SECOND),
    pdTICKS_TO_MS: query('u32', (board, [ticks]) => {
      const ms = Math.floor((ticks * MS_IN_SECOND) / tickHzOf(board.target));
      // A deadline in milliseconds is then found, too.
      if (board.task.deadlines.unitOf(ticks) > 0) board.noteClockReading(ms, MS);
      return ms;
    }),
  };
}

const TICK_FUNCTIONS = { short: tickFunctions('u16'), long: tickFunctions('u32') };

const FUNCTIONS: Builtins = {
  ...TASK_FUNCTIONS,
  ...QUEUE_FUNCTIONS,
  ...NOTIFICATION_FUNCTIONS,
  ...EVENT_GROUP_FUNCTIONS,
  ...TIMER_FUNCTIONS,
  ...STREAM_BUFFER_FUNCTIONS,
};

function configuredConstant(name: string, target: Target): number | undefined {
  switch (name) {
    case 'portTICK_PERIOD_MS':
    case 'portTICK_RATE_MS':
      return Math.floor(tickNsOf(target) / MS);
    case 'configTICK_RATE_HZ':
    case 'CONFIG_FREERTOS_HZ':
      return tickHzOf(target);
    case 'portMAX_DELAY':
      return tickSpanOf(target) - 1;
    case 'configMAX_PRIORITIES':
      return prioritiesOf(target);
    case 'portNUM_PROCESSORS':
      return portOf(target).cores;
    default:
      return undefined;
  }
}

const FREERTOS: Part = {
  settingNames: SETTING_NAMES,
  macros: {
    // Older programs write `unsigned` before these.
    portCHAR: 'char',
    portSHORT: 'short',
    portLONG: 'long',
    portBASE_TYPE: 'int',
    'vSemaphoreCreateBinary(semaphore)': '{ (semaphore) = xSemaphoreCreateCounting(1, 1); }',
    'portTASK_FUNCTION(name,argument)': 'void name(void *argument)',
    'portTASK_FUNCTION_PROTO(name,argument)': 'void name(void *argument)',
  },
  types: {
    ...each<PlainType>('TickType_t portTickType EventBits_t', 'u32'),
    ...each<PlainType>('BaseType_t eTaskState', 'int'),
    UBaseType_t: 'size',
    ...each<PlainType>(
      'TaskHandle_t QueueHandle_t SemaphoreHandle_t TimerHandle_t EventGroupHandle_t StreamBufferHandle_t ' +
        'MessageBufferHandle_t xTaskHandle xQueueHandle xSemaphoreHandle xTimerHandle',
      'pointer',
    ),
  },
  constants: {
    ...constantsOf('pdTRUE=1 pdFALSE=0 pdPASS=1 pdFAIL=0 errCOULD_NOT_ALLOCATE_REQUIRED_MEMORY=-1'),
    ...TASK_CONSTANTS,
    ...QUEUE_CONSTANTS,
    ...NOTIFY_ACTIONS,
  },
  constantNamed: configuredConstant,
  functionNamed: (name, { parts }) =>
    entryOf(FUNCTIONS, name) ?? entryOf(TICK_FUNCTIONS[parts.includes(SHORT_TICKS) ? 'short' : 'long'], name),
  afterSetup: startAfterSetup,
};

/** A program that creates no task may have a `vTaskDelay` of its own, to run code that was written for the kernel. */
const IN_PLACE_OF_SOURCE: Part = {
  isUsedBy: (program) => mentions(program, 'xTaskCreate', 'vTaskStartScheduler'),
  functionNamed: FREERTOS.functionNamed,
  replacesSource: true,
};

export const FREERTOS_PARTS: readonly Part[] = [...PORTS, SHORT_TICKS, FREERTOS, IN_PLACE_OF_SOURCE];
