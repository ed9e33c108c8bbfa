// AVR firmware with a 4-bit driver of its own, in lcd.c. The wiring is inferred.
#include "lcd.h"

int main(void) {
  lcd_init();
  lcd_text("Pump controller");
  for (uint16_t litres = 1250;; litres += 5) {
    lcd_goto(0, 1);
    lcd_text("Total ");
    lcd_number(litres);
    lcd_text(" l");
    _delay_ms(1000);
  }
}
