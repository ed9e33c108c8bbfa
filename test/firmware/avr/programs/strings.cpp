#include <Arduino.h>
#include "emit.h"

#define show(...) say(String(__VA_ARGS__).c_str())

static String bracketed(String text) { text += ']'; return "[" + text; }
static void shout(String &text) { text.toUpperCase(); }

static void construct() {
  show();
  show("text");
  show(F("flash"));
  show('c');
  show((unsigned char)200);
  show(-42);
  show(-1, HEX);
  show(40000u);
  show(5, BIN);
  show(-70000L);
  show(-1L, HEX);
  show(4000000000UL, OCT);
  show(3.14159);
  show(-2.7f, 0);
  show(7.2, 0);
  show(0.125, 4);
}

static void join() {
  String text = "a", copy = text;
  text += "b"; text += 'c'; text += 12; text += -70000L; text += 1.5; text += (unsigned char)65; text += copy;
  show(text);
  show(copy);
  copy.concat("x"); copy.concat('y'); copy.concat(7u); copy.concat(0.25f); copy.concat(F("z"));
  show(copy);
  emit(copy.concat("!"));
  show(copy + 1 + 'a' + "b" + 2.5 + copy.length());
  show(bracketed(copy));
  shout(copy);
  show(copy);
  emit(copy.reserve(40));
  emit(copy.length());
}

static void compare() {
  String apple = "apple", upper = "APPLE", pear = "pear", none;
  emit(apple == "apple");
  emit(apple != upper);
  emit((apple < pear) * 1000 + (apple > pear) * 100 + (apple <= apple) * 10 + (upper >= apple));
  emit(apple.equals("apple") * 10 + apple.equals(upper));
  emit(apple.equalsIgnoreCase(upper) * 10 + apple.equalsIgnoreCase(pear));
  emit(apple.compareTo(pear));
  emit(apple.compareTo("app"));
  emit(apple.compareTo(apple));
  emit(apple.startsWith("app") * 100 + apple.startsWith("ple") * 10 + apple.startsWith("ple", 2));
  emit(apple.startsWith("app", -1));
  emit(apple.endsWith("ple") * 100 + apple.endsWith("app") * 10 + none.endsWith("x"));
  emit(none ? 1 : 0);
}

static void search() {
  String text = "one, two, one";
  emit(text.indexOf(','));
  emit(text.indexOf(',', 4));
  emit(text.indexOf("one", 1));
  emit(text.indexOf("six"));
  emit(text.indexOf('o', 50));
  emit(text.indexOf('o', -1));
  emit(text.indexOf("", 13));
  emit(text.indexOf(44));
  emit(text.lastIndexOf(','));
  emit(text.lastIndexOf(',', 7));
  emit(text.lastIndexOf(',', 50));
  emit(text.lastIndexOf("one"));
  emit(text.lastIndexOf("one", 9));
  emit(text.lastIndexOf("one", 50));
  emit(text.lastIndexOf("one", -1));
  emit(text.lastIndexOf(""));
  emit(text.lastIndexOf((unsigned char)'w'));
  show(text.substring(5));
  show(text.substring(5, 8));
  show(text.substring(8, 5));
  show(text.substring(10, 50));
  show(text.substring(50));
  show(text.substring(0, text.indexOf('?')));
  show(text.substring(text.indexOf('?')));
}

static void characters() {
  String text = "21\xDF" "C";
  emit(text.charAt(1));
  emit(text.charAt(2));
  emit(text.charAt(9));
  emit(text[3]);
  emit(text[9]);
  text.setCharAt(2, ' ');
  text.setCharAt(9, 'x');
  text[0] = '3';
  text[1]++;
  show(text);
  int sum = 0;
  for (char each : text) sum += each;
  emit(sum);
  char buffer[8] = "-------";
  text.toCharArray(buffer, 0);
  say(buffer);
  text.toCharArray(buffer, 3);
  say(buffer);
  text.toCharArray(buffer, sizeof buffer);
  say(buffer);
  text.toCharArray(buffer, 3, 2);
  say(buffer);
  text.getBytes((unsigned char *)buffer, sizeof buffer, 1);
  say(buffer);
  text.getBytes((unsigned char *)buffer, sizeof buffer, 9);
  say(buffer);
}

static void change() {
  String text = " \t Mixed Case 1 \r\n";
  text.trim();
  show(text);
  text.toLowerCase();
  show(text);
  text.toUpperCase();
  show(text);
  text.replace('E', 'e');
  show(text);
  text.replace(" ", "--");
  show(text);
  text.replace("--", "");
  show(text);
  text.replace("", "x");
  text.replace(88, 42);
  show(text);
  text.remove(2, 3);
  show(text);
  text.remove(4);
  show(text);
  text.remove(9);
  text.remove(-1);
  text.remove(1, 0);
  show(text);
  text.remove(2, -1);
  show(text);
}

static void parse() {
  emit(String(" -70000 rpm").toInt());
  emit(String("12.9").toInt());
  emit(String("0x1F").toInt());
  emit(String("x1").toInt());
  emit(String("-12.5e1V").toFloat() * 2);
  emit(String(".75").toDouble() * 100);
  emit(String("V").toFloat());
}

int main() {
  start();
  construct();
  join();
  compare();
  search();
  characters();
  change();
  parse();
  for (;;);
}
