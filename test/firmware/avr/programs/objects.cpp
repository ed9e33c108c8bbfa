#include "emit.h"

extern "C" void __cxa_pure_virtual() {}
void operator delete(void *) {}
void operator delete(void *, unsigned) {}

struct Page {
  virtual const char *title() const = 0;
  virtual int rows() const { return 1; }
  int fixed() const { return 10; }
  int height() const { return rows() * 8; }
};
struct List : Page {
  int items = 3;
  const char *title() const override { return "list"; }
  int rows() const override { return items; }
  int fixed() const { return 20; }
};
struct LongList : List {
  int rows() const { return List::rows() + 4; }
};
struct Notice : Page {
  const char *title() const override { return "notice"; }
};

struct Frame { int id; List body; };
struct Part {
  Part() { report(); }
  virtual ~Part() { report(); }
  virtual int kind() { return 1; }
  void report() { emit(kind()); }
};
struct Knob : Part {
  Knob() { report(); }
  int kind() override { return 2; }
};

struct Counter {
  int count = 6;
  virtual int next() { return count; }
};
struct Menu : List, Counter {
  int step = 2;
  int next() override { return count + items + step; }
};
struct Named { int tag = 4; };
struct Tagged : Named {
  virtual int value() { return tag; }
};
struct Doubled : Tagged {
  int value() override { return 2 * tag; }
};
struct Window {
  LongList first;
  Window() { emit(first.height()); }
  virtual int rows() const { return 99; }
};

static int rowsOf(const Page &page) { return page.rows(); }
static int heightOf(List copy) { return copy.height(); }
static LongList made() { LongList list; list.items = 1; return list; }

struct Trace {
  int id;
  Trace(int id) : id(id) { emit(id); }
  ~Trace() { emit(-id); }
};
struct Holder {
  Trace first, second;
  Holder() : first(31), second(32) { emit(30); }
  ~Holder() { emit(-30); }
};

static int leaveBy(int way) {
  Trace outer(1);
  switch (way) {
    case 0: { Trace inner(2); break; }
    case 1: { Trace inner(3); return inner.id + outer.id; }
    case 2: { Trace inner(4); goto end; }
  }
  emit(5);
end:
  return way;
}

int main() {
  start();
  List list;
  LongList longList;
  Notice notice;
  Page *pages[] = {&list, &longList, &notice};
  for (Page *page : pages) {
    say(page->title());
    emit(page->height() * 100 + page->fixed());
    emit(rowsOf(*page) * 10 + page->Page::rows());
  }
  emit(list.fixed());
  List sliced = longList;
  emit(rowsOf(sliced));
  sliced = longList;
  emit(rowsOf(sliced) * 100 + heightOf(longList));
  emit(made().height());
  LongList copies[] = {longList, made()}, braced{};
  emit(rowsOf(copies[0]) * 100 + rowsOf(copies[1]) * 10 + rowsOf(braced));
  Frame frame, twin = frame;
  emit(rowsOf(twin.body));
  { Knob knob; knob.report(); }
  Menu menu, copy = menu;
  Counter *counters[] = {&menu, &copy};
  copy.step = 20;
  for (Counter *counter : counters) emit(counter->next());
  Doubled doubled;
  Tagged &tagged = doubled;
  Named *named = &doubled;
  emit(tagged.value() * 10 + named->tag);
  Window window;
  emit(window.first.height());
  emit(sizeof(List) * 10000L + sizeof(Menu) * 100 + sizeof(Doubled));

  for (int way = 0; way < 3; way++) emit(leaveBy(way));
  { Trace a(11), b(12); { Trace c(13); } emit(14); }
  int ids[] = {21, 22, 23, 24};
  for (int id : ids) {
    Trace each(id);
    if (id == 21) continue;
    if (id == 23) break;
    emit(0);
  }
  { Holder holder; }
  for (;;);
}
