import assert from 'node:assert/strict';
import { runSketch, sketch } from '../run';
import { namesIn, operate, shownBy, UNO } from './button-programs';

const PIC = { header: '#include <xc.h>\n#define ms __delay_ms' };

describe('the list of controls', () => {
  it('has the pins that only a menu reads, also with no pinMode', async () => {
    const device = {
      ...UNO,
      globals: 'const int PLUS = 7, LEVEL = A1; bool isInMenu;',
      loop: `if (digitalRead(6) == LOW) isInMenu = true;
        if (isInMenu) { if (digitalRead(PLUS) == LOW) { mark('a'); ms(200); } edge(1, analogRead(LEVEL) > 900); randomSeed(analogRead(A3)); }`,
    };
    assert.deepEqual(await namesIn(device), ['6', 'LEVEL', 'PLUS']);
    assert.deepEqual(await namesIn(device, 'press 6'), ['6', 'LEVEL', 'PLUS']);
    assert.equal(await shownBy(device, 'press 6; press PLUS; set LEVEL=1000'), 'ab');
  });

  it('has the serial port that only a menu reads', async () => {
    const device = {
      ...UNO,
      setUp: 'Serial.begin(9600);',
      loop: 'if (digitalRead(6) == LOW) { while (!Serial.available()); mark(Serial.read()); }',
    };
    assert.deepEqual(await namesIn(device), ['6', 'Serial']);
    assert.deepEqual(await namesIn(device, 'press 6'), ['6', 'Serial']);
    assert.equal(await shownBy(device, 'press 6; send "x"'), 'x');
  });

  it('has the pin of an interrupt that only a menu attaches', async () => {
    const device = {
      ...UNO,
      globals: "void onKey() { heard = 'a'; }",
      loop: 'if (digitalRead(6) == LOW) attachInterrupt(digitalPinToInterrupt(2), onKey, FALLING); SHOW_HEARD',
    };
    assert.deepEqual(await namesIn(device), ['2', '6']);
    assert.equal(await shownBy(device, 'press 6; press 2'), 'a');
  });

  it('has an encoder whose Gray code a timer turns into steps for a local count', async () => {
    const device = {
      header: '#include <avr/interrupt.h>\n#define ms _delay_ms',
      globals: `volatile int8_t edges;
        ISR(TIMER0_OVF_vect) {
          static int8_t before = 2;
          int8_t now = 0;
          if (PIND & 4) now = 3;
          if (PIND & 8) now ^= 1;
          int8_t change = now - before;
          if (change & 1) { before = now; edges += (change & 2) - 1; }
        }`,
      setUp: 'PORTD = 12; TCCR0B = 2; TIMSK0 = 1; sei();',
      loop: "if (edges == 4 || edges == -4) { mark(edges > 0 ? '+' : '-'); edges = 0; }",
    };
    assert.equal((await operate(device)).firmware.controls.map(({ kind }) => kind).join(), 'encoder');
    assert.equal(await shownBy(device, 'turn PD2 2; turn PD2 -1'), '++-');
  });

  it('leaves out what only an unused function reads', async () => {
    const globals = 'int spare() { return analogRead(A1) + digitalRead(7) + Serial.read(); }';
    assert.deepEqual(await namesIn({ ...UNO, globals }), []);
  });

  it("has a sensor once, when it is set by its library's call", async () => {
    const device = {
      ...UNO,
      header: `${UNO.header}\n#include <DHT.h>`,
      globals: 'DHT dht(7, DHT22);',
      loop: 'edge(0, dht.readTemperature() > 30);',
    };
    assert.equal((await namesIn(device, 'set readTemperature=35')).length, 1);
    assert.deepEqual(await namesIn(device, 'wait 1s; set readTemperature=35'), ['temperature']);
  });

  it('takes Up and Down on one pin-change interrupt for two buttons', async () => {
    const device = {
      ...PIC,
      globals:
        'volatile char n; void __interrupt() isr(void) { if (RBIF) { if (!RB4) n++; if (!RB5) n--; RBIF = 0; } }',
      setUp: 'TRISB = 0xF0; OPTION_REGbits.nRBPU = 0; RBIE = 1; GIE = 1;',
    };
    assert.deepEqual(await namesIn(device), ['RB4', 'RB5']);
  });

  it("keeps a HAL pin's name, though another port is written through a member Pin", async () => {
    const device = {
      header: '#include "stm32f1xx_hal.h"\n#define ms HAL_Delay',
      globals: `#define B1_Pin GPIO_PIN_13
        void HAL_GPIO_EXTI_Callback(uint16_t pin) { heard = 'a'; }
        void lamps(void) { GPIO_InitTypeDef io = {0}; io.Pin = GPIO_PIN_1; HAL_GPIO_WritePin(GPIOB, io.Pin, GPIO_PIN_RESET); }`,
      setUp: `lamps(); GPIO_InitTypeDef key = {0}; key.Pin = B1_Pin; key.Mode = GPIO_MODE_IT_RISING;
        HAL_GPIO_Init(GPIOC, &key); HAL_NVIC_EnableIRQ(EXTI15_10_IRQn);`,
      loop: 'SHOW_HEARD',
    };
    assert.deepEqual(await namesIn(device), ['B1_Pin']);
    assert.equal(await shownBy(device, 'press B1_Pin'), 'a');
  });

  it("takes a handler in IRAM for an ESP's, whose attachInterrupt is given the pin", async () => {
    const device = {
      ...UNO,
      globals: "const int KEY = 4; void IRAM_ATTR onKey() { heard = 'a'; }",
      setUp: 'pinMode(KEY, INPUT_PULLUP); attachInterrupt(KEY, onKey, FALLING);',
      loop: 'SHOW_HEARD',
    };
    assert.equal(await shownBy(device, 'press KEY'), 'a');
  });
});

describe('what is said about actions', () => {
  it("refuses a key that the Keypad library's map does not have", async () => {
    const globals =
      "char map[] = { '1', '2' }; byte rows[] = { 6 }, columns[] = { 7, 8 }; Keypad pad(map, rows, columns, 1, 2);";
    const device = { ...UNO, header: `${UNO.header}\n#include <Keypad.h>`, globals, loop: 'pad.getKey();' };
    const { firmware } = await operate(device, 'keys "9"');
    assert.equal(firmware.play!.actions[0].message, 'No key is called "9". The keys are 1 2.');
  });

  it('does not call a reading that was set made up', async () => {
    const loop = 'ADCSRA |= _BV(ADSC); while (ADCSRA & _BV(ADSC)); lcd.home(); lcd.print(ADC); delay(100);';
    const { rows, hints } = await runSketch(sketch('ADMUX = 1;', loop), { actions: 'set ADC1=700' });
    assert.deepEqual([rows[0], hints], ['700', []]);
  });

  it("takes a remote's code by the program's own name for its results", async () => {
    const device = {
      ...UNO,
      header: `${UNO.header}\n#include <IRremote.h>`,
      globals: 'IRrecv eye(7); decode_results got; struct Setting { int value; }; Setting volume;',
      setUp: 'eye.enableIRIn();',
      loop: "if (eye.decode(&got)) { if (got.value == 0xFF30CF) mark('1'); eye.resume(); } if (volume.value == 5) mark('v');",
    };
    assert.equal(await shownBy(device, 'press got.value=0xFF30CF'), '1');
    const [{ keys }] = (await operate(device)).firmware.controls;
    assert.deepEqual(keys, [[{ label: '0xFF30CF', control: 'eye=0xFF30CF' }]]);
  });
});
