// Keil C for an 8051: an 8-bit bus, a polled busy flag and a counting delay.
#include <reg51.h>

sbit rs = P3 ^ 5;
sbit rw = P3 ^ 6;
sbit en = P3 ^ 7;
sbit busy = P1 ^ 7;

unsigned char code title[] = "Egg timer";

void delay_ms(unsigned int ms) {
  unsigned char i;
  while (ms--)
    for (i = 0; i < 120; i++);
}

void send(bit is_data, unsigned char value) {
  bit waiting;
  P1 = 0xFF;
  rs = 0;
  rw = 1;
  do {
    en = 1;
    waiting = busy;
    en = 0;
  } while (waiting);
  rs = is_data;
  rw = 0;
  P1 = value;
  en = 1;
  en = 0;
}

void main(void) {
  unsigned char i, left;
  en = 0;
  delay_ms(20);
  send(0, 0x38);
  send(0, 0x0C);
  send(0, 0x01);
  for (i = 0; title[i]; i++) send(1, title[i]);
  for (left = 10; left-- > 0;) {
    send(0, 0xC0);
    send(1, '0' + left);
    send(1, 's');
    delay_ms(1000);
  }
  while (1);
}
