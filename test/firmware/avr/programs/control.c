#include "emit.h"

static int calls;
static int counted(int value) { calls++; return value; }

static int fall_through(int value) {
  int sum = 0;
  switch (value) {
    case 1: sum += 1;
    case 2: sum += 20; break;
    default: sum += 300;
    case 4: sum += 4000; break;
    case -1: return -1;
    case 10 ... 12: sum = 5;
  }
  return sum;
}

static int nested(char outer, uint8_t inner) {
  switch (outer) {
    case 'a':
      switch (inner) {
        case 200: break;
        case 1: return 1;
      }
      return 2;
    case 'b': {
      int doubled = inner * 2;
      if (doubled > 4) break;
      return doubled;
    }
  }
  return 9;
}

static int first_over(int limit) {
  for (int row = 0; row < 5; row++)
    for (int column = 0; column < 5; column++)
      if (row * column > limit) return row * 10 + column;
  return -1;
}

int main(void) {
  start();
  for (int value = -1; value < 14; value++) emit(fall_through(value));
  emit(nested('a', 200) * 1000 + nested('a', 1) * 100 + nested('b', 2) * 10 + nested('b', 3));
  switch (counted(3)) { case 1: case 2: emit(12); break; case 3: emit(calls); }

  int i, digits = 0;
  for (i = 0; i < 5; i++) {
    if (i % 2) continue;
    digits = digits * 10 + i + 1;
  }
  emit(digits);
  i = digits = 0;
  while (i++ < 5) {
    if (i == 2) continue;
    if (i == 4) break;
    digits = digits * 10 + i;
  }
  emit(digits * 10 + i);
  i = digits = 0;
  do {
    if (++i == 3) continue;
    digits = digits * 10 + i;
  } while (i < 3);
  emit(digits * 10 + i);
  do {
    if (i == 3) continue;
    i = 99;
  } while (0);
  emit(i);

  // In a switch, `break` leaves the switch and `continue` goes to the loop around it.
  digits = 0;
  for (i = 0; i < 4; i++) {
    switch (i) {
      case 1: continue;
      case 2: break;
      default: digits += 100;
    }
    digits += i;
  }
  emit(digits);

  digits = 0;
  for (int row = 0; row < 3; row++) {
    for (int column = 0; column < 9; column++) {
      if (column > row) break;
      digits++;
    }
    digits += 10;
  }
  emit(digits);
  for (i = 0; i < 9; i++)
    for (int j = 0; j < 9; j++)
      if (i * j == 6) goto found;
  emit(-1);
found:
  emit(i);
  emit(first_over(5) * 100 + first_over(99));
  while (i > 100) emit(-2);

  calls = 0;
  emit((counted(0) && counted(1)) + (counted(2) || counted(3)) * 2 + (counted(0) ? counted(7) : 4));
  emit(calls);
  if (calls > 5) if (calls > 6) emit(-3); else emit(-4);
  if (calls == 1) emit(-5); else if (calls == 3) emit(5); else emit(-6);
  for (;;);
}
