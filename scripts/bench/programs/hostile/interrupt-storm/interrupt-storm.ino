// The timer fires every microsecond, and its handler takes longer than that, so one is always pending.
#include <LiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
volatile unsigned long noise = 1;

ISR(TIMER1_COMPA_vect) {
  noise = noise * 1664525UL + 1013904223UL;
}

void setup() {
  lcd.begin(16, 2);
  lcd.print("Interrupt storm");
  TCCR1A = 0;
  TCCR1B = _BV(WGM12) | _BV(CS10);
  OCR1A = 15;
  TIMSK1 = _BV(OCIE1A);
  sei();
}

void loop() {
  lcd.setCursor(0, 1);
  lcd.print(noise);
  delay(1000);
}
