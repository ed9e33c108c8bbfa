import assert from 'node:assert/strict';
import { runC } from '../run';

const program = (before: string, after: string) => `#include <avr/io.h>
#include <util/delay.h>
void put(char byte, char rs) { PORTC = byte; PORTB = rs << 2; PORTB |= 1; _delay_us(1); PORTB &= ~1; _delay_ms(2); }
void init(void) { _delay_ms(50); put(0x38, 0); put(0x0C, 0); put(0x01, 0); put(0x06, 0); }
int main(void) {
  DDRB = DDRC = DDRA = 0xFF; PORTD = 1 << PD2; ${before}
  for (;;) {
    PORTA ^= 0x81; _delay_us(100);
    if (!(PIND & (1 << PD2))) { ${after} for (char *s = "Ticket 1"; *s; s++) put(*s, 1); _delay_ms(300); }
  }
}`;

describe('a display that is blank until a press', () => {
  for (const [when, text] of Object.entries({
    'at power-on': program('init();', ''),
    'only then': program('', 'init();'),
  })) {
    it(`shows its text with no false warning, if it is set up ${when}`, async () => {
      const { rows, problems } = await runC(text, { actions: 'press PD2' });
      assert.deepEqual([rows[0], problems], ['Ticket 1', []]);
    });
  }
});
