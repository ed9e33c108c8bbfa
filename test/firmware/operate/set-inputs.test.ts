import assert from 'node:assert/strict';
import { runSketch, sketch } from '../run';

/** The first row of a sketch that keeps printing the expression. */
async function shown(expression: string, actions: string, globals = '', head = ''): Promise<string> {
  const text = head + sketch('', `lcd.clear(); lcd.print(${expression}); delay(200);`, globals);
  const { rows, firmware } = await runSketch(text, { actions });
  assert.deepEqual(
    firmware.play!.actions.flatMap(({ message }) => message ?? []),
    [],
  );
  return rows[0];
}

describe('set', () => {
  it('reaches an analog pin by any of its names', async () => {
    for (const name of ['A2', '16', 'DIAL', 'PC2', 'ADC2', 'analogRead', 'analogRead(A2)', 'analogRead(DIAL)']) {
      assert.equal(await shown('analogRead(DIAL)', `wait 1s; set ${name}=77`, 'const int DIAL = A2;'), '77', name);
    }
    assert.equal(await shown('analogRead(2)', 'set A2=0'), '0');
    assert.equal(await shown('analogRead(DIAL)', 'set DIAL=1', '\n#define DIAL 2\n'), '1');
  });

  it('tells an analog pin from the digital one of that number, and both from a variable', async () => {
    const globals = 'const int DIAL = 2, BUTTON = 2; int limit = 2;';
    const all = 'String(analogRead(DIAL)) + " " + digitalRead(BUTTON) + " " + limit';
    assert.equal(await shown(all, 'set DIAL=1', globals), '1 0 2');
    assert.equal(await shown(all, 'set DIAL=700', globals), '700 0 2');
    assert.equal(await shown(all, 'set BUTTON=1', globals), '512 1 2');
    assert.equal(await shown(all, 'set limit=30', globals), '512 0 30');
  });

  it('leaves the other pins alone, and the later of two names wins', async () => {
    const both = 'String(analogRead(A0)) + " " + analogRead(A1)';
    assert.equal(await shown(both, 'set A1=9'), '512 9');
    assert.equal(await shown(both, 'set A1=9; set analogRead=3'), '3 3');
    assert.equal(await shown(both, 'set analogRead=3; set A1=9'), '3 9');
  });

  it('beats an annotation, also one that is more exact', async () => {
    assert.equal(await shown('analogRead(A0)', 'set analogRead=5', '', '// @lcd assume analogRead(A0)=900\n'), '5');
    assert.equal(await shown('level', 'wait 1s; set level=5', 'int level;', '// @lcd assume level=900\n'), '5');
  });

  it('holds from power-on, and for an input that is first read much later', async () => {
    const early = await runSketch(sketch('lcd.print(analogRead(A3));'), { actions: 'set A3=41' });
    assert.equal(early.rows[0], '41');
    const deep = sketch(
      'lcd.print("-");',
      'if (analogRead(A0) > 900) { lcd.home(); lcd.print(analogRead(A1) + meter.level()); }',
    );
    assert.equal((await runSketch(deep, { actions: 'set A1=40 meter.level=2; set A0=1000' })).rows[0], '42');
  });

  it("changes a sensor by its quantity or by the library's call", async () => {
    for (const name of ['temperature', 'readTemperature', 'dht.readTemperature']) {
      const row = await shown(
        'dht.readTemperature(), 1',
        `wait 3s; set ${name}=-3.5; wait 3s`,
        'DHT dht(9, DHT22);',
        '#include <DHT.h>\n',
      );
      assert.equal(row, '-3.5', name);
    }
  });

  it('puts a clock to a time, from which it runs on', async () => {
    const actions = 'wait 5s; set datetime="2030-01-02 03:04:00"; wait 2min';
    assert.equal(await shown('rtc.now().minute()', actions, 'RTC_DS3231 rtc;', '#include <RTClib.h>\n'), '6');
  });

  it("gives the program's own functions and methods a result", async () => {
    assert.equal(await shown('half(8)', 'wait 1s; set half=2.5', 'float half(int n) { return n / 2; }'), '2.50');
    assert.equal(await shown('who()', 'wait 1s; set who="Ada"', 'String who() { return "nobody"; }'), 'Ada');
    for (const name of ['Tank::level', 'tank.level', 'level']) {
      assert.equal(
        await shown('tank.level()', `set ${name}=7`, 'struct Tank { int level() { return 1; } } tank;'),
        '7',
        name,
      );
    }
  });

  it('gives unknown calls whole numbers, fractions and texts', async () => {
    assert.equal(await shown('meter.level()', 'wait 1s; set meter.level=12'), '12');
    assert.equal(await shown('meter.level()', 'wait 1s; set level=1.25'), '1.25');
    assert.equal(await shown('meter.owner()', 'wait 1s; set meter.owner="Ada"'), 'Ada');
  });

  it('holds a variable at a value, whatever is assigned to it, and not before', async () => {
    const text = sketch('', 'count++; lcd.clear(); lcd.print(count); delay(500);', 'int count = 10;');
    const { rows, frames } = await runSketch(text, { actions: 'wait 1s; set count=3; wait 2s' });
    assert.equal(rows[0], '3');
    assert.ok(frames.some((frame) => frame.rows[0] === '12'));
    assert.equal(await shown('LIMIT * 2', 'set LIMIT=4', 'const int LIMIT = 15;'), '8');
  });

  it('changes registers, reads of pins and cells of the EEPROM', async () => {
    assert.equal(await shown('digitalRead(7)', 'wait 1s; set digitalRead(7)=1'), '1');
    assert.equal(await shown('PINB & 6', 'wait 1s; set PINB=4'), '4');
    assert.equal(await shown('EEPROM.read(4)', 'wait 1s; set EEPROM.read(4)=30', '', '#include <EEPROM.h>\n'), '30');
    assert.equal(await shown('offset', 'wait 1s; set offset=-2.5'), '-2.50');
    assert.equal(await shown('fix.satellites', 'wait 1s; set fix.satellites=9'), '9');
    assert.equal(await shown('GPIOR1', 'wait 1s; set GPIOR1=6'), '6');
  });

  it('refuses a name that the program does not have, and a value that does not fit', async () => {
    const text = sketch(
      '',
      'lcd.print(analogRead(DIAL) + meter.level()); nap();',
      'const int DIAL = A2; void nap() { delay(900); }',
    );
    const messageOf = async (actions: string) =>
      (await runSketch(text, { actions })).firmware.play!.actions[0].message!;
    assert.match(await messageOf('set DIAK=5'), /no input "DIAK"\. Did you mean "DIAL"/);
    for (const name of ['meter.levle', 'metre.level', 'Meter::nap'])
      assert.match(await messageOf(`set ${name}=5`), /no input/, name);
    assert.match(await messageOf('set DIAL="high"'), /takes a number/);
    assert.match(await messageOf('set nap=1'), /gives no number/);
  });
});

describe('a press that gives a value', () => {
  const counting = (read: string, globals = '') =>
    sketch(
      'lcd.print("ready");',
      `int key = ${read}; if (key) { lcd.clear(); lcd.print((char)key); lcd.print(++count); }`,
      `int count; ${globals}`,
    );
  const twice = (name: string) => ({ actions: `press ${name}=65; press ${name}='B'` });

  it('lasts while it is held, for a function that gives a level', async () => {
    const text = sketch(
      'lcd.print("ready");',
      'int key = read_key(); if (key && !since) since = millis(); if (!key && since) { lcd.clear(); lcd.print((millis() - since + 50) / 100); since = 0; }',
      'unsigned long since; int read_key() { return digitalRead(7) ? 65 : 0; }',
    );
    assert.equal((await runSketch(text, { actions: 'press read_key=65 for 700ms' })).rows[0], '7');
    assert.equal((await runSketch(text, { actions: 'wait 1s; hold read_key=65; release read_key=65' })).rows[0], '7');
  });

  it('counts once for a function that waits for the release, or that looks for an edge', async () => {
    const waiting = 'int read_key() { if (!digitalRead(7)) return 0; while (digitalRead(7)); return 1; }';
    const edge =
      'int read_key() { static int last; int now = digitalRead(7); int key = now && !last; last = now; return key; }';
    for (const globals of [waiting, edge])
      assert.equal((await runSketch(counting('read_key()', globals), twice('read_key'))).rows[0], 'B2');
  });

  it('ends a call that is waiting for a key', async () => {
    const globals = 'int read_key() { for (;;) { if (digitalRead(7)) return 1; delay(5); } }';
    const text = sketch(
      'lcd.print("PIN "); for (int i = 0; i < 2; i++) lcd.print((char)read_key()); lcd.print("!");',
      '',
      globals,
    );
    assert.equal((await runSketch(text, twice('read_key'))).rows[0], 'PIN AB!');
    assert.equal((await runSketch(text, { actions: 'press read_key=65' })).rows[0], 'PIN A');
  });

  it("counts once for an unknown library's getKey and waitForKey", async () => {
    for (const name of ['pad.getKey', 'pad.waitForKey']) {
      const { rows, firmware } = await runSketch(counting(`${name}()`), twice(name));
      assert.equal(rows[0], 'B2', name);
      assert.ok(firmware.play!.shownNs < 4e9);
    }
  });

  it('lasts for a getKey that the program debounces itself', async () => {
    const loop =
      'int key = get_key(); delay(20); if (key && key == get_key()) { lcd.print((char)key); while (get_key()); }';
    assert.equal((await runSketch(sketch('lcd.print(">");', loop), twice('get_key'))).rows[0], '>AB');
  });

  it("is noticed for a call that a sensor's model answers", async () => {
    const text = `#include <DHT.h>\n${sketch('', 'lcd.home(); lcd.print(dht.readHumidity(), 1); delay(2500);', 'DHT dht(9, DHT22);')}`;
    const { frames, firmware } = await runSketch(text, { actions: 'press dht.readHumidity=99' });
    assert.equal(firmware.play!.actions[0].outcome, 'done');
    assert.deepEqual([...new Set(frames.map(({ rows }) => rows[0]))].filter(Boolean), ['45.5', '99.0']);
  });

  it('goes back to what was assumed or set', async () => {
    assert.equal(await shown('analogRead(A0)', 'press A0=100', '', '// @lcd assume analogRead=900\n'), '900');
    assert.equal(await shown('analogRead(A0)', 'set A0=800; press A0=100'), '800');
    assert.equal(await shown('pad.state()', 'press pad.state=3'), '0');
  });

  it('finds the EEPROM erased, and leaves in it what the program writes', async () => {
    const loop =
      'if (pad.getKey()) EEPROM.write(3, EEPROM.read(3) + 2); lcd.clear(); lcd.print(EEPROM.read(3)); delay(50);';
    const { rows, frames } = await runSketch(`#include <EEPROM.h>\n${sketch('', loop)}`, twice('pad.getKey'));
    assert.ok(frames.some((frame) => frame.rows[0] === '255'));
    assert.equal(rows[0], '3');
  });
});
