/** Tells the board of a sketch that names none, by the calls, names and pins that an Uno does not have. */
import type { Hardware, Target } from '../../board/target';
import type { Declaration, Expression } from '../../c/ast';
import { symbolsOf } from '../../c/project/symbols';
import type { Unit } from '../../c/unit';
import { hardwareNamed } from '../../targets/hardware/boards';
import { wordSet } from '../../text/words';

const ESP32_NAMES =
  wordSet(`ledcSetup ledcWrite ledcAttach ledcAttachPin ledcWriteTone dacWrite touchRead hallRead analogSetAttenuation
  analogSetPinAttenuation analogReadMilliVolts xTaskCreatePinnedToCore esp_random esp_restart esp_deep_sleep_start
  getLocalTime configTime`);
const ESP_HANDLER = 'IRAM_ATTR';
const KERNEL_NAMES = wordSet('xTaskCreate xQueueCreate vTaskDelay xSemaphoreCreateMutex');
const ESP8266_NAMES = wordSet('analogWriteRange analogWriteFreq D0 D1 D2 D3 D4 D5 D6 D7 D8');
/** avr-gcc has no C++ library, unless the sketch brings one. */
const CPP_HEADERS = wordSet('string vector map list array functional memory algorithm sstream');
const MEGA_NAME = /^(?:A(?:[89]|1[0-5])|Serial[23]|(?:PORT|DDR|PIN)[AGHJKL])$/;
const AVR_NAME = /^(?:(?:PORT|DDR|PIN)[A-L]|TCCR\d[AB]|ADCSRA|SREG|wdt_enable)$/;
/** The calls and constructors that take pins, and the arguments that are. */
const PIN_ARGUMENTS = new Map([
  ['pinMode', [0]],
  ['digitalWrite', [0]],
  ['digitalRead', [0]],
  ['LiquidCrystal', [0, 1, 2, 3, 4, 5]],
  ['Keypad', [1, 2]],
]);
const LAST_UNO_PIN = 21;
const LAST_MEGA_PIN = 69;
/** An ESP32's pins 6 to 11 hold its flash, and it has no 20, 24 or 28 to 31. */
const isEsp32Pin = (pin: number): boolean =>
  pin < 40 && (pin < 6 || pin > 11) && (pin < 28 || pin > 31) && pin !== 20 && pin !== 24;
/** Sketches for an ESP nearly always open the serial port at this rate, and those for an AVR seldom do. */
const ESP_BAUD = 115_200;

interface Signs {
  /** As `Wire.begin/2`, with the number of arguments. */
  methodCalls: Set<string>;
  pins: Expression[];
  /** Every variable and enumerator, with its initial value. */
  values: Map<string, Expression | undefined>;
  bauds: Expression[];
}

const ofDeclarations = new WeakMap<Declaration[], Signs>();

function notePins(name: string, args: readonly Expression[], signs: Signs): void {
  // The forks for I2C have the same name, and an address first.
  if (name === 'LiquidCrystal' && args.length < 6) return;
  for (const index of PIN_ARGUMENTS.get(name) ?? []) if (args[index]) signs.pins.push(args[index]);
}

function visit(part: unknown, signs: Signs): void {
  if (typeof part !== 'object' || part === null) return;
  const node = part as Declaration | Expression | { kind: 'enum'; members?: { name: string; value?: Expression }[] };
  if (node.kind === 'string' || node.kind === 'integer') return;
  if (node.kind === 'enum') for (const { name, value } of node.members ?? []) signs.values.set(name, value);
  if ('parameters' in node) for (const { name } of node.parameters) signs.values.set(name, undefined);
  if (node.kind === 'variable') {
    signs.values.set(node.name, node.initializer);
    if (node.type.kind === 'named') notePins(node.type.name, node.constructorArguments ?? [], signs);
  } else if (node.kind === 'call' && node.callee.kind === 'name') {
    notePins(node.callee.name, node.arguments, signs);
  } else if (node.kind === 'call' && node.callee.kind === 'member' && node.callee.object.kind === 'name') {
    const call = `${node.callee.object.name}.${node.callee.name}`;
    signs.methodCalls.add(`${call}/${node.arguments.length}`);
    if (call === 'Serial.begin') signs.bauds.push(...node.arguments);
  }
  for (const child of Object.values(node)) visit(child, signs);
}

function signsOf(units: readonly Unit[]): Signs {
  const empty = (): Signs => ({ methodCalls: new Set(), pins: [], values: new Map(), bauds: [] });
  const all = empty();
  for (const { declarations } of units.flatMap((unit) => unit.items)) {
    let signs = ofDeclarations.get(declarations);
    if (!signs) {
      signs = empty();
      visit(declarations, signs);
      ofDeclarations.set(declarations, signs);
    }
    for (const call of signs.methodCalls) all.methodCalls.add(call);
    for (const [name, value] of signs.values) all.values.set(name, value);
    for (const pin of signs.pins) all.pins.push(pin);
    for (const baud of signs.bauds) all.bauds.push(baud);
  }
  return all;
}

/** A number, a variable that starts as one, or any element of such an array. */
function numbersOf(expression: Expression | undefined, signs: Signs, depth = 3): number[] {
  if (expression?.kind === 'integer') return [Number(expression.value)];
  if (!expression || depth === 0) return [];
  if (expression.kind === 'name') return numbersOf(signs.values.get(expression.name), signs, depth - 1);
  if (expression.kind === 'index') return numbersOf(expression.array, signs, depth);
  return expression.kind === 'list' ? expression.items.flatMap(({ value }) => numbersOf(value, signs, depth - 1)) : [];
}

/** A call that only the ESP cores have, in words. */
function espCall(calls: ReadonlySet<string>, isOwn: (name: string) => boolean): string | undefined {
  if (calls.has('Wire.begin/2') || calls.has('Wire.begin/3')) return 'Wire.begin() with pins';
  if (calls.has('EEPROM.commit/0')) return 'EEPROM.commit()';
  const names = [...calls].map((call) => call.split('/')[0]);
  const found = names.find(
    (name) => (name.startsWith('ESP.') && !isOwn('ESP')) || (name.endsWith('.printf') && !isOwn('printf')),
  );
  return found && `${found}()`;
}

export function boardBySigns(
  units: readonly Unit[],
  target: Target,
): { hardware: Hardware; reason: string } | undefined {
  if (!target.isSketch || target.family.id !== 'avr') return undefined;
  const board = (name: string, sign: string): ReturnType<typeof boardBySigns> => ({
    hardware: hardwareNamed(name)!,
    reason: `the sketch uses ${sign}, which an Uno does not have`,
  });
  if (target.device === 'ATmega2560') return board('mega', 'timers or interrupts of an ATmega2560');
  if (target.device !== '' && target.device !== 'ATmega328P') return undefined;
  const signs = signsOf(units);
  const symbols = units.map(symbolsOf);
  const functions = new Set(
    symbols.flatMap((each) => [...each.functions, ...each.own, ...each.declared]).map(({ bare }) => bare),
  );
  const isOwn = (name: string): boolean => functions.has(name) || signs.values.has(name);
  const foreign = symbols.flatMap(({ used }) => [...used]).filter((name) => !isOwn(name));
  const pins = signs.pins.flatMap((pin) => numbersOf(pin, signs)).filter((pin) => pin <= LAST_MEGA_PIN);
  const highPin = pins.find((pin) => pin > LAST_UNO_PIN);

  if (target.device === '' && !foreign.some((name) => AVR_NAME.test(name))) {
    const esp32Name = foreign.find((name) => ESP32_NAMES.has(name));
    if (esp32Name) return board('esp32', `${esp32Name}()`);
    // A missing header of the sketch's own may well define D4 to D7.
    const esp8266Name = foreign.find((name) => ESP8266_NAMES.has(name) && !/^D[4-7]$/.test(name));
    if (esp8266Name) return board('esp8266', esp8266Name);
    const call = espCall(signs.methodCalls, isOwn);
    if (call) return board('esp32', call);
    // The parser drops this attribute, and only a sketch that sets a handler up is searched for it.
    const setsHandler = foreign.includes('attachInterrupt') && !units.some(({ macros }) => macros.has(ESP_HANDLER));
    if (setsHandler && units.some(({ sources }) => sources.some(({ text }) => text.includes(`void ${ESP_HANDLER} `))))
      return board('esp32', ESP_HANDLER);
    const headers = units.flatMap((unit) => unit.missingIncludes);
    // Only the ESP32's core brings FreeRTOS without a header.
    const kernelName = foreign.find((name) => KERNEL_NAMES.has(name));
    if (kernelName && !headers.some((name) => /rtos/i.test(name))) return board('esp32', `${kernelName}()`);
    const cppHeader = headers.some((name) => /stl|standardcplusplus/i.test(name))
      ? undefined
      : headers.find((name) => CPP_HEADERS.has(name));
    if (cppHeader) return board('esp32', `<${cppHeader}>`);
    const hasEspBaud = signs.bauds.some((baud) => numbersOf(baud, signs).includes(ESP_BAUD));
    if (highPin !== undefined && hasEspBaud && pins.every(isEsp32Pin)) return board('esp32', `pin ${highPin}`);
  }
  const megaName = foreign.find((name) => MEGA_NAME.test(name));
  if (megaName) return board('mega', megaName);
  return highPin === undefined ? undefined : board('mega', `pin ${highPin}`);
}
