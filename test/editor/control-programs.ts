/** Programs with controls, for the tests of the preview. */

export const sketch = (globals: string, setup: string, loop: string) => `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
${globals}
void setup() {
  lcd.begin(16, 2);
  ${setup}
}
void loop() {
  ${loop}
}
`;

export const MENU = `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
const int BTN_UP = 6, BTN_DOWN = 7, BTN_OK = 8, BTN_BACK = 9;
const char *ITEMS[] = {"Clock", "Sound", "About"};
int item;
bool isInside, wasDown[10];

void show() {
  lcd.clear();
  if (!isInside) {
    lcd.print("> ");
    lcd.print(ITEMS[item]);
  } else if (item == 1) {
    lcd.print("Volume"); // sound
  } else {
    lcd.print("Far too long for one row");
  }
}

bool wasPressed(int pin) {
  bool isDown = digitalRead(pin) == LOW;
  bool isNew = isDown && !wasDown[pin];
  wasDown[pin] = isDown;
  return isNew;
}

void setup() {
  pinMode(BTN_UP, INPUT_PULLUP);
  pinMode(BTN_DOWN, INPUT_PULLUP);
  pinMode(BTN_OK, INPUT_PULLUP);
  pinMode(BTN_BACK, INPUT_PULLUP);
  lcd.begin(16, 2);
  show();
}

void loop() {
  if (wasPressed(BTN_UP)) { item = (item + 2) % 3; show(); }
  if (wasPressed(BTN_DOWN)) { item = (item + 1) % 3; show(); }
  if (wasPressed(BTN_OK)) { isInside = true; show(); }
  if (wasPressed(BTN_BACK)) { isInside = false; show(); }
  delay(10);
}
`;

/** The first row says which buttons are down, and the second whether both ever were. */
export const CHORD = sketch(
  'const int KEY_LEFT = 6, FIRE = 7; bool wereBoth;',
  'pinMode(KEY_LEFT, INPUT_PULLUP); pinMode(FIRE, INPUT_PULLUP);',
  `bool left = !digitalRead(KEY_LEFT), fire = !digitalRead(FIRE);
  if (left && fire) wereBoth = true;
  lcd.home(); lcd.print(left ? "L" : "-"); lcd.print(fire ? "F" : "-");
  lcd.setCursor(0, 1); lcd.print(wereBoth ? "both" : "");
  delay(20);`,
);

export const KEYPAD = sketch(
  `#include <Keypad.h>
char legends[4][3] = {{'1', '2', '3'}, {'4', '5', '6'}, {'7', '8', '9'}, {'*', '0', '#'}};
byte rowPins[] = {6, 7, 8, 9}, columnPins[] = {A0, A1, A2};
Keypad pad = Keypad(makeKeymap(legends), rowPins, columnPins, 4, 3);`,
  'lcd.print("Code:");',
  'char key = pad.getKey(); if (key) lcd.print(key);',
);

export const KNOB = sketch(
  '#include <Encoder.h>\nEncoder dial(6, 7);',
  '',
  'lcd.home(); lcd.print("At "); lcd.print(dial.read() / 4); lcd.print("  "); delay(20);',
);

export const LEVEL = sketch(
  '',
  '',
  'lcd.home(); lcd.print("Level "); lcd.print(analogRead(A0)); lcd.print("   "); delay(50);',
);

export const TERMINAL = sketch(
  '',
  'Serial.begin(9600); lcd.print(">");',
  `if (!Serial.available()) return;
  char got = Serial.read();
  if (got == '\\n') lcd.print("N");
  else if (got == '\\r') lcd.print("R");
  else lcd.print(got);`,
);
