import assert from 'node:assert/strict';
import { AVR, HAL, KEIL, MSP430, PICO, XC8 } from '../bus-programs';
import { itHasButtons, namesIn, operate, UNO } from './button-programs';

describe('the names of buttons in a sketch', () => {
  const setUp = 'pinMode(7, INPUT_PULLUP); pinMode(A0, INPUT_PULLUP);';
  const both = (up: string, down: string) => `edge(0, !digitalRead(${up})); edge(1, !digitalRead(${down}));`;

  itHasButtons('are its spellings, where it has no names', ['7 D7 PD7', 'A0 14 PC0'], {
    ...UNO,
    setUp,
    loop: both('7', 'A0'),
  });
  for (const [what, globals] of Object.entries({
    macros: '#define UP 7\n#define DOWN A0',
    constants: 'const byte UP = 7, DOWN = A0;',
    enumerators: 'enum { FIRST = 6, UP, DOWN = 14 };',
    'plain globals': 'int UP = 7; int DOWN = A0;',
  })) {
    itHasButtons(`are ${what}`, ['UP 7', 'DOWN A0'], {
      ...UNO,
      globals: `const int DAYS = 7;\n${globals}`,
      setUp,
      loop: both('UP', 'DOWN'),
    });
  }
  for (const [what, [globals, loop]] of Object.entries({
    'an array': ['const byte pins[] = { UP, DOWN };', 'for (int i = 0; i < 2; i++) edge(i, !digitalRead(pins[i]));'],
    'a helper': ['bool isDown(int pin) { return !digitalRead(pin); }', 'edge(0, isDown(UP)); edge(1, isDown(DOWN));'],
    structs: [
      'struct Key { char slot; byte pin; } keys[] = { { 0, UP }, { 1, DOWN } };',
      'for (auto &key : keys) edge(key.slot, !digitalRead(key.pin));',
    ],
    'a class': [
      'class Key { byte pin; public: Key(byte p) : pin(p) {} bool isDown() { return !digitalRead(pin); } }; Key a(UP), b = Key(DOWN);',
      'edge(0, a.isDown()); edge(1, b.isDown());',
    ],
    'a macro that tests': [
      '#define PRESSED(p) (digitalRead(p) == LOW)\n#define UP_PRESSED PRESSED(UP)',
      'edge(0, UP_PRESSED); edge(1, PRESSED(DOWN));',
    ],
  })) {
    itHasButtons(`are found through ${what}`, ['UP', 'DOWN'], {
      ...UNO,
      globals: `#define UP 7\n#define DOWN A0\n${globals}`,
      setUp,
      loop,
    });
  }
  itHasButtons('are those of its own objects', ['up 7', 'down'], {
    ...UNO,
    globals:
      'struct Key { Key(int p) { pin = p; } bool isDown() { return !digitalRead(pin); } int pin; }; Key up(7), down(A0);',
    setUp,
    loop: 'edge(0, up.isDown()); edge(1, down.isDown());',
  });
  itHasButtons('join a number and a port pin', ['OK 2 PD2'], {
    ...UNO,
    globals: 'const int OK = 2;',
    setUp: 'pinMode(OK, INPUT_PULLUP);',
    loop: 'edge(0, !(PIND & 4));',
  });

  it('are no constants that only have the same value', async () => {
    const device = { ...UNO, globals: 'const int DAYS = 7, UP = 7; int count = 14;', setUp, loop: both('UP', '14') };
    assert.deepEqual(await namesIn(device), ['A0', 'UP']);
    for (const name of ['DAYS', 'count'])
      assert.equal((await operate(device, `press ${name}`)).firmware.play.actions[0].outcome, 'refused');
  });
});

describe('the names of buttons on ports', () => {
  const setUp = 'PORTC = 1; PORTD = 4;';
  itHasButtons('are bits, whose port is where they are read', ['UP PC0', 'DOWN PD2'], {
    header: AVR,
    globals: '#define UP PC0\n#define DOWN 2\n#define LAMP 2',
    setUp: `${setUp} DDRB |= 1 << LAMP;`,
    loop: 'edge(0, bit_is_clear(PINC, UP)); edge(1, !(PIND & (1 << DOWN)));',
  });
  itHasButtons('are masks and whole tests', ['UP', 'DOWN'], {
    header: AVR,
    globals: '#define UP _BV(PC0)\n#define DOWN (PIND & 4)',
    setUp,
    loop: 'edge(0, !(PINC & UP)); edge(1, !DOWN);',
  });
  itHasButtons('are not the numbers that a header gives to bits', ['PC0', 'PD2'], {
    header: AVR,
    globals: '#define PC0 0\n#define PD2 2',
    setUp,
    loop: 'edge(0, !(PINC & 1 << PC0)); edge(1, !(PIND >> PD2 & 1));',
  });
  itHasButtons('are found where the port is read once and tested later', ['UP', 'DOWN'], {
    header: AVR,
    globals:
      'enum { UP = 0x10, DOWN = 0x40 }; uint8_t keys; uint8_t scan(void) { return ~PIND; } char has(uint8_t key) { return (keys & key) != 0; }',
    setUp: 'PORTD = 0xFF;',
    loop: 'keys = scan(); edge(0, has(UP)); edge(1, has(DOWN));',
  });
  itHasButtons('are found through a driver that picks the port', ['UP', 'DOWN'], {
    header: AVR,
    globals: `enum { PORT_C, PORT_D };\n#define UP 0\n#define DOWN 2
      char level(char port, char pin) { switch (port) { case PORT_C: return PINC >> pin & 1; case PORT_D: return PIND >> pin & 1; } }`,
    setUp: 'PORTC = PORTD = 0xFF;',
    loop: 'edge(0, !level(PORT_C, UP)); edge(1, !level(PORT_D, DOWN));',
  });
  itHasButtons('are found through pointers to registers', ['UP', 'DOWN'], {
    header: AVR,
    globals: `#define UP PC0\n#define DOWN PD2\ntypedef struct { volatile uint8_t *in; uint8_t bit; } Key;
      Key keys[] = { { &PINC, UP }, { &PIND, DOWN } }; char isDown(Key *key) { return !(*key->in & 1 << key->bit); }`,
    setUp,
    loop: 'for (char i = 0; i < 2; i++) edge(i, isDown(&keys[i]));',
  });
  itHasButtons('are sbits', ['K1 P3_2', 'K2 P1^0'], {
    header: KEIL,
    globals: 'sbit K1 = P3^2; sbit K2 = 0x90;',
    loop: 'edge(0, !K1); edge(1, K2 == 0);',
  });
  itHasButtons('are the one low bit of a case', ['P1_0', 'P1_2'], {
    header: KEIL,
    loop: 'switch (P1) { case 0xFE: edge(0, 1); break; case 0xFB: edge(1, 1); break; default: edge(0, 0); edge(1, 0); }',
  });
  itHasButtons("are a PIC's bits, and MCC's macros", ['SW1 RB0', 'OK OK_GetValue() RB1', 'RB2'], {
    header: XC8,
    globals: '#define SW1 PORTBbits.RB0\n#define OK_GetValue() PORTBbits.RB1',
    setUp: 'TRISB = 7; nRBPU = 0; WPUB = 7;',
    loop: 'edge(0, !SW1); edge(1, !OK_GetValue()); edge(2, !RB2);',
  });
  itHasButtons("are CCS's pins", ['PIN_B0 RB0', 'OK PIN_B1'], {
    header: '#include <16F877A.h>\n#use delay(clock=4000000)\n#define ms delay_ms',
    globals: '#define OK PIN_B1',
    setUp: 'port_b_pullups(TRUE);',
    loop: 'edge(0, !input(PIN_B0)); edge(1, !input(OK));',
  });
  itHasButtons("are CubeMX's, also with one mask on two ports", ['UP_Pin PA1', 'OK_Pin PB1'], {
    header: HAL,
    globals: `#define UP_Pin GPIO_PIN_1\n#define UP_GPIO_Port GPIOA\n#define OK_Pin GPIO_PIN_1\n#define OK_GPIO_Port GPIOB
      char isDown(GPIO_TypeDef *port, uint16_t pin) { return HAL_GPIO_ReadPin(port, pin) == GPIO_PIN_RESET; }`,
    loop: 'edge(0, isDown(UP_GPIO_Port, UP_Pin)); edge(1, isDown(OK_GPIO_Port, OK_Pin));',
  });
  itHasButtons("are an MSP430's masks", ['S2 P1_3'], {
    header: MSP430,
    globals: '#define S2 BIT3',
    setUp: 'WDTCTL = WDTPW | WDTHOLD; P1REN |= S2; P1OUT |= S2;',
    loop: 'edge(0, !(P1IN & S2));',
  });
  itHasButtons("are a Pico's numbers", ['OK GP2 2'], {
    header: PICO,
    globals: 'const uint OK = 2;',
    setUp: 'gpio_init(OK); gpio_pull_down(OK);',
    loop: 'edge(0, gpio_get(OK));',
  });
  itHasButtons("are Mbed's objects", ['up PA_1', 'ok D7'], {
    file: 'main.cpp',
    header: '#include "mbed.h"\n#define ms wait_ms',
    globals: 'DigitalIn up(PA_1, PullUp), ok(D7, PullDown); DigitalOut lamp(LED1);',
    loop: 'edge(0, !up); edge(1, ok.read());',
  });
  itHasButtons("are Zephyr's specs", ['ok'], {
    header: '#include <zephyr/kernel.h>\n#include <zephyr/drivers/gpio.h>\n#define ms k_msleep',
    globals: 'static const struct gpio_dt_spec ok = GPIO_DT_SPEC_GET(DT_ALIAS(sw0), gpios);',
    setUp: 'gpio_pin_configure_dt(&ok, GPIO_INPUT);',
    loop: 'edge(0, gpio_pin_get_dt(&ok));',
  });
  itHasButtons("are wiringPi's numbers", ['OK 4'], {
    header: '#include <wiringPi.h>\n#define ms delay',
    globals: '#define OK 4',
    setUp: 'wiringPiSetup(); pinMode(OK, INPUT); pullUpDnControl(OK, PUD_UP);',
    loop: 'edge(0, !digitalRead(OK));',
  });
});

describe('buttons behind an expander', () => {
  const header = '#include <Wire.h>\n#define ms delay';
  const send =
    'void send(byte a, byte b) { Wire.beginTransmission(0x20); Wire.write(a); Wire.write(b); Wire.endTransmission(); }';
  itHasButtons('are on a PCF8574 that is read by hand', ['UP P1 0x20.P1', 'P5'], {
    ...UNO,
    header,
    globals: '#define UP 2\nbyte keys() { Wire.requestFrom(0x20, 1); return ~Wire.read(); }',
    setUp: 'Wire.begin();',
    loop: 'byte down = keys(); edge(0, down & UP); edge(1, bitRead(down, 5));',
  });
  itHasButtons('are on an MCP23017 that is read by hand', ['UP GPB0', 'GPB3'], {
    ...UNO,
    header,
    globals: `#define UP 0\n${send}
      byte get(byte at) { Wire.beginTransmission(0x20); Wire.write(at); Wire.endTransmission(); Wire.requestFrom(0x20, 1); return Wire.read(); }`,
    setUp: 'Wire.begin(); send(0x01, 0xFF); send(0x0D, 0xFF);',
    loop: 'byte levels = get(0x13); edge(0, !(levels & 1 << UP)); edge(1, !(levels & 8));',
  });
  itHasButtons("are read through Adafruit's library", ['UP GPA1', 'GPB0'], {
    ...UNO,
    header: '#include <Adafruit_MCP23X17.h>\n#define ms delay',
    globals: 'Adafruit_MCP23X17 mcp; const int UP = 1;',
    setUp: 'mcp.begin_I2C(); mcp.pinMode(UP, INPUT_PULLUP); mcp.pinMode(8, INPUT_PULLUP);',
    loop: 'edge(0, !mcp.digitalRead(UP)); edge(1, !mcp.digitalRead(8));',
  });
});

describe('text that only looks like pins', () => {
  for (const [what, globals] of Object.entries({
    'calls with too few arguments':
      'void spare(void) { HAL_GPIO_ReadPin(); GPIO_ReadInputData(); HAL_GPIO_Init(GPIOA); GPIO_SetBits(); }',
    'values that depend on themselves':
      'extern const int b; const int a = b, b = a; int deep(int n) { return HAL_GPIO_ReadPin(GPIOA, deep(n << 1) | a); }',
    'loops that count backwards or by halves':
      'void spare(int n) { for (int i = 5; i < 2; i++) n = GPIOA->IDR >> i & 1; for (int i = 0; i < 1 / 0; i++) n = GPIOA->IDR >> i; }',
    'ports that no chip has':
      'void spare(void) { if (((GPIO_TypeDef *)-4)->IDR & 1 << 99 || *(int *)0 & 1) HAL_GPIO_ReadPin(0, 1); }',
  })) {
    it(`gives no controls for ${what}`, async () => {
      assert.deepEqual(await namesIn({ header: HAL, globals }), []);
    });
  }
});
