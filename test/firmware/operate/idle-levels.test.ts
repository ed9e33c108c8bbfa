import assert from 'node:assert/strict';
import { type Device, operate, shownBy, UNO } from './button-programs';

describe('a pin with no pull resistor rests where the program does nothing', () => {
  function itRests(what: string, device: Device, pin = '7') {
    it(what, async () => {
      assert.equal((await operate(device)).text, '>');
      assert.equal(await shownBy(device, `press ${pin}; press ${pin}`), 'aa');
    });
  }

  itRests('if its level is inverted on the way to a helper', { ...UNO, loop: 'edge(0, digitalRead(7) == LOW);' });
  itRests('if a release clears the flag that a press tests', {
    ...UNO,
    globals: 'bool isHeld;',
    loop: "if (digitalRead(7) == LOW) isHeld = false; else if (!isHeld) { isHeld = true; mark('a'); }",
  });
  itRests('if a release clears that flag and returns', {
    ...UNO,
    globals: 'bool isHeld;',
    loop: "if (digitalRead(7)) { isHeld = false; return; } if (!isHeld) mark('a'); isHeld = true;",
  });
  itRests('if a release clears a count of reads', {
    ...UNO,
    globals: 'int reads;',
    loop: "if (digitalRead(7)) reads = 0; else if (reads < 5 && ++reads == 5) mark('a');",
  });
  itRests(
    'if a mask picks out the pins that fell',
    {
      header: '#include <avr/io.h>\n#define ms _delay_ms',
      globals: 'unsigned char last = 0xFF;',
      loop: "unsigned char now = PINC; if ((last & ~now) & 4) mark('a'); last = now;",
    },
    'PC2',
  );

  itRests(
    "if mikroC's Button reads it",
    {
      header: '#define ms Delay_ms\nsbit LCD_RS_Direction at TRISB4_bit;',
      setUp: 'TRISC = 0xFF;',
      loop: "if (Button(&PORTC, 2, 10, 0)) { mark('a'); while (Button(&PORTC, 2, 10, 0)); }",
    },
    'RC2',
  );
  itRests(
    "if it is an ESP32's touch pad",
    { ...UNO, loop: "if (touchRead(T3) < 30) mark('b'); if (touchRead(T0) < 30) { mark('a'); ms(300); }" },
    'touchRead(T0)=10',
  );
  itRests('if the press names its level', { ...UNO, loop: 'edge(0, digitalRead(7) == LOW);' }, '7=LOW');

  it('also if it is a key that clears a count', async () => {
    const loop =
      "if (digitalRead(7) == LOW) n = 0; else if (digitalRead(8) == LOW && n < 2) { mark('1' + n++); ms(200); }";
    assert.equal(await shownBy({ ...UNO, globals: 'int n;', loop }, 'press 8; press 8; press 7; press 8'), '121');
  });
});
