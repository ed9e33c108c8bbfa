export interface TypeCase {
  file: string;
  code: string;
  /** Expressions and their values. */
  values: Record<string, number>;
  /** The compiler that test/toolchain checks the values with. */
  compiler?: 'avr-gcc' | 'gcc';
}

const AVR = '#include <avr/version.h>\n';
const CHAIN = Array.from({ length: 500 }, (_, index) => `E${index + 1} = E${index} + 1`).join(', ');

export const CASES: Record<string, TypeCase> = {
  'sizes with no target': {
    file: 'a.c',
    compiler: 'gcc',
    code: 'struct s { char a; double b; }; struct flags { unsigned char a : 1, b : 1, c : 1; };',
    values: {
      'sizeof(int)': 4,
      'sizeof(long)': 4,
      'sizeof(char *)': 4,
      'sizeof(double)': 8,
      'sizeof(struct s)': 16,
      'sizeof(struct flags)': 1,
      "'\\xDF' > 0": 1,
    },
  },
  'sizes on an AVR': {
    file: 'a.c',
    compiler: 'avr-gcc',
    code: `${AVR}struct s { char a; double b; }; struct bits { unsigned char a : 5, b : 5, c : 5; };`,
    values: {
      'sizeof(int)': 2,
      'sizeof(double)': 4,
      'sizeof(struct s)': 5,
      'sizeof(struct bits)': 2,
      "'\\xDF' > 0": 0,
      '16777217.0 == 16777216.0': 1,
    },
  },
  // The MSP430 Embedded Application Binary Interface aligns nothing to more than two bytes.
  'sizes on an MSP430': {
    file: 'a.c',
    code: '#include <msp430.h>\nstruct s { char a; long b; };',
    values: { 'sizeof(int)': 2, 'sizeof(struct s)': 6 },
  },
  'sizes on a PIC with EPROM': { file: 'a.c', code: '#include <16c84.h>', values: { 'sizeof(char *)': 2 } },
  'C for a Pico, with a port of an Arduino library': {
    file: 'a.c',
    code: '#include "pico/stdlib.h"\n#include "LiquidCrystal_I2C.h"\n#ifdef ARDUINO\n#define IS_SKETCH 1\n#else\n#define IS_SKETCH 0\n#endif',
    values: { IS_SKETCH: 0, 'sizeof(int)': 4 },
  },
  // Arduino.h defines bit(b) as 1UL << b, and word as unsigned int.
  "Arduino's names": {
    file: 'a.ino',
    code: '',
    values: { 'bit(4)': 16, 'bit(20)': 0x100000, 'sizeof(word)': 2, 'highByte(0x1234)': 0x12 },
  },
  'the types of C': {
    file: 'a.c',
    compiler: 'avr-gcc',
    code: `${AVR}struct none {}; struct tail { char a; int rest[]; }; enum { BIG = 0x8000 };`,
    values: {
      "sizeof('a')": 2,
      'sizeof(1 < 2)': 2,
      'sizeof(struct none)': 0,
      'sizeof(struct tail)': 1,
      'sizeof(BIG)': 2,
      'BIG > 0': 1,
    },
  },
  'the types of C++': {
    file: 'a.cpp',
    compiler: 'avr-gcc',
    code: `${AVR}struct None {}; struct A : None { char a; }; struct B : A { long b; }; struct V { virtual void f(); char a; };
      template <class T, int N> struct Box { struct Item { T value; } items[N]; }; enum Wide : long { ONE = 1 };`,
    values: {
      "sizeof('a')": 1,
      'sizeof(1 < 2)': 1,
      'sizeof(None)': 1,
      'sizeof(A)': 1,
      'sizeof(B)': 5,
      'sizeof(V)': 3,
      'sizeof(Box<char, 3>)': 3,
      'sizeof(Box<long, 3>)': 12,
      'ONE << 20 >> 19': 2,
    },
  },
  'a struct that points to one that holds it': {
    file: 'a.c',
    compiler: 'gcc',
    code: 'typedef struct outer outer_t; struct inner { outer_t *owner; int a; }; struct outer { struct inner in; int b; };',
    values: { 'sizeof(struct inner)': 8, 'sizeof(outer_t)': 12 },
  },
  'tags apart from other names': {
    file: 'a.c',
    compiler: 'gcc',
    code: `typedef struct node *node; struct node { node next; char a[8]; }; typedef struct hidden *hidden;
      struct s { enum { INSIDE = 7 } kind; }; char s[3];`,
    values: {
      'sizeof(node)': 4,
      'sizeof(struct node)': 12,
      'sizeof(hidden)': 4,
      'sizeof(s)': 3,
      'sizeof(struct s)': 4,
      INSIDE: 7,
    },
  },
  'nested classes of one name': {
    file: 'a.cpp',
    compiler: 'gcc',
    code: 'struct A { struct Item { char a; }; }; struct B { struct Item { long a; }; };',
    values: { 'sizeof(A::Item)': 1, 'sizeof(B::Item)': 4 },
  },
  'the members of a constant': {
    file: 'a.cpp',
    compiler: 'gcc',
    code: 'struct S { signed char a : 3; union { char b; int c; }; char d = 9; }; constexpr S s = {-2, {5}};',
    values: { 's.a + 10': 8, 's.b': 5, 's.d': 9 },
  },
  'a bit field of plain char on an AVR': {
    file: 'a.cpp',
    compiler: 'avr-gcc',
    code: `${AVR}struct S { char a : 2; }; constexpr S s = {3};`,
    values: { 's.a + 10': 9 },
  },
  namespaces: {
    file: 'a.cpp',
    compiler: 'gcc',
    code: `static const int n = 1;
      namespace a { const int early = n; const int n = 2; const int own = n; struct S { enum { E = n }; }; }
      namespace b { const int n = 3, m = 4; } namespace c { using b::n; const int used = n; }
      namespace d { using namespace b; const int opened = m; }`,
    values: { 'a::early': 1, 'a::own': 2, 'a::S::E': 2, 'c::used': 3, 'd::opened': 4, 'n + 0': 1 },
  },
  'classes and scoped enums': {
    file: 'a.cpp',
    compiler: 'gcc',
    code: `const int n = 1; struct Base { static const int n = 2; }; enum class E { n = 5, next = n + 1 };
      struct Derived : Base { static const int m = n; static const int outside; static constexpr int twice(int x) { return x * n; } };
      const int Derived::outside = n;`,
    values: { 'Derived::m': 2, 'Derived::outside': 2, 'Derived::twice(4)': 8, '(int)E::next': 6 },
  },
  'a long enum in which each builds on the last': {
    file: 'a.c',
    compiler: 'gcc',
    code: `enum { E0 = 0, ${CHAIN} };`,
    values: { 'E500 - 400': 100 },
  },
};
