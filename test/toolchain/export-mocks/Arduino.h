// As much of the Arduino core as an exported sketch uses. It prints pin changes and delays.
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PROGMEM
#define memcpy_P memcpy
#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
const uint8_t A0 = 14, A1 = 15;

inline void pinMode(uint8_t, uint8_t) {}
inline void digitalWrite(uint8_t pin, uint8_t level) { printf("pin %d %d\n", pin, level); }
inline int digitalRead(uint8_t) { return LOW; }
inline void delay(unsigned long ms) { printf("delay %lu\n", ms * 1000); }
inline void delayMicroseconds(unsigned int us) { printf("delay %u\n", us); }

void setup();
int main() { setup(); }
