import { ruleCases } from '../cases';

ruleCases('early-busy-poll', {
  valid: {
    'a poll after the third write': 'wait 20ms\ncmd 0x30\nwait 5ms\ncmd 0x30\nwait 1ms\ncmd 0x30\nbusy\ncmd 0x38',
    'polls with no wake-up': 'wait 20ms\npace busy\ncmd 0x38 0x38 0x0C 0x01',
    'a poll before the wake-up': 'busy\ncmd 0x30\nwait 5ms\ncmd 0x30\nwait 1ms\ncmd 0x30 0x38',
  },
  invalid: {
    'a poll in place of the wait, and not init-wait too': {
      text: 'wait 20ms\ncmd 0x30\n«busy»\ncmd 0x30\nwait 1ms\ncmd 0x30 0x38',
      fixed: 'wait 20ms\ncmd 0x30\nwait 4.1ms\ncmd 0x30\nwait 1ms\ncmd 0x30 0x38',
      safe: false,
    },
    'pace busy': 'wait 20ms\npace busy\n«cmd 0x30 0x30 0x30 0x38»',
    'a poll on four wires': 'bus 4bit\nwait 20ms\nnibble 3\nwait 5ms\nnibble 3\nwait 1ms\n«busy»\nnibble 3 2\ncmd 0x28',
    'the calls of a byte routine that polls': {
      file: 'main.c',
      text: `#define F_CPU 8000000UL
#include <avr/io.h>
#include <util/delay.h>
static void ready(void) { uint8_t status; DDRD = 0; do { PORTC = 6; _delay_us(1); status = PIND; PORTC = 2; } while (status & 0x80); DDRD = 0xFF; }
static void put(uint8_t value, uint8_t rs) { ready(); PORTD = value; PORTC = rs | 4; _delay_us(1); PORTC = rs; }
int main(void) { DDRC = 7; _delay_ms(20); put(0x30, 0); _delay_ms(5); «put(0x30, 0)»; _delay_ms(1); «put(0x38, 0)»; put(0x0C, 0); for (const char *c = "Polled"; *c; c++) put(*c, 1); }`,
    },
  },
});
