/** The Pico SDK, against the rules that its headers state. */
import assert from 'node:assert/strict';
import type { Run } from '../../src/firmware/run';
import { runC } from '../firmware/run';
import { assertCopyRunsOn, rowsOf, startRun } from '../firmware/session';

const MS = 1e6;

function program(globals: string, main: string) {
  return `#include "pico/stdlib.h"\n// @lcd driver data=put
    void number(long n) { char text[24]; sprintf(text, "%ld ", n); for (char *c = text; *c; c++) put(*c); }
    volatile int n; ${globals}\nint main(void) { ${main} }`;
}

async function textOf(globals: string, main: string) {
  return (await runC(program(globals, main))).text.trim();
}

/** The first row after each of the actions, which come 100 ms apart. */
async function rowAfter(globals: string, main: string, ...actions: ((run: Run) => void)[]) {
  const run = await startRun({ 'main.c': program(globals, main) });
  actions.forEach((act, index) => {
    run.runUntil((index + 1) * 100 * MS);
    act(run);
  });
  assertCopyRunsOn(run, (actions.length * 100 + 1) * MS, (actions.length + 1) * 100 * MS);
  return rowsOf(run)[0];
}

describe("the Pico's timers", () => {
  const slow = 'bool tick(repeating_timer_t *t) { n++; busy_wait_ms(25); return true; } struct repeating_timer timer;';

  it('count a negative period from start to start, and a positive one from the end of the callback', async () => {
    const main = (ms: number) =>
      `add_repeating_timer_ms(${ms}, tick, NULL, &timer); sleep_ms(1050); cancel_repeating_timer(&timer); sleep_ms(300); number(n);`;
    assert.deepEqual([await textOf(slow, main(-100)), await textOf(slow, main(100))], ['10', '8']);
  });

  it('pass user_data, and stop when the callback returns false', async () => {
    const tick = 'bool tick(struct repeating_timer *t) { return ++*(int *)t->user_data < 3; }';
    const main =
      'int own = 0; repeating_timer_t t; add_repeating_timer_us(500, tick, &own, &t); sleep_ms(9); number(own);';
    assert.equal(await textOf(tick, main), '3');
  });

  it('set an alarm again by its result, and not once it is cancelled', async () => {
    const ring = 'int64_t ring(alarm_id_t id, void *data) { n += (int)data; return n < 4 ? -100000 : 0; }';
    const main = `add_alarm_in_ms(100, ring, (void *)2, false); number(cancel_alarm(add_alarm_in_ms(50, ring, (void *)9, false)));
      sleep_ms(150); number(n); sleep_ms(500); number(n);`;
    assert.equal(await textOf(ring, main), '1 2 4');
  });

  it('stay pending while interrupts are disabled', async () => {
    const main = `add_alarm_in_ms(10, ring, NULL, true); uint32_t outer = save_and_disable_interrupts();
      restore_interrupts(save_and_disable_interrupts()); busy_wait_ms(50); number(n); restore_interrupts(outer); number(n);`;
    assert.equal(await textOf('int64_t ring(alarm_id_t id, void *data) { n++; return 0; }', main), '0 1');
  });

  it('keep time in 64 bits', async () => {
    const main = `absolute_time_t start = get_absolute_time(); sleep_ms(3000000); sleep_until(delayed_by_ms(start, 5000000));
      number(absolute_time_diff_us(start, get_absolute_time()) / 1000000); number(time_us_64() >> 32);
      number(absolute_time_diff_us(get_absolute_time(), at_the_end_of_time) > 5000000000);`;
    assert.equal(await textOf('', main), '5000 1 1');
  });

  for (const wait of ['!time_reached(end)', 'absolute_time_diff_us(get_absolute_time(), end) > 0']) {
    it(`end a wait on ${wait} on time`, async () => {
      const main = `absolute_time_t end = make_timeout_time_ms(2345); while (${wait}) tight_loop_contents();
        number(to_ms_since_boot(get_absolute_time()));`;
      assert.equal(await textOf('', main), '2345');
    });
  }
});

describe("the Pico's pins", () => {
  const force = (pin: number, high: boolean) => (run: Run) => run.m.pins.force(run.m.pins.numbered(pin), high);
  const callback = 'void changed(uint pin, uint32_t events) { number(pin); number(events); }';

  it('read their pull resistors', async () => {
    assert.equal(
      await textOf('', 'gpio_pull_up(2); gpio_pull_down(3); number(gpio_get(2)); number(!gpio_get(3));'),
      '1 1',
    );
  });

  it("have the board's defaults, which the SDK's examples test for", async () => {
    const main =
      '\n#if defined(i2c_default) && defined(PICO_DEFAULT_I2C_SCL_PIN)\nnumber(PICO_DEFAULT_I2C_SDA_PIN);\n#endif\n';
    assert.equal(await textOf('', main), '4');
  });

  it('give the one callback each enabled edge', async () => {
    const main = `gpio_set_irq_enabled_with_callback(2, GPIO_IRQ_EDGE_FALL, true, &changed);
      gpio_set_irq_enabled(3, GPIO_IRQ_EDGE_RISE | GPIO_IRQ_EDGE_FALL, true); while (1);`;
    const actions = [force(2, false), force(2, true), force(3, true), force(3, false)];
    assert.equal(await rowAfter(callback, main, ...actions), '2 4 3 8 3 4');
  });

  it('do not interrupt while the line is disabled', async () => {
    const main = `gpio_set_irq_enabled_with_callback(2, GPIO_IRQ_EDGE_FALL, true, &changed);
      irq_set_enabled(IO_IRQ_BANK0, false); sleep_ms(150); number(0); irq_set_enabled(IO_IRQ_BANK0, true); while (1);`;
    assert.equal(await rowAfter(callback, main, force(2, false)), '0 2 4');
  });

  it('call a raw handler until it acknowledges', async () => {
    const raw =
      'void raw() { number(gpio_get_irq_event_mask(2)); if (++n == 2) gpio_acknowledge_irq(2, GPIO_IRQ_EDGE_RISE); }';
    const main = `gpio_add_raw_irq_handler(2, raw); gpio_set_irq_enabled(2, GPIO_IRQ_EDGE_RISE, true);
      irq_set_enabled(IO_IRQ_BANK0, true); while (1);`;
    assert.equal(await rowAfter(raw, main, force(2, true)), '8 8');
  });
});

describe("the Pico's UART", () => {
  const send = (run: Run) => run.m.serial.receive(Buffer.from('hey'));

  for (const [globals, main] of [
    ['', 'while (1) put(uart_getc(uart0));'],
    ['', 'while (1) if (uart_is_readable(uart0)) put(uart_getc(uart0));'],
    ['', 'uint8_t all[3]; uart_read_blocking(uart0, all, 3); for (int i = 0; i < 3; i++) put(all[i]); while (1);'],
    ['', 'while (1) { int c = getchar_timeout_us(7000); if (c != PICO_ERROR_TIMEOUT) put(c); }'],
    [
      'void got() { while (uart_is_readable(uart0)) put(uart_getc(uart0)); }',
      'irq_set_exclusive_handler(UART0_IRQ, got); irq_set_enabled(UART0_IRQ, true); uart_set_irq_enables(uart0, true, false); while (1);',
    ],
  ]) {
    it(`receives through ${main}`, async () => {
      assert.equal(await rowAfter(globals, `put(62); uart_init(uart0, 115200); ${main}`, send), '>hey');
    });
  }
});

describe("the Pico's second core", () => {
  it('answers through the FIFOs', async () => {
    const second =
      'void second() { while (1) multicore_fifo_push_blocking(multicore_fifo_pop_blocking() * 2 + get_core_num()); }';
    const main = `multicore_launch_core1(second);
      for (int i = 1; i < 4; i++) { multicore_fifo_push_blocking(i); number(multicore_fifo_pop_blocking()); }`;
    assert.equal(await rowAfter(second, main), '3 5 7');
  });

  it('runs beside a first core that never waits', async () => {
    const second = 'void second() { while (1) { sleep_ms(30); n++; } }';
    assert.equal(await rowAfter(second, 'multicore_launch_core1(second); while (n < 3); number(n); while (1);'), '3');
  });

  it('takes words in its FIFO interrupt', async () => {
    const second = `void got() { while (multicore_fifo_rvalid()) number(multicore_fifo_pop_blocking()); multicore_fifo_clear_irq(); }
      void second() { irq_set_exclusive_handler(SIO_IRQ_PROC1, got); irq_set_enabled(SIO_IRQ_PROC1, true); while (1); }`;
    assert.equal(
      await rowAfter(second, 'multicore_launch_core1(second); multicore_fifo_push_blocking(42); while (1);'),
      '42',
    );
  });

  it('waits for a mutex, and takes items from a queue', async () => {
    const second = `auto_init_mutex(lock); queue_t queue;
      void second() { int item; queue_remove_blocking(&queue, &item); mutex_enter_blocking(&lock); number(item); }`;
    const main = `int item = 7; queue_init(&queue, sizeof item, 2); mutex_enter_blocking(&lock); multicore_launch_core1(second);
      sleep_ms(10); queue_add_blocking(&queue, &item); sleep_ms(10); number(1); mutex_exit(&lock); while (1);`;
    assert.equal(await rowAfter(second, main), '1 7');
  });
});
