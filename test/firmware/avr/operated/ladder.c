// Actions: press ADC0=0; press ADC0=144; press ADC0=329; press ADC0=504; press ADC0=741
#include "screen.h"

static const char *const NAMES[] = {"Right", "Up", "Down", "Left", "Select", "None"};

static uint8_t read_key(void) {
  ADCSRA |= _BV(ADSC);
  while (ADCSRA & _BV(ADSC));
  uint16_t counts = ADC;
  if (counts < 50) return 0;
  if (counts < 250) return 1;
  if (counts < 450) return 2;
  if (counts < 650) return 3;
  if (counts < 850) return 4;
  return 5;
}

int main(void) {
  uint8_t last = 5;
  int changes = 0;
  ADMUX = _BV(REFS0);
  ADCSRA = _BV(ADEN) | 7;
  start_screen();
  show("Ready", 0);
  for (;;) {
    uint8_t key = read_key();
    if (key != last) show(NAMES[key], ++changes);
    last = key;
    _delay_ms(5);
  }
}
