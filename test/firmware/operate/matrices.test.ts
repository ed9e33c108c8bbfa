import assert from 'node:assert/strict';
import { runC, runSketch, sketch } from '../run';
import { on8051, onAvr, PHONE, PHONE_TABLE } from './scanned-programs';

type Runner = typeof runC;

async function legendsOf(run: Runner, text: string, actions?: string) {
  const { controls } = (await run(text, { actions })).firmware;
  return controls.map(({ kind, keys }) => keys?.map((row) => row.map(({ label }) => label).join('')) ?? kind);
}

async function typed(run: Runner, text: string, actions: string) {
  const { rows, problems, firmware } = await run(text, { actions });
  assert.deepEqual(problems, []);
  assert.deepEqual(new Set(firmware.play!.actions.map(({ outcome }) => outcome)), new Set(['done']));
  return rows[0];
}

const BY_LATCH = `${PHONE_TABLE}
char scan(void) {
  DDRD = 0x0F;
  for (int r = 0; r < 4; r++) {
    PORTD = ~(1 << r);
    for (int c = 0; c < 4; c++) if (!(PIND & (16 << c))) { while (!(PIND & (16 << c))); return table[r][c]; }
  }
  return 0;
}`;

const PINS = 'const byte rows[] = {6, 7, 8, 9}, columns[] = {A0, A1, A2, A3};';
const ECHO = 'static char last; char key = scan(); if (key && key != last) lcd.print(key); last = key; delay(5);';

const PROGRAMS: Record<string, [Runner, string]> = {
  'rows that the latch pulls low': [runC, onAvr(BY_LATCH)],
  'rows that become outputs in turn': [
    runC,
    onAvr(BY_LATCH.replace('DDRD = 0x0F;', 'PORTD = 0xF0;').replace('PORTD = ~(1 << r);', 'DDRD = 1 << r;')),
  ],
  'columns that are driven, from the last to the first': [
    runC,
    onAvr(BY_LATCH.replace('table[r][c]', 'table[3 - c][3 - r]')),
  ],
  'rows on the data pins of the display, and columns on another port': [
    runC,
    onAvr(BY_LATCH.replace('DDRD = 0x0F;', 'DDRD = 0; PORTD = 0xF0;').replace('PORTD = ~', 'PORTB = ~')),
  ],
  'a wait for any key, with all rows low': [
    runC,
    onAvr(`${PHONE_TABLE}
      unsigned char columns(void) { return (PIND >> 4 & 15) ^ 15; }
      char scan(void) {
        int r, c = 0;
        DDRD = 0x0F; PORTD = 0xF0;
        while (columns());
        while (!columns());
        ms(20);
        for (r = 0; r < 4; r++) { PORTD = ~(1 << r); if (columns()) break; }
        while (c < 3 && !(columns() >> c & 1)) c++;
        return table[r][c];
      }`),
  ],
  'a line reversal': [
    runC,
    on8051(`${PHONE_TABLE}
      char scan(void) {
        char r = 0, c = 0;
        P1 = 0x0F;
        if (P1 == 0x0F) return 0;
        ms(10);
        switch (P1) { case 0x07: c = 0; break; case 0x0B: c = 1; break; case 0x0D: c = 2; break; case 0x0E: c = 3; }
        P1 = 0xF0;
        switch (P1) { case 0x70: r = 0; break; case 0xB0: r = 1; break; case 0xD0: r = 2; break; case 0xE0: r = 3; }
        while (P1 != 0xF0);
        return table[r][c];
      }`),
  ],
  'a row for each tick of a timer': [
    runC,
    on8051(
      `${PHONE_TABLE}
      unsigned char history[4][4], row; volatile char pending;
      void tick(void) interrupt 1 {
        unsigned char c, levels = P1;
        TH0 = 0xFC; TL0 = 0x18;
        for (c = 0; c < 4; c++) {
          history[row][c] = history[row][c] << 1 | (levels >> (4 + c) & 1);
          if (history[row][c] == 0xF0) pending = table[row][c];
        }
        row = (row + 1) & 3;
        P1 = ~(1 << row);
      }`,
      'P1 = 0xFE; TMOD = 1; ET0 = 1; EA = 1; TR0 = 1; while (1) if (pending) { dat(pending); pending = 0; }',
    ),
  ],
  'columns on a pin change interrupt': [
    runC,
    onAvr(
      `${PHONE_TABLE} volatile char pending;
      ISR(PCINT2_vect) {
        for (int r = 0; r < 4; r++) {
          PORTD = ~(1 << r);
          for (int c = 0; c < 4; c++) if (!(PIND & (16 << c))) pending = table[r][c];
        }
        PORTD = 0xF0;
        PCIFR = 1 << PCIF2;
      }`,
      `DDRD = 0x0F; PORTD = 0xF0; PCMSK2 = 0xF0; PCICR = 1 << PCIE2; sei();
       for (;;) if (pending) { dat(pending); pending = 0; }`,
    ),
  ],
  'rows that go high, by digitalWrite': [
    runSketch,
    sketch(
      'lcd.print(">"); for (int i = 0; i < 4; i++) { pinMode(rows[i], OUTPUT); pinMode(columns[i], INPUT); }',
      ECHO,
      `${PHONE_TABLE} ${PINS} char scan() {
        char key = 0;
        for (int r = 0; r < 4; r++) {
          digitalWrite(rows[r], HIGH);
          for (int c = 0; c < 4; c++) if (digitalRead(columns[c]) == HIGH) key = table[r][c];
          digitalWrite(rows[r], LOW);
        }
        return key;
      }`,
    ),
  ],
  'a PCF8574': [
    runSketch,
    `#include <Wire.h>\n${sketch(
      'lcd.print(">"); Wire.begin();',
      ECHO,
      `${PHONE_TABLE} char scan() {
        for (int r = 0; r < 4; r++) {
          Wire.beginTransmission(0x20); Wire.write(~(1 << r)); Wire.endTransmission();
          Wire.requestFrom(0x20, 1);
          byte levels = Wire.read();
          for (int c = 0; c < 4; c++) if (!bitRead(levels, 4 + c)) return table[r][c];
        }
        return 0;
      }`,
    )}`,
  ],
};

describe('a matrix that the program scans', () => {
  for (const [name, [run, text]] of Object.entries(PROGRAMS)) {
    it(`is one keypad, with ${name}`, async () => {
      assert.deepEqual(await legendsOf(run, text), [PHONE]);
      assert.equal(await typed(run, text, 'keys "155D*0#"'), '>155D*0#');
      assert.deepEqual(await legendsOf(run, text, 'keys "6"'), [PHONE]);
    });
  }

  it('takes a key by its two pins, in either order', async () => {
    assert.equal(await typed(runC, onAvr(BY_LATCH), 'press PD0+PD5; press PD6+PD3'), '>2#');
  });

  it('lists each key with a name that presses it', async () => {
    const text = onAvr(BY_LATCH);
    const keys = (await runC(text)).firmware.controls[0].keys!.flat();
    const actions = keys.slice(1).map(({ control }) => `press ${control}`);
    assert.equal(await typed(runC, text, actions.join('; ')), `>${PHONE.join('').slice(1)}`);
  });

  it('goes by the numbers of a scan that gives no characters', async () => {
    const text = onAvr(
      BY_LATCH.replace('table[r][c]', '4 * r + c').replace('return 0', 'return 99'),
      "for (;;) { char key = scan(); if (key < 10) { dat('['); dat('0' + key); } }",
    );
    assert.deepEqual(await legendsOf(runC, text), [['0123', '4567', '891011', '12131415']]);
    assert.equal(await typed(runC, text, 'keys "907"'), '>[9[0[7');
  });

  it('goes by the table in which the program looks a number up', async () => {
    const text = onAvr(
      BY_LATCH.replace('table[r][c]', '4 * r + c + 1'),
      'for (;;) { char index = scan(), key; if (index) { key = "789/456x123-C0=+"[index - 1]; dat(key); } }',
    );
    assert.deepEqual(await legendsOf(runC, text), [['789/', '456x', '123-', 'C0=+']]);
  });

  it('follows an edit of the table', async () => {
    await runC(onAvr(BY_LATCH));
    assert.equal(await typed(runC, onAvr(BY_LATCH.replace("'A'", "'E'")), 'keys "E"'), '>E');
  });

  it('finds a keypad that is first read behind a button', async () => {
    const text = onAvr(BY_LATCH, 'PORTC |= 4; while (PINC & 4); for (;;) { char key = scan(); if (key) dat(key); }');
    assert.equal(await typed(runC, text, 'press PC2; keys "42"'), '>42');
    assert.deepEqual(await legendsOf(runC, text), [PHONE, 'button']);
    assert.deepEqual(await legendsOf(runC, text, 'press PC2'), [PHONE, 'button']);
  });

  it('refuses a key that is not there, and a pin joined to itself', async () => {
    for (const [actions, words] of [
      ['keys "Z"', /No key is called "Z"/],
      ['press PD0+PD0', /same pin twice/],
    ] as const) {
      assert.match((await runC(onAvr(BY_LATCH), { actions })).firmware.play!.actions[0].message!, words);
    }
  });

  const NO_MATRIX = {
    'buttons beside lamps': on8051(
      'sbit K1 = P3^0; sbit K2 = P3^1; sbit K3 = P3^2;',
      "P1 = 0xF0; while (1) { if (!K1) { P1 = 0xFE; dat('a'); } if (!K2) { P1 = 0xFD; dat('b'); } if (!K3) P1 = 0xFB; }",
    ),
    'buttons that are read for each digit of a multiplexed display': onAvr(
      'int count; char button(void) { for (char b = 0; b < 3; b++) if (!(PIND & (16 << b))) return b + 1; return 0; }',
      'DDRD = 0x0F; for (;;) for (int d = 0; d < 4; d++) { PORTD = ~(1 << d); ms(2); char b = button(); if (b) count = b; }',
    ),
  };
  for (const [name, text] of Object.entries(NO_MATRIX)) {
    it(`is not seen in ${name}`, async () => {
      assert.ok((await runC(text)).firmware.controls.every(({ kind }) => kind !== 'keypad'));
    });
  }
});
