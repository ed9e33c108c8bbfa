/** One menu with a clock, in the four ways that sketches commonly read their buttons and redraw. */

const SHARED = `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
const int UP = 7, DOWN = 8, OK = 9;
const char *ITEMS[] = {"Heating", "Water", "Light", "Alarm", "About"};
int item, values[5];
bool editing;

void act(int key) {
  if (key == OK) editing = !editing;
  else if (editing) values[item] += key == UP ? 1 : -1;
  else item = (item + (key == DOWN ? 1 : 4)) % 5;
}

void drawClock() {
  char text[9];
  unsigned long seconds = millis() / 1000;
  sprintf(text, "%02d:%02d:%02d", (int)(seconds / 3600), (int)(seconds / 60 % 60), (int)(seconds % 60));
  lcd.setCursor(8, 1);
  lcd.print(text);
}

void draw() {
  lcd.clear();
  lcd.print(editing ? "Set " : "> ");
  lcd.print(ITEMS[item]);
  lcd.print(" Edit 0");
  lcd.setCursor(0, 1);
  lcd.print(String("=") + values[item]);
  drawClock();
}

void begin() {
  lcd.begin(20, 2);
  lcd.print("Controller 1.0");
  for (int pin = UP; pin <= OK; pin++) pinMode(pin, INPUT_PULLUP);
  delay(1500);
  draw();
}

int keyDown() {
  if (digitalRead(UP) == LOW) return UP;
  if (digitalRead(DOWN) == LOW) return DOWN;
  if (digitalRead(OK) == LOW) return OK;
  return 0;
}

void tickClock() {
  static unsigned long tickedAt;
  if (millis() - tickedAt < 1000) return;
  tickedAt += 1000;
  drawClock();
}
`;

export const MENUS: Record<string, string> = {
  'an idle loop with a millis() debounce': `${SHARED}
void setup() { begin(); }
void loop() {
  static int last, stable;
  static unsigned long changedAt;
  int key = keyDown();
  if (key != last) changedAt = millis();
  last = key;
  if (millis() - changedAt > 30 && key != stable) {
    stable = key;
    if (key) { act(key); draw(); }
  }
  tickClock();
}
`,
  'a loop with delay(10)': `${SHARED}
void setup() { begin(); }
void loop() {
  static int last;
  int key = keyDown();
  if (key && key != last) { act(key); draw(); }
  last = key;
  tickClock();
  delay(10);
}
`,
  'a redraw on each pass': `${SHARED}
void setup() { begin(); }
void loop() {
  static int last;
  int key = keyDown();
  if (key && key != last) act(key);
  last = key;
  draw();
  delay(50);
}
`,
  'a 1 kHz timer interrupt': `${SHARED}
volatile int pressed;
ISR(TIMER1_COMPA_vect) {
  static int held;
  int key = keyDown();
  if (!key) held = 0;
  else if (held < 20 && ++held == 20) pressed = key;
}
void setup() {
  begin();
  TCCR1A = 0;
  TCCR1B = _BV(WGM12) | _BV(CS11) | _BV(CS10);
  OCR1A = 249;
  TIMSK1 = _BV(OCIE1A);
}
void loop() {
  if (pressed) { act(pressed); pressed = 0; draw(); }
  tickClock();
}
`,
};

const WALK = ['DOWN', 'OK', 'UP', 'UP', 'OK', 'DOWN', 'OK', 'DOWN', 'OK', 'UP'];

/** The first of the presses that walk a menu. */
export function walk(count: number, keys: readonly string[] = WALK): string {
  return Array.from({ length: count }, (_, index) => `press ${keys[index % keys.length]}`).join('; ');
}
