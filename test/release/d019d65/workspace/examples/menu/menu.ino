// A menu behind a button: the lens above each page previews it with no press.
#include <LiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);

const byte NEXT = 7;
byte page = 0;
unsigned long shownAt = 0;

void showUptime() {
  char line[17];
  unsigned long seconds = millis() / 1000;
  snprintf(line, sizeof line, "%02lu:%02lu", seconds / 60, seconds % 60);
  lcd.setCursor(0, 0);
  lcd.print(F("Running for"));
  lcd.setCursor(11, 1);
  lcd.print(line);
}

void showSettings() {
  lcd.setCursor(0, 0);
  lcd.print(F("> Brightness"));
  lcd.setCursor(0, 1);
  lcd.print(F("  Alarm"));
}

void setup() {
  pinMode(NEXT, INPUT_PULLUP);
  lcd.begin(16, 2);
  showUptime();
}

void loop() {
  if (digitalRead(NEXT) == LOW) {
    page = 1 - page;
    lcd.clear();
    delay(300);
  }
  if (millis() - shownAt >= 1000) {
    shownAt += 1000;
    if (page == 0) showUptime();
    else showSettings();
  }
}
