import assert from 'node:assert/strict';
import { runSketch, sketch } from '../run';

/** Shows what `pick()` gives, whenever that changes. */
function picking(globals: string): string {
  const loop = 'int now = pick(); if (now != last) { lcd.print(now); lcd.print(" "); } last = now; delay(10);';
  return sketch('', loop, `int last = -9;\n${globals}\n`);
}

/** The keys' labels, and what the program makes of the rest and of a press of each key in turn. */
async function operated(text: string): Promise<{ labels: string[]; seen: string }> {
  const { firmware } = await runSketch(text);
  assert.deepEqual(
    firmware.controls.map(({ kind }) => kind),
    ['analog'],
  );
  const keys = firmware.controls[0].keys?.flat() ?? [];
  const played = await runSketch(text, { actions: keys.map(({ control }) => `press ${control}`).join(';') });
  return { labels: keys.map(({ label }) => label), seen: played.text.trim() };
}

const LADDERS: [title: string, code: string, labels: string[], seen: string][] = [
  [
    "the shield's resistors, where 0 is a key",
    'int pick() { int v = analogRead(A1); if (v < 50) return 0; if (v < 250) return 1; if (v < 450) return 2; if (v < 650) return 3; if (v < 850) return 4; return 5; }',
    ['0', '1', '2', '3', '4'],
    '5 0 5 1 5 2 5 3 5 4 5',
  ],
  [
    'a chain whose callers take 0 for a key',
    'int key() { int v = analogRead(A1); if (v < 90) return 0; if (v < 600) return 1; return 2; } int pick() { switch (key()) { case 0: return 7; case 1: return 8; } return 0; }',
    ['0', '1'],
    '0 7 0 8 0',
  ],
  [
    'a chain whose callers take 0 for none',
    'int key() { int v = analogRead(A1); if (v < 90) return 0; if (v < 600) return 1; return 2; } int pick() { return key(); }',
    ['1', '2'],
    '0 1 0 2 0',
  ],
  [
    'a chain of ifs, with macros',
    '#define btnUP 1\n#define btnOK 2\n#define btnNONE 5\nint pick() { int v = analogRead(3); if (v > 1000) return btnNONE; if (v < 50) return btnUP; if (v < 400) return btnOK; return btnNONE; }',
    ['btnUP', 'btnOK'],
    '5 1 5 2 5',
  ],
  [
    'a chain that goes down',
    'enum { IDLE, ENTER, DOWN, UP }; int pick() { int v = analogRead(A1); if (v > 800) return IDLE; if (v > 500) return ENTER; if (v > 200) return DOWN; return UP; }',
    ['UP', 'DOWN', 'ENTER'],
    '0 3 0 2 0 1 0',
  ],
  [
    'ranges, on a pin that is pulled down',
    'int pick() { int button = analogRead(A1); int n = 0; if (button > 200 && button < 300) n = 1; else if (button >= 500 && button <= 600) n = 2; else if (button > 950) n = 3; return n; }',
    ['1', '2', '3'],
    '0 1 0 2 0 3 0',
  ],
  [
    'a table of thresholds in a helper',
    'int limits[] = {30, 150, 360}; int sort(unsigned v) { int k; for (k = 0; k < 3; k++) if (v < limits[k]) return k; return -1; } int pick() { return sort(analogRead(A1)); }',
    ['0', '1', '2'],
    '-1 0 -1 1 -1 2 -1',
  ],
  [
    'a search along a table',
    'int pick() { static const int T[] = {60, 200, 400}; int v = analogRead(A1), i = 0; while (i < 3 && v >= T[i]) i++; return i; }',
    ['0', '1', '2'],
    '3 0 3 1 3 2 3',
  ],
  [
    'a function that waits for the release',
    'int pick() { if (analogRead(A1) > 1000) return 0; delay(20); int v = analogRead(A1); while (analogRead(A1) < 1000); return v < 100 ? 1 : v < 400 ? 2 : 3; }',
    ['1', '2', '3'],
    '0 1 0 2 0 3 0',
  ],
  [
    'a table of structs',
    "struct Key { int level; char name; }; const Key keys[] = {{100, 'a'}, {500, 'b'}}; int pick() { int v = analogRead(A1); for (auto &key : keys) if (abs(v - key.level) < 20) return key.name; return 0; }",
    ['a', 'b'],
    '0 97 0 98 0',
  ],
  [
    'a switch on a quotient',
    'int pick() { int keypad = analogRead(A1); switch (keypad / 200) { case 0: return 7; case 2: case 3: return 8; default: return 0; } }',
    ['7', '8'],
    '0 7 0 8 0',
  ],
  [
    'a mean, kept in a global',
    'int level; void sample() { long sum = 0; for (int i = 0; i < 4; i++) sum += analogRead(A1); level = sum / 4; } int which() { return level < 100 ? 1 : level < 300 ? 2 : level < 600 ? 3 : 0; } int pick() { sample(); return which(); }',
    ['1', '2', '3'],
    '0 1 0 2 0 3 0',
  ],
  [
    'ifs that overwrite each other',
    'int pick() { int v = analogRead(A1), key = 0; if (v < 800) key = 3; if (v < 400) key = 2; if (v < 100) key = 1; return key; }',
    ['1', '2', '3'],
    '0 1 0 2 0 3 0',
  ],
  [
    'windows around constants',
    'const int PLUS_KEY = 300, MINUS_KEY = 520, TOLERANCE = 9; int count; int pick() { int v = analogRead(A1); if (abs(v - PLUS_KEY) < TOLERANCE) return count + 1; if (abs(v - MINUS_KEY) < TOLERANCE) return count - 1; return count++ * 0 + (count = 0); }',
    ['PLUS_KEY', 'MINUS_KEY'],
    '0 1 0 -1 0',
  ],
];

describe('resistor ladders', () => {
  for (const [title, code, labels, seen] of LADDERS) {
    it(`have a key for each band of ${title}, and rest on none`, async () => {
      assert.deepEqual(await operated(picking(code)), { labels, seen });
    });
  }

  it('take the legends of the keypad shield, whose keys read 0, 144, 329, 504 and 741', async () => {
    const code =
      'int pick() { int x = analogRead(0); if (x < 50) return 1; if (x < 250) return 2; if (x < 450) return 3; if (x < 650) return 4; if (x < 850) return 5; return 0; }';
    const { firmware } = await runSketch(picking(code).replace('12, 11, 5, 4, 3, 2', '8, 9, 4, 5, 6, 7'));
    assert.deepEqual(
      firmware.controls[0].keys![0].map(({ label, control }) => `${label} ${control}`),
      ['RIGHT A0=0', 'UP A0=144', 'DOWN A0=329', 'LEFT A0=504', 'SELECT A0=741'],
    );
  });

  it('have the keys of a menu that has not been opened, and none for a test of any key', async () => {
    const menu =
      'bool isOpen; void menu() { int key = analogRead(A1); if (key > 100 && key < 200) lcd.print("Up"); if (key > 300 && key < 400) lcd.print("Down"); if (analogRead(A1) < 900) delay(1); }';
    const loop = 'int key = analogRead(A1); if (key < 50) { lcd.print("Menu"); isOpen = true; } if (isOpen) menu();';
    const { firmware } = await runSketch(sketch('lcd.print("-");', loop, menu));
    assert.deepEqual(
      firmware.controls[0].keys![0].map(({ label }) => label),
      ['Menu', 'Up', 'Down'],
    );
  });

  it('are not what a measurement with thresholds is', async () => {
    for (const loop of [
      'int v = analogRead(A1); if (v < 150) lcd.print("Kalt"); else if (v < 400) lcd.print("Mild"); else if (v < 700) lcd.print("Lau"); else lcd.print("Heiss");',
      'float c = analogRead(A1) * 0.1; if (c < 10) lcd.print("Cold"); else if (c < 20) lcd.print("Mild"); else if (c < 30) lcd.print("Warm");',
      'int v = analogRead(A1); if (v > 200) lcd.print("#"); if (v > 400) lcd.print("#"); if (v > 600) lcd.print("#");',
      'int joyX = analogRead(A1); if (joyX < 200) lcd.print("Left"); if (joyX > 800) lcd.print("Right");',
    ]) {
      const { firmware } = await runSketch(sketch('lcd.print("-");', `${loop} delay(500); lcd.clear();`));
      assert.deepEqual(
        firmware.controls.map(({ keys, range }) => [keys, range?.most]),
        [[undefined, 1023]],
        loop,
      );
    }
  });
});

describe('the inputs that are listed', () => {
  const listed = async (text: string, actions?: string) =>
    (await runSketch(text, { actions })).firmware.controls.map(({ kind, name, value }) => `${kind} ${name}=${value}`);

  it('are analog pins by their own names, each once, and sensors', async () => {
    const globals =
      'const int DIAL = A2; DHT dht(9, DHT22); int mean(int pin) { return analogRead(pin); }\n#define LIGHT A3\n';
    const text = `#include <DHT.h>\n${sketch('', 'lcd.print(analogRead(DIAL)); lcd.print(analogRead(2) + mean(LIGHT) + dht.readTemperature()); delay(2500);', globals)}`;
    assert.deepEqual(await listed(text), ['analog DIAL=512', 'analog LIGHT=512', 'value temperature=21.5']);
    assert.deepEqual(await listed(text, 'set A3=7 temperature=30'), [
      'analog DIAL=512',
      'analog LIGHT=7',
      'value temperature=30',
    ]);
  });

  it('are none of the noise, status calls, clocks and erased memory', async () => {
    const setup =
      'randomSeed(analogRead(0)); radio.begin(); lcd.print(rtc.now().hour() + EEPROM.read(0) + radio.getStatus());';
    assert.deepEqual(
      await listed(`#include <RTClib.h>\n#include <EEPROM.h>\n${sketch(setup, '', 'RTC_DS3231 rtc;')}`),
      [],
    );
  });

  it('give an unknown keypad the keys that the program looks for', async () => {
    const text = sketch(
      'lcd.print("-");',
      "char key = pad.getKey(); if (key == '#') lcd.clear(); else if (key == 'A') lcd.print('a'); else if (key) lcd.print(key);",
    );
    const { firmware, rows } = await runSketch(text, { actions: 'keys "#A7"' });
    assert.deepEqual(
      firmware.controls[0].keys!.flat().map(({ label }) => label),
      ['#', 'A'],
    );
    assert.equal(rows[0], 'a7');
  });
});
