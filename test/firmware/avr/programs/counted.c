#define F_CPU 16000000UL
#include <avr/io.h>

static void pause(unsigned rounds) {
  volatile unsigned i;
  volatile uint8_t j;
  for (i = 0; i < rounds; i++)
    for (j = 200; j; j--);
}

static void spin(volatile uint32_t count) {
  while (count--) __asm__ volatile("nop");
}

static void send(uint8_t rs, uint8_t value) {
  PORTD = value;
  PORTB = rs | 2;
  spin(3);
  PORTB = rs;
  spin(100);
}

int main(void) {
  DDRB = 7;
  DDRD = 0xFF;
  pause(300);
  send(0, 0x38);
  send(0, 0x0C);
  send(0, 0x01);
  pause(25);
  for (unsigned number = 54321; number; number /= 10) send(1, '0' + number % 10);
  for (;;);
}
