// Actions: send "Hello\r"; send "two "; send "parts\r"; send "A line that is far too long\r"
#include "screen.h"

static char receive(void) {
  while (!(UCSR0A & _BV(RXC0)));
  return UDR0;
}

int main(void) {
  UBRR0 = 103;
  UCSR0B = _BV(RXEN0);
  start_screen();
  show("Splash", 0);
  _delay_ms(1000);
  show("Ready", 0);
  for (;;) {
    char line[17];
    int length = 0;
    for (char byte = receive(); byte != '\r'; byte = receive()) {
      if (length < 16) line[length] = byte;
      length++;
    }
    line[length < 16 ? length : 16] = 0;
    show(line, length);
  }
}
