#include "emit.h"

typedef struct node { struct node *next; int8_t value; } node;
typedef enum { IDLE, RUN = 5, STOP } state;
typedef struct { uint8_t x, y; } point;
typedef struct { const char *name; int (*apply)(int, int); point at[2]; } entry;

static int add(int a, int b) { return a + b; }
static int times(int a, int b) { return a * b; }
static point flipped(point p) { return (point){p.y, p.x}; }
static int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
static int counter(void) { static int calls = 10; return calls++; }

static const entry entries[] = {{"add", add, {{1, 2}, {3, 4}}}, {"times", &times, 5, 6, 7}, [3] = {.at[1].y = 9, .name = "late"}};
static uint8_t grid[2][3] = {1, 2, 3, {4}};
static node last = {0, -3}, first = {&last, 4};
static const char words[][6] = {"one", "three"};

int main(void) {
  start();
  emit(sizeof entries + sizeof(point) * 256 + sizeof words * 65536L);
  for (const entry *e = entries; e < entries + 4; e++) {
    if (!e->name) continue;
    say(e->name);
    if (e->apply) emit(e->apply(300, 300) + (*e->apply)(2, 3));
    point p = flipped(e->at[1]);
    emit(p.x * 256 + p.y);
  }
  for (node *n = &first; n; n = n->next) emit(n->value);
  for (int i = 0; i < 6; i++) emit(((uint8_t *)grid)[i] + grid[i / 3][i % 3]);
  say(words[1] + 2);
  state s = STOP;
  emit(s + fibonacci(12));
  counter();
  emit(counter());
  int tries = 0;
again:
  if (++tries < 5) goto again;
  do {
    if (tries == 7) goto done;
  } while (tries++ < 100);
done:
  emit(tries);
  uint64_t big = 3000000000ULL * 1000 + 7;
  emit(big >> 20);
  emit(big % 1000003);
  float f = 0.1f;
  for (int i = 0; i < 10; i++) f += 0.1;
  union { float f; uint32_t bits; } pun = {f};
  emit(pun.bits);
  emit(1000 * 1000L / 7 + 1000 * 1000 / 7);
  emit(({ int twice = tries * 2; twice + 1; }));
  uint8_t wraps = 0, rounds = 0;
  do rounds++; while (--wraps);
  emit(rounds + (tries = 3, tries + 1));
  for (;;);
}
