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
      unsigned char columns(void) { return ~PIND >> 4 & 15; }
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
  'a long debounce, after which each row and column takes a read': [
    runC,
    on8051(`${PHONE_TABLE}
      char scan(void) {
        char r, c;
        P1 = 0xF0;
        if (P1 == 0xF0) return 0;
        ms(150);
        if (P1 == 0xF0) return 0;
        for (r = 0; r < 3; r++) { P1 = ~(1 << r); if ((P1 & 0xF0) != 0xF0) break; }
        P1 = 0xF0;
        for (c = 0; c < 3; c++) if (!(P1 & 16 << c)) break;
        while (P1 != 0xF0);
        return table[r][c];
      }`),
  ],
  'two looks that make one code, and no wait for the release': [
    runC,
    on8051(
      `${PHONE_TABLE}
      char lowest(unsigned char levels) { char bit_ = 0; while (bit_ < 3 && levels >> bit_ & 1) bit_++; return bit_; }
      char scan(void) {
        unsigned char rows, columns;
        P1 = 0x0F; rows = P1; ms(1);
        P1 = 0xF0; columns = P1 >> 4;
        return rows == 15 && columns == 15 ? 0 : table[lowest(rows)][lowest(columns)];
      }`,
      'while (1) { static char last; char key = scan(); if (key && key != last) dat(key); last = key; ms(70); }',
    ),
  ],
  'the direction register of an LPC2148': [
    runC,
    `#include <LPC214x.h>
    // @lcd pins rs=P0_8 e=P0_9 data=P0
    ${PHONE_TABLE}
    void delay_ms(unsigned n) { n *= 12000; while (n--); }
    void put(char byte) { IOCLR0 = 0xFF; IOSET0 = byte; IOSET0 = 512; delay_ms(1); IOCLR0 = 512; delay_ms(2); }
    void cmd(char byte) { IOCLR0 = 256; put(byte); }
    void dat(char byte) { IOSET0 = 256; put(byte); }
    int isFree(void) { return (IOPIN1 >> 20 & 15) == 15; }
    char scan(void) {
      int r, c;
      while (isFree());
      for (r = 0; r < 4; r++) { IOPIN1 = IOPIN1 & ~(15 << 16) | (15 ^ 1 << r) << 16; if (!isFree()) break; }
      IOCLR1 = 15 << 16;
      for (c = 0; c < 4; c++) if (!(IOPIN1 >> (20 + c) & 1)) break;
      while (!isFree());
      return table[r][c];
    }
    int main(void) {
      IODIR0 = 0x3FF; IODIR1 = 15 << 16;
      delay_ms(50); cmd(0x38); cmd(0x0C); cmd(0x06);
      for (const char *text = "Welcome"; *text; text++) dat(*text);
      cmd(0x01); dat('>');
      while (1) dat(scan());
    }`,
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

  it('never meets a key halfway through a scan', async () => {
    const [run, text] = PROGRAMS['two looks that make one code, and no wait for the release'];
    const slow = text.replace('ms(1);\n        P1 = 0xF0', 'ms(40);\n        P1 = 0xF0');
    assert.notEqual(slow, text);
    const actions = [...'123456'].map((key, index) => `wait ${17 * index + 1}ms; keys "${key}"`);
    assert.equal(await typed(run, slow, actions.join('; ')), '>123456');
  });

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
