// @lcd pins rs=SELECT e=11 d4=5 d5=4 d6=3 d7=2
#define SELECT 12

void nibble(byte value) {
  for (byte bit = 0; bit < 4; bit++) digitalWrite(5 - bit, value >> bit & 1);
  digitalWrite(11, HIGH);
  digitalWrite(11, LOW);
  delay(5);
}

void put(byte rs, byte value) {
  digitalWrite(SELECT, rs);
  nibble(value >> 4);
  nibble(value);
}

void setup() {
  for (byte pin = 2; pin <= 12; pin++) pinMode(pin, OUTPUT);
  delay(50);
  put(0, 0x33);
  put(0, 0x32);
  put(0, 0x28);
  put(0, 0x0C);
  put(1, 'P');
}

void loop() {}
