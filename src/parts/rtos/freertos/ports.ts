/**
 * How FreeRTOS is set up on each platform, where the project has no FreeRTOSConfig.h that says otherwise.
 * Sources: the configuration and start-up files of ESP-IDF, the ESP32 and Pico Arduino cores, Arduino_FreeRTOS and
 * STM32FreeRTOS; Keil's RTX_Conf_CM.c. Not modelled: tickless idle, and an `sdkconfig` file.
 */
import type { Part } from '../../../board/part';
import type { Evidence, Target } from '../../../board/target';
import { MS, SECOND } from '../../../text/units';
import { mentions, settingOf } from '../core/settings';

export interface Port extends Part {
  tickHz: number;
  /** Where the tick is not exactly what `tickHz` says. */
  tickNs?: number;
  cores: number;
  priorities: number;
  timerPriority: number;
  /** Where the scheduler runs from power-on: the priority and the core of the task that the program starts in. */
  main?: { priority: number; core?: number };
  /** The scheduler starts after `setup`, and `loop` is the idle hook. */
  idlesInLoop?: boolean;
  /** The platform's own delay blocks its task. */
  delaysBlock?: boolean;
  isUsedBy(program: Evidence, target: Target): boolean;
}

const USUAL = { tickHz: 1000, cores: 1, priorities: 32, timerPriority: 31 };
const ESP32 = { cores: 2, priorities: 25, timerPriority: 1, delaysBlock: true };

/** `osThreadDef` with fewer than CubeMX's five arguments. */
const RTX_THREAD = /\bosThreadDef\s*\((?:[^,;]*,){2,3}[^,;]*;/;

/** Its tick is the watchdog's: 2,048 cycles of 128 kHz. */
export const ARDUINO_AVR: Port = {
  tickHz: 62,
  tickNs: 16 * MS,
  cores: 1,
  priorities: 4,
  timerPriority: 3,
  idlesInLoop: true,
  delaysBlock: true,
  isUsedBy: ({ isSketch, headers }, { family }) =>
    isSketch && family.id === 'avr' && headers.includes('arduino_freertos.h'),
};

const ARDUINO_PICO: Port = {
  ...USUAL,
  cores: 2,
  priorities: 8,
  timerPriority: 2,
  main: { priority: 4, core: 0 },
  delaysBlock: true,
  isUsedBy: ({ isSketch }, { family }) => isSketch && family.id === 'pico',
};

/** STM32FreeRTOS, and the like for other ARM boards. */
const ARDUINO_LIBRARY: Port = {
  ...USUAL,
  priorities: 7,
  timerPriority: 2,
  idlesInLoop: true,
  isUsedBy: (program, { family }) =>
    program.isSketch &&
    family.id !== 'esp' &&
    program.headers.some((name) => /^\w+freertos\.h$|^freertos_\w+\.h$/.test(name)),
};

/** No other core lets a sketch call FreeRTOS without including it. */
const ARDUINO_ESP32: Port = {
  ...ESP32,
  tickHz: 1000,
  main: { priority: 1, core: 1 },
  isUsedBy: ({ isSketch }) => isSketch,
};

const ESP_IDF: Port = {
  ...ESP32,
  tickHz: 100,
  main: { priority: 1, core: 0 },
  isUsedBy: (_, { family }) => family.id === 'esp',
};

/** It is no FreeRTOS, but has CMSIS-RTOS v1 too. `main` is a thread of normal priority. */
export const KEIL_RTX: Port = {
  ...USUAL,
  main: { priority: 3 },
  timerPriority: 5,
  isUsedBy: ({ texts }) => texts.some((text) => text.includes('osThreadDef') && RTX_THREAD.test(text)),
};

/** The start-up code is the vendor's, or in a file that is missing. */
export const STARTED_ELSEWHERE: Port = {
  ...USUAL,
  main: { priority: 1 },
  isUsedBy: (program) => !mentions(program, 'vTaskStartScheduler', 'osKernelStart'),
};

const PICO_SDK: Port = { ...USUAL, delaysBlock: true, isUsedBy: (_, { family }) => family.id === 'pico' };

const PLAIN: Port = { ...USUAL, isUsedBy: () => true };

/** The first that a program fits is its port. */
export const PORTS: readonly Port[] = [
  ARDUINO_AVR,
  ARDUINO_PICO,
  ARDUINO_LIBRARY,
  ARDUINO_ESP32,
  ESP_IDF,
  KEIL_RTX,
  STARTED_ELSEWHERE,
  PICO_SDK,
  PLAIN,
];

export const SETTING_NAMES = `configTICK_RATE_HZ CONFIG_FREERTOS_HZ configMAX_PRIORITIES configTIMER_TASK_PRIORITY
  configUSE_PREEMPTION configUSE_TIME_SLICING configUSE_IDLE_HOOK configUSE_TICK_HOOK
  configNUMBER_OF_CORES configNUM_CORES`.split(/\s+/);

export function portOf({ parts }: Target): Port {
  return PORTS.find((port) => parts.includes(port))!;
}

export function statedTickHz(target: Target): number | undefined {
  return settingOf(target, 'configTICK_RATE_HZ') || settingOf(target, 'CONFIG_FREERTOS_HZ') || undefined;
}

export function tickHzOf(target: Target): number {
  return statedTickHz(target) ?? portOf(target).tickHz;
}

export function tickNsOf(target: Target): number {
  const { tickHz, tickNs } = portOf(target);
  const statedHz = statedTickHz(target);
  return statedHz ? Math.round(SECOND / statedHz) : (tickNs ?? SECOND / tickHz);
}

export function prioritiesOf(target: Target): number {
  return settingOf(target, 'configMAX_PRIORITIES') ?? portOf(target).priorities;
}

/** The ports for 8-bit and 16-bit chips come with 16-bit ticks. */
export function hasShortTicks(program: Evidence, target: Target): boolean {
  const [stated] = program.macroValues('configUSE_16_BIT_TICKS');
  if (stated !== undefined) return stated.includes('1');
  const [width] = program.macroValues('configTICK_TYPE_WIDTH_IN_BITS');
  if (width !== undefined) return width.includes('16');
  return program.isSketch ? ARDUINO_AVR.isUsedBy(program, target) : target.wordSize < 4;
}
