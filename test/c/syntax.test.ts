import assert from 'node:assert/strict';
import { textAt, unitOf } from './helpers';
import { printUnit, statement } from './print';

type Rows = [code: string, tree: string][];

function declarations(path: string, rows: Rows) {
  for (const [code, tree] of rows) {
    it(code.replace(/\s+/g, ' '), async () => {
      const unit = await unitOf(code, path);
      assert.equal(printUnit(unit), tree);
      assert.deepEqual(unit.problems, []);
    });
  }
}

async function bodyOf(code: string, path?: string) {
  const unit = await unitOf(`typedef int T; int a, b, c, d, f(int);\nvoid test() {\n${code}\n}\nint after;`, path);
  const [test, after] = unit.items.slice(-2).map((item) => item.declarations[0]);
  assert.ok(test.kind === 'function' && after.kind === 'variable');
  return { tree: statement(test.body!).slice(1, -1), problems: unit.problems.map(({ message }) => message) };
}

function statements(path: string, rows: Rows) {
  for (const [code, tree] of rows) {
    it(code.replace(/\s+/g, ' '), async () => assert.deepEqual(await bodyOf(code, path), { tree, problems: [] }));
  }
}

describe('C syntax', () => {
  describe('types against values', () =>
    statements('/a.cpp', [
      ['(T)(a);', '(a as T)'],
      ['(f)(a);', 'f(a)'],
      ['(a) - b;', '(a - b)'],
      ['(T) - b;', '((-b) as T)'],
      ['(a) & b;', '(a & b)'],
      ['(REG) * 2;', '(REG * 2)'],
      ['(REG) & (1 << 2);', '(REG & (1 << 2))'],
      ['(uint32_t) & a;', '((&a) as uint32_t)'],
      ['(Vendor) a;', '(a as Vendor)'],
      ['(Vendor *) 0x40;', '(64 as *Vendor)'],
      ['(Vendor)(a + 1);', '((a + 1) as Vendor)'],
      ['(vendor)(a, 1);', 'vendor(a, 1)'],
      ['(x)++;', '(x++)'],
      ['(a[1]) - b;', '(a[1] - b)'],
      ['*(volatile uint8_t *)(a + 1) |= 2;', '((*((a + 1) as *uint8_t)) |= 2)'],
      ['a * b;', '(a * b)'],
      ['T * b;', 'b: *T'],
      ['Vendor *p = 0;', 'p: *Vendor = 0'],
      ['a < b || c > (d);', '((a < b) || (c > d))'],
      ['x < y || z > (w);', '((x < y) || (z > w))'],
      ['g(x < y, z > (w));', 'g((x < y), (z > w))'],
      ['if (s.x < y && z > w) ;', 'if ((s.x < y) && (z > w)) {}'],
      ['if (x < y >> 1) ;', 'if (x < (y >> 1)) {}'],
      ['if (x < (T) y) ;', 'if (x < (y as T)) {}'],
      ['c = x < byte(3) ? y > 1 : 0;', '(c = ((x < byte(3)) ? (y > 1) : 0))'],
      ['sizeof(a) + sizeof(T) * sizeof a;', '(sizeof(a) + (sizeof(type T) * sizeof(a)))'],
      ['sizeof(a) / sizeof(a[0]);', '(sizeof(a) / sizeof(a[0]))'],
      ['sizeof(a) - 1;', '(sizeof(a) - 1)'],
      ['sizeof (a) * b;', '(sizeof(a) * b)'],
      ['{ int T; (T) - b; } (T) - b;', '{T: int; (T - b)}; ((-b) as T)'],
      ['int byte; (byte) & 1;', 'byte: int; (byte & 1)'],
      ['T(a);', 'T(a)'],
      ['g(byte(0), int(a), unsigned(b));', 'g(byte(0), int(a), unsigned int(b))'],
      ['Buffer<Item, 8> queue;', 'queue: Buffer<type Item, 8>'],
      ['std::vector<std::vector<int>> v;', 'v: std::vector<type std::vector<type int>>'],
      ['std::function<void(int)> done;', 'done: std::function<type (_: int) void>'],
      ['doc.as<int>();', 'doc.as()'],
      ['static_cast<T>(a) + 1;', '((a as T) + 1)'],
      ['String s(a);', 's: String with a'],
      ['T (*p)(int) = f;', 'p: *(_: int) T = f'],
    ]));

  describe('expressions and statements', () =>
    statements('/a.cpp', [
      ['*p++ = -a-- + !b++;', '((*(p++)) = ((-(a--)) + (!(b++))))'],
      ['++*p; (*p)++; ++p->x; (T)a++; - -a;', '(++(*p)); ((*p)++); (++p->x); ((a++) as T); (-(-a))'],
      ['a = b ? c : d ? 1 : 2;', '(a = (b ? c : (d ? 1 : 2)))'],
      ['a ? b = 1 : c = 2;', '(a ? (b = 1) : (c = 2))'],
      ['a ? f(1), f(2) : f(3);', '(a ? (f(1) , f(2)) : f(3))'],
      ['a ? (b |= 1) : (b &= ~1);', '(a ? (b |= 1) : (b &= (~1)))'],
      ['a = b += c;', '(a = (b += c))'],
      ['a & ~b | c ^ d == 1 << 2;', '((a & (~b)) | (c ^ (d == (1 << 2))))'],
      ['a and not b or c;', '((a && (!b)) || c)'],
      ['(a, b) + 1;', '((a , b) + 1)'],
      ['(a + b + c);', '((a + b) + c)'],
      ['(a = b * 2);', '(a = (b * 2))'],
      ["g(B01010, 010, 0b11, 1e3, 0x1p4, 1'000u);", 'g(10, 8, 3, 1000, 16, 1000)'],
      ['int B1 = 5; f(B1);', 'B1: int = 5; f(B1)'],
      ['g("a" "\\x41\\101\\n", R"(a\\b)", "%" PRIu32);', 'g("aAA\n", "a\\b", "%lu")'],
      ['p = new T[3]; q = new Box(1, 2); delete[] p;', '(p = new [3]T()); (q = new Box(1, 2)); delete p'],
      ['on([&](int x) { f(x); });', 'on(lambda(x: int) auto {f(x)})'],
      ['a = ({ int x = 1; x; });', '(a = ({x: int = 1; x}))'],
      ['g((struct P){.x = 1, [2] = 3}, P{1}, {2});', 'g(({x: 1, 2: 3} as struct P), ({1} as P), {2})'],
      ['for (int i = 0, j = 1; i < 2; i++, j--) ;', 'for (i: int = 0; j: int = 1; (i < 2); ((i++) , (j--))) {}'],
      ['for (;;) break;', 'for (;;) break'],
      ['for (const auto &x : xs) f(x);', 'for x: &auto in xs f(x)'],
      ['if (a) if (b) f(1); else f(2);', 'if a if b f(1) else f(2)'],
      ['if (T x = f(1)) f(x);', '{x: T = f(1); if x f(x)}'],
      ['do f(1); while (a);', 'do f(1) while a'],
      [
        'switch (a) { case 1: case 2 ... 4: f(1); default: break; }',
        'switch a {case 1; case 2 to 4; f(1); case; break}',
      ],
      ['return (Point){p.y, p.x};', 'return ({p.y, p.x} as Point)'],
      ['g((uint8_t[]){1, 2}, 2);', 'g(({1, 2} as []uint8_t), 2)'],
      ['g(({ int t = 2; t + 1; }));', 'g(({t: int = 2; (t + 1)}))'],
      ['a = va_arg(list, char *);', '(a = va_arg(list, (0 as *char)))'],
      ['if (a) ; else if (T x = b) ; else f(1);', 'if a {} else {x: T = b; if x {} else f(1)}'],
      ['again: goto again;', 'label again; goto again'],
      ['return\n  f(1);', 'return f(1)'],
      ['return (T)\n  a;', 'return (a as T)'],
      ['g(1)\n  .h(2);', 'g(1).h(2)'],
      ['unsigned\nlong x;', 'x: unsigned long'],
      ['ATOMIC_BLOCK(ATOMIC_RESTORESTATE) { f(1); }', '{f(1)}'],
      ['try { f(1); } catch (...) { f(2); } f(3);', '{f(1)}; f(3)'],
    ]));

  describe('precedence and grouping, as in C11 6.5', () => {
    const tightestFirst = ['* / %', '+ -', '<< >>', '< > <= >=', '== !=', '&', '^', '|', '&&', '||'];
    const operators = tightestFirst.flatMap((row, rank) => row.split(' ').map((text) => ({ text, rank })));

    it('groups each pair of binary operators', async () => {
      for (const first of operators) {
        for (const second of operators) {
          const { tree } = await bodyOf(`a ${first.text} b ${second.text} c;`, '/a.c');
          const fromLeft = `((a ${first.text} b) ${second.text} c)`;
          const fromRight = `(a ${first.text} (b ${second.text} c))`;
          assert.equal(tree, first.rank <= second.rank ? fromLeft : fromRight);
        }
      }
    });

    statements('/a.c', [
      ['sizeof a++ + sizeof *p;', '(sizeof((a++)) + sizeof((*p)))'],
      ['p[a, b];', 'p[(a , b)]'],
      ['a-- > 0;', '((a--) > 0)'],
      ['-p[1]++ * (T)~f(a)->x.y;', '((-(p[1]++)) * ((~f(a)->x.y) as T))'],
      ['f(a = 1, (b, c))(d);', 'f((a = 1), (b , c))(d)'],
      ['a <<= b >>= c || d;', '(a <<= (b >>= (c || d)))'],
      ['a || b ? c, d : a && b;', '((a || b) ? (c , d) : (a && b))'],
      ['*(T *)p = 1;', '((*(p as *T)) = 1)'],
      ['(T)*p += 1;', '(((*p) += 1) as T)'],
    ]);
  });

  describe('declarators, as in C11 6.7.6', () =>
    declarations('/a.c', [
      ['int *a[2][3], (*b)[2], *(*c)[3];', 'a: [2][3]*int; b: *[2]int; c: *[3]*int'],
      ['int *f(void), (*g)(void), (*h[3])(int *x);', 'f() *int; g: *() int; h: [3]*(x: *int) int'],
      ['void (*signal(int n, void (*f)(int)))(int);', 'signal(n: int, f: *(_: int) void) *(_: int) void'],
      ['int n = sizeof(int (*[2])(char));', 'n: int = sizeof(type [2]*(_: char) int)'],
    ]));

  describe('declarations', () =>
    declarations('/a.ino', [
      [
        'const int rs = 1, en = 2; LiquidCrystal lcd(rs, en);',
        'const rs: int = 1; const en: int = 2; lcd: LiquidCrystal with rs, en',
      ],
      ['LiquidCrystal lcd(D1, A0), other(1);', 'lcd: LiquidCrystal with D1, A0; other: LiquidCrystal with 1'],
      ['Menu menu(&lcd);', 'menu: Menu with (&lcd)'],
      ['Menu menu(*lcd);', 'menu: Menu with (*lcd)'],
      ['Keypad pad(makeKeymap(keys), 4);', 'pad: Keypad with makeKeymap(keys), 4'],
      ['Reading convert(Sample s);', 'convert(s: Sample) Reading'],
      ['Reading convert(Sample *, uint8_t);', 'convert(_: *Sample, _: uint8_t) Reading'],
      ['void show(bool = false);', 'show(_: bool = false) void'],
      ['void show(Sample);', 'show(_: Sample) void'],
      [
        'long unsigned int a; signed b; char unsigned c; long long d;',
        'a: unsigned long; b: int; c: unsigned char; d: long long',
      ],
      ['const char *a, *const b[2][3];', 'a: *char; const b: [2][3]*char'],
      ['void (*table[4])(int), (*reset)();', 'table: [4]*(_: int) void; reset: *() void'],
      ['void f(int (&a)[3], void (*)(void), int b = 2, ...);', 'f(a: &[3]int, _: *() void, b: int = 2, ...) void'],
      [
        'typedef struct { int a : 3, : 1; union { int b; }; }\nS;',
        'type S = struct _ {a: int bits 3; : int bits 1; : union _ {b: int}}',
      ],
      ['enum class E : uint8_t { A, B = 2, };', 'enum E : uint8_t {A, B = 2}'],
      [
        'class A : public B { public: explicit A(int x) : B(x), y{1} {} ~A(); virtual int f() const = 0; private: int y = 2; };',
        'struct A : B {A(x: int) int B(x) y(1) {}; ~A() int; virtual f() int; y: int = 2}',
      ],
      ['A::A() : x(1), y(2) {} A::~A() {} int A::n = 1;', 'A::A() int x(1) y(2) {}; A::~A() int {}; A::n: int = 1'],
      [
        'struct A { A &operator+=(int); bool operator<(A b) { return 1; } int operator()(int); operator bool() const; int &operator[](int); };',
        'struct A {operator+=(_: int) &A; operator<(b: A) bool {return 1}; operator()(_: int) int; operator()cast() bool; operator[](_: int) &int}',
      ],
      [
        'template <class T, int N = 2>\nT top(T a) { return a; } int x = top<int>(1);',
        '<T, N: int = 2> top(a: T) T {return a}; x: int = top<type int>(1)',
      ],
      [
        'namespace ui { int a; } using namespace ui; using U = int *;',
        'namespace ui {a: int}; using ui; type U = *int',
      ],
      ['extern "C" { int a; } extern "C" void f() {}', 'a: int; f() void {}'],
      ['static constexpr auto a{1};', 'static const a: auto = {1}'],
      ['auto f() -> int { return 1; }', 'f() int {return 1}'],
      ['Status\nread(int a)\n{\n}', 'read(a: int) Status {}'],
      ['Outer::Inner\nvalue = 1;', 'value: Outer::Inner = 1'],
      ['[[nodiscard]] int f() noexcept;', 'f() int'],
    ]));

  describe('vendor dialects', () => {
    declarations('/a.c', [
      ['sbit rs = P1^0; sfr P1 = 0x90; bit flag;', 'rs: sbit is bit (P1 ^ 0); P1: sfr is byte 144; flag: bit'],
      ['sbit LCD_RS at RC2_bit;', 'LCD_RS: sbit is bit RC2_bit'],
      ['sbit LCD_RS at PORTB.B2;', 'LCD_RS: sbit is bit PORTB.B2'],
      ['void f(signed int16 *p); VENDOR Task *q;', 'f(p: *int16_t) void; q: *Task'],
      ['extern sfr sbit LCD_RS;', 'extern LCD_RS: sbit'],
      ['__sfr __at(0x90) P1; __sbit __at 0x91 EN;', 'P1: sfr is byte 144; EN: sbit is bit 145'],
      ['sbit at 0x91 EN;', 'EN: sbit is bit 145'],
      ['__xdata __at(0x8000) unsigned char port;', 'port: unsigned char is byte 32768'],
      ['unsigned char xdata port _at_ 0x8000;', 'port: unsigned char is byte 32768'],
      ['static bit RS @ (unsigned)&PORTB*8+2;', 'static RS: bit is bit (PORTB ^ 2)'],
      ['const char t[] __at(0x100) = "a";', 'const t: []char = "a"'],
      [
        '#byte PORTB = 0xF81\n#bit RS = PORTB.0\n#bit E = 0x06.1',
        'PORTB: sfr is byte 3969; RS: sbit is bit (PORTB ^ 0); E: sbit is bit (6 ^ 1)',
      ],
      ['#byte LCD = getenv("SFR:PORTD")', 'LCD: sfr is byte PORTD'],
      ['#int_timer0\nvoid tick() {}', 'tick() void interrupt<int_timer0> {}'],
      ['unsigned int8 a; signed int16 b; int1 c;', 'a: uint8_t; b: int16_t; c: int1'],
      [
        'uchar code a[] = "x"; code uchar b; char code *c; flash char *d;',
        'const a: []uchar = "x"; const b: uchar; c: *char; d: *char',
      ],
      [
        'void f(uchar data, int code, char *rom, const far rom char *s);',
        'f(data: uchar, code: int, rom: *char, s: *char) void',
      ],
      ['struct data { int code; } data; struct data *p;', 'data: struct data {code: int}; p: *struct data'],
      ['typedef int data; data x;', 'type data = int; x: data'],
      [
        'const uint8_t data[] PROGMEM = {1}; PROGMEM const char code PROGMEM;',
        'const data: []uint8_t = {1}; const code: char',
      ],
      ['const __flash char a; static char b __attribute__((section(".x"))) = 1;', 'const a: char; static b: char = 1'],
      ['void t0() interrupt 1 using 2 {}', 't0() void interrupt<1> {}'],
      ['void t0(void) __interrupt(1) __using(1) {}', 't0() void interrupt<1> {}'],
      ['void t0(void) __interrupt TF0_VECTOR {}', 't0() void interrupt<TF0_VECTOR> {}'],
      ['void __interrupt(high_priority) isr(void) {}', 'isr() void interrupt<high_priority> {}'],
      ['void interrupt low_priority isr(void) {}', 'isr() void interrupt<low_priority> {}'],
      ['void low_priority interrupt isr(void) {}', 'isr() void interrupt<low_priority> {}'],
      ['void Interrupt() {}', 'Interrupt() void interrupt<> {}'],
      ['void interrupt_low() {}', 'interrupt_low() void interrupt<low_priority> {}'],
      ['void t() iv IVT_ADDR_ET0 ilevel 0 ics ICS_AUTO {}', 't() void interrupt<IVT_ADDR_ET0> {}'],
      ['void t() org IVT_ADDR_ET0 {}', 't() void interrupt<IVT_ADDR_ET0> {}'],
      ['void __attribute__((interrupt(PORT1_VECTOR))) t(void) {}', 't() void interrupt<PORT1_VECTOR> {}'],
      ['__attribute__((interrupt(PORT1_VECTOR))) void t(void) {}', 't() void interrupt<PORT1_VECTOR> {}'],
      ['interrupt(PORT1_VECTOR) t(void) {}', 't() void interrupt<PORT1_VECTOR> {}'],
      ['#pragma interruptlow slow\n', 'slow() void interrupt<low_priority>'],
      ['ISR(A_vect, ISR_ALIASOF(B_vect));', 'A_vect() void interrupt<A_vect, ISR_ALIASOF(B_vect)> {B_vect()}'],
      ['void interrupt ISR(void) {}', 'ISR() void interrupt<> {}'],
      ['void interrupt() {}', 'interrupt() void interrupt<> {}'],
      ['void t() iv IVT_TIMER0 ics ICS_AUTO {}', 't() void interrupt<IVT_TIMER0> {}'],
      ['interrupt [TIM0_OVF] void t(void) {}', 't() void interrupt<TIM0_OVF> {}'],
      ['#pragma vector=TIMER0\n__interrupt void t(void) {}', 't() void interrupt<TIMER0> {}'],
      ['void __attribute__((interrupt, auto_psv)) _T1Interrupt(void) {}', '_T1Interrupt() void interrupt<> {}'],
      ['ISR(TIMER0_OVF_vect, ISR_NOBLOCK) {}', 'TIMER0_OVF_vect() void interrupt<TIMER0_OVF_vect, ISR_NOBLOCK> {}'],
      ['int f(int a) reentrant {}', 'f(a: int) int {}'],
      ['__CONFIG(FOSC_HS & WDTE_OFF);\n_FWDT(OFF)\nint a;', 'a: int'],
      [
        'main() {} static x; const N = 2; delay(n) {}',
        'main() int {}; static x: int; const N: int = 2; delay(n: int) int {}',
      ],
      ['void put(c, s)\nchar c;\nchar *s;\n{ }', 'put(c: char, s: *char) void {}'],
      [
        'int new, class; void delete(int this, int template) { new = class; }',
        'new: int; class: int; delete(this: int, template: int) void {(new = class)}',
      ],
      ['typedef enum { false, true } bool;', 'type bool = enum _ {false, true}'],
      ['VENDOR_API void f(void); void VENDOR_FAST g(void);', 'f() void; g() void'],
      ['extern int errno; register char *sp asm("sp");', 'extern errno: int; sp: *char'],
    ]);
    statements('/a.c', [
      ['PORTB.0 = 1; PORTB.F0 = PINA.7;', '(PORTB.0 = 1); (PORTB.F0 = PINA.7)'],
      ['#define BIT 3\nif (PORTB.BIT) a = .5;', 'if PORTB.3 (a = 0.5)'],
      ['a = data * 2; code = data; return data * b;', '(a = (data * 2)); (code = data); return (data * b)'],
      ['if (a) interrupt = 1; if (b) using = 2; at = org;', 'if a (interrupt = 1); if b (using = 2); (at = org)'],
      ['__asm__ __volatile__("nop\\n\\t" "nop" ::);', 'asm<nop\n\tnop>'],
      ['if (a) asm("nop"); else asm nop;', 'if a asm<nop> else asm<nop>'],
      ['asm { nop }', 'asm<nop>'],
      ["__asm\n  nop ; don't\n__endasm;", "asm<nop ; don't>"],
      ['_asm nop _endasm', 'asm<nop>'],
      ['#asm\n .equ __lcd_port=0x15 ;PORTC\n#endasm\nf(1);', 'asm<.equ __lcd_port=0x15 ;PORTC>; f(1)'],
      ['#asm("sei")\nf(1);', 'asm<sei>; f(1)'],
      ['if (a) { #asm("sei") }', 'if a {asm<sei>}'],
      ['#define NOP #asm("nop")\nNOP; f(1);', 'asm<nop>; f(1)'],
      ['VENDOR_ENTER\nf(1);', 'VENDOR_ENTER; f(1)'],
    ]);
  });

  describe('a syntax error stays local', () => {
    const rows: [code: string, tree: string, problem?: RegExp][] = [
      ['f(1)\nf(2);', 'f(1); f(2)', /";" is missing/],
      ['int x = 1\nx++;', 'x: int = 1; (x++)', /";" is missing/],
      ['lcd.print("ab);\nf(2);', '?; f(2)', /string is never closed/],
      ['lcd.setCursor(0,\nf(2);', '?; f(2)', /"\(" has no partner/],
      ['lcd.print(“a”);\nf(2);', '?; f(2)', /Curly quotes/],
      ['a = b – 1;\nf(2);', '?; f(2)', /U\+2013/],
      ['if (a {\n  f(1);\n}\nf(2);', '?; f(2)', /"\(" has no partner/],
      ['if (a ==) f(1);\nf(2);', 'if ? f(1); f(2)'],
      ['  if (a) {\n    f(1);\n  f(2);', 'if a {f(1); f(2)}', /"{" is never closed/],
      ['  f(1);\n  }\n  f(2);', 'f(1); f(2)', /closes nothing/],
      ['VENDOR_DEBUG(f(1););\nf(2);', '?; ?; f(2)'],
      ['return (a;\nf(2);', 'return ?; f(2)', /"\(" has no partner/],
      ['a = + ;\nf(2);', '?; f(2)'],
      ['a = b ? c;\nf(2);', '?; f(2)'],
      ['f(1,);\nf(2);', '?; f(2)'],
      ['int (*p q)[2];\nf(2);', '?; f(2)'],
      ['lc\nlcd.clear();', 'lc; lcd.clear()'],
      ['lcd.\nif (a) f(1);', '?; if a f(1)'],
      ['else f(1);\nf(2);', '?; f(2)'],
      ['int x[] = {1, 2 3, 4};', 'x: []int = {1, ?, 4}'],
    ];
    for (const [code, tree, problem] of rows) {
      it(code.replace(/\s+/g, ' '), async () => {
        const found = await bodyOf(code);
        assert.equal(found.tree, tree);
        assert.equal(found.problems.length, problem ? 1 : 0, found.problems.join('\n'));
        if (problem) assert.match(found.problems[0], problem);
      });
    }

    it('keeps the next function when a brace is missing', async () => {
      const unit = await unitOf('void setup() {\n  f(1);\n\nvoid loop() {\n  f(2);\n}\n');
      assert.equal(printUnit(unit), 'setup() void {f(1)}; loop() void {f(2)}');
    });

    it('keeps the next declaration when a semicolon is missing', async () => {
      const unit = await unitOf('LiquidCrystal lcd(1, 2)\nint a[] = {1}\nstruct S { int b; }\nvoid setup() {}');
      assert.equal(printUnit(unit), 'lcd: LiquidCrystal with 1, 2; a: []int = {1}; struct S {b: int}; setup() void {}');
      assert.deepEqual(
        unit.problems.map(({ span }) => textAt(unit, span)),
        [')', '}', '}'],
      );
    });
  });

  describe('places', () => {
    async function callIn(text: string) {
      const unit = await unitOf(text);
      const item = unit.items.at(-1)!;
      const [variable] = item.declarations;
      assert.ok(variable.kind === 'variable' && variable.initializer?.kind === 'call');
      const { initializer: call } = variable;
      const bytes = call.arguments.flatMap((it) => (it.kind === 'string' ? it.bytes : []));
      return [
        ...[call, ...call.arguments].map((node) => textAt(unit, item.spanOf(node))),
        ...bytes.map((byte) => textAt(unit, item.spanOfByte(byte))),
      ];
    }

    it("puts a macro's body at its use, and an argument at itself", async () => {
      const places = await callIn('#define CLEAR 1\n#define SEND(x, y) send(x, y, 0)\nint a = SEND(CLEAR, 2 + 3);');
      assert.deepEqual(places, ['SEND(CLEAR, 2 + 3)', 'CLEAR', '2 + 3', 'SEND(CLEAR, 2 + 3)']);
    });

    it('puts each byte at its character or escape', async () => {
      const places = await callIn('#define UNIT "C"\nint a = print("°\\x01\\\n!" UNIT);');
      assert.deepEqual(places.slice(2), ['°', '°', '\\x01', '!', 'UNIT']);
    });

    it('reuses the tree of an unchanged declaration, at its new place', async () => {
      const [before, after] = [await unitOf('int a;\nint b = 2;'), await unitOf('int longer;\nint b = 2;')];
      assert.equal(after.items[1].declarations, before.items[1].declarations);
      assert.equal(textAt(after, after.items[1].spanOf(after.items[1].declarations[0])), 'int b = 2');
    });

    it('parses again when a name changes its meaning', async () => {
      assert.match(printUnit(await unitOf('int N;\nint b = (N) - 1;')), /\(N - 1\)/);
      assert.match(printUnit(await unitOf('typedef int N;\nint b = (N) - 1;')), /as N/);
    });
  });
});
