import assert from 'node:assert/strict';
import { AVR, BYTES_4BIT, fourWire, HAL, KEIL } from '../bus-programs';
import { runC } from '../run';
import { itHasButtons, namesIn, operate, shownBy, UNO } from './button-programs';

const PINS = 'const int UP = 7, DOWN = 8; const int pins[] = { UP, DOWN };';

describe('the idle level of a button with no pull resistor', () => {
  for (const [pressed, idle] of [
    ['LOW', 'HIGH'],
    ['HIGH', 'LOW'],
  ]) {
    for (const [what, [globals, test]] of Object.entries({
      'a test in a loop': ['', `if (digitalRead(pins[i]) == ${pressed}) { mark('a' + i); delay(300); }`],
      'a wait for the release': [
        '',
        `if (digitalRead(pins[i]) == ${pressed}) { while (digitalRead(pins[i]) == ${pressed}); mark('a' + i); }`,
      ],
      'a guard': [
        `bool tapped(int pin) { if (digitalRead(pin) == ${idle}) return false; while (digitalRead(pin) == ${pressed}); return true; }`,
        "if (tapped(pins[i])) mark('a' + i);",
      ],
      'a helper': [
        `bool isDown(int pin) { return digitalRead(pin) == ${pressed}; }`,
        "if (isDown(pins[i])) { mark('a' + i); delay(300); }",
      ],
      'an edge detector': [
        `int last[] = { ${idle}, ${idle} };`,
        `int level = digitalRead(pins[i]); if (level == ${pressed} && last[i] == ${idle}) mark('a' + i); last[i] = level;`,
      ],
      'an edge detector that asks for the old level first': [
        `int last[] = { ${idle}, ${idle} };`,
        `int level = digitalRead(pins[i]); if (last[i] == ${idle} && level == ${pressed}) mark('a' + i); last[i] = level;`,
      ],
      'a debounce': [
        `int last[] = { ${idle}, ${idle} }, stable[] = { ${idle}, ${idle} }; unsigned long since[2];`,
        `int level = digitalRead(pins[i]); if (level != last[i]) since[i] = millis(); last[i] = level;
         if (millis() - since[i] > 30 && level != stable[i]) { stable[i] = level; if (stable[i] == ${pressed}) mark('a' + i); }`,
      ],
    })) {
      it(`is ${idle} by ${what}`, async () => {
        const device = { ...UNO, globals: PINS + globals, loop: `for (int i = 0; i < 2; i++) { ${test} }` };
        assert.equal((await operate(device)).text, '>');
        assert.equal(await shownBy(device, 'press DOWN; press UP; press DOWN'), 'bab');
      });
    }

    it(`is ${idle} for a hold from power-on`, async () => {
      const setUp = `if (digitalRead(UP) == ${pressed}) heard = 'a';`;
      assert.equal(await shownBy({ ...UNO, globals: PINS, setUp, loop: 'SHOW_HEARD' }, 'hold UP'), 'a');
    });

    it(`is ${idle} for a button that only a menu reads`, async () => {
      const loop = `static bool isOpen; if (!digitalRead(UP)) isOpen = true;
        if (isOpen && digitalRead(DOWN) == ${pressed}) { mark('b'); delay(300); }`;
      const device = { ...UNO, globals: PINS, setUp: 'pinMode(UP, INPUT_PULLUP); pinMode(DOWN, INPUT);', loop };
      assert.deepEqual(await namesIn(device), ['DOWN', 'UP']);
      assert.equal(await shownBy(device, 'press UP; press DOWN'), 'b');
    });
  }

  it('is the assumed level, even against a pull resistor', async () => {
    const globals = `${PINS}\n// @lcd assume digitalRead(UP)=0`;
    const device = { ...UNO, globals, setUp: 'pinMode(UP, INPUT_PULLUP);', loop: 'edge(0, digitalRead(UP));' };
    assert.equal(await shownBy(device, 'press UP; press UP'), 'aa');
  });
});

describe('the pins that are no buttons', () => {
  const DRIVER = `${AVR}#define LAMP PC5\n#define ENABLE PB2\nvoid rs(int level) { PORTB = level; }
    void nib(unsigned char n) { PORTB = (PORTB & 1) | n << 4; PORTB |= 1 << ENABLE; PORTB &= ~(1 << ENABLE); } ${BYTES_4BIT}`;
  const program = fourWire(DRIVER, 'DDRB = 0xFF; DDRC |= 1 << LAMP; PORTD = 0xFF;', 'if (PINC & 1 << LAMP) ms(1);');

  it('are not listed', async () => {
    assert.deepEqual((await runC(program)).firmware.controls, []);
  });

  for (const [name, message] of Object.entries({
    LAMP: /"LAMP" is an output/,
    ENABLE: /"ENABLE" goes to the display/,
    PD3: /has no control "PD3"/,
  })) {
    it(`are refused, as ${name} is`, async () => {
      assert.match((await runC(program, { actions: `press ${name}` })).firmware.play.actions[0].message, message);
    });
  }

  it('include a port that is read as a number', async () => {
    const globals = "void show(char bits) { if (bits & 0x80) mark('1'); }";
    assert.deepEqual(await namesIn({ header: KEIL, globals, setUp: 'show(0); show(P1); mark(P2 / 10);' }), []);
  });

  it('include one that only a function reads which nothing calls', async () => {
    const globals = 'char spare(void) { return PIND & 4; }';
    assert.deepEqual(await namesIn({ header: AVR, globals, setUp: 'PORTD = 4;' }), []);
  });

  it('include the data line of a bus that is clocked by hand', async () => {
    const globals = 'sbit DATA = P1^0; char ask(void) { DATA = 0; DATA = 1; DATA = 0; DATA = 1; return DATA; }';
    assert.deepEqual(await namesIn({ header: KEIL, globals, loop: 'ask();' }), []);
  });
});

describe('a pull-up that is turned on by a write alone', () => {
  itHasButtons('makes a button of a numbered pin', ['UP'], {
    ...UNO,
    globals: PINS,
    setUp: 'digitalWrite(UP, HIGH);',
    loop: 'edge(0, !digitalRead(UP));',
  });
});

describe('a button that no run has read', () => {
  it("is listed where an STM32's set-up makes it an input", async () => {
    const setUp =
      'GPIO_InitTypeDef init = {0}; init.Pin = OK_Pin; init.Mode = GPIO_MODE_INPUT; HAL_GPIO_Init(GPIOC, &init);';
    const device = {
      header: HAL,
      globals: '#define OK_Pin GPIO_PIN_3',
      loop: 'if (heard) edge(0, HAL_GPIO_ReadPin(GPIOC, OK_Pin));',
    };
    assert.deepEqual(await namesIn({ ...device, setUp }), ['OK_Pin']);
    assert.deepEqual(await namesIn(device), []);
  });

  it('is listed on an 8051, unless the program also pulls it low', async () => {
    const device = {
      header: KEIL,
      globals: 'sbit OK = P1^0; sbit LINE = P1^1;',
      loop: 'if (heard) { OK = 1; LINE = 0; edge(0, OK && LINE); }',
    };
    assert.deepEqual(await namesIn(device), ['OK']);
  });
});

describe('a debounce of a whole port', () => {
  itHasButtons('gives the keys that are asked for', ['UP', 'DOWN'], {
    header: AVR,
    globals: `#define UP 1\n#define DOWN 6\nuint8_t state, presses, low, high;
      void tick(void) { uint8_t changed = state ^ ~PIND; low = ~(low & changed); high = low ^ (high & changed);
        changed &= low & high; state ^= changed; presses |= state & changed; }
      uint8_t take(uint8_t keys) { keys &= presses; presses ^= keys; return keys; }`,
    setUp: 'PORTD = 0xFF;',
    loop: "tick(); if (take(1 << UP)) mark('a'); if (take(1 << DOWN)) mark('b');",
  });
});

describe('setting a pin', () => {
  const device = { ...UNO, globals: PINS, setUp: 'pinMode(UP, INPUT_PULLUP);', loop: 'edge(0, !digitalRead(UP));' };

  it('holds it at that level, by any of its names', async () => {
    assert.equal(await shownBy(device, 'set UP=0; wait 1s; set 7=1; set PD7=0; set UP=0'), 'aa');
  });

  it('takes only 0 and 1', async () => {
    assert.match((await operate(device, 'set UP=5')).firmware.play.actions[0].message, /0 or 1/);
  });
});
