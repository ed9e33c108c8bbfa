/** A sketch that counts presses of PLUS on its second row. `top` starts on line 2, and `onPress` runs after each press. */
export function counter(top = '', onPress = '') {
  return `#include <LiquidCrystal.h>
${top}
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
const int PLUS = 9;
int count = 0;
void draw() { lcd.setCursor(0, 1); lcd.print("Cups "); lcd.print(count); }
void setup() { pinMode(PLUS, INPUT_PULLUP); lcd.begin(16, 2); lcd.print("Coffee machine"); draw(); }
void loop() {
  if (digitalRead(PLUS) == HIGH) return;
  count++;
  draw();
  ${onPress}
  while (digitalRead(PLUS) == LOW) delay(10);
}
`;
}
