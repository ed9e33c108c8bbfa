// Jumps into blocks, and calls in the middle of expressions: all that a flat list of instructions has to get right.
#include "emit.h"

static int calls;
static int counted(int value) {
  calls++;
  return value;
}

// A protothread: its cases stand inside loops and branches.
struct Thread { int line, round; };
static int resume(Thread *thread) {
  switch (thread->line) {
    case 0:
      for (thread->round = 0; thread->round < 3; thread->round++) {
        thread->line = 1;
        return 10 + thread->round;
        case 1:
        if (thread->round == 1) {
          thread->line = 2;
          return 20;
          case 2:;
        }
      }
  }
  thread->line = 0;
  return -1;
}

static int duff(int count) {
  int sum = 0, rounds = (count + 3) / 4;
  switch (count % 4) {
    case 0: do { sum += 1;
    case 3: sum += 10;
    case 2: sum += 100;
    case 1: sum += 1000;
    } while (--rounds > 0);
  }
  return sum;
}

static int into_a_loop(int limit) {
  int sum = 0, index = 5;
  goto inside;
  for (index = 0; index < limit; index++) {
    sum += 100;
  inside:
    sum += index;
  }
  return sum;
}

static int into_a_branch(int way) {
  int result = 0;
  if (way == 2) goto second;
  if (way == 1) result += 1;
  else {
    result += 10;
  second:
    result += 100;
  }
  return result;
}

struct Guard {
  int number;
  Guard(int given) : number(given) {}
  ~Guard() { emit(number); }
};

static int leaves_blocks() {
  Guard outer(1);
  for (int index = 0; index < 4; index++) {
    Guard inner(10 + index);
    if (index == 0) continue;
    if (index == 2) break;
  }
  int tries = 0;
again:
  {
    Guard retried(20 + tries);
    if (++tries < 2) goto again;
  }
  Guard last(2);
  return counted(last.number + 5);
}

static int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

int main() {
  start();
  Thread thread = {0, 0};
  for (int turn = 0; turn < 7; turn++) emit(resume(&thread));
  for (int count = 1; count < 7; count++) emit(duff(count));
  emit(into_a_loop(8));
  emit(into_a_loop(0));
  for (int way = 0; way < 3; way++) emit(into_a_branch(way));
  emit(leaves_blocks());

  calls = 0;
  emit(counted(0) && counted(1));
  emit(counted(2) || counted(1));
  emit(counted(1) && (counted(0) || counted(3)));
  emit(counted(0) ? counted(4) : counted(1) ? counted(5) : counted(6));
  emit((counted(7), counted(8)));
  emit(calls);
  int left = 3;
  while (counted(left) && counted(--left + 1)) continue;
  emit(calls);
  do {
    if (counted(left) < 2) continue;
    break;
  } while (counted(++left) < 9);
  emit(left);
  emit(fibonacci(counted(12)));
  return 0;
}
