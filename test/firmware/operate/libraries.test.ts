import assert from 'node:assert/strict';
import { runFiles, runSketch } from '../run';
import { operated } from '../../parts/operated';
import { showing } from '../../parts/shown';

async function controls(globals: string, setup = '', loop = '', actions = '') {
  return (await operated(globals, setup, loop, actions)).firmware.controls;
}

async function names(...args: Parameters<typeof controls>) {
  return (await controls(...args)).map(({ name, kind }) => `${kind} ${name}`);
}

async function keys(...args: Parameters<typeof controls>) {
  return (await controls(...args))[0].keys!.flat().map(({ label, control }) => `${label}: ${control}`);
}

const KEYPAD = `Keypad.h; char map[] = "1;=\\" 1"; byte rows[] = {6, 7}, columns[] = {8, 9, 10}; Keypad pad(map, rows, columns, 2, 3);`;

describe("libraries' controls", () => {
  it('go by the names of their objects', async () => {
    const globals = `Encoder.h; Encoder knob(8, 9); ezButton buttons[] = {ezButton(6), ezButton(7)}, *current = buttons;
      struct Panel { int page; OneButton ok{10}; } panel; OneButton *back;`;
    assert.deepEqual(await names(globals, 'back = new OneButton(13);', 'static ezButton own(A0); own.loop();'), [
      'encoder knob',
      'button buttons[0]',
      'button buttons[1]',
      'button panel.ok',
      'button back',
      'button own',
    ]);
  });

  it('are numbered in an array from new', async () => {
    const setup = 'for (int i = 0; i < 2; i++) all[i].attach(6 + i);';
    assert.deepEqual(await names('Bounce2.h; Bounce *all = new Bounce[2];', setup), ['button all[0]', 'button all[1]']);
  });

  it('are found where the project holds a copy of a library that needs the hardware', async () => {
    const { text } = await runFiles(
      {
        'sketch.ino': showing(
          'Encoder.h; Encoder knob(2, 3);',
          '',
          'if (knob.read() == 8) { show(8); knob.write(0); }',
        ),
        'Encoder.h':
          'struct Encoder_internal_state_t; class Encoder { public: Encoder(int, int) {} long read() { asm("ld r22, X+"); } };',
      },
      { actions: 'turn knob 2' },
    );
    assert.equal(text, '8 ');
  });

  it('stand for their pins and inputs, before and after a press', async () => {
    const loop = 'b.update(); if (b.fell()) show(digitalRead(7));';
    for (const actions of ['', 'press b'])
      assert.deepEqual(await names('Bounce2.h; Bounce b;', 'b.attach(7, INPUT_PULLUP);', loop, actions), ['button b']);
  });

  it('are listed once, however often their object is made', async () => {
    assert.deepEqual(await names('', '', 'ezButton b(7); b.loop(); delay(10);'), ['button b']);
  });

  it('spell each key of a keypad so that it can be pressed', async () => {
    const [{ keys: rows }] = await controls(KEYPAD);
    assert.deepEqual(
      rows!.map((row) => row.map(({ label }) => label).join('')),
      ['1;=', '" 1'],
    );
    const actions = rows!
      .flat()
      .map(({ control }) => `press ${control}`)
      .join('; ');
    const { text } = await operated(KEYPAD, '', 'if (char key = pad.getKey()) lcd.print(key);', actions);
    assert.equal(text, '1;=" 1');
  });

  it('give a remote the codes that the program tests', async () => {
    const globals = 'IRremote.h; IRrecv ir(7); decode_results got;\n#define POWER 0xFFA25D\n';
    const loop = `if (ir.decode(&got)) { switch (got.value) { case POWER: show(1); break; case 0xFF02FD: Serial.println("PLAY"); break; case 0xFF629D: case 0xFFFFFFFF: break; } ir.resume(); }`;
    assert.deepEqual(await keys(globals, 'ir.enableIRIn();', loop), [
      'POWER: ir=0xFFA25D',
      'PLAY: ir=0xFF02FD',
      '0xFF629D: ir=0xFF629D',
    ]);
    assert.equal((await operated(globals, 'ir.enableIRIn();', loop, 'press ir.POWER')).text, '1 ');
  });

  it('give a card reader the UIDs in the program, and an unknown one', async () => {
    const globals = 'MFRC522 r(10, 9); byte master[] = {0xDE, 0xAD, 0xBE, 0xEF}, pins[] = {6, 7, 8, 9}; String text;';
    const loop = `if (text == "BD 31 15 2B") return;
      if (r.uid.uidByte[0] == 1 && r.uid.uidByte[1] == 2 && r.uid.uidByte[2] == 3 && r.uid.uidByte[3] == 4) return;`;
    assert.deepEqual(await keys(globals, '', loop), [
      'master: r="DE AD BE EF"',
      'BD 31 15 2B: r="BD 31 15 2B"',
      '01 02 03 04: r="01 02 03 04"',
      'Unknown card: r="5A 17 C3 9E"',
    ]);
  });

  const RESUMED = [
    [KEYPAD, '', 'if (char key = pad.getKey()) { show(key); delay(900); }', 'keys "1"'],
    ['OneButton b(7);', 'b.attachClick([]() { lcd.print("C"); delay(900); });', 'b.tick();', 'press b'],
    ['Encoder.h; Encoder e(2, 3);', '', 'if (e.readAndReset()) show(1);', 'turn e 1'],
    ['IRrecv ir(7);', 'ir.enableIRIn();', 'if (ir.decode()) { show(1); delay(900); ir.resume(); }', 'press ir=1'],
    ['MFRC522 r(10, 9);', '', 'if (r.PICC_IsNewCardPresent()) { show(1); delay(900); }', 'press r after 600ms'],
  ];
  for (const [globals, setup, loop, action] of RESUMED) {
    it(`go on from a snapshot as from power-on: ${action}`, async () => {
      const all = `${action}; ${action}; ${action}`;
      const whole = await operated(globals, setup, `${loop} ;`, all);
      await operated(globals, setup, loop, action);
      const resumed = await operated(globals, setup, loop, all);
      assert.notEqual(whole.text, '');
      assert.equal(resumed.text, whole.text);
    });
  }

  const REFUSED = [
    [KEYPAD, "press pad='x'", /no key/],
    [KEYPAD, 'press pad.7', /no control "pad.7"/],
    ['MFRC522 r(10, 9);', 'press r="DE AD"', /4, 7 or 10 bytes/],
    ['IRrecv ir(7); bool on = (ir.enableIRIn(), 1);', 'press ir=1.5', /32 bits/],
  ] as const;
  for (const [globals, actions, message] of REFUSED) {
    it(`refuse ${actions}`, async () => {
      const [played] = (await runSketch(showing(globals, ''), { actions })).firmware.play!.actions;
      assert.equal(played.outcome, 'refused');
      assert.match(played.message!, message);
    });
  }
});
