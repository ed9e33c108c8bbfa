// @lcd assume analogRead=300 temperature=21.5 ssid="home" grade='B' ready=true
#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
extern float temperature;
extern const char *ssid;
extern char grade;
extern bool ready;

byte drop[8] = {4, 4, 10, 10, 17, 17, 14, 0};

void showLevel() {
  lcd.clear();
  lcd.print("Level ");
  lcd.print(analogRead(A0));
}

void setup() {
  lcd.begin(16, 2);
  lcd.createChar(1, drop);
  lcd.setCursor(0, 0);
  lcd.write(1);
  lcd.print(temperature, 1);
  lcd.print(ssid);
  lcd.write(grade);
  lcd.print(ready ? " on" : " off");
  lcd.setCursor(0, 1);
  lcd.print(analogRead(A0));
}

void loop() {}
