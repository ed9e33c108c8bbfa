import { printsEach } from './operated';

const changesOf = (read: string) => `static long last; long now = ${read}; if (now != last) show(now); last = now;`;

describe('Encoder', () => {
  printsEach('Encoder.h; Encoder e(8, 9);', [
    ['counts four to a detent', '', changesOf('e.read()'), 'turn e 1; turn e -2', '1 2 3 4 3 2 1 0 -1 -2 -3 -4'],
    ['counts down when its first pin changes first', '', changesOf('e.read() / 4'), 'turn 8 2', '-1 -2'],
    ['goes on from what is written', 'e.write(40);', changesOf('e.read() / 4'), 'turn e 1', '10 11'],
    ['is reset by a read', '', 'if (long n = e.readAndReset()) show(n);', 'turn e -1', '-1 -1 -1 -1'],
  ]);
  printsEach('Encoder.h; Encoder e(2, 3);', [
    [
      'counts during a delay where its pins have interrupts',
      '',
      `${changesOf('e.read()')} delay(1000);`,
      'turn e 1; wait 2s',
      '1 4',
    ],
  ]);
});

describe('RotaryEncoder', () => {
  const POLLED = `e.tick(); ${changesOf('e.getPosition()')}`;
  const withMode = (mode: string) =>
    `RotaryEncoder.h; RotaryEncoder e(8, 9${mode && `, RotaryEncoder::LatchMode::${mode}`});`;
  for (const mode of ['', 'FOUR0', 'FOUR3']) {
    printsEach(withMode(mode), [
      [`counts one to a detent as ${mode || 'the default'}`, '', POLLED, 'turn e 2; turn e -3', '1 2 1 0 -1'],
    ]);
  }
  printsEach(withMode('TWO03'), [
    ['counts each half of a cycle as TWO03', 'e.setPosition(5);', POLLED, 'turn e 1', '5 6 7'],
  ]);
  const ATTACH =
    'attachInterrupt(digitalPinToInterrupt(8), moved, CHANGE); attachInterrupt(digitalPinToInterrupt(9), moved, CHANGE);';
  printsEach(`${withMode('FOUR3')} void moved() { e.tick(); }`, [
    [
      'is ticked by a handler',
      ATTACH,
      'int way = (int)e.getDirection(); if (way) show(way);',
      'turn e 2; turn e -1',
      '1 1 -1',
    ],
  ]);
});

describe('Rotary', () => {
  const LOOP = "byte r = e.process(); if (r == DIR_CW) show('+'); if (r == DIR_CCW) show('-');";
  printsEach('Rotary.h; Rotary e(8, 9);', [
    ['gives one event to a detent', 'e.begin();', LOOP, 'turn e 2; turn e -1', '+ + -'],
    ['may be pulled down', 'e.begin(false, true);', LOOP, 'turn e 1', '+'],
  ]);
});

describe('ESP32Encoder', () => {
  const LOOP = changesOf('e.getCount()');
  printsEach('ESP32Encoder.h; ESP32Encoder e;', [
    ['counts every edge', 'e.attachFullQuad(18, 19);', LOOP, 'turn e 1', '1 2 3 4'],
    ['counts the edges of one pin', 'e.attachHalfQuad(18, 19); e.setCount(10);', LOOP, 'turn e -1', '10 9 8'],
    ['counts one edge', 'e.attachSingleEdge(18, 19);', LOOP, 'turn e 2', '1 2'],
    ['can be paused', 'e.attachFullQuad(18, 19); e.setCount(1); e.pauseCount();', LOOP, 'turn e 2', '1'],
  ]);
});

describe('AiEsp32RotaryEncoder', () => {
  const GLOBALS = `AiEsp32RotaryEncoder.h; AiEsp32RotaryEncoder e(18, 19, 21, -1, 4); void moved() { e.readEncoder_ISR(); }
    AiEsp32RotaryEncoderNumberSelector selector;`;
  const START = 'e.begin(); e.setup(moved); e.disableAcceleration();';
  const LOOP = "if (e.encoderChanged()) show(e.readEncoder()); if (e.isEncoderButtonClicked()) show('C');";
  printsEach(GLOBALS, [
    ['stops at its bounds', `${START} e.setBoundaries(0, 2, false);`, LOOP, 'turn e 4; turn e -1', '1 2 1'],
    ['goes round', `${START} e.setBoundaries(0, 2, true);`, LOOP, 'turn e 4', '1 2 0 1'],
    ['gives a click at the release, also of a long press', START, LOOP, 'press e.button; press e for 1s', 'C C'],
    [
      'selects numbers',
      `${START} selector.attachEncoder(&e); selector.setRange(88, 89, 0.1, false, 1); selector.setValue(88.5);`,
      'if (e.encoderChanged()) show(selector.getValue());',
      'turn e 2',
      '88.60 88.70',
    ],
  ]);
});

describe('ClickEncoder', () => {
  const GLOBALS = 'ClickEncoder.h; TimerOne.h; ClickEncoder *e; void serve() { e->service(); }';
  const START = 'e = new ClickEncoder(8, 9, 7, 4); Timer1.initialize(1000); Timer1.attachInterrupt(serve);';
  const LOOP = `if (int n = e->getValue()) show(n); ClickEncoder::Button b = e->getButton(); static int last; if (b != last && b != ClickEncoder::Open) show((int)b); last = b;`;
  printsEach(GLOBALS, [
    ['gives a step to a detent', START, LOOP, 'turn e 2; turn e -1', '1 1 -1'],
    [
      'tells a click, a double click, a hold and its release',
      START,
      LOOP,
      'press e; press e twice; press e for 1500ms',
      '5 6 3 4',
    ],
  ]);
});
