import assert from 'node:assert/strict';
import { printsEach } from './operated';
import { listed } from './shown';

/** Shows the name of each of these methods of `b` that holds. */
const asking = (names: string) =>
  names
    .split(' ')
    .map((name) => `if (b.${name}()) lcd.print("${name} ");`)
    .join(' ');

describe('OneButton 1', () => {
  printsEach('OneButton b(7, true); void press() { lcd.print("P"); }', [
    [
      'takes attachPress for a long press',
      'b.attachPress(press); b.setPressTicks(500);',
      'b.tick();',
      'press b; press b for 600ms',
      'P',
    ],
  ]);
});

describe("JC_Button's first version", () => {
  printsEach('Button.h; Button b(7, true, true, 20);', [
    ['gives each edge once', '', `b.read(); ${asking('wasPressed wasReleased')}`, 'press b', 'wasPressed wasReleased'],
  ]);
  it('leaves another Button.h its stand-ins', async () => {
    assert.deepEqual(await listed('Button.h; Button b(7);', 'show(b.isPressed());'), ['b.isPressed=0']);
  });
});

describe('EasyButton', () => {
  const START = 'b.begin(); b.onPressed([]() { lcd.print("C "); });';
  printsEach('EasyButton.h; EasyButton b(7); void other() { lcd.print("O "); }', [
    [
      'a long press is no click',
      `${START} b.onPressedFor(1000, other);`,
      'b.read();',
      'press b for 900ms; press b for 2s',
      'C O',
    ],
    ['finds a sequence', `${START} b.onSequence(2, 500, other);`, 'b.read();', 'press b; press b twice', 'C C C O'],
  ]);
});

describe('Button2', () => {
  const GLOBALS = `Button2.h; Button2 a(6), b;
    void tell(Button2 &it) { lcd.print(it.clickToString(it.getType())); lcd.print(' '); }
    void which(Button2 &it) { lcd.print(it == a); lcd.print(&it == &b); lcd.print(' '); }
    void count(Button2 &it) { lcd.print(it.getLongClickCount()); }`;
  const ALL = 'a.setClickHandler(tell); a.setDoubleClickHandler(tell); a.setLongClickHandler(tell);';
  printsEach(GLOBALS, [
    [
      'tells its kinds of click',
      ALL,
      'a.loop();',
      'press a; press a twice; press a for 250ms',
      'single click double click long click',
    ],
    [
      'passes the button',
      'b.begin(7); a.setTapHandler(which); b.setTapHandler(which);',
      'a.loop(); b.loop();',
      'press a; press b',
      '10 01',
    ],
    [
      'repeats a long click',
      'a.setLongClickDetectedHandler(count); a.setLongClickDetectedRetriggerable(true);',
      'a.loop();',
      'press a for 700ms',
      '123',
    ],
    [
      'can be polled',
      '',
      'a.loop(); if (a.wasPressed()) show(a.read() == double_click);',
      'press a twice; press a',
      '1 0',
    ],
  ]);
});

describe('GyverButton', () => {
  printsEach('GyverButton.h; GButton b(7);', [
    [
      'tells a click, and later that it was single',
      '',
      `b.tick(); ${asking('isPress isClick isSingle')}`,
      'press b',
      'isPress isClick isSingle',
    ],
    ['ticks by itself', 'b.setTickMode(AUTO);', asking('isDouble'), 'press b twice', 'isDouble'],
    [
      'steps while it is held',
      '',
      `b.tick(); ${asking('isClick isHolded isStep')}`,
      'press b for 1400ms',
      'isHolded isStep isStep',
    ],
    ['may be pulled low', 'b.setType(LOW_PULL);', 'b.tick(); if (b.isPress()) show(digitalRead(7));', 'press b', '1'],
  ]);
});

describe('GyverEncoder', () => {
  const LOOP = `b.tick(); ${asking('isRight isLeft isRightH isClick isHolded isDouble')}`;
  printsEach('GyverEncoder.h; Encoder b(8, 9, 7, TYPE2);', [
    ['turns', '', LOOP, 'turn b 2; turn b -1', 'isRight isRight isLeft'],
    ['turns right when it is reversed too', 'b.setDirection(REVERSE);', LOOP, 'turn b 1', 'isRight'],
    ['a turn while it is down is no click', '', LOOP, 'wait 1s; hold b; turn b 1 after 200ms; release b', 'isRightH'],
    ['tells clicks and holds', '', LOOP, 'press b twice; press b for 1s', 'isClick isClick isDouble isHolded'],
  ]);
});

describe('EncButton', () => {
  const LOOP = `b.tick(); ${asking('right left rightH click hold step hasClicks')}`;
  printsEach('EncButton.h; EncButton b(8, 9, 7);', [
    ['counts', '', 'b.tick(); if (b.turn()) show(b.counter);', 'turn b 2; turn b -1', '1 2 1'],
    [
      'a turn while it is down is no click',
      '',
      LOOP,
      'turn b -1; hold b; turn b 1 after 200ms; release b',
      'left rightH',
    ],
    ['tells clicks', '', `${LOOP} if (b.hasClicks(2)) show(b.clicks);`, 'press b twice', 'click click hasClicks 2'],
    ['steps while it is held', '', LOOP, 'press b for 1500ms', 'hold step step'],
  ]);
  printsEach('EncButton.h; Button b(7);', [
    ['has a plain button', '', `b.tick(); ${asking('press release')}`, 'press b', 'press release'],
  ]);
});
