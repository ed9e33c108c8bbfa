// Actions: turn ENC_A 3; turn ENC_A -5; turn ENC_A 1
#include "screen.h"

#define ENC_A PC0
#define ENC_B PC1

// By the levels before and after.
static const int8_t QUARTERS[16] = {0, -1, 1, 0, 1, 0, 0, -1, -1, 0, 0, 1, 0, 1, -1, 0};

int main(void) {
  uint8_t levels = 3;
  int quarters = 0, shown = 0;
  PORTC = _BV(ENC_A) | _BV(ENC_B);
  start_screen();
  show("Position", 0);
  for (;;) {
    uint8_t now = (PINC & _BV(ENC_A) ? 2 : 0) | (PINC & _BV(ENC_B) ? 1 : 0);
    quarters += QUARTERS[levels << 2 | now];
    levels = now;
    if (now == 3 && quarters / 4 != shown) show("Position", shown = quarters / 4);
    _delay_ms(1);
  }
}
