/** FreeRTOS, against its API reference. */
import assert from 'node:assert/strict';
import { runFiles, runSketch, sketch } from '../firmware/run';
import { assertCopyRunsOn, startRun } from '../firmware/session';
import { program, run } from './rtos-programs';

const HEADER = '#include "stm32f4xx_hal.h"\n#include "FreeRTOS.h"\n#include "task.h"';
const ESP_IDF = '#include "freertos/FreeRTOS.h"';
const ARDUINO_AVR = '#include <Arduino_FreeRTOS.h>\n';

/** Each task is its priority and its body. They are named a, b, c..., and their handles are ha, hb, hc... */
function tasksOf(tasks: [number, string][], setUp = '', globals = '') {
  const names = tasks.map((_, index) => 'abcdef'[index]);
  const bodies = tasks.map(([, body], index) => `void ${names[index]}(void *p) { ${body} vTaskDelete(NULL); }`);
  const calls = names.map((name, index) => `xTaskCreate(${name}, "${name}", 99, 0, ${tasks[index][0]}, &h${name});`);
  return `TaskHandle_t ha, hb, hc, hd; QueueHandle_t q, r; ${globals}
    ${bodies.join('\n')}
    int main(void) { ${setUp} ${calls.join(' ')} vTaskStartScheduler(); say("returned"); }`;
}

const runTasks = (...args: Parameters<typeof tasksOf>) => run(HEADER, tasksOf(...args));
const textOf = async (...args: Parameters<typeof tasksOf>) => (await runTasks(...args)).text;
const configured = (text: string, code: string) => run(HEADER, code, { 'FreeRTOSConfig.h': text });

describe('FreeRTOS tasks', () => {
  it('interleave by priority and delay', async () => {
    const { text, timesMs } = await runTasks([
      [1, `for (int i = 0; i < 3; i++) { put('l'); vTaskDelay(100); }`],
      [2, `for (int i = 0; i < 2; i++) { put('H'); vTaskDelay(pdMS_TO_TICKS(150)); }`],
    ]);
    assert.equal(text, 'HllHl');
    assert.deepEqual(timesMs, [0, 0, 100, 150, 200]);
  });

  it('run whether or not they draw', async () => {
    const counter: [number, string] = [2, 'for (;;) { count++; vTaskDelay(100); }'];
    assert.equal(await textOf([counter, [1, 'vTaskDelay(950); number(count);']], '', 'int count;'), '10');
  });

  it('take turns at equal priority, and yield', async () => {
    const turn = (letter: string): [number, string] => [1, `put('${letter}'); taskYIELD(); put('${letter}');`];
    assert.equal(await textOf([turn('a'), turn('b')]), 'abab');
    const spinner: [number, string] = [1, `while (!done); put('a');`];
    assert.equal(await textOf([spinner, [1, `put('b'); done = 1;`]], '', 'volatile int done;'), 'ba');
  });

  it('are preempted by a task that they create, resume or raise', async () => {
    const made = 'void made(void *letter) { put((int)letter); vTaskDelete(NULL); } StaticTask_t block;';
    const create = `xTaskCreateStatic(made, "m", 99, (void *)'m', 3, NULL, &block); put('a');`;
    assert.equal(await textOf([[1, create]], '', made), 'ma');
    const sleeper: [number, string] = [2, `vTaskSuspend(NULL); put('b');`];
    assert.equal(await textOf([[1, `number(eTaskGetState(hb)); vTaskResume(hb); put('a');`], sleeper]), '3 ba');
    assert.equal(
      await textOf([
        [2, `vTaskPrioritySet(hb, 3); put('a');`],
        [1, 'number(uxTaskPriorityGet(NULL));'],
      ]),
      '3 a',
    );
  });

  it('know their names, and the types of older ports', async () => {
    const body = 'unsigned portCHAR most = -1; number(most); say(pcTaskGetName(NULL));';
    assert.equal(await textOf([[1, body]]), '255 a');
  });

  it('stop when deleted', async () => {
    assert.equal(
      await textOf([
        [1, `for (;;) { put('a'); vTaskDelay(100); }`],
        [2, 'vTaskDelay(250); vTaskDelete(ha);'],
      ]),
      'aaa',
    );
  });

  it('keep their period with vTaskDelayUntil, and count ticks from the start of the scheduler', async () => {
    const body = `TickType_t last = xTaskGetTickCount();
      for (int i = 0; i < 3; i++) { HAL_Delay(30); vTaskDelayUntil(&last, 100); number(xTaskGetTickCount()); }`;
    assert.equal(await textOf([[1, body]], 'HAL_Delay(500);'), '100 200 300');
  });

  for (const [enter, exit] of [
    ['taskENTER_CRITICAL', 'taskEXIT_CRITICAL'],
    ['vTaskSuspendAll', 'xTaskResumeAll'],
  ]) {
    it(`are not preempted within ${enter}, which nests`, async () => {
      const body = `${enter}(); ${enter}(); vTaskResume(hb); ${exit}(); put('1'); ${exit}(); put('2');`;
      assert.equal(
        await textOf([
          [1, body],
          [2, `vTaskSuspend(NULL); put('b');`],
        ]),
        '1b2',
      );
    });
  }

  it('leave spare time to the idle hook, and call the tick hook', async () => {
    const hooks = `int idled, ticks; void vApplicationIdleHook(void) { idled = 1; }
      void vApplicationTickHook(void) { ticks++; }`;
    assert.equal(
      await textOf(
        [[1, 'int before = idled; vTaskDelay(20); int after = ticks; number(before); number(idled); number(after);']],
        '',
        hooks,
      ),
      '0 1 20',
    );
  });
});

describe('FreeRTOS queues and semaphores', () => {
  it('carry structs, and block the sender while the queue is full', async () => {
    const text = await textOf(
      [
        [
          2,
          `for (int i = 1; i <= 4; i++) { Pair pair = { i, 10 * i }; xQueueSend(q, &pair, portMAX_DELAY); } put('s');`,
        ],
        [1, 'Pair pair; while (xQueueReceive(q, &pair, 50)) number(pair.a + pair.b);'],
      ],
      'q = xQueueCreate(2, sizeof(Pair));',
      'typedef struct { char a; long b; } Pair;',
    );
    assert.equal(text, '11 s22 33 44');
  });

  it('send to the front, overwrite and peek', async () => {
    const body = `char c; xQueueSend(q, "a", 0); xQueueSendToFront(q, "b", 0); number(xQueueSend(q, "c", 0));
      xQueuePeek(q, &c, 0); put(c); number(uxQueueMessagesWaiting(q)); while (xQueueReceive(q, &c, 0)) put(c);
      xQueueOverwrite(r, "x"); xQueueOverwrite(r, "y"); while (xQueueReceive(r, &c, 0)) put(c);`;
    assert.equal(await textOf([[1, body]], 'q = xQueueCreate(2, 1); r = xQueueCreate(1, 1);'), '0 b2 bay');
  });

  it('are drained by a loop that does not draw', async () => {
    const filler = 'for (int i = 0; i < 9; i++) xQueueSend(q, "x", 0);';
    const drain: [number, string] = [2, 'char c; for (;;) { xQueueReceive(q, &c, portMAX_DELAY); count++; }'];
    assert.equal(await textOf([drain, [1, 'number(count);']], `q = xQueueCreate(9, 1); ${filler}`, 'int count;'), '9');
  });

  it('count, and time out', async () => {
    const body = `for (int i = 0; i < 3; i++) number(xSemaphoreGive(q));
      while (xSemaphoreTake(q, 200)) put('t'); number(xTaskGetTickCount() / 10);`;
    assert.equal(await textOf([[1, body]], 'q = xSemaphoreCreateCounting(3, 1);'), '1 1 0 ttt20');
  });

  it('start empty if binary, but full by the old macro', async () => {
    const body = 'number(xSemaphoreTake(q, 0)); number(xSemaphoreTake(r, 0));';
    assert.equal(await textOf([[1, body]], 'q = xSemaphoreCreateBinary(); vSemaphoreCreateBinary(r);'), '0 1');
  });

  it('wake a task from an interrupt', async () => {
    const hook = 'int ticks; void vApplicationTickHook(void) { if (++ticks == 40) xSemaphoreGiveFromISR(q, NULL); }';
    const body = 'xSemaphoreTake(q, portMAX_DELAY); number(ticks);';
    assert.equal(await textOf([[1, body]], 'q = xSemaphoreCreateBinary();', hook), '40');
  });

  it("lend a waiting task's priority to the holder of a mutex", async () => {
    const text = await textOf(
      [
        [1, `xSemaphoreTake(q, 0); HAL_Delay(30); number(uxTaskPriorityGet(NULL)); xSemaphoreGive(q); put('l');`],
        [2, `vTaskDelay(20); put('m');`],
        [3, `vTaskDelay(10); xSemaphoreTake(q, portMAX_DELAY); put('h');`],
      ],
      'q = xSemaphoreCreateMutex();',
    );
    assert.equal(text, '3 hml');
  });

  it('free a recursive mutex at the last give', async () => {
    const take = 'xSemaphoreTakeRecursive(q, portMAX_DELAY);';
    const give = 'xSemaphoreGiveRecursive(q);';
    const holder = `${take} ${take} vTaskDelay(20); ${give} put('1'); ${give} put('2');`;
    const tasks: [number, string][] = [
      [1, holder],
      [2, `vTaskDelay(10); ${take} put('b');`],
    ];
    assert.equal(await textOf(tasks, 'q = xSemaphoreCreateRecursiveMutex();'), '1b2');
  });

  it('carry streams and messages', async () => {
    const body = `char text[9] = ""; xStreamBufferSend(q, "ab", 2, 0); xStreamBufferSend(q, "cd", 2, 0);
      number(xStreamBufferReceive(q, text, 3, 0)); say(text);
      xMessageBufferSend(r, "xy", 2, 0); xMessageBufferSend(r, "z", 1, 0); number(xMessageBufferReceive(r, text, 8, 0));`;
    assert.equal(await textOf([[1, body]], 'q = xStreamBufferCreate(9, 1); r = xMessageBufferCreate(32);'), '3 abc2');
  });

  it('give up a wait for a conversion that is not modelled, and say so', async () => {
    const callback = 'void HAL_ADC_ConvCpltCallback(ADC_HandleTypeDef *adc) { xSemaphoreGiveFromISR(q, NULL); }';
    const body = `xSemaphoreTake(q, portMAX_DELAY); put('a');`;
    const { text, analysis } = await runTasks([[1, body]], 'q = xSemaphoreCreateBinary();', callback);
    assert.equal(text, 'a');
    assert.match(analysis.assumptions.join(), /HAL_ADC_ConvCpltCallback\(\) is never called/);
  });

  it('give the result that is assumed', async () => {
    const code = tasksOf([[1, 'number(xSemaphoreTake(q, portMAX_DELAY));']], 'q = xSemaphoreCreateBinary();');
    assert.equal((await run(`${HEADER}\n// @lcd assume xSemaphoreTake=1`, code)).text, '1');
  });
});

describe('FreeRTOS notifications, event groups and timers', () => {
  it('count gives, and carry values', async () => {
    const sender = `xTaskNotifyGive(hb); xTaskNotifyGive(hb); vTaskDelay(10);
      xTaskNotify(hb, 5, eSetValueWithOverwrite); xTaskNotify(hb, 8, eSetBits);
      number(xTaskNotify(hb, 1, eSetValueWithoutOverwrite));`;
    const receiver = `uint32_t value; number(ulTaskNotifyTake(pdFALSE, 99)); number(ulTaskNotifyTake(pdTRUE, 99));
      xTaskNotifyWait(0, ULONG_MAX, &value, 99); number(value); number(xTaskNotifyWait(0, 0, NULL, 5));`;
    assert.equal(
      await textOf([
        [2, sender],
        [1, receiver],
      ]),
      '2 1 0 13 0',
    );
  });

  it('wake every task whose bits are set, before any are cleared', async () => {
    const waiter = (all: number): [number, string] => [1, `number(xEventGroupWaitBits(q, 3, pdTRUE, ${all}, 99));`];
    const setter: [number, string] = [2, 'vTaskDelay(9); number(xEventGroupSetBits(q, 7));'];
    assert.equal(await textOf([waiter(0), waiter(1), setter], 'q = xEventGroupCreate();'), '4 7 7');
  });

  it('meet at xEventGroupSync', async () => {
    const member = (bit: number): [number, string] => [
      bit,
      `vTaskDelay(${20 / bit}); xEventGroupSync(q, ${bit}, 3, 99); number(xTaskGetTickCount() / 10);`,
    ];
    assert.equal(await textOf([member(1), member(2)], 'q = xEventGroupCreate();'), '2 2');
  });

  it('go past a wait that a handler of an unmodelled library would end, and say so', async () => {
    const { text, analysis } = await run(
      ESP_IDF,
      `EventGroupHandle_t wifi; void on_event(void *p) { xEventGroupSetBits(wifi, 1); }
      void app_main(void) { wifi = xEventGroupCreate(); esp_event_handler_register(0, 0, on_event, NULL);
        number(xEventGroupWaitBits(wifi, 3, pdFALSE, pdFALSE, portMAX_DELAY)); }`,
    );
    assert.equal(text, '1');
    assert.match(analysis.assumptions.join(), /taken to be ended by on_event\(\)/);
  });

  it('call timers in turn, once or periodically', async () => {
    const globals = `int calls; void show(TimerHandle_t timer) { int id = (int)pvTimerGetTimerID(timer);
      put(id); HAL_Delay(4); put(id); if (++calls == 3) xTimerStop(timer, 0); }`;
    const setUp = `xTimerStart(xTimerCreate("p", 100, pdTRUE, (void *)'p', show), 0);
      xTimerStart(xTimerCreate("o", 100, pdFALSE, (void *)'o', show), 0); HAL_Delay(500);`;
    const { text, timesMs } = await runTasks([[1, `put('a');`]], setUp, globals);
    assert.equal(text, 'appoopp');
    assert.deepEqual([timesMs[1], timesMs[5]], [100, 200]);
  });

  it('put a timer off when it is reset or given another period', async () => {
    const body = 'xTimerStart(q, 0); vTaskDelay(80); xTimerReset(q, 0); vTaskDelay(120); xTimerChangePeriod(q, 50, 0);';
    const globals = 'void show(TimerHandle_t timer) { number(xTaskGetTickCount() / 10); }';
    assert.equal(await textOf([[1, body]], 'q = xTimerCreate("t", 100, pdFALSE, NULL, show);', globals), '18 25');
  });
});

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

describe('a copy of a FreeRTOS run', () => {
  it('goes on as the original does', async () => {
    const code = tasksOf(
      [
        [
          1,
          'for (;;) { char c; xQueueReceive(q, &c, portMAX_DELAY); xSemaphoreTake(r, 99); put(c); xSemaphoreGive(r); }',
        ],
        [
          2,
          'for (;;) { ulTaskNotifyTake(1, 99); xSemaphoreTake(r, 99); xQueueSend(q, "x", 9); vTaskDelay(3); xSemaphoreGive(r); }',
        ],
      ],
      'q = xQueueCreate(2, 1); r = xSemaphoreCreateMutex(); xTimerStart(xTimerCreate("", 7, 1, 0, tick), 0);',
      'void tick(TimerHandle_t timer) { xTaskNotifyGive(hb); }',
    );
    assertCopyRunsOn(await startRun({ 'main.c': program(HEADER, code) }), 51e6, 200e6);
  });
});
