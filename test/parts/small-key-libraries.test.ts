import { printsEach } from './operated';

describe('DFR_Key', () => {
  const SHOW = 'int key = keys.getKey(); if (key != SAMPLE_WAIT) lcd.print(key);';
  printsEach('DFR_Key.h; DFR_Key keys;', [
    ['gives each change once', 'keys.setRate(10);', SHOW, 'press keys.UP for 2s; press keys.SELECT', '03010'],
    ['lets the key nearer to ground win', '', SHOW, 'press keys.DOWN; hold keys.LEFT; press keys.RIGHT', '040252'],
  ]);
});

describe('Adafruit_Debounce', () => {
  const EDGES = 'if (b.justPressed()) lcd.print("v"); if (b.justReleased()) lcd.print("^");';
  printsEach('Adafruit_Debounce b(7, LOW);', [
    ['gives each edge once', 'b.begin();', `b.update(); ${EDGES}`, 'press b; press 7', 'v^v^'],
  ]);
  printsEach('Adafruit_Debounce b(7, HIGH);', [
    [
      'rests low where high is pressed',
      'b.begin(); lcd.print(b.read());',
      `b.update(); ${EDGES}`,
      'hold 7 after 1s',
      '0v',
    ],
  ]);
  printsEach('Adafruit_Debounce b(-1);', [
    ['takes a level', 'pinMode(8, INPUT_PULLUP);', `b.update(digitalRead(8)); ${EDGES}`, 'press 8', 'v^'],
  ]);
});

describe('Rotary with a button', () => {
  const TURNS = 'byte way = r.process(); if (way) lcd.print(way == r.clockwise() ? "+" : "-");';
  printsEach('rotary.h; Rotary r(7, 8, 9);', [
    ['counts half cycles', '', TURNS, 'turn r 2; turn r -1', '++++--'],
    ['clicks at the release', '', 'if (r.buttonPressedReleased(20)) lcd.print("C");', 'press r.button; hold 9', 'C'],
    ['repeats a hold', '', 'if (r.buttonPressedHeld(500)) lcd.print("H");', 'press 9; press 9 for 1200ms', 'HH'],
  ]);
});
