// An Arduino sketch with an I2C backpack, a sensor and a custom character.
#include <LiquidCrystal_I2C.h>

LiquidCrystal_I2C lcd(0x27, 20, 4);

const int SENSOR = A0;
const float TARGET = 21.5;

byte leaf[8] = {B00001, B00111, B01111, B11110, B11110, B01100, B10000, B00000};

void showBar(int percent) {
  for (int cell = 0; cell < 10; cell++) lcd.write(cell < percent / 10 ? 0xFF : '-');
}

void setup() {
  lcd.init();
  lcd.backlight();
  lcd.createChar(0, leaf);
  lcd.setCursor(3, 0);
  lcd.write(byte(0));
  lcd.print(" Greenhouse ");
  lcd.write(byte(0));
}

void loop() {
  float celsius = analogRead(SENSOR) * 50.0 / 1023;
  int fan = constrain((celsius - TARGET) * 20, 0, 100);
  char percent[6];
  snprintf(percent, sizeof percent, "%4d%%", fan);

  lcd.setCursor(0, 2);
  lcd.print("Now " + String(celsius, 1) + "\xDF" "C");
  lcd.print("  Set " + String(TARGET, 1));
  lcd.setCursor(0, 3);
  lcd.print("Fan  ");
  showBar(fan);
  lcd.print(percent);
  delay(1000);
}
