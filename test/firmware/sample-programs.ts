/** Programs for the property tests: the examples, the benchmark's RTOS application, and generated ones. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';

export type Files = Record<string, string>;

const root = join(__dirname, '../..');

/** The file with `main` or `setup` comes first. */
function filesIn(folder: string): Files {
  const names = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' });
  const files = names
    .filter((name) => /\.(c|h|cpp|ino)$/.test(name))
    .map((name) => [name.replaceAll('\\', '/'), readFileSync(join(root, folder, name), 'utf8')]);
  const starts = ([name, text]: string[]) => Number(!name.endsWith('.h') && /\b(main|setup)\(/.test(text));
  return Object.fromEntries(files.sort((a, b) => starts(b) - starts(a)));
}

export const WRITTEN_PROGRAMS = [
  'examples/thermostat',
  'examples/menu',
  'examples/avr-driver',
  'examples/clock-8051',
  'scripts/bench/programs/proofer',
].map((folder) => ({ folder, files: filesIn(folder) }));

/** Something that a program does: what it declares, sets up, and does in each pass. `show` prints a number. */
interface Feature {
  globals?: string;
  setUp?: string;
  pass?: string;
}

const ON_ANY_CHIP: Feature[] = [
  {
    globals: 'void idle(int rounds) { for (volatile long step = 0; step < rounds * 300L; step++); }',
    pass: 'idle(40);',
  },
  { globals: 'int square(int side) { return side * side; }', pass: 'static int turn; show(square(turn++ % 9));' },
  { globals: 'int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }', setUp: 'show(fib(9));' },
  { pass: 'show(rand() % 10);' },
  {
    globals: 'char words[] = "1,22,3";',
    setUp: 'for (char *word = strtok(words, ","); word; word = strtok(0, ",")) show(atoi(word));',
  },
];

const IN_A_SKETCH: Feature[] = [
  { globals: 'unsigned long since;', pass: 'if (millis() - since >= 700) { since = millis(); show(since / 100); }' },
  {
    globals: 'const int lever = 7;',
    setUp: 'pinMode(lever, INPUT_PULLUP);',
    pass: 'if (!digitalRead(lever)) show(1);',
  },
  { globals: 'const int pedal = 6;', pass: 'if (millis() > 2500) { while (digitalRead(pedal)); show(2); }' },
  { globals: 'const int dial = A1;', pass: 'int angle = analogRead(dial); if (angle > 1000) show(angle);' },
  {
    globals: 'String log; void note(int code) { log += code; if (log.length() > 6) log = ""; }',
    pass: 'note(4); show(log.length()); delay(130);',
  },
  { globals: 'Gadget gadget(3);', pass: 'if (gadget.poll() || gadget.level > 0) show(3);' },
  {
    globals: 'volatile int beats; ISR(TIMER1_COMPA_vect) { beats++; }',
    setUp: 'TCCR1A = 0; TCCR1B = _BV(WGM12) | _BV(CS12); OCR1A = 9999; TIMSK1 = _BV(OCIE1A);',
    pass: 'static int seen; if (beats != seen) show(seen = beats);',
  },
  {
    globals: `QueueHandle_t belt;
      void feeder(void *) { for (int load = 0; ; load++) { vTaskDelay(pdMS_TO_TICKS(330)); xQueueSend(belt, &load, portMAX_DELAY); } }
      void packer(void *) { for (int load; ; ) if (xQueueReceive(belt, &load, portMAX_DELAY)) show(load); }`,
    setUp: `belt = xQueueCreate(2, sizeof(int));
      xTaskCreate(feeder, "a", 99, NULL, 1, NULL); xTaskCreate(packer, "b", 99, NULL, 2, NULL);`,
  },
];

const ON_AN_8051: Feature[] = [
  { globals: 'sbit lever = P3^5;', pass: 'if (lever == 0) show(1);' },
  { globals: 'sbit pedal = P3^6; int laps;', pass: 'if (++laps == 30) { while (pedal); show(2); }' },
  {
    globals: 'volatile int beats; void onBeat() interrupt 1 { TH0 = 0x3C; TL0 = 0xB0; beats++; }',
    setUp: 'TMOD |= 1; ET0 = EA = TR0 = 1;',
    pass: 'static int seen; if (beats / 4 != seen) show(seen = beats / 4);',
  },
  {
    globals: 'void rest(int laps) { TMOD |= 0x10; while (laps--) { TR1 = 1; while (!TF1); TF1 = 0; } }',
    pass: 'rest(2);',
  },
];

function joined(features: Feature[], part: keyof Feature) {
  return features.map((feature) => (part === 'globals' ? feature[part] : `{ ${feature[part] ?? ''} }`)).join('\n');
}

function sketchOf(features: Feature[]): Files {
  const kernel = features.some(({ setUp }) => setUp?.includes('xTask')) ? '#include <Arduino_FreeRTOS.h>' : '';
  const text = `#include <LiquidCrystal.h>\n${kernel}
    LiquidCrystal glass(12, 11, 5, 4, 3, 2);
    void show(long figure) { static int cell; glass.setCursor(cell++ % 4 * 4, 1); glass.print(figure); }
    ${joined(features, 'globals')}
    void setup() { glass.begin(16, 2); glass.print("Ready"); ${joined(features, 'setUp')} }
    void loop() { ${joined(features, 'pass')} }`;
  return { 'sketch.ino': text };
}

function driverOf(features: Feature[]): Files {
  const text = `#include <reg51.h>
    sbit select = P2^0; sbit strobe = P2^1;
    void linger(int rounds) { int outer, inner; for (outer = 0; outer < rounds; outer++) for (inner = 0; inner < 120; inner++); }
    void put(char code8, char isText) { P1 = code8; select = isText; strobe = 1; strobe = 0; linger(2); }
    void say(char *text) { while (*text) put(*text++, 1); }
    void show(int figure) { char digits[8]; sprintf(digits, "%d ", figure); put(0xC0, 0); say(digits); }
    ${joined(features, 'globals')}
    void main(void) {
      linger(40); put(0x38, 0); put(0x0C, 0); put(0x01, 0); put(0x06, 0); say("Ready");
      ${joined(features, 'setUp')}
      while (1) { ${joined(features, 'pass')} }
    }`;
  return { 'main.c': text };
}

/** A sketch that uses a library, or an 8051 program with a driver of its own. */
export const generatedPrograms = fc.oneof(
  fc.shuffledSubarray([...ON_ANY_CHIP, ...IN_A_SKETCH], { minLength: 1, maxLength: 5 }).map(sketchOf),
  fc.shuffledSubarray([...ON_ANY_CHIP, ...ON_AN_8051], { minLength: 1, maxLength: 4 }).map(driverOf),
);

export const anyProgram = fc.oneof(
  { arbitrary: generatedPrograms, weight: 4 },
  { arbitrary: fc.constantFrom(...WRITTEN_PROGRAMS.map(({ files }) => files)), weight: 1 },
);
