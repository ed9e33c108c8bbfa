// A menu with a rotary encoder: turn to choose, press, turn to change, and press again.
// @lcd scenario hotter: press KNOB_BUTTON; turn knob 4; expect "[200°C]"
// @lcd scenario fan: turn knob 2; press KNOB_BUTTON; turn knob -1; press KNOB_BUTTON; expect "40%"
#include <Encoder.h>
#include <LiquidCrystal_I2C.h>

LiquidCrystal_I2C lcd(0x27, 20, 4);
Encoder knob(2, 3);

const byte KNOB_BUTTON = 4;
const int COUNTS_PER_DETENT = 4;

struct Setting {
  const char *label;
  const char *unit;
  int value, least, most, step;
};

Setting settings[] = {
  {"Heat", "\xDF" "C", 180, 50, 250, 5},
  {"Time", " min", 25, 1, 120, 1},
  {"Fan", "%", 50, 0, 100, 10},
};
const int SETTING_COUNT = sizeof settings / sizeof settings[0];

int marked = 0;
bool isEditing = false;
long usedCounts = 0;
bool wasDown = false;

void showSettings() {
  for (int index = 0; index < SETTING_COUNT; index++) {
    const Setting &setting = settings[index];
    bool isOpen = isEditing && index == marked;
    char value[12], line[21];
    snprintf(value, sizeof value, isOpen ? "[%d%s]" : "%d%s ", setting.value, setting.unit);
    snprintf(line, sizeof line, "%c %-8s%10s", index == marked ? '>' : ' ', setting.label, value);
    lcd.setCursor(0, index + 1);
    lcd.print(line);
  }
}

void turn(int detents) {
  Setting &setting = settings[marked];
  if (isEditing) setting.value = constrain(setting.value + detents * setting.step, setting.least, setting.most);
  else marked = constrain(marked + detents, 0, SETTING_COUNT - 1);
}

void setup() {
  pinMode(KNOB_BUTTON, INPUT_PULLUP);
  lcd.init();
  lcd.backlight();
  lcd.print("Oven settings");
  showSettings();
}

void loop() {
  int detents = (knob.read() - usedCounts) / COUNTS_PER_DETENT;
  if (detents != 0) {
    usedCounts += detents * COUNTS_PER_DETENT;
    turn(detents);
    showSettings();
  }

  bool isDown = digitalRead(KNOB_BUTTON) == LOW;
  if (isDown == wasDown) return;
  wasDown = isDown;
  delay(10);  // Lets the contact settle.
  if (isDown) {
    isEditing = !isEditing;
    showSettings();
  }
}
