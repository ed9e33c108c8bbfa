import assert from 'node:assert/strict';
import { runSketch } from '../firmware/run';
import { printsEach } from './operated';

const MAP = `char keys[2][3] = {{'1', '2', '3'}, {'*', ';', '#'}}, other[] = "abcdef"; byte rows[] = {6, 7}, columns[] = {8, 9, A0};`;
const ECHO = 'char key = k.getKey(); if (key) show(key);';

describe('Keypad', () => {
  const LISTENER = 'void heard(KeypadEvent key) { lcd.print(key); lcd.print(k.getState()); }';
  const LIST = `if (k.getKeys()) for (int i = 0; i < LIST_MAX; i++) if (k.key[i].stateChanged && k.key[i].kstate == PRESSED) show(i, k.key[i].kchar, k.key[i].kcode);`;
  printsEach(`Keypad.h; ${MAP} Keypad k(makeKeymap(keys), rows, columns, 2, 3); ${LISTENER}`, [
    ['gives each press once, as a character', '', ECHO, 'keys "11#"; press k.2 for 2s', '1 1 # 2'],
    [
      'has a spelling for each key',
      '',
      ECHO,
      `press k.*; press k=';'; press k.R1C3; press A0+7; press 6+9`,
      '* ; 3 # 2',
    ],
    ['loses no key in a slow loop', '', `${ECHO} delay(700);`, 'keys "1123"', '1 1 2 3'],
    ['waits for keys in set-up', "show('?'); show(k.waitForKey()); show(k.waitForKey());", '', 'keys "33"', '? 3 3'],
    [
      'tells its listener of each state',
      'k.addEventListener(heard);',
      'k.getKey();',
      'keys "1"; press k.2 for 600ms',
      '11131021222320',
    ],
    [
      'has a hold time',
      'k.addEventListener(heard); k.setHoldTime(1000);',
      'k.getKey();',
      'press k.2 for 900ms',
      '212320',
    ],
    ['lists the keys that are down together', '', LIST, 'hold k.#; press k.2; release k.#', '0 # 5 1 2 1'],
    ['getKey sees only the first of two', '', ECHO, 'wait 1s; hold k.1; press k.2; release k.1; keys "3"', '1 3'],
    ['tells that a key has just been pressed', '', "if (k.getKeys() && k.isPressed('#')) show('Y');", 'keys "1#"', 'Y'],
    ['takes another key map', 'k.begin(makeKeymap(other));', ECHO, 'keys "af"', 'a f'],
  ]);
  printsEach(`Keypad_I2C.h; ${MAP} Keypad_I2C k(makeKeymap(keys), rows, columns, 2, 3, 0x20);`, [
    ['works behind an expander', 'k.begin();', ECHO, 'keys "2#"', '2 #'],
  ]);
});

describe('Adafruit_Keypad', () => {
  const EVENTS =
    'k.tick(); while (k.available()) { keypadEvent e = k.read(); show((char)e.bit.KEY, e.bit.EVENT == KEY_JUST_PRESSED, e.bit.COL); }';
  printsEach(`Adafruit_Keypad.h; ${MAP} Adafruit_Keypad k(makeKeymap(keys), rows, columns, 2, 3);`, [
    ['queues presses and releases', 'k.begin();', EVENTS, 'keys "#"', '# 1 2 # 0 2'],
    [
      'keeps a press until it is asked for',
      'k.begin();',
      "k.tick(); if (k.justPressed('2')) show(k.isPressed('2'));",
      'keys "122"',
      '1 1',
    ],
  ]);
});

describe('I2CKeyPad', () => {
  const WHEN_NEW = (read: string) => `static int last; int now = ${read}; if (now != last) show(now); last = now;`;
  printsEach('I2CKeyPad.h; I2CKeyPad k(0x20); char keys[] = "123A456B789C*0#DNF";', [
    [
      'gives the number of a key for as long as it is down',
      'k.begin();',
      WHEN_NEW('k.getKey()'),
      'press k.R2C3',
      '16 6 16',
    ],
    ['fails for two keys', 'k.begin();', WHEN_NEW('k.getKey()'), 'wait 1s; hold k.R1C2; hold k.R2C1', '16 1 17'],
    [
      'maps its keys',
      'k.loadKeyMap(keys);',
      'if (k.isPressed()) { show((char)k.getChar()); while (k.isPressed()); }',
      'keys "B0"',
      'B 0',
    ],
  ]);
});

describe("a shield's keys", () => {
  const onShield = (name: string, args: string, read: string, actions: string) =>
    runSketch(
      `#include <${name}.h>\n${name} lcd${args}; int last; void setup() { lcd.begin(16, 2); }
      void loop() { int now = lcd.${read}(); if (now != last) { lcd.print(now); lcd.print(' '); } last = now; }`,
      { actions },
    );
  for (const [name, args] of [
    ['Adafruit_RGBLCDShield', ''],
    ['LiquidTWI2', '(0)'],
  ]) {
    it(`are bits of readButtons in ${name}`, async () => {
      const { text } = await onShield(
        name,
        args,
        'readButtons',
        'press lcd.SELECT; hold lcd.up; press lcd.BUTTON_LEFT',
      );
      assert.equal(text, '1 0 8 24 8 ');
    });
  }
  it('are numbers in LCDKeypad', async () => {
    assert.equal(
      (await onShield('LCDKeypad', '', 'button', 'press lcd.RIGHT; press lcd.SELECT')).text,
      '-1 0 -1 4 -1 ',
    );
  });
});
