import assert from 'node:assert/strict';
import { runFiles, runSketch, sketch } from '../run';
import { assertCopyRunsOn, rowsOf, startRun } from '../session';

const serialControls = ({ firmware }: Awaited<ReturnType<typeof runFiles>>) =>
  firmware.controls.filter(({ kind }) => kind === 'serial').map(({ name }) => name);

async function played(files: Record<string, string>, actions: string) {
  const run = await runFiles(files, { actions });
  assert.deepEqual(
    run.firmware.play!.actions.filter(({ outcome }) => outcome !== 'done'),
    [],
  );
  return run;
}

describe('sending to a sketch', () => {
  const ECHO = 'while (Serial.available()) lcd.write(Serial.read());';
  const sent = (loop: string, actions: string, globals = '', setup = 'Serial.begin(9600);') =>
    played({ 'sketch.ino': sketch(setup, loop, globals) }, actions);

  for (const [loop, actions, expected] of [
    [ECHO, 'send "ab"; send "c"', 'abc'],
    ["if (Serial.peek() == 'x') { lcd.print(Serial.read()); }", 'send "x"', '120'],
    ['if (Serial.available()) lcd.print(Serial.readString() + "|");', 'send "ab"; send "cd"', 'ab|cd|'],
    [
      'String s = Serial.readStringUntil(10); if (s.length()) lcd.print(s + "|");',
      'send "ab\\n"; send "c\\n"',
      'ab|c|',
    ],
    ['if (Serial.available()) lcd.print(Serial.parseInt() + 1);', 'send "25"; send "-8"', '26-7'],
    ['if (Serial.available()) lcd.print(Serial.parseFloat() * 2);', 'send "t=1.25"', '2.50'],
    ['char b[4] = ""; if (Serial.available() && Serial.readBytes(b, 3)) lcd.print(b);', 'send "abc"', 'abc'],
    ['if (Serial.available() && Serial.find("OK")) lcd.print("found");', 'send "AT OK"', 'found'],
  ]) {
    it(`reaches ${loop}`, async () => assert.equal((await sent(loop, actions)).rows[0], expected));
  }

  it('calls serialEvent', async () => {
    const run = await sent('', 'send "hey"', `void serialEvent() { ${ECHO} }`);
    assert.deepEqual([run.rows[0], serialControls(run)], ['hey', ['Serial']]);
  });

  it('ends a wait in setup', async () => {
    const setup = 'Serial.begin(9600); delay(3000); while (!Serial.available()); lcd.print(Serial.parseInt());';
    assert.equal((await sent('', 'send "42\\n"', '', setup)).rows[0], '42');
  });

  it('keeps 63 bytes for a slow loop, and loses the rest', async () => {
    const loop = 'if (Serial.available()) { lcd.print(Serial.available()); while (Serial.read() >= 0); } delay(500);';
    assert.equal((await sent(loop, `send "${'x'.repeat(63)}"`)).rows[0], '63');
    assert.equal((await sent(loop, `send "${'x'.repeat(100)}"`)).rows[0], '63');
  });

  it('goes to the first port that is read, at the rate of that port', async () => {
    const globals = 'SoftwareSerial link(8, 9);';
    const loop = `while (link.available()) lcd.write(link.read()); if (Serial.read() >= 0) lcd.print("!");`;
    const run = await sent(loop, 'send "0123456789AB"', globals, 'link.begin(1200); Serial.begin(115200);');
    assert.deepEqual([run.rows[0], serialControls(run)], ['0123456789AB', ['link']]);
    const [{ startNs, endNs }] = run.firmware.play!.actions;
    // Twelve frames of ten bits.
    assert.equal(Math.round((endNs - startNs) / 1e7), 10);
  });

  it('passes over a software port that does not listen', async () => {
    const globals = 'SoftwareSerial first(6, 7), second(8, 9);';
    const loop = 'if (first.available()) lcd.print("!"); if (second.available()) lcd.print(second.readString());';
    const run = await sent(loop, 'send "two"', globals, 'first.begin(9600); second.begin(9600);');
    assert.deepEqual([run.rows[0], serialControls(run)], ['two', ['second']]);
  });

  it('reaches BluetoothSerial', async () => {
    const loop = 'if (phone.available()) lcd.print(phone.readStringUntil(10));';
    const run = await sent(loop, 'send "hi\\n"', 'BluetoothSerial phone;', 'phone.begin("Sign");');
    assert.deepEqual([run.rows[0], serialControls(run)], ['hi', ['phone']]);
  });

  for (const [globals, setup, loop, name] of [
    ['', 'Serial.begin(9600);', 'echo(Serial);', 'Serial'],
    ['SoftwareSerial link(8, 9);', 'Serial.begin(9600); link.begin(9600);', 'echo(link);', 'link'],
    ['Stream *input = &Serial;', 'Serial.begin(9600);', 'if (input->available()) echo(*input);', 'Serial'],
    ['HardwareSerial &link = Serial1;', 'link.begin(9600);', 'echo(link);', 'link'],
    ['HardwareSerial link(2);', 'Serial.begin(9600); link.begin(9600);', 'echo(link);', 'link'],
  ]) {
    it(`reaches a port through its base class, after ${globals} ${setup}`, async () => {
      const echo = 'void echo(Stream &port) { while (port.available()) lcd.write(port.read()); }';
      const run = await sent(loop, 'send "hey"', globals + echo, setup);
      assert.deepEqual([run.rows[0], serialControls(run)], ['hey', [name]]);
    });
  }

  it('lists the port in place of its stand-ins, and none that is only written to', async () => {
    const reading = await runSketch(sketch('Serial.begin(9600); lcd.print(1);', ECHO));
    assert.deepEqual(
      reading.firmware.controls.map(({ name, kind }) => [name, kind]),
      [['Serial', 'serial']],
    );
    const writing = await runSketch(sketch('Serial.begin(9600); lcd.print(1);', 'Serial.println(1);'));
    assert.deepEqual(writing.firmware.controls, []);
  });
});

/** `put` sends a character to the display. */
function program(header: string, globals: string, main: string) {
  const name = header === 'mbed.h' ? 'main.cpp' : 'main.c';
  const includes = header.split(' ').map((each) => `#include <${each}>\n`);
  const text = 'void text(const char *s) { while (*s) put(*s++); }';
  return {
    [name]: `${includes.join('')}// @lcd driver data=put\n${text}\n${globals}\nint main(void) { put('>'); ${main} }`,
  };
}

const AVR = 'UBRR0 = 103; UCSR0B = 1 << RXEN0;';
const AVR_STREAM = `int get(FILE *f) { while (!(UCSR0A & 1 << RXC0)); return UDR0; }
FILE input = FDEV_SETUP_STREAM(NULL, get, _FDEV_SETUP_READ);`;
const PIC = 'SPBRG = 25; TXSTA = 0x24; RCSTA = 0x90;';
const PIC_READ = 'while (RCIF) put(RCREG);';
const MCS51 = 'TMOD = 0x20; TH1 = 0xFD; SCON = 0x50; TR1 = 1;';
const HANDLE = 'UART_HandleTypeDef h; uint8_t b[4];';
const HAL = 'h.Instance = USART2; h.Init.BaudRate = 9600; HAL_UART_Init(&h);';
const DONE = 'void HAL_UART_RxCpltCallback(UART_HandleTypeDef *u) { text(b); }';
const SPL = 'USART_InitTypeDef u; u.USART_BaudRate = 9600; u.USART_Mode = USART_Mode_Rx; USART_Init(USART1, &u);';
const MSP = 'WDTCTL = WDTPW | WDTHOLD; UCA0CTL1 |= UCSSEL_2; UCA0BR0 = 104; UCA0CTL1 &= ~UCSWRST;';
const LINE = 'char line[9];';
const LINUX = 'stdio.h unistd.h wiringPi.h';

// prettier-ignore
const PROGRAMS: Record<string, [port: string, header: string, globals: string, main: string]> = {
  'an AVR that polls': ['USART0', 'avr/io.h', '', `${AVR} for (;;) { while (!(UCSR0A & 1 << RXC0)); put(UDR0); }`],
  "an AVR's handler": ['USART0', 'avr/io.h', 'ISR(USART_RX_vect) { put(UDR0); }', `${AVR} UCSR0B |= 1 << RXCIE0; sei(); for (;;);`],
  "avr-libc's getchar": ['USART0', 'avr/io.h stdio.h', AVR_STREAM, `${AVR} stdin = &input; for (;;) put(getchar());`],
  'a PIC that polls': ['USART', 'xc.h', '', `${PIC} for (;;) { ${PIC_READ} }`],
  "a PIC's handler": ['USART', 'xc.h', `void __interrupt() isr(void) { ${PIC_READ} }`, `${PIC} RCIE = PEIE = GIE = 1; for (;;);`],
  "CCS's kbhit": ['USART', '16F877A.h', '#use delay(clock=4M)', 'for (;;) if (kbhit()) put(getc());'],
  "CCS's handler": ['USART', '16F877A.h', '#use delay(clock=4M)\n#INT_RDA\nvoid on(void) { put(getc()); }', 'enable_interrupts(INT_RDA); enable_interrupts(GLOBAL); for (;;);'],
  'a PIC24': ['UART1', 'p24FJ64GA002.h', '', 'U1BRG = 25; U1MODE = 0x8000; for (;;) if (U1STAbits.URXDA) put(U1RXREG);'],
  'an 8051 that polls': ['UART', 'reg51.h', '', `${MCS51} for (;;) { while (!RI); RI = 0; put(SBUF); }`],
  'an 8051 whose set-up is missing': ['UART', 'reg51.h', '', 'uart_init(); for (;;) { while (!RI); RI = 0; put(SBUF); delay_us(500); }'],
  "an 8051's handler": ['UART', 'reg51.h', 'void on(void) interrupt 4 { RI = 0; put(SBUF); }', `${MCS51} ES = EA = 1; for (;;);`],
  "Keil's getchar": ['UART', 'reg51.h', '', `${MCS51} for (;;) put(getchar());`],
  "an STM32's registers": ['USART1', 'stm32f10x.h', '', 'USART1->CR1 = USART_CR1_RE; for (;;) if (USART1->SR & USART_SR_RXNE) put(USART1->DR);'],
  "the SPL's handler": ['USART1', 'stm32f10x.h', 'void USART1_IRQHandler(void) { put(USART_ReceiveData(USART1)); }', `${SPL} USART_ITConfig(USART1, USART_IT_RXNE, 1); NVIC_EnableIRQ(USART1_IRQn); for (;;);`],
  HAL_UART_Receive: ['USART2', 'stm32f4xx_hal.h', HANDLE, `${HAL} for (;;) if (HAL_UART_Receive(&h, b, 3, 100) == HAL_OK) text(b);`],
  HAL_UART_Receive_IT: ['USART2', 'stm32f4xx_hal.h', HANDLE + DONE, `${HAL} HAL_UART_Receive_IT(&h, b, 3); for (;;);`],
  HAL_UART_Receive_DMA: ['USART2', 'stm32f4xx_hal.h', HANDLE + DONE, `${HAL} HAL_UART_Receive_DMA(&h, b, 3); for (;;);`],
  'an MSP430 that polls': ['UCA0', 'msp430g2553.h', '', `${MSP} for (;;) if (IFG2 & UCA0RXIFG) put(UCA0RXBUF);`],
  'an MSP430 that sleeps': ['UCA0', 'msp430g2553.h', '#pragma vector=USCIAB0RX_VECTOR\n__interrupt void on(void) { put(UCA0RXBUF); }', `${MSP} IE2 |= UCA0RXIE; __bis_SR_register(LPM0_bits + GIE);`],
  'ESP-IDF': ['UART_NUM_1', 'esp_system.h driver/uart.h', 'char b[9];', 'uart_driver_install(UART_NUM_1, 256, 0, 0, 0, 0); for (;;) if (uart_read_bytes(UART_NUM_1, b, 8, 20) > 0) text(b);'],
  "a Pico's UART": ['uart', 'pico/stdlib.h', '', 'uart_init(uart0, 9600); for (;;) put(uart_getc(uart0));'],
  "a Pico's getchar": ['stdin', 'pico/stdlib.h', '', 'stdio_init_all(); for (;;) put(getchar());'],
  "a Pico's getchar_timeout_us": ['stdin', 'pico/stdlib.h', '', 'for (;;) { int c = getchar_timeout_us(0); if (c >= 0) put(c); sleep_ms(10); }'],
  "Mbed's readable": ['pc', 'mbed.h', 'Serial pc(USBTX, USBRX);', 'for (;;) if (pc.readable()) put(pc.getc());'],
  "Mbed's attach": ['pc', 'mbed.h', 'RawSerial pc(USBTX, USBRX); void on() { put(pc.getc()); }', 'pc.attach(&on); for (;;) wait(1);'],
  "Mbed's read": ['pc', 'mbed.h', 'BufferedSerial pc(USBTX, USBRX, 115200);', 'char c; while (pc.read(&c, 1)) put(c);'],
  "Zephyr's poll": ['uart', 'zephyr/kernel.h', '', 'for (;;) { char c; while (uart_poll_in(0, &c) == 0) put(c); k_msleep(20); }'],
  "Zephyr's callback": ['uart', 'zephyr/kernel.h', 'void on(void *d, void *u) { char c; uart_irq_update(d); while (uart_fifo_read(d, &c, 1) == 1) put(c); }', 'uart_irq_callback_user_data_set(0, on, 0); uart_irq_rx_enable(0); for (;;) k_msleep(500);'],
  "a Tiva's registers": ['UART0', 'tm4c123gh6pm.h', '', 'for (;;) { while (UART0_FR_R & 0x10); put(UART0_DR_R); }'],
  TivaWare: ['UART0', 'tm4c123gh6pm.h', '', 'for (;;) put(UARTCharGet(UART0_BASE));'],
  'an LPC2148': ['UART0', 'lpc214x.h', '', 'for (;;) { while (!(U0LSR & 1)); put(U0RBR); }'],
  "TivaWare's handler": ['UART1', 'tm4c123gh6pm.h', 'void on(void) { while (UARTCharsAvail(UART1_BASE)) put(UARTCharGetNonBlocking(UART1_BASE)); }', 'UARTIntRegister(UART1_BASE, on); UARTIntEnable(UART1_BASE, UART_INT_RX | UART_INT_RT); for (;;);'],
  "a Tiva's handler": ['UART5', 'tm4c123gh6pm.h', 'void UART5_Handler(void) { if (UART5_MIS_R & 0x10) put(UART5_DR_R); }', 'UART5_IM_R = 0x10; for (;;);'],
  "an LPC2148's handler": ['UART1', 'lpc214x.h', 'void on(void) __irq { if (U1IIR & 4) put(U1RBR); }', 'VICVectAddr1 = (unsigned)on; VICVectCntl1 = 0x27; VICIntEnable = 1 << 7; U1IER = 1; for (;;);'],
  "an LPC1768's handler": ['UART0', 'LPC17xx.h', 'void UART0_IRQHandler(void) { put(LPC_UART0->RBR); }', 'LPC_UART0->IER = 1; for (;;);'],
  "CodeVision's getchar": ['USART', 'mega32.h', '', 'UBRRL = 51; UCSRB = 0x10; for (;;) put(getchar());'],
  'circular DMA': ['USART2', 'stm32f4xx_hal.h', `${HANDLE} DMA_HandleTypeDef d; ${DONE}`, `${HAL} d.Init.Mode = DMA_CIRCULAR; __HAL_LINKDMA(&h, hdmarx, d); HAL_UART_Receive_DMA(&h, b, 1); for (;;);`],
  "ESP-IDF's event queue": ['UART_NUM_0', 'esp_system.h driver/uart.h freertos/FreeRTOS.h', 'char b[9]; QueueHandle_t q;', 'uart_driver_install(UART_NUM_0, 256, 0, 10, &q, 0); uart_event_t e; while (xQueueReceive(q, &e, portMAX_DELAY)) if (e.type == UART_DATA) { uart_read_bytes(UART_NUM_0, b, e.size, portMAX_DELAY); text(b); }'],
  "Mbed's sigio": ['pc', 'mbed.h', 'BufferedSerial pc(USBTX, USBRX); volatile bool came; void on() { came = true; }', 'pc.sigio(on); for (char c;;) { while (came && pc.readable() && pc.read(&c, 1)) put(c); wait_ms(10); }'],
  wiringPi: ['/dev/ttyS0', LINUX, '', 'int f = serialOpen("/dev/ttyS0", 9600); for (;;) if (serialDataAvail(f)) put(serialGetchar(f));'],
  'a raw serial file': ['/dev/ttyUSB0', LINUX, '', 'int f = open("/dev/ttyUSB0", O_RDWR); struct termios t; tcgetattr(f, &t); cfmakeraw(&t); tcsetattr(f, TCSANOW, &t); char c; while (read(f, &c, 1) > 0) put(c);'],
};

// prettier-ignore
const LINE_READERS: typeof PROGRAMS = {
  "CCS's gets": ['USART', '16F877A.h', `#use delay(clock=4M)\n${LINE}`, 'for (;;) { gets(line); text(line); }'],
  "avr-libc's scanf": ['USART0', 'avr/io.h stdio.h', AVR_STREAM + LINE, `${AVR} stdin = &input; for (;;) { scanf("%s", line); text(line); }`],
  "avr-libc's fgets": ['USART0', 'avr/io.h stdio.h', AVR_STREAM + LINE, `${AVR} text(fgets(line, 4, &input)); for (;;);`],
  "XC8's getch": ['USART', 'xc.h stdio.h', `char getch(void) { while (!RCIF); return RCREG; } ${LINE}`, `${PIC} for (;;) { scanf("%s", line); text(line); }`],
  "a Pico's scanf": ['stdin', 'pico/stdlib.h', LINE, 'for (;;) { scanf("%s", line); text(line); }'],
  "a Pico's fgets": ['stdin', 'pico/stdlib.h', LINE, 'fgets(line, 4, stdin); text(line); for (;;);'],
  "Zephyr's console": ['uart', 'zephyr/kernel.h', '', 'for (;;) text(console_getline());'],
  UARTgets: ['UART0', 'tm4c123gh6pm.h', LINE, 'for (;;) { UARTgets(line, 9); text(line); }'],
  'scanf on Linux': ['stdin', LINUX, LINE, 'while (scanf("%s", line) == 1) text(line);'],
  select: ['stdin', LINUX, LINE, 'for (;;) { fd_set s; FD_ZERO(&s); FD_SET(0, &s); if (select(1, &s, 0, 0, 0) > 0 && FD_ISSET(0, &s)) { read(0, line, 8); line[3] = 0; text(line); } }'],
  poll: ['stdin', LINUX, LINE, 'struct pollfd p; p.fd = 0; for (;;) if (poll(&p, 1, 100) > 0 && p.revents & POLLIN) { read(0, line, 8); line[3] = 0; text(line); }'],
};

describe('sending to a program', () => {
  for (const [programs, end] of [
    [PROGRAMS, ''],
    [LINE_READERS, '\\r\\n'],
  ] as const) {
    for (const [title, [port, ...parts]] of Object.entries(programs)) {
      it(`reaches ${title}`, async () => {
        const run = await played(program(...parts), `send "hey${end}"`);
        assert.deepEqual([run.text, serialControls(run)], ['>hey', [port]]);
      });
    }
  }

  for (const title of ["Mbed's attach", "ESP-IDF's event queue", "avr-libc's scanf", 'select']) {
    it(`goes on alike in a copy that is made in the middle of a line, with ${title}`, async () => {
      const [, ...parts] = { ...PROGRAMS, ...LINE_READERS }[title];
      const run = await startRun(program(...parts));
      run.runUntil(1e8);
      run.m.serial.receive(Buffer.from('hey\n'));
      assertCopyRunsOn(run, run.m.now + 2.5 * run.m.serial.incomingByteNs, 3e8);
      assert.match(rowsOf(run)[0], /^>hey/);
    });
  }

  for (const [header, main] of [
    ['avr/io.h', `${AVR} UCSR0A |= 1 << U2X0; for (;;) { while (!(UCSR0A & 1 << UDRE0)); UDR0 = 1; }`],
    ['reg51.h', `${MCS51} for (;;) { SBUF = 1; while (!TI); TI = 0; }`],
    ['stm32f4xx_hal.h', `${HANDLE} ${HAL} for (;;) HAL_UART_Transmit(&h, b, 1, 10);`],
  ]) {
    it(`finds no port that is only written to, with ${header}`, async () => {
      assert.deepEqual(serialControls(await runFiles(program(header, '', main))), []);
    });
  }

  it("keeps two bytes in a slow PIC's FIFO, and then none until CREN is cleared", async () => {
    const slow = (recovery: string) =>
      program('xc.h', '#define _XTAL_FREQ 4000000', `${PIC} for (;;) { ${PIC_READ} ${recovery} __delay_ms(100); }`);
    assert.equal((await played(slow(''), 'send "ab"; send "cde"; send "f"')).text, '>abcd');
    assert.equal((await played(slow('if (OERR) { CREN = 0; CREN = 1; }'), 'send "cde"; send "f"')).text, '>cdf');
  });

  it('keeps one byte for a slow 8051', async () => {
    const main = `${MCS51} for (;;) { if (RI) { put(SBUF); RI = 0; } delay_ms(100); }`;
    assert.equal((await played(program('reg51.h', '', main), 'send "ab"; send "c"')).text, '>ac');
  });

  it('holds a line back on a terminal until it is ended', async () => {
    const files = program(LINUX, '', 'for (;;) put(getchar());');
    assert.equal((await played(files, 'send "ab"')).text, '>');
    assert.equal((await played(files, 'send "ab"; send "\\n"')).text, '>ab\n');
  });
});
