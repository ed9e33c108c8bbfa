// A code lock with the Keypad library: type 2580 and #, or * to start again.
// @lcd scenario right-code: keys "2580#"; expect "Welcome"
// @lcd scenario wrong-code: keys "1111#"; expect "2 tries left"
#include <Keypad.h>
#include <LiquidCrystal_I2C.h>

LiquidCrystal_I2C lcd(0x27, 16, 2);

char KEYS[4][3] = {
  {'1', '2', '3'},
  {'4', '5', '6'},
  {'7', '8', '9'},
  {'*', '0', '#'},
};
byte rowPins[4] = {9, 8, 7, 6};
byte columnPins[3] = {5, 4, 3};
Keypad keypad(makeKeymap(KEYS), rowPins, columnPins, 4, 3);

const byte BOLT = 10;
const char CODE[] = "2580";
const byte TRIES = 3;

String typed;
byte triesLeft = TRIES;

void show(const char *top, const String &bottom) {
  lcd.clear();
  lcd.print(top);
  lcd.setCursor(0, 1);
  lcd.print(bottom);
}

void askForCode() {
  typed = "";
  show("Enter the code", "");
}

void unlock() {
  triesLeft = TRIES;
  show("Welcome", "The door is open");
  digitalWrite(BOLT, HIGH);
  delay(3000);
  digitalWrite(BOLT, LOW);
}

void refuse() {
  if (--triesLeft > 0) {
    show("Wrong code", triesLeft == 1 ? String("Last try") : String(triesLeft) + " tries left");
    delay(1500);
    return;
  }
  for (int seconds = 5; seconds > 0; seconds--) {
    show("Locked", "Wait " + String(seconds) + " s");
    delay(1000);
  }
  triesLeft = TRIES;
}

void setup() {
  pinMode(BOLT, OUTPUT);
  lcd.init();
  lcd.backlight();
  askForCode();
}

void loop() {
  char key = keypad.getKey();
  if (key == '#') {
    if (typed == CODE) unlock();
    else refuse();
    askForCode();
  } else if (key == '*') {
    askForCode();
  } else if (key != NO_KEY && typed.length() < strlen(CODE)) {
    typed += key;
    lcd.print('*');
  }
}
