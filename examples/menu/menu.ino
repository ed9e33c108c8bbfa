// A menu with four buttons: press them under the display, then change a text and keep your place.
// @lcd scenario set-alarm: press BTN_SELECT; press BTN_SELECT; press BTN_UP; expect "7:15"
// @lcd scenario about: press BTN_DOWN; press BTN_DOWN; press BTN_SELECT; expect "Running for"
#include <LiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);

const byte BTN_UP = 6;
const byte BTN_DOWN = 7;
const byte BTN_SELECT = 8;
const byte BTN_BACK = 9;

enum Page { MAIN, ALARM, SOUND, ALARM_TIME, ALARM_SWITCH, VOLUME, KEY_CLICK, ABOUT };

struct Item {
  Page menu;
  const char *label;
  Page opens;
};

// The items of one menu stand together.
const Item ITEMS[] = {
  {MAIN, "Alarm", ALARM},
  {MAIN, "Sound", SOUND},
  {MAIN, "About", ABOUT},
  {ALARM, "Wake-up time", ALARM_TIME},
  {ALARM, "On or off", ALARM_SWITCH},
  {SOUND, "Volume", VOLUME},
  {SOUND, "Key click", KEY_CLICK},
};
const int ITEM_COUNT = sizeof ITEMS / sizeof ITEMS[0];
const int MINUTES_A_DAY = 24 * 60;

Page page = MAIN;
int marked = 0;
int alarmMinutes = 7 * 60;
bool isAlarmOn = true;
int volume = 5;
bool hasKeyClick = false;
unsigned long drawnAt = 0;

bool isOnPage(int item) {
  return item >= 0 && item < ITEM_COUNT && ITEMS[item].menu == page;
}

void showMenu() {
  int top = isOnPage(marked - 1) ? marked - 1 : marked;
  for (int row = 0; row < 2; row++) {
    lcd.setCursor(0, row);
    lcd.print(top + row == marked ? "> " : "  ");
    lcd.print(ITEMS[top + row].label);
  }
}

void showTime(const char *title, unsigned long large, unsigned long small) {
  char line[17];
  snprintf(line, sizeof line, "%lu:%02lu", large, small);
  lcd.setCursor(0, 0);
  lcd.print(title);
  lcd.setCursor(0, 1);
  lcd.print(line);
}

void showSwitch(const char *title, bool isOn) {
  lcd.print(title);
  lcd.setCursor(0, 1);
  lcd.print(isOn ? "On" : "Off");
}

void showVolume() {
  lcd.print("Volume ");
  lcd.print(volume);
  lcd.setCursor(0, 1);
  for (int cell = 0; cell < 10; cell++) lcd.write(cell < volume ? 0xFF : '-');
}

void showUptime() {
  drawnAt = millis();
  showTime("Running for", drawnAt / 60000, drawnAt / 1000 % 60);
}

void showPage() {
  lcd.clear();
  if (page == ALARM_TIME) showTime("Wake me at", alarmMinutes / 60, alarmMinutes % 60);
  else if (page == ALARM_SWITCH) showSwitch("The alarm is", isAlarmOn);
  else if (page == VOLUME) showVolume();
  else if (page == KEY_CLICK) showSwitch("The key click is", hasKeyClick);
  else if (page == ABOUT) showUptime();
  else showMenu();
}

// Up is 1 and down is -1.
void change(int step) {
  if (page == ALARM_TIME) alarmMinutes = (alarmMinutes + 15 * step + MINUTES_A_DAY) % MINUTES_A_DAY;
  else if (page == ALARM_SWITCH) isAlarmOn = !isAlarmOn;
  else if (page == VOLUME) volume = constrain(volume + step, 0, 10);
  else if (page == KEY_CLICK) hasKeyClick = !hasKeyClick;
  else if (isOnPage(marked - step)) marked -= step;
}

void openItem() {
  if (!isOnPage(marked)) return;
  page = ITEMS[marked].opens;
  for (int item = ITEM_COUNT - 1; item >= 0; item--) {
    if (isOnPage(item)) marked = item;
  }
}

void goBack() {
  for (int item = 0; item < ITEM_COUNT; item++) {
    if (ITEMS[item].opens != page) continue;
    page = ITEMS[item].menu;
    marked = item;
    return;
  }
}

// True once for each press.
bool wasPressed(byte pin) {
  static bool wasDown[BTN_BACK + 1];
  bool isDown = digitalRead(pin) == LOW;
  if (isDown == wasDown[pin]) return false;
  wasDown[pin] = isDown;
  delay(10);  // Lets the contact settle.
  return isDown;
}

void setup() {
  pinMode(BTN_UP, INPUT_PULLUP);
  pinMode(BTN_DOWN, INPUT_PULLUP);
  pinMode(BTN_SELECT, INPUT_PULLUP);
  pinMode(BTN_BACK, INPUT_PULLUP);
  lcd.begin(16, 2);
  showPage();
}

void loop() {
  if (page == ABOUT && millis() - drawnAt >= 1000) showUptime();

  if (wasPressed(BTN_UP)) change(1);
  else if (wasPressed(BTN_DOWN)) change(-1);
  else if (wasPressed(BTN_SELECT)) openItem();
  else if (wasPressed(BTN_BACK)) goBack();
  else return;
  showPage();
}
