/** FreeRTOS as projects have it: its ports, its source, and programs that get stuck. */
import assert from 'node:assert/strict';
import { runFiles, runSketch, sketch } from '../firmware/run';
import { run } from './rtos-programs';
import { ARDUINO_AVR, configured, ESP_IDF, HEADER, runTasks, tasksOf } from './freertos-programs';

describe('FreeRTOS ports', () => {
  it('take the tick rate from FreeRTOSConfig.h', async () => {
    const body = `put('a'); vTaskDelay(10); put('b'); number(pdMS_TO_TICKS(1000)); number(portTICK_PERIOD_MS);`;
    const { text, timesMs } = await configured('#define configTICK_RATE_HZ ((TickType_t)250)', tasksOf([[1, body]]));
    assert.deepEqual([text, timesMs[1]], ['ab250 4', 40]);
  });

  it('do not preempt if configured so', async () => {
    const code = tasksOf([
      [1, `HAL_Delay(30); put('1'); taskYIELD(); put('2');`],
      [2, `vTaskDelay(10); put('b');`],
    ]);
    assert.equal((await configured('#define configUSE_PREEMPTION 0', code)).text, '1b2');
  });

  it('run app_main as a task at 100 Hz, held off only on its own core', async () => {
    const code = (core: number) => `void busy(void *p) { put('b'); for (;;); }
      void app_main(void) { number(configTICK_RATE_HZ); xTaskCreatePinnedToCore(busy, "b", 99, 0, 5, 0, ${core});
        vTaskDelay(1); number(uxTaskPriorityGet(NULL)); }`;
    assert.equal((await run(ESP_IDF, code(1))).text, '100 b1');
    assert.equal((await run(ESP_IDF, code(0))).text, '100 b');
  });

  it("run an ESP32's setup as a task, whose delay() blocks", async () => {
    const setup = 'xTaskCreatePinnedToCore(low, "", 99, NULL, 0, NULL, 1); lcd.print(1); delay(9); lcd.print(2);';
    const globals = 'void low(void *) { lcd.print("low"); vTaskDelete(NULL); }';
    assert.equal((await runSketch(`#include <WiFi.h>\n${sketch(setup, '', globals)}`)).text, '1low2');
  });

  for (const start of ['', 'vTaskStartScheduler();']) {
    it(`run loop() as Arduino_FreeRTOS's idle hook, with "${start}" at the end of setup`, async () => {
      const globals = `bool seen; void show(void *) { lcd.print(portTICK_PERIOD_MS); delay(99); lcd.print("t");
        vTaskDelete(NULL); }`;
      const setup = `xTaskCreate(show, "", 99, NULL, 1, NULL); lcd.print("s"); ${start}`;
      const loop = 'if (!seen) lcd.print("i"); seen = true;';
      assert.equal((await runSketch(ARDUINO_AVR + sketch(setup, loop, globals))).text, 's16it');
    });
  }

  it("keep the processor for a delay() below Arduino_FreeRTOS's tick", async () => {
    const globals = `void low(void *) { lcd.print("l"); vTaskDelete(NULL); }
      void high(void *) { delay(15); lcd.print(1); delay(16); lcd.print(2); vTaskDelete(NULL); }`;
    const setup = 'xTaskCreate(low, "", 99, NULL, 1, NULL); xTaskCreate(high, "", 99, NULL, 2, NULL);';
    assert.equal((await runSketch(ARDUINO_AVR + sketch(setup, '', globals))).text, '1l2');
  });

  it('do not warn of a wait that a kernel may make shorter', async () => {
    const driver = `#define F_CPU 8000000UL
      #include <avr/io.h>
      #include "FreeRTOS.h"
      void put(char value, char rs) { PORTB = rs; PORTD = value; PORTB |= 2; _delay_us(1); PORTB &= ~2; vTaskDelay(3); }
      void show(void *p) { vTaskDelay(50); put(0x38, 0); put(0x0C, 0); put(1, 0); put('A', 1); vTaskDelete(NULL); }
      int main(void) { DDRB = DDRD = 255; xTaskCreate(show, "", 99, 0, 1, 0); vTaskStartScheduler(); }`;
    const { rows, problems } = await runFiles({ 'main.c': driver });
    assert.deepEqual([rows[0], problems], ['A', []]);
  });
});

describe('FreeRTOS in trouble', () => {
  it('names a task that never yields', async () => {
    const busy: [number, string] = [2, `put('a'); for (;;) noise = noise * 5 + 1;`];
    const { text, firmware } = await runTasks([busy, [1, `put('b');`]], '', 'volatile unsigned noise;');
    assert.equal(text, 'a');
    assert.match(firmware.ending, /"a" never yields.*"b"/);
  });

  it('names the tasks of a deadlock', async () => {
    const both = (first: string, second: string): [number, string] => [
      1,
      `xSemaphoreTake(${first}, portMAX_DELAY); put('.'); vTaskDelay(9); xSemaphoreTake(${second}, portMAX_DELAY); put('!');`,
    ];
    const setUp = 'q = xSemaphoreCreateMutex(); r = xSemaphoreCreateMutex();';
    const { text, firmware } = await runTasks([both('q', 'r'), both('r', 'q')], setUp);
    assert.equal(text, '..');
    assert.match(firmware.ending, /^Deadlock: "a" waits .* mutex that "b" holds; "b" waits .* that "a" holds/);
  });

  it('stops endless creation of tasks', async () => {
    const creator = `put('a'); for (;;) xTaskCreate(more, "more", 99, 0, 1, 0);`;
    const { text, firmware } = await runTasks([[2, creator]], '', 'void more(void *p) { for (;;) vTaskDelay(9); }');
    assert.equal(text, 'a');
    assert.match(firmware.ending, /keeps creating tasks/);
  });
});

describe("FreeRTOS's source in a project", () => {
  const BANNER = '/* FreeRTOS Kernel V10.4.6 */\n';

  it('is not read, but a task.h or freertos.c of the user is', async () => {
    const code = 'void start(void); int main(void) { start(); vTaskStartScheduler(); }';
    const { text, problems } = await run(`${HEADER}\n#include "queue.h"`, code, {
      'queue.h': `${BANNER} this is no C`,
      'tasks.c': `${BANNER} void vTaskStartScheduler(void) { this is no C }`,
      'task.h': "#define LETTER 'u'",
      'freertos.c':
        '#include "task.h"\nvoid a(void *p) { put(LETTER); } void start(void) { xTaskCreate(a, "", 9, 0, 1, 0); }',
    });
    assert.deepEqual([text, problems], ['u', []]);
  });

  it('is modelled under the names that its macros expand to', async () => {
    const macros = `
      #define xSemaphoreCreateMutex() xQueueCreateMutex(1)
      #define xSemaphoreCreateBinary() xQueueGenericCreate(1, 0, 3)
      #define xSemaphoreTake(s, t) xQueueSemaphoreTake(s, t)
      #define xSemaphoreGive(s) xQueueGenericSend(s, NULL, 0, 0)
      #define xTaskNotifyGive(t) xTaskGenericNotify(t, 0, 0, eIncrement, NULL)
      #define ulTaskNotifyTake(c, t) ulTaskGenericNotifyTake(0, c, t)
      void vTaskDelay(unsigned ticks) { for (;;); }`;
    const body = `number(xSemaphoreTake(q, 0)); number(xSemaphoreTake(q, 0)); xSemaphoreGive(r); vTaskDelay(1);
      number(xSemaphoreTake(r, 0)); xTaskNotifyGive(ha); number(ulTaskNotifyTake(1, 0));`;
    const code = tasksOf([[1, body]], 'q = xSemaphoreCreateMutex(); r = xSemaphoreCreateBinary();');
    assert.equal((await run(HEADER + macros, code)).text, '1 0 1 1');
  });

  it("leaves a program's own functions alone where there is no kernel", async () => {
    const own = ['vTaskDelay', 'osDelay', 'OSTimeDly', 'sem_wait'];
    const code = `${own.map((name) => `void ${name}(int n) { number(n); }`).join(' ')}
      int main(void) { ${own.map((name, index) => `${name}(${index});`).join(' ')} }`;
    assert.equal((await run('', code)).text, '0 1 2 3');
  });
});
