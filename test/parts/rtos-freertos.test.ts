/** FreeRTOS's tasks and objects, against its API reference. */
import assert from 'node:assert/strict';
import { assertCopyRunsOn, startRun } from '../firmware/session';
import { program, run } from './rtos-programs';
import { ESP_IDF, HEADER, runTasks, tasksOf, textOf } from './freertos-programs';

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
