// Actions: send "one;two;three;"; wait 500ms; send "0123456789;abcdefghij;lost"; send ";"
#include "screen.h"

// The main loop is slow, and what finds the ring full is lost.
#define RING_SIZE 16

static volatile char ring[RING_SIZE];
static volatile uint8_t head, tail;

ISR(USART_RX_vect) {
  char byte = UDR0;
  uint8_t next = (head + 1) % RING_SIZE;
  if (next == tail) return;
  ring[head] = byte;
  head = next;
}

int main(void) {
  char word[17];
  uint8_t length = 0;
  UBRR0 = 16;
  UCSR0A = _BV(U2X0);
  UCSR0B = _BV(RXEN0) | _BV(RXCIE0);
  start_screen();
  show("Ready", 0);
  sei();
  for (;;) {
    while (head == tail);
    _delay_ms(20);
    char byte = ring[tail];
    tail = (tail + 1) % RING_SIZE;
    word[length] = byte == ';' ? 0 : byte;
    if (byte == ';') show(word, length);
    length = byte == ';' ? 0 : (length + 1) % 16;
  }
}
