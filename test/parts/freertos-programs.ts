/** Small FreeRTOS programs, and ways to run them. */
import { run } from './rtos-programs';

export const HEADER = '#include "stm32f4xx_hal.h"\n#include "FreeRTOS.h"\n#include "task.h"';
export const ESP_IDF = '#include "freertos/FreeRTOS.h"';
export const ARDUINO_AVR = '#include <Arduino_FreeRTOS.h>\n';

/** Each task is its priority and its body. They are named a, b, c..., and their handles are ha, hb, hc... */
export function tasksOf(tasks: [number, string][], setUp = '', globals = '') {
  const names = tasks.map((_, index) => 'abcdef'[index]);
  const bodies = tasks.map(([, body], index) => `void ${names[index]}(void *p) { ${body} vTaskDelete(NULL); }`);
  const calls = names.map((name, index) => `xTaskCreate(${name}, "${name}", 99, 0, ${tasks[index][0]}, &h${name});`);
  return `TaskHandle_t ha, hb, hc, hd; QueueHandle_t q, r; ${globals}
    ${bodies.join('\n')}
    int main(void) { ${setUp} ${calls.join(' ')} vTaskStartScheduler(); say("returned"); }`;
}

export const runTasks = (...args: Parameters<typeof tasksOf>) => run(HEADER, tasksOf(...args));
export const textOf = async (...args: Parameters<typeof tasksOf>) => (await runTasks(...args)).text;
export const configured = (text: string, code: string) => run(HEADER, code, { 'FreeRTOSConfig.h': text });
