import assert from 'node:assert/strict';
import { runC, runSketch, sketch } from '../run';
import { on8051, onAvr } from './scanned-programs';

const PULL_UPS = 'pinMode(LEFT, INPUT_PULLUP); pinMode(RIGHT, INPUT_PULLUP);';

/** It shows `count`, which starts at 20. */
function counting(setup: string, loop: string, globals = '', pins = 'const byte LEFT = 2, RIGHT = 3;'): string {
  return sketch(
    setup,
    `${loop} static int shown; if (shown != count) { shown = count; lcd.clear(); lcd.print(shown); }`,
    `${pins} volatile int count = 20; ${globals}`,
  ).replace('12, 11, 5, 4, 3, 2', '12, 11, 10, 9, 8, 7');
}

const SHOW = "if (shown != count) { shown = count; cmd(0x80); dat('0' + shown / 10); dat('0' + shown % 10); }";
const COUNT = 'volatile int count = 20; int shown;';
/** By the levels before and after, with the left pin in the higher bit. The left pin leads in 11 01 00 10. */
const TABLE = 'const signed char steps[] = {0, -1, 1, 0, 1, 0, 0, -1, -1, 0, 0, 1, 0, 1, -1, 0};';
const ON_FALL = `static int last = HIGH; int now = digitalRead(LEFT);
  if (now == LOW && last == HIGH) count += digitalRead(RIGHT) ? 1 : -1;
  last = now;`;

/** Each counts up where its left pin leads, by so much for a detent. */
const DECODERS: Record<string, { run: typeof runC; text: string; perDetent: number; pins?: string[] }> = {
  'a look at one pin when the other falls': { run: runSketch, text: counting(PULL_UPS, ON_FALL), perDetent: 1 },
  'the same without pull-ups, in a slow loop': {
    run: runSketch,
    text: counting('', `${ON_FALL} delay(200);`),
    perDetent: 1,
  },
  'a comparison on both edges of one pin': {
    run: runSketch,
    text: counting(
      'last = digitalRead(LEFT);',
      'int now = digitalRead(LEFT); if (now != last) { if (digitalRead(RIGHT) != now) count++; else count--; } last = now;',
      'int last;',
    ),
    perDetent: 2,
  },
  'one interrupt': {
    run: runSketch,
    text: counting(
      `${PULL_UPS} attachInterrupt(0, turned, FALLING);`,
      '',
      'void turned() { if (digitalRead(RIGHT)) count++; else count--; }',
    ),
    perDetent: 1,
  },
  'an interrupt that only sets a flag': {
    run: runSketch,
    text: counting(
      `${PULL_UPS} attachInterrupt(0, turned, FALLING);`,
      'if (moved) { moved = false; count += digitalRead(RIGHT) ? 1 : -1; }',
      'volatile bool moved; void turned() { moved = true; }',
    ),
    perDetent: 1,
  },
  'two interrupts that read the port': {
    run: runSketch,
    text: counting(
      `${PULL_UPS} attachInterrupt(0, leftRose, RISING); attachInterrupt(1, rightRose, RISING);`,
      '',
      `byte first;
      void leftRose() { byte both = PIND & 12; if (both == 4) first = 4; else if (first == 8) { count--; first = 0; } }
      void rightRose() { byte both = PIND & 12; if (both == 8) first = 8; else if (first == 4) { count++; first = 0; } }`,
    ),
    perDetent: 1,
  },
  'a class of the project': {
    run: runSketch,
    text: counting(
      PULL_UPS,
      'count += dial.poll();',
      `${TABLE} struct Dial {
        byte one, other, state;
        int poll() { state = (state << 2 | digitalRead(one) << 1 | digitalRead(other)) & 15; return steps[state]; }
      } dial = {LEFT, RIGHT, 3};`,
    ),
    perDetent: 4,
    pins: ['2', '3'],
  },
  'a table in the handler of a timer': {
    run: runC,
    text: onAvr(
      `${COUNT} ${TABLE}
      ISR(TIMER0_OVF_vect) { static unsigned char state = 3; state = (state << 2 | PIND >> 4 & 3) & 15; count += steps[state]; }`,
      `DDRD = 1; PORTD = 0xFF; TCCR0B = 3; TIMSK0 = 1; sei(); for (;;) { ${SHOW} }`,
    ),
    perDetent: 4,
    pins: ['PD5', 'PD4'],
  },
  'the bits of an 8051': {
    run: runC,
    text: on8051(
      `${COUNT} sbit LEFT = P1^0; sbit RIGHT = P1^1; bit last = 1;`,
      `while (1) { if (LEFT != last) { last = LEFT; if (!last) { if (RIGHT) count++; else count--; } } ${SHOW} }`,
    ),
    perDetent: 1,
  },
};

async function kindsIn(run: typeof runC, text: string, actions?: string) {
  return (await run(text, { actions })).firmware.controls.map(({ kind }) => kind);
}

describe('an encoder on bare pins', () => {
  for (const [name, { run, text, perDetent, pins = ['LEFT', 'RIGHT'] }] of Object.entries(DECODERS)) {
    it(`is one control, with ${name}`, async () => {
      const countAfter = async (actions: string) => Number((await run(text, { actions })).rows[0]);
      const { controls } = (await run(text)).firmware;
      assert.deepEqual(
        controls.map(({ kind }) => kind),
        ['encoder'],
      );
      assert.equal(await countAfter(`turn ${controls[0].name} 1`), 20 + perDetent);
      assert.equal(await countAfter(`turn ${pins[0]} 3; turn ${pins[0]} -1`), 20 + 2 * perDetent);
      assert.equal(await countAfter(`turn ${pins[1]} 2`), 20 - 2 * perDetent);
      assert.deepEqual(await kindsIn(run, text, `turn ${pins[1]} 1`), ['encoder']);
    });
  }

  it('is found while its count stands at a limit, and leaves its switch a button', async () => {
    const text = counting(
      `${PULL_UPS} pinMode(4, INPUT_PULLUP);`,
      `${ON_FALL} count = constrain(count, 20, 22); if (!digitalRead(4)) count = 20;`,
    );
    assert.deepEqual(await kindsIn(runSketch, text), ['encoder', 'button']);
  });

  it('is found where it is first read behind a button', async () => {
    const text = counting(
      `${PULL_UPS} pinMode(4, INPUT_PULLUP);`,
      `static bool isOpen; if (!digitalRead(4)) isOpen = true; if (isOpen) { ${ON_FALL} }`,
    );
    assert.deepEqual(await kindsIn(runSketch, text, 'press 4'), ['encoder', 'button']);
    assert.equal((await runSketch(text, { actions: 'press 4; turn LEFT 2' })).rows[0], '22');
  });

  it('turns where the program only tells the way that it went', async () => {
    const text = counting(
      PULL_UPS,
      ON_FALL.replace('count += digitalRead(RIGHT) ? 1 : -1', 'count = digitalRead(RIGHT) ? 7 : 9'),
    );
    assert.equal((await runSketch(text, { actions: 'turn LEFT 1' })).rows[0], '7');
    assert.equal((await runSketch(text, { actions: 'turn RIGHT 1' })).rows[0], '9');
  });

  it('is found in a function that only a menu calls', async () => {
    const text = counting(
      `${PULL_UPS} pinMode(4, INPUT_PULLUP);`,
      'static bool isOpen; if (!digitalRead(4)) isOpen = true; if (isOpen) dial();',
      `void dial() { ${ON_FALL} }`,
    );
    assert.deepEqual(await kindsIn(runSketch, text), ['encoder', 'button']);
  });

  it('is found in a menu of two items', async () => {
    const { text } = DECODERS['two interrupts that read the port'];
    const narrow = text.replace('static int shown;', 'count = constrain(count, 20, 21); static int shown;');
    assert.deepEqual(await kindsIn(runSketch, narrow), ['encoder']);
  });

  const BUTTONS = {
    'up and down, of which only the first counts': counting(
      PULL_UPS,
      `static bool wasFree; bool up = !digitalRead(LEFT), down = !digitalRead(RIGHT);
      if (wasFree && up) count++; if (wasFree && down) count--; wasFree = !up && !down;`,
    ),
    'up and down on interrupts': counting(
      `${PULL_UPS} attachInterrupt(0, up, FALLING); attachInterrupt(1, down, FALLING);`,
      '',
      'void up() { if (!digitalRead(LEFT)) count++; } void down() { if (!digitalRead(RIGHT)) count--; }',
    ),
    'a key for larger steps': counting(PULL_UPS, ON_FALL.replace('? 1 : -1', '? 1 : 10')),
    'a key that turns the step round': counting(PULL_UPS, ON_FALL).replaceAll('RIGHT', 'SHIFT'),
  };
  for (const [name, text] of Object.entries(BUTTONS)) {
    it(`is not seen in ${name}`, async () => {
      assert.ok((await kindsIn(runSketch, text)).every((kind) => kind === 'button'));
    });
  }
});

describe('an encoder that the timer of an STM32 counts', () => {
  function program(mode: string, start: string, count: string, more = ''): string {
    return `#include "stm32f1xx_hal.h"
TIM_HandleTypeDef htim3; int edges; ${more}
void ms(int n) { HAL_Delay(n); }
void put(char byte) { GPIOB->ODR = byte; HAL_GPIO_WritePin(GPIOC, GPIO_PIN_1, 1); ms(1); HAL_GPIO_WritePin(GPIOC, GPIO_PIN_1, 0); ms(1); }
void cmd(char byte) { HAL_GPIO_WritePin(GPIOC, GPIO_PIN_0, 0); put(byte); }
void dat(char byte) { HAL_GPIO_WritePin(GPIOC, GPIO_PIN_0, 1); put(byte); }
int main(void) {
  TIM_Encoder_InitTypeDef config = {0};
  int shown = -1;
  HAL_Init(); ms(50); cmd(0x38); cmd(0x0C); cmd(0x01); ms(3); cmd(0x06); dat('N'); dat('o');
  htim3.Instance = TIM3; htim3.Init.Prescaler = 0; htim3.Init.Period = 39; config.EncoderMode = ${mode};
  HAL_TIM_Encoder_Init(&htim3, &config);
  ${start}(&htim3, TIM_CHANNEL_ALL);
  while (1) {
    int count = ${count};
    if (count != shown) { shown = count; cmd(0x82); dat('0' + count / 10); dat('0' + count % 10); }
  }
}`;
  }

  async function rowAfter(text: string, actions: string) {
    return (await runC(text, { actions })).rows[0];
  }

  // RM0008, "Encoder interface mode": both inputs give four edges for a cycle, and the count goes round within ARR.
  it('counts the edges of one input or of both, within its period', async () => {
    const both = program('TIM_ENCODERMODE_TI12', 'HAL_TIM_Encoder_Start', '__HAL_TIM_GET_COUNTER(&htim3)');
    assert.deepEqual(await kindsIn(runC, both), ['encoder']);
    assert.equal(await rowAfter(both, 'turn TIM3 3'), 'No12');
    assert.equal(await rowAfter(both, 'turn htim3 1; turn htim3 -2'), 'No36');
    assert.equal(
      await rowAfter(program('TIM_ENCODERMODE_TI1', 'HAL_TIM_Encoder_Start', 'TIM3->CNT'), 'turn TIM3 3'),
      'No06',
    );
  });

  it('calls back for the rise of each input', async () => {
    const callback = 'void HAL_TIM_IC_CaptureCallback(TIM_HandleTypeDef *timer) { edges++; }';
    const text = program('TIM_ENCODERMODE_TI12', 'HAL_TIM_Encoder_Start_IT', 'edges', callback);
    assert.equal(await rowAfter(text, 'turn TIM3 2'), 'No04');
  });
});
