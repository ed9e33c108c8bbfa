/** The timers, pins and UART of ESP-IDF and of the ESP's Arduino cores. */
import assert from 'node:assert/strict';
import type { Run } from '../../src/firmware/run';
import { runC, runSketch, sketch } from '../firmware/run';
import { assertCopyRunsOn, rowsOf, startRun } from '../firmware/session';

const MS = 1e6;

function program(globals: string, main: string, header = 'driver/gpio.h') {
  return `#include "${header}"\n// @lcd driver data=put
    void number(long n) { char text[24]; sprintf(text, "%ld ", n); for (char *c = text; *c; c++) put(*c); }
    volatile int n; ${globals}\nvoid app_main(void) { put(62); ${main} }`;
}

/** The first row after each of the actions, which come 100 ms apart. */
async function rowAfter(text: string, ...actions: ((run: Run) => void)[]) {
  const run = await startRun({ 'main.c': text });
  actions.forEach((act, index) => {
    run.runUntil((index + 1) * 100 * MS);
    act(run);
  });
  assertCopyRunsOn(run, (actions.length * 100 + 1) * MS, 2000 * MS);
  return rowsOf(run)[0];
}

describe("the timers of the ESP's Arduino cores", () => {
  const globals = 'volatile int n; void IRAM_ATTR tick() { n++; } hw_timer_t *t; os_timer_t soft;';
  const version2 = 't = timerBegin(0, 80, true); timerAttachInterrupt(t, &tick, true);';

  // Each starts a timer of 100 ms, and then stops it.
  for (const [start, stop] of [
    [`${version2} timerAlarmWrite(t, 100000, true); timerAlarmEnable(t);`, 'timerAlarmDisable(t);'],
    ['t = timerBegin(10000); timerAttachInterrupt(t, &tick); timerAlarm(t, 1000, true, 0);', 'timerStop(t);'],
    [
      'timer1_attachInterrupt(tick); timer1_enable(TIM_DIV16, TIM_EDGE, TIM_LOOP); timer1_write(500000);',
      'timer1_disable();',
    ],
    ['os_timer_setfn(&soft, tick, NULL); os_timer_arm(&soft, 100, true);', 'os_timer_disarm(&soft);'],
  ]) {
    it(`${start} runs ten times in 1,050 ms, and not after ${stop}`, async () => {
      const setup = `${start} delay(1050); lcd.print(n); ${stop} delay(500); lcd.print(n);`;
      const run = await startRun({ 'sketch.ino': sketch(setup, '', globals) });
      assertCopyRunsOn(run, 600 * MS, 2000 * MS);
      assert.equal(rowsOf(run)[0], '1010');
    });
  }

  it('give one alarm without autoreload, and count on', async () => {
    const setup = `${version2} timerAlarmWrite(t, 100000, false); timerAlarmEnable(t); delay(450);
      int ms = timerRead(t) / 1000; timerWrite(t, 0); delay(450); lcd.print(n); lcd.print(ms);`;
    assert.equal((await runSketch(sketch(setup, '', globals))).text, '1450');
  });

  it('repeat a single shot of timer 1 that its handler writes again', async () => {
    const again = 'volatile int n; void tick() { if (++n < 3) timer1_write(31250); }';
    const setup = `timer1_attachInterrupt(tick); timer1_enable(TIM_DIV256, TIM_EDGE, TIM_SINGLE); timer1_write(31250);
      delay(250); lcd.print(n); delay(500); lcd.print(n);`;
    assert.equal((await runSketch(sketch(setup, '', again))).text, '23');
  });
});

describe("ESP-IDF's timers", () => {
  for (const [header, tick, start, stop] of [
    [
      'esp_timer.h',
      'void tick(void *step) { n += (int)step; }',
      `const esp_timer_create_args_t args = { .callback = &tick, .arg = (void *)2 }; esp_timer_handle_t t;
        ESP_ERROR_CHECK(esp_timer_create(&args, &t)); esp_timer_start_periodic(t, 100000);`,
      'esp_timer_stop(t);',
    ],
    [
      'driver/gptimer.h',
      'bool tick(gptimer_handle_t t, const gptimer_alarm_event_data_t *e, void *step) { n += (int)step; return false; }',
      `gptimer_handle_t t = NULL; gptimer_config_t config = { .resolution_hz = 1000000 }; gptimer_new_timer(&config, &t);
        gptimer_event_callbacks_t calls = { .on_alarm = tick }; gptimer_register_event_callbacks(t, &calls, (void *)2);
        gptimer_alarm_config_t alarm = { .alarm_count = 100000, .flags.auto_reload_on_alarm = true };
        gptimer_set_alarm_action(t, &alarm); gptimer_enable(t); gptimer_start(t);`,
      'gptimer_stop(t);',
    ],
    [
      'driver/timer.h',
      'bool tick(void *step) { n += (int)step; return false; }',
      `timer_config_t config = { .divider = 16, .counter_en = TIMER_PAUSE, .alarm_en = TIMER_ALARM_EN, .auto_reload = true };
        timer_init(TIMER_GROUP_1, TIMER_0, &config); timer_set_alarm_value(TIMER_GROUP_1, TIMER_0, TIMER_BASE_CLK / 160);
        timer_isr_callback_add(TIMER_GROUP_1, TIMER_0, tick, (void *)2, 0); timer_start(TIMER_GROUP_1, TIMER_0);`,
      'timer_pause(TIMER_GROUP_1, TIMER_0);',
    ],
  ]) {
    it(`of ${header} run ten times in 1,050 ms, with their argument`, async () => {
      const main = `${start} esp_rom_delay_us(1050000); number(n); ${stop} ets_delay_us(500000); number(n);`;
      assert.equal(await rowAfter(program(tick, main, header)), '>20 20');
    });
  }

  it('refuse to start an esp_timer that runs', async () => {
    const main = `esp_timer_create_args_t args = { .callback = tick }; esp_timer_handle_t t; esp_timer_create(&args, &t);
      esp_timer_start_once(t, 1000); number(esp_timer_start_once(t, 9) == ESP_ERR_INVALID_STATE); usleep(9000); number(n);`;
    assert.equal((await runC(program('void tick(void *arg) { n++; }', main))).text, '>1 1 ');
  });
});

describe("ESP-IDF's pins", () => {
  const force = (pin: number, high: boolean) => (run: Run) => run.m.pins.force(run.m.pins.numbered(pin), high);
  const handler = 'void IRAM_ATTR changed(void *pin) { number(gpio_get_level((int)pin)); }';
  const attached = (pin: number, type: string, rest = '') =>
    program(
      handler,
      `gpio_config_t io = { .pin_bit_mask = 1ULL << ${pin}, .mode = GPIO_MODE_INPUT, .pull_up_en = 1 }; io.intr_type = ${type};
      gpio_config(&io); gpio_install_isr_service(0); gpio_isr_handler_add(${pin}, changed, (void *)${pin}); ${rest}
      while (1) vTaskDelay(100);`,
    );

  for (const [pin, type, shown] of [
    [4, 'GPIO_INTR_NEGEDGE', '>0'],
    [31, 'GPIO_INTR_POSEDGE', '>1'],
    [33, 'GPIO_INTR_ANYEDGE', '>0 1'],
    [4, 'GPIO_INTR_DISABLE', '>'],
  ] as const) {
    it(`interrupt for ${type} on pin ${pin}`, async () => {
      assert.equal(await rowAfter(attached(pin, type), force(pin, false), force(pin, true)), shown);
    });
  }

  it('do not interrupt after gpio_intr_disable', async () => {
    assert.equal(await rowAfter(attached(4, 'GPIO_INTR_NEGEDGE', 'gpio_intr_disable(4);'), force(4, false)), '>');
  });

  it('read their pull resistors, and an output its own level', async () => {
    const main = `gpio_set_pull_mode(4, GPIO_PULLUP_ONLY); gpio_pulldown_en(5); gpio_set_direction(6, GPIO_MODE_INPUT_OUTPUT);
      number(gpio_get_level(4)); number(!gpio_get_level(5)); number(!gpio_get_level(6));`;
    assert.equal(await rowAfter(program('', main)), '>1 1 1');
  });
});

describe("ESP-IDF's UART", () => {
  const send = (run: Run) => run.m.serial.receive(Buffer.from('hey'));
  const reading = (length: number, ticks: string) =>
    program(
      '',
      `uint8_t data[16]; uart_driver_install(UART_NUM_1, 256, 0, 0, NULL, 0);
      while (1) { int count = uart_read_bytes(UART_NUM_1, data, ${length}, ${ticks}); if (count) { number(count); put(data[0]); } }`,
    );

  it('gives what has come when the time is up', async () => {
    assert.equal(await rowAfter(reading(16, 'pdMS_TO_TICKS(500)'), send), '>3 h');
  });

  it('waits for the whole length', async () => {
    assert.equal(await rowAfter(reading(2, '0xffffffff'), send), '>2 h');
  });
});
