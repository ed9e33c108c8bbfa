/** CMSIS-RTOS, uC/OS, RT-Thread, ChibiOS and POSIX threads, against their references. */
import assert from 'node:assert/strict';
import { assertCopyRunsOn, startRun } from '../firmware/session';
import { program, run } from './rtos-programs';

describe('CMSIS-RTOS v1', () => {
  const HEADER = '#include "cmsis_os.h"';

  it("runs CubeMX's threads by priority, with messages and signals", async () => {
    const { text } = await run(
      HEADER,
      `osMessageQId queue; osThreadId low;
      void receive(void const *p) {
        osEvent event = osMessageGet(queue, osWaitForever);
        if (event.status == osEventMessage) number(event.value.v);
        number(osMessageGet(queue, 10).status);
        event = osSignalWait(6, osWaitForever); number(event.status); number(event.value.signals);
      }
      void send(void const *p) { put('s'); osMessagePut(queue, 1234, 0); osDelay(50); osSignalSet(low, 2); }
      int main(void) {
        osMessageQDef(numbers, 4, uint16_t); queue = osMessageCreate(osMessageQ(numbers), NULL);
        osThreadDef(first, receive, osPriorityLow, 0, 128); low = osThreadCreate(osThread(first), NULL);
        osThreadDef(second, send, osPriorityNormal, 0, 128); osThreadCreate(osThread(second), NULL);
        osKernelStart(); say("returned");
      }`,
    );
    assert.equal(text, 's1234 64 8 2');
  });

  it("runs RTX's main as a thread, with mail and a timer", async () => {
    const { text } = await run(
      HEADER,
      `typedef struct { int value; } Letter; osMailQDef(post, 1, Letter); osMailQId post;
      void receive(void const *p) { put('r');
        for (;;) { osEvent event = osMailGet(post, osWaitForever); Letter *letter = event.value.p;
          number(letter->value); osMailFree(post, letter); } }
      void tick(void const *value) { Letter *letter = osMailAlloc(post, 0); letter->value = (int)value; osMailPut(post, letter); }
      osThreadDef(receive, osPriorityHigh, 1, 0); osTimerDef(ticker, tick);
      int main(void) {
        osKernelInitialize(); post = osMailCreate(osMailQ(post), NULL); osThreadCreate(osThread(receive), NULL);
        put('1'); osKernelStart(); put('2');
        osTimerId timer = osTimerCreate(osTimer(ticker), osTimerPeriodic, (void *)7);
        osTimerStart(timer, 100); osDelay(250); osTimerStop(timer);
      }`,
    );
    assert.equal(text, '1r27 7');
  });

  for (const [kernel, definition, expected] of [
    ['RTX', 'osThreadDef(work, osPriorityNormal, 1, 0)', '2 1 0'],
    ['CubeMX', 'osThreadDef(work, work, osPriorityNormal, 0, 128)', '0 0 255'],
  ]) {
    it(`gives what ${kernel} gives from osSemaphoreWait`, async () => {
      const code = `osSemaphoreDef(tokens); osSemaphoreId tokens;
        void work(void const *p) { for (int i = 0; i < 3; i++) number(osSemaphoreWait(tokens, 5)); }
        ${definition};
        int main(void) { tokens = osSemaphoreCreate(osSemaphore(tokens), 2); osThreadCreate(osThread(work), NULL); osKernelStart(); }`;
      assert.equal((await run(HEADER, code)).text, expected);
    });
  }
});

describe('CMSIS-RTOS v2', () => {
  const HEADER = '#include "cmsis_os2.h"';
  const code = `osMessageQueueId_t queue; osThreadId_t low; osEventFlagsId_t events; osMutexId_t mutex;
    const osThreadAttr_t lowly = { .name = "low", .stack_size = 512, .priority = (osPriority_t) osPriorityLow1 };
    const osMutexAttr_t nesting = { .attr_bits = osMutexRecursive };
    void receive(void *p) { short value;
      number(osThreadGetPriority(low));
      number(osMessageQueueGet(queue, &value, NULL, 0)); number(value); number(osMessageQueueGet(queue, &value, NULL, 5));
      number(osMutexAcquire(mutex, 0));
      number(osThreadFlagsWait(3, osFlagsWaitAll, osWaitForever)); number(osEventFlagsWait(events, 4, osFlagsWaitAny, 200));
      number(osKernelGetTickCount() / 10); osThreadExit(); }
    void tick(void *bits) { osEventFlagsSet(events, (int)bits); }
    void send(void *p) { short value = -5;
      osMutexAcquire(mutex, 0); number(osMutexAcquire(mutex, 0)); osMessageQueuePut(queue, &value, 0, 0);
      osDelay(20); osThreadFlagsSet(low, 1); osDelayUntil(50); osThreadFlagsSet(low, 2);
      osTimerStart(osTimerNew(tick, osTimerOnce, (void *)4, NULL), 30); osThreadExit(); }
    int main(void) { osKernelInitialize();
      queue = osMessageQueueNew(2, sizeof(short), NULL); events = osEventFlagsNew(NULL); mutex = osMutexNew(&nesting);
      low = osThreadNew(receive, NULL, &lowly); osThreadNew(send, NULL, NULL); osKernelStart(); }`;

  it('takes attributes, and gives the codes of its reference', async () => {
    assert.equal((await run(HEADER, code)).text, '0 9 0 -5 -2 -3 3 4 8');
  });

  it('goes on in a copy', async () => {
    assertCopyRunsOn(await startRun({ 'main.c': program(HEADER, code) }), 30e6, 100e6);
  });
});

describe('uC/OS-II', () => {
  const HEADER = '#include "ucos_ii.h"\n#define OS_TICKS_PER_SEC 200u\nOS_STK stack[9]; OS_EVENT *event; INT8U err;';
  const runPair = (setUp: string, high: string, low: string) =>
    run(
      HEADER,
      `void low(void *p) { ${low} OSTaskDel(OS_PRIO_SELF); } void high(void *p) { ${high} OSTaskDel(OS_PRIO_SELF); }
      int main(void) { OSInit(); ${setUp} OSTaskCreate(low, 0, stack, 9); OSTaskCreate(high, 0, stack, 4); OSStart(); }`,
    );

  it('runs the lower number first, and delays by ticks or by time', async () => {
    const { text, timesMs } = await runPair(
      '',
      `put('h'); OSTimeDly(10); put('h');`,
      `put('l'); OSTimeDlyHMSM(0, 0, 1, 20); put('l');`,
    );
    assert.deepEqual([text, timesMs], ['hlhl', [0, 0, 50, 1020]]);
  });

  it('refuses a priority that is taken, and resumes a task by its priority', async () => {
    const low = `number(OSTaskCreate(low, 0, stack, 4)); OSTaskResume(4); put('l');`;
    assert.equal((await runPair('', `OSTaskSuspend(OS_PRIO_SELF); put('h');`, low)).text, '40 hl');
  });

  it('pends on a semaphore, for ever if the timeout is 0', async () => {
    const high = 'OSSemPend(event, 2, &err); number(err); OSSemPend(event, 0, &err); number(err);';
    assert.equal((await runPair('event = OSSemCreate(0);', high, 'OSTimeDly(99); OSSemPost(event);')).text, '10 0');
  });

  it('passes pointers through mailboxes and queues', async () => {
    const mailbox = 'number(OSMboxPost(event, "b")); say(OSMboxPend(event, 0, &err));';
    assert.equal((await runPair('event = OSMboxCreate("a");', mailbox, '')).text, '20 a');
    const [post, pend] = ['OSQPost(event, "a"); OSQPostFront(event, "b");', 'say(OSQPend(event, 0, &err));'];
    assert.equal((await runPair('event = OSQCreate(0, 4);', post, pend + pend)).text, 'ba');
  });

  it('waits for flags, and consumes them', async () => {
    const high =
      'number(OSFlagPend(event, 3, OS_FLAG_WAIT_SET_ALL + OS_FLAG_CONSUME, 0, &err)); number(OSFlagQuery(event, &err));';
    const low = `put('l'); OSFlagPost(event, 2, OS_FLAG_SET, &err);`;
    assert.equal((await runPair('event = OSFlagCreate(5, &err);', high, low)).text, 'l3 4');
  });
});

describe('uC/OS-III', () => {
  const HEADER = `#include "os.h"\n#define OS_CFG_TICK_RATE_HZ 1000u
    CPU_STK stack[9]; OS_TCB lowBlock, highBlock; OS_ERR err; OS_Q queue; OS_MUTEX mutex; OS_FLAG_GRP flags; OS_TMR timer;`;
  const create = (name: string, priority: number) =>
    `OSTaskCreate(&${name}Block, "${name}", ${name}, 0, ${priority}, stack, 0, 9, 2, 0, 0, 0, &err);`;
  const runPair = (setUp: string, high: string, low: string) =>
    run(
      HEADER,
      `void low(void *p) { ${low} OSTaskDel(0, &err); } void high(void *p) { ${high} OSTaskDel(0, &err); }
      void tick(void *timer, void *text) { say(text); }
      int main(void) { OSInit(&err); ${setUp} ${create('low', 9)} ${create('high', 4)} OSStart(&err); }`,
    );

  it('keeps a period, and calls a timer', async () => {
    const high = `for (int i = 0; i < 3; i++) { put('h'); OSTimeDly(70, OS_OPT_TIME_PERIODIC, &err); }`;
    const low = 'OSTmrCreate(&timer, "", 1, 0, OS_OPT_TMR_ONE_SHOT, tick, "t", &err); OSTmrStart(&timer, &err);';
    const { text, timesMs } = await runPair('', high, low);
    assert.deepEqual([text, timesMs.map((ms) => Math.round(ms / 10))], ['hhth', [0, 7, 10, 14]]);
  });

  it('passes messages with their sizes, and reports errors', async () => {
    const high = `OS_MSG_SIZE size; OSQPend(&queue, 0, OS_OPT_PEND_NON_BLOCKING, &size, 0, &err); number(err);
      say(OSQPend(&queue, 0, OS_OPT_PEND_BLOCKING, &size, 0, &err)); number(size);
      say(OSTaskQPend(0, OS_OPT_PEND_BLOCKING, &size, 0, &err)); OSTaskSemPend(5, OS_OPT_PEND_BLOCKING, 0, &err); number(err);`;
    const low =
      'OSQPost(&queue, "ab", 2, OS_OPT_POST_FIFO, &err); OSTaskQPost(&highBlock, "c", 1, OS_OPT_POST_FIFO, &err);';
    assert.equal((await runPair('OSQCreate(&queue, "", 4, &err);', high, low)).text, '25008 ab2 c29401');
  });

  it('guards with a mutex, and waits for flags', async () => {
    const pend = 'OSMutexPend(&mutex, 0, OS_OPT_PEND_BLOCKING, 0, &err);';
    const high = `number(OSFlagPend(&flags, 6, 0, OS_OPT_PEND_FLAG_SET_ANY, 0, &err)); ${pend} put('h');`;
    const low = `${pend} OSFlagPost(&flags, 3, OS_OPT_POST_FLAG_SET, &err); put('1'); OSMutexPost(&mutex, 0, &err); put('2');`;
    const setUp = 'OSMutexCreate(&mutex, "", &err); OSFlagCreate(&flags, "", 0, &err);';
    assert.equal((await runPair(setUp, high, low)).text, '2 1h2');
  });
});

describe('other kernels', () => {
  it("start RT-Thread's threads when asked to, the lower number first", async () => {
    const { text, timesMs } = await run(
      '#include <rtthread.h>',
      `rt_sem_t ready; void work(void *text) { say(text); rt_thread_delay(5); rt_sem_release(ready); }
      int main(void) { ready = rt_sem_create("", 0, RT_IPC_FLAG_PRIO); rt_thread_t thread = rt_thread_create("w", work, "w", 512, 5, 10);
        put('1'); rt_thread_startup(thread); put('2'); rt_sem_take(ready, RT_WAITING_FOREVER); put('3'); }`,
      { 'rtconfig.h': '#define RT_TICK_PER_SECOND 100' },
    );
    assert.deepEqual([text, timesMs[3]], ['1w23', 50]);
  });

  it("run ChibiOS's threads beside main", async () => {
    const { text } = await run(
      '#include "ch.h"',
      `static THD_WORKING_AREA(area, 128);
      static THD_FUNCTION(work, text) { say(text); chThdSleepMilliseconds(1500); say(text); }
      int main(void) { chSysInit(); chThdCreateStatic(area, sizeof(area), NORMALPRIO + 1, work, "w");
        put('1'); chThdSleepSeconds(1); put('2'); chThdSleep(TIME_MS2I(600)); put('3'); }`,
    );
    assert.equal(text, 'w12w3');
  });

  it('run, signal and join POSIX threads', async () => {
    const { text } = await run(
      '#include <pthread.h>',
      `pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER; pthread_cond_t changed; int ready;
      void *work(void *text) { usleep(20000); pthread_mutex_lock(&mutex); ready = 1; say(text); pthread_cond_signal(&changed);
        pthread_mutex_unlock(&mutex); sleep(1); return "end"; }
      int main(void) { pthread_t thread; void *result; pthread_create(&thread, NULL, work, "w"); put('1');
        pthread_mutex_lock(&mutex); while (!ready) pthread_cond_wait(&changed, &mutex); put('2');
        pthread_mutex_unlock(&mutex); pthread_join(thread, &result); say(result); }`,
    );
    assert.equal(text, '1w2end');
  });
});
