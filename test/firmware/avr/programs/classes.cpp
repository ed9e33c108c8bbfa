#include "emit.h"

namespace units {
const int SCALE = 10;
int scaled(int value, int by = SCALE) { return value * by; }
}

enum class Mode : uint8_t { Off, Auto = 4 };

struct Shape {
  static int made;
  int id = 7;
  Shape() { made++; }
  virtual int area() const { return 0; }
  int twice() const { return 2 * area(); }
};
int Shape::made = 100;

class Box : public Shape {
 public:
  Box(int w, int h = 3);
  int area() const override { return width * height + Shape::area(); }
  Box &grow() { width++; return *this; }
  static int count() { return made; }
 private:
  int width, height;
};
Box::Box(int w, int h) : width(w), height(h) { id += 1; }

struct Vector {
  int x, y;
  Vector operator+(const Vector &other) const { return {x + other.x, y + other.y}; }
  int &operator[](int index) { return index ? y : x; }
  bool operator==(const Vector &other) const { return x == other.x && y == other.y; }
};

template <typename T, int N> class Ring {
 public:
  void push(T value);
  T sum() const { T all = 0; for (const T &item : items) all += item; return all; }
 private:
  T items[N] = {};
  uint8_t next = 0;
};
template <typename T, int N> void Ring<T, N>::push(T value) { items[next++ % N] = value; }

template <typename T> T larger(T a, T b) { return a > b ? a : b; }
template <typename T, unsigned N> unsigned lengthOf(T (&)[N]) { return N; }

int kind(char) { return 1; }
int kind(int) { return 2; }
int kind(long) { return 3; }
int kind(const char *) { return 4; }
int kind(double) { return 5; }
void swap(int &a, int &b) { int held = a; a = b; b = held; }
constexpr int cells(int columns, int rows) { return columns * rows; }

struct Guard {
  int id;
  Guard(int id = 9) : id(id) { emit(id); }
  virtual ~Guard() { emit(-id); }
};
struct Pair : Guard {
  Guard first{21}, second{22};
  Pair() : Guard(20) {}
  ~Pair();
};
Pair::~Pair() { emit(99); }
void *operator new(unsigned size) { return __builtin_malloc(size); }
void operator delete(void *) {}
void operator delete(void *, unsigned) {}

Guard made() { Guard result(30); return result; }
int guarded(bool early) {
  Guard outer(1);
  for (int i = 0; i < 3; i++) {
    Guard inner(2 + i);
    if (i == 0) continue;
    if (early) return 40 + i;
    break;
  }
  Guard last(8), two[2];
  return 50;
}

Box global(5);
uint8_t screen[cells(16, 2)];

int main() {
  start();
  Box local(2, 4);
  Shape *shapes[] = {&global, &local.grow().grow()};
  for (auto shape : shapes) emit(shape->twice() * 256 + shape->id);
  emit(Box::count());
  emit(units::scaled(3) + units::scaled(3, 2) + static_cast<int>(Mode::Auto) + sizeof screen);
  Vector a{1, 2}, b = a + Vector{10, 20};
  b[1] += 5;
  emit(b.x * 256 + b.y + (a == b));
  Ring<uint8_t, 3> bytes;
  Ring<long, 2> longs;
  for (int i = 1; i <= 4; i++) { bytes.push(i * 60); longs.push(i * 60000L); }
  emit(bytes.sum());
  emit(longs.sum());
  emit(larger(3, 9) + (int)(larger(1.5, 0.5) * 2) + lengthOf(shapes));
  emit(kind('a') + kind((uint8_t)1) * 10 + kind(1L) * 100 + kind("a") * 1000 + kind(1.5f) * 10000L);
  int first = 1, second = 2;
  swap(first, second);
  int values[] = {1, 2, 3};
  for (int &value : values) value *= first;
  auto square = [](int n) { return n * n; };
  int offset = 4;
  auto shifted = [&](int n) { return n + offset; };
  offset++;
  emit(square(values[2]) + shifted(1));
  auto copied = [offset, &first] { return offset * 10 + first; };
  auto mostly = [=, &second] { return offset * 100 + first * 10 + second; };
  offset++, first++, second++;
  emit(copied());
  emit(mostly());
  emit(guarded(true));
  emit(guarded(false));
  { Guard kept = made(); emit(kept.id + 1); }
  Guard *owned = new Pair;
  delete owned;
  for (;;);
}
