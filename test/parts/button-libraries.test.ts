import assert from 'node:assert/strict';
import { operated, printed, printsEach } from './operated';

describe('Bounce2', () => {
  const EDGES = "b.update(); if (b.fell()) show('v'); if (b.rose()) show('^');";
  const PRESSES = "b.update(); if (b.pressed()) show('P'); if (b.released()) show('R');";
  printsEach('Bounce2.h; Bounce2::Button b; const int OK_PIN = 7;', [
    ['gives each edge once', 'b.attach(7, INPUT_PULLUP);', EDGES, 'press b; press b', 'v ^ v ^'],
    ['is pressed by its pin too', 'b.attach(OK_PIN, INPUT_PULLUP);', EDGES, 'press 7; press OK_PIN', 'v ^ v ^'],
    ['takes a pull-up that comes later for no edge', 'b.attach(7); pinMode(7, INPUT_PULLUP);', EDGES, 'press b', 'v ^'],
    ['rests high where the program waits for a fall', 'b.attach(7);', EDGES, 'wait 1s; hold b', 'v'],
    [
      'ignores a press within the interval',
      'b.attach(7, INPUT_PULLUP); b.interval(200);',
      EDGES,
      'press b; press b for 250ms',
      'v ^',
    ],
    [
      'is pressed when high, by default',
      'b.attach(7, INPUT);',
      PRESSES + 'if (b.changed()) show(b.read());',
      'press b',
      'P 1 R 0',
    ],
    [
      'rests at the other level than its pressed one',
      'b.attach(7); b.setPressedState(LOW);',
      PRESSES + 'if (b.changed()) show(digitalRead(7));',
      'press b',
      'P 0 R 1',
    ],
    [
      'times a press',
      'b.attach(7, INPUT_PULLUP);',
      'b.update(); if (b.rose()) show((b.previousDuration() + 50) / 100);',
      'press b for 700ms',
      '7',
    ],
    [
      'wakes a loop that waits for a duration',
      'b.attach(7, INPUT_PULLUP);',
      "static bool told; b.update(); if (!b.read() && b.currentDuration() > 1500 && !told) { told = true; show('L'); }",
      'press b for 1s; press b for 2s',
      'L',
    ],
    ['has a level that can be set', 'b.attach(7, INPUT_PULLUP);', EDGES, 'wait 1s; set OK_PIN=0; set b=1', 'v ^'],
    ['can be held from power-on', 'b.attach(7, INPUT_PULLUP); show(b.read());', '', 'hold b', '0'],
    [
      'ends a wait in set-up',
      "show('?'); b.attach(7, INPUT_PULLUP); while (!b.update()); show('!');",
      '',
      'press b',
      '? !',
    ],
  ]);
  it('the first Bounce changes at once, and then locks', async () => {
    const loop = 'if (b.update()) { show(b.read(), millis() - at >= 300); at = millis(); }';
    assert.equal(
      await printed('Bounce.h; Bounce b(7, 300); long at;', 'pinMode(7, INPUT_PULLUP);', loop, 'press b'),
      '0 1 1 1',
    );
  });
});

describe('OneButton', () => {
  const GLOBALS = `OneButton b(7, true); void click() { lcd.print("C "); } void twice() { lcd.print("D "); }
    void count() { lcd.print(b.getNumberClicks()); } void tell(void *text) { lcd.print((char *)text); }
    void start() { lcd.print(b.isLongPressed() ? "S 1 " : "S 0 "); }
    void stop() { lcd.print("E "); lcd.print((b.getPressedMs() + 50) / 100); }`;
  const TICK = 'b.tick();';
  const THRICE = 'press b twice; press b after 100ms';
  printsEach(GLOBALS, [
    [
      'two quick clicks are two, with no function for a double one',
      'b.attachClick(click);',
      TICK,
      'press b twice',
      'C C',
    ],
    [
      'tells a double click from a single one',
      'b.attachClick(click); b.attachDoubleClick(twice);',
      TICK,
      'press b twice; press b',
      'D C',
    ],
    ['counts clicks', 'b.attachMultiClick(count);', TICK, THRICE, '3'],
    [
      'a long press is no click',
      'b.attachClick(click); b.attachLongPressStart(start); b.attachLongPressStop(stop);',
      TICK,
      'press b for 700ms; press b for 1200ms',
      'C S 0 E 12',
    ],
    [
      'takes the old names of its times',
      'b.setPressTicks(300); b.attachLongPressStart(start);',
      TICK,
      'press b for 400ms',
      'S 0',
    ],
    [
      'repeats during a long press',
      'b.setLongPressIntervalMs(500); b.attachDuringLongPress(click);',
      TICK,
      'press b for 2s',
      'C C C',
    ],
    ['passes a parameter', 'b.attachPress(tell, (void *)"hi");', TICK, 'hold b', 'hi'],
    ['calls a lambda', 'b.attachClick([]() { lcd.print("L"); });', TICK, 'press b', 'L'],
    [
      'tells once that it is idle',
      'b.attachIdle(click); b.attachClick(twice);',
      TICK,
      'wait 3s; press b; wait 3s',
      'C D C',
    ],
    ['is clicked in a slow loop', 'b.attachClick(click);', 'b.tick(); delay(150);', 'press b; press b', 'C C'],
    [
      'takes its level from the caller',
      'pinMode(8, INPUT_PULLUP); b.attachClick(click);',
      'b.tick(!digitalRead(8));',
      'press 8',
      'C',
    ],
  ]);
  it('rests low when it is active high', async () => {
    const setup = 'b.attachPress([]() { lcd.print(digitalRead(7)); }); show(digitalRead(7));';
    assert.equal(await printed('OneButton b(7, false);', setup, TICK, 'press b'), '0 1');
  });
  it('leaves an untouched loop at rest', async () => {
    const { firmware } = await operated(GLOBALS, 'b.attachClick(click); click();', TICK, '');
    assert.match(firmware.ending, /changes nothing more/);
  });
});

describe('ezButton', () => {
  const EDGES = "b.loop(); if (b.isPressed()) show('P', b.getState()); if (b.isReleased()) show('R', b.getCount());";
  printsEach('ezButton.h; ezButton b(7);', [
    ['gives each edge once, and counts falls', '', EDGES, 'press b; press b', 'P 0 R 1 P 0 R 2'],
    ['counts both edges', 'b.setCountMode(COUNT_BOTH);', EDGES, 'press b', 'P 0 R 2'],
    ['debounces', 'b.setDebounceTime(150);', EDGES, 'press b; press b for 200ms', 'P 0 R 1'],
  ]);
  printsEach('ezButton.h; ezButton b(7, EXTERNAL_PULLDOWN);', [
    ['may be active high', '', EDGES, 'wait 1s; hold b', 'P 1'],
  ]);
});

describe('JC_Button', () => {
  printsEach('JC_Button.h; Button b(7); ToggleButton t(8, true);', [
    [
      'gives each edge once',
      'b.begin();',
      "b.read(); if (b.wasPressed()) show('P'); if (b.wasReleased()) show('R');",
      'press b twice',
      'P R P R',
    ],
    [
      'tells a long press',
      'b.begin();',
      "static bool told; b.read(); if (b.pressedFor(900) && !told) { told = true; show('L'); } if (b.wasReleased()) show('R');",
      'press b for 800ms; press b for 1s',
      'R L R',
    ],
    ['toggles', 't.begin();', 't.read(); if (t.changed()) show(t.toggleState());', 'press t; press t', '0 1'],
  ]);
});
