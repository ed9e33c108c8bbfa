import assert from 'node:assert/strict';
import { runSketch, sketch } from '../run';

const GLOBALS = `const int KEY = 7, OTHER = 8; int count;
  bool down(int pin = KEY) { return digitalRead(pin) == LOW; }
  void draw() { lcd.clear(); lcd.print("Count "); lcd.print(count); }`;
const SETUP = 'pinMode(KEY, INPUT_PULLUP); pinMode(OTHER, INPUT_PULLUP); draw();';
const EDGE = 'static bool was; bool is = down(); if (is && !was) { count++; draw(); } was = is;';
const THRICE = 'press KEY; press KEY; press KEY';

async function play(actions: string, loop: string, setup = '', globals = '') {
  const run = await runSketch(sketch(SETUP + setup, loop, GLOBALS + globals), { actions });
  return {
    ...run,
    top: run.rows[0],
    played: run.firmware.play.actions,
    outcomes: run.firmware.play.actions.map(({ outcome }) => outcome),
  };
}

const debounced = (ms: number) => `static bool last, stable; static unsigned long since; bool is = down();
  if (is != last) since = millis();
  last = is;
  if (millis() - since > ${ms} && is != stable) { stable = is; count += is; }`;

describe('the timing of actions', () => {
  for (const [name, loop] of Object.entries({
    'an edge in a fast loop': EDGE,
    'a level in a loop of a second': 'if (down()) count++; draw(); delay(1000);',
    'a level that is drawn only in the next pass': 'draw(); if (down()) count++; delay(700);',
    'a level beside a clock': 'if (down()) count++; draw(); lcd.setCursor(0, 1); lcd.print(millis()); delay(500);',
    'a level with a delay, on a display that a timer refreshes':
      'if (down()) { count++; delay(200); } static unsigned long at; if (millis() - at > 1500) { at = millis(); draw(); }',
    'a debounce in a slow loop that redraws': `${debounced(50)} draw(); delay(150);`,
    'a debounce in a slow loop with a clock': `${debounced(50)} draw(); lcd.setCursor(0, 1); lcd.print(millis()); delay(150);`,
    'a debounce that counts passes, in a loop that reads the clock': `static int held; digitalWrite(13, millis() > 500);
      if (!down()) held = 0; else if (held < 400 && ++held == 400) { count++; draw(); }`,
    'a debounce in a slow loop with a blinking mark': `${debounced(250)} draw(); if (millis() % 600 < 300) lcd.print(" *"); delay(150);`,
    'a debounce of 100 ms in a loop of its own': `while (true) { ${debounced(100)} if (count > 9) break; static int shown; if (shown != count) draw(); shown = count; }`,
    'a debounce of as long as the press': `${debounced(100)} static int shown; if (shown != count) draw(); shown = count;`,
    'a second look after a delay': 'if (down()) { delay(150); if (down()) { count++; draw(); while (down()); } }',
    'a message that blocks': 'if (down()) { count++; lcd.clear(); lcd.print("Saved"); delay(3000); draw(); }',
    'a poll once a second': `static unsigned long at; if (millis() - at >= 1000) { at = millis(); ${EDGE} }`,
  })) {
    it(`counts each press once with ${name}`, async () => {
      const { top, outcomes } = await play(`${THRICE}; wait 1s`, loop);
      assert.deepEqual([top.replace(' *', ''), outcomes], ['Count 3', ['done', 'done', 'done', 'done']]);
    });
  }

  it('holds for 100 ms, and leaves 600 ms between actions', async () => {
    const [first, second] = (await play('press KEY; press KEY for 2s', EDGE)).played;
    const ms = (ns: number) => Math.round(ns / 1e7) * 10;
    assert.deepEqual(
      [first.endNs - first.startNs, second.startNs - first.endNs, second.endNs - second.startNs].map(ms),
      [100, 600, 2000],
    );
  });

  it('loses no press in a splash screen, and does not take a read in set-up for one', async () => {
    const setup = 'delay(1000); if (down()) count = 100; delay(4000);';
    assert.equal((await play(THRICE, EDGE, setup)).top, 'Count 3');
    assert.equal((await play('hold KEY; release KEY', '', `${setup} draw();`)).top, 'Count 100');
  });

  it('presses a button on an interrupt only between passes', async () => {
    const setup = 'attachInterrupt(digitalPinToInterrupt(KEY), onKey, FALLING); delay(3000); hit = false;';
    const loop = 'if (hit) { count++; draw(); delay(2000); hit = false; }';
    assert.equal((await play(THRICE, loop, setup, 'volatile bool hit; void onKey() { hit = true; }')).top, 'Count 3');
  });

  it('does not take the first screen for an answer', async () => {
    const loop =
      'static int state; bool is = down(); if (++state == 2) lcd.print(">"); else if (state > 2 && is) lcd.print("a"); delay(1200);';
    const text = sketch('pinMode(KEY, INPUT_PULLUP);', loop, GLOBALS);
    assert.match((await runSketch(text, { actions: 'press KEY' })).rows[0], /^>a/);
  });

  it('lets go after 100 ms where the handler switches its interrupt off', async () => {
    const globals = 'void onKey() { detachInterrupt(digitalPinToInterrupt(KEY)); count++; }';
    const [{ startNs, endNs }] = (
      await play('press KEY', '', 'attachInterrupt(digitalPinToInterrupt(KEY), onKey, FALLING);', globals)
    ).played;
    assert.equal(Math.round((endNs - startNs) / 1e6), 100);
  });

  it('does not wait for a menu to time out that no longer reads the key that opened it', async () => {
    const menu = `if (down()) { lcd.clear(); lcd.print("Menu"); unsigned long since = millis();
      while (millis() - since < 3000) if (down(OTHER)) { count = 7; break; }
      draw(); }`;
    assert.equal((await play('press KEY', menu)).top, 'Menu');
    assert.equal((await play('press KEY; press OTHER', menu)).top, 'Count 7');
  });

  it('makes a double click', async () => {
    const loop = `static bool was; static unsigned long at; bool is = down();
      if (is && !was) { count = millis() - at < 300 ? 2 : 1; at = millis(); draw(); } was = is;`;
    assert.equal((await play('press KEY twice', loop)).top, 'Count 2');
    assert.equal((await play('press KEY; press KEY', loop)).top, 'Count 1');
  });

  it('says so when the program does not look within 10 s', async () => {
    const { top, outcomes, analysis } = await play('press KEY; press KEY', EDGE, 'delay(15000);');
    assert.deepEqual([top, outcomes], ['Count 1', ['unnoticed', 'done']]);
    assert.ok(analysis.assumptions.some((each) => each.includes('"press KEY" went unnoticed')));
  });

  it('keeps the exact time of an action with "after", even if it is lost', async () => {
    const { top, played } = await play('press KEY after 1s; press KEY after 2.5s', EDGE, 'delay(3000);');
    assert.deepEqual([top, played.map(({ startNs }) => startNs)], ['Count 1', [1e9, 3.6e9]]);
  });

  it('waits up to 2 s more for an answer, and shows it whole', async () => {
    const loop = (ms: number) => `static unsigned long at; if (down()) at = millis();
      if (at && millis() - at > ${ms}) { at = 0; lcd.clear(); for (char c : "Pouring") if (c) { lcd.write(c); delay(60); } }`;
    assert.equal((await play('press KEY', loop(2000))).top, 'Pouring');
    assert.equal((await play('press KEY', loop(4000))).top, 'Count 0');
  });

  it('follows the program on after the last action', async () => {
    const loop = 'if (down()) count = 1; if (count > 0 && count < 9) { count++; draw(); delay(1000); }';
    const { frames } = await play('wait 2min; press KEY', loop);
    assert.equal(frames.at(-1).rows[0], 'Count 9');
  });

  it('waits in full', async () => {
    assert.equal((await play('wait 1h', 'count = millis() / 60000; draw(); delay(500);')).top, 'Count 60');
  });
});

describe('expect', () => {
  const SAVES = 'if (down()) { lcd.clear(); lcd.print("Saved"); delay(300); count++; draw(); while (down()); }';

  it('takes a text that the last action brought up for a moment, but not one that it took away', async () => {
    const { outcomes } = await play('press KEY; expect "Saved"; expect "Count 1"; expect "Count 0"; press KEY', SAVES);
    assert.deepEqual(outcomes, ['done', 'done', 'done', 'failed', 'done']);
    assert.equal((await play('press KEY; wait 1s; expect "Saved"', SAVES)).outcomes[2], 'failed');
  });

  it('waits 2 s, and then gives the screen that it got', async () => {
    const loop = 'count = millis() / 1000; draw(); delay(100);';
    const { played, problems } = await play('expect "Count 2"; expect "Count 9"', loop);
    assert.deepEqual([played[0].outcome, played[1].rows[0].trim(), problems], ['done', 'Count 4', ['expect:1']]);
  });

  it('judges the screen that a program leaves when it ends', async () => {
    const { outcomes } = await play(
      'press KEY; wait 1s; expect "Bye"; press KEY',
      'if (down()) { lcd.print(" Bye"); exit(0); }',
    );
    assert.deepEqual(outcomes, ['done', 'done', 'done', 'skipped']);
  });

  it('is not lost on a line of its own', async () => {
    const text = `/* @lcd scenario up: press KEY;\n *   expect "Count 5" */\n${sketch(SETUP, EDGE, GLOBALS)}`;
    const [{ rule, span }] = (await runSketch(text)).analysis.diagnostics;
    assert.deepEqual([rule, text.slice(span.start, span.end)], ['syntax', 'expect']);
  });

  it('takes a character by its code or as it looks', async () => {
    const { outcomes } = await play('expect "0\\xDF"; expect "0°"', '', 'lcd.write(0xDF);');
    assert.deepEqual(outcomes, ['done', 'done']);
  });
});

describe('an action that cannot be played', () => {
  it('stops the list there, and leaves the screen that the ones before led to', async () => {
    const { top, played } = await play('press KEY; press KEX; press KEY', EDGE);
    assert.deepEqual([top, played.map(({ outcome }) => outcome)], ['Count 1', ['done', 'refused', 'skipped']]);
    assert.match(played[1].message, /no control "KEX". Did you mean "KEY"\?/);
  });

  it('is an error at its word in a scenario', async () => {
    const text = `// @lcd scenario up: press KEY; press KEX\n${sketch(SETUP, EDGE, GLOBALS)}`;
    const [{ rule, span }] = (await runSketch(text, { scenario: 'up' })).analysis.diagnostics;
    assert.deepEqual([rule, text.slice(span.start, span.end)], ['syntax', 'KEX']);
  });
});
