/** The pin interrupts, USART and ADC of an AVR, against the datasheets. */
import assert from 'node:assert/strict';
import { assertTakes, MS, program, shown } from '../firmware/avr/showing';
import { runC } from '../firmware/run';
import { assertCopyRunsOn, rowsOf, startRun } from '../firmware/session';

describe("an AVR's pin interrupts", () => {
  for (const [device, setUp, vector, pin, expected] of [
    ['ATmega32', 'MCUCR = 1 << ISC11; GICR = 1 << INT1;', 'INT1', 'D3', '0 1 1'],
    ['ATmega32', 'MCUCSR = 1 << ISC2; GICR = 0x20;', 'INT2', 'B2', '1 1 2'],
    ['ATmega2560', 'EICRB = 1 << ISC50; EIMSK = 1 << INT5; TIMSK5 = 0;', 'INT5', 'E5', '1 2 3'],
    ['ATmega2560', 'PCMSK1 = 1 << PCINT9; PCICR = 2; TIMSK5 = 0;', 'PCINT1', 'J0', '1 2 3'],
    ['ATtiny85', 'PCMSK = 1 << PCINT3; GIMSK = 1 << PCIE;', 'PCINT0', 'B3', '1 2 3'],
  ]) {
    it(`run ${vector} of an ${device} from P${pin}`, async () => {
      const toggle = `PORT${pin[0]} ^= 1 << ${pin[1]}; show(count);`;
      const code = `DDR${pin[0]} = 0xFF; ${setUp} sei(); ${toggle.repeat(3)}`;
      assert.equal(await shown(code, `ISR(${vector}_vect) { count++; }`), expected);
    });
  }

  it('do not fire by themselves on an input, also as its pull-up is turned on', async () => {
    const handlers = 'ISR(INT0_vect) { count++; } ISR(PCINT0_vect) { count++; }';
    const code = 'EIMSK = 1; PCMSK0 = 1; PCICR = 1; sei(); PORTB = 1; _delay_ms(5); show(count);';
    assert.equal(await shown(code, handlers), '0');
  });

  it('end a wait when a button is pressed, also in a copy of the run', async () => {
    const code = 'PORTD = 4; EICRA = 2; EIMSK = 1; sei(); show(7); while (!count); show(count); for (;;);';
    const run = await startRun({ 'main.c': program(code, 'ISR(INT0_vect) { count++; }') });
    run.runUntil(500 * MS);
    const copy = run.copy();
    copy.m.pins.force({ port: copy.m.pins.port('D'), mask: 4 }, false);
    for (const each of [copy, run]) each.runUntil(600 * MS);
    assert.deepEqual([rowsOf(run)[0], rowsOf(copy)[0]], ['7', '7 1']);
  });

  it('let the program go on while a low level is held', async () => {
    const code = 'PORTD = 4; EIMSK = 1; sei(); while (!count); show(1); for (;;);';
    const run = await startRun({ 'main.c': program(code, 'ISR(INT0_vect) { count = 1; }') });
    run.runUntil(100 * MS);
    run.m.pins.force({ port: run.m.pins.port('D'), mask: 4 }, false);
    run.runUntil(150 * MS);
    assert.deepEqual([rowsOf(run)[0], run.ending], ['1', undefined]);
  });

  it("take a sensor's answer to a pulse to come", async () => {
    const pulse = 'DDRB = 1; PORTB = 1; _delay_us(10); PORTB = 0;';
    const code = `EICRA = 1; EIMSK = 1; sei(); show(7); ${pulse} while (!count); show(8);`;
    assert.equal(await shown(code, 'ISR(INT0_vect) { count++; }'), '7 8');
  });
});

describe("an AVR's USART", () => {
  const send = 'for (int i = 0; i < 20; i++) { while (!(UCSR0A & 1 << UDRE0)); UDR0 = i; }';

  it('sends ten bits a byte at the rate of UBRR, with one byte in its buffer', async () => {
    await assertTakes(18 * 1.04, 'UBRR0 = 103; UCSR0B = 1 << TXEN0;', send);
    await assertTakes(20 * 1.04, 'UBRR0 = 103; UCSR0B = 1 << TXEN0;', `${send} while (!(UCSR0A & 1 << TXC0));`);
    await assertTakes(18 * 2.08, 'UBRR0H = 1; UBRR0L = 0x9F; UCSR0A = 1 << U2X0; UCSR0B = 8;', send);
  });

  it('asks for bytes through its handlers', async () => {
    const handlers = `#define BAUD 2400
      volatile char done; ISR(USART_TXC_vect) { done = 1; }
      ISR(USART_UDRE_vect) { UDR = 0; if (++count == 5) UCSRB &= ~(1 << UDRIE); }`;
    const setUp = 'UBRRH = UBRRH_VALUE; UBRRL = UBRRL_VALUE; UCSRC = 1 << URSEL | 6; sei();';
    await assertTakes(5 * 4.17, setUp, 'UCSRB = 1 << TXEN | 1 << UDRIE | 1 << TXCIE; while (!done);', handlers);
  });

  const receiving = (loop: string, enable: string, handler = '') =>
    program(`UBRR0 = 103; UCSR0B = 1 << RXEN0 | ${enable}; sei(); show(1); for (;;) { ${loop} }`, handler);
  const polling = receiving('loop_until_bit_is_set(UCSR0A, RXC0); put(UDR0);', '0');

  for (const [how, text] of [
    ['a poll', polling],
    ['its handler', receiving('', '1 << RXCIE0', 'ISR(USART_RX_vect) { put(UDR0); }')],
  ]) {
    it(`gives what it receives to ${how}`, async () => {
      const run = await startRun({ 'main.c': text });
      run.runUntil(100 * MS);
      run.m.serial.receive(Buffer.from('hello'));
      assertCopyRunsOn(run, 102 * MS, 200 * MS);
      assert.equal(rowsOf(run)[0], '1 hello');
    });
  }

  it('keeps three bytes that are not read', async () => {
    const code = 'UCSR0B = 1 << RXEN0; show(1); _delay_ms(200); while (UCSR0A & 1 << RXC0) put(UDR0); for (;;);';
    const run = await startRun({ 'main.c': program(code) });
    run.runUntil(100 * MS);
    run.m.serial.receive(Buffer.from('abcde'));
    run.runUntil(300 * MS);
    assert.equal(rowsOf(run)[0].length, '1 abc'.length);
  });

  it('waits for a byte, unless the user assumes one', async () => {
    assert.equal((await runC(polling)).text, '1 ');
    assert.match((await runC(polling, { assume: { RXC0: '1', UDR0: '65' } })).text, /^1 AAA/);
    assert.match((await runC(polling, { assume: { UCSR0A: '128', UDR0: '66' } })).text, /^1 BBB/);
  });
});

describe("an AVR's ADC", () => {
  it('takes 25 of its clocks for the first conversion, and 13 for the next', () => {
    const convert = 'for (int i = 0; i < 4; i++) { ADCSRA |= 1 << ADSC; while (ADCSRA & 1 << ADSC); }';
    return assertTakes(
      ((25 + 3 * 13) * 128) / 1000,
      'ADCSRA = 0x87;',
      convert,
      '// @lcd build clock=1MHz',
      undefined,
      0.05,
    );
  });

  it('runs freely into its handler', () =>
    assertTakes(
      (100 * 13 * 128) / 16_000,
      'ADCSRA = 0xEF; sei(); while (!count);',
      'while (count < 101);',
      'ISR(ADC_vect) { count++; }',
    ));

  it('converts as the chip goes to sleep for it, and gives the stand-in', async () => {
    const code = 'ADCSRA = 0x8F; set_sleep_mode(SLEEP_MODE_ADC); sei(); sleep_mode(); show(count);';
    assert.equal(await shown(code, 'ISR(ADC_vect) { count = ADC; }'), '512');
  });
});
