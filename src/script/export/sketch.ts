/** An Arduino sketch that needs no library but Wire: the same table and player, and the functions under them. */
import { CONTROL, ControlByteReader } from '../../rig/buses';
import { US } from '../../text/units';
import type { Action } from './actions';
import { definition, type Hook, HOOKS, hooksOf, playerOf } from './player';
import { addressDefinition, heading } from './portable';
import { code, type Program, reads } from './program';
import { tableOf } from './table';

/** The bytes that Wire buffers on an AVR. */
const WIRE_BUFFER = 32;

export function arduinoSketch(whole: Program): string[] {
  const actions = withinWireBuffer(whole);
  const program = { ...whole, actions, ops: new Set(actions.map(({ op }) => op)) };
  const { bus } = program.setup;
  const onWire = bus === 'pcf8574' || bus === 'i2c';
  const isParallel = bus === '8bit' || bus === '4bit';
  const hooks = hooksOf(program);
  const pins = pinsOf(program, hooks);
  const bodies = bodiesOf(program);
  return code(
    heading(program),
    '',
    '#include <Arduino.h>',
    onWire && '#include <Wire.h>',
    '',
    addressDefinition(program),
    (isParallel || pins.length > 0) && [
      `/* Change these to your wiring.${isParallel && !reads(program) ? ' Tie R/W to ground.' : ''} */`,
      ...pins.map(([name, pin]) => `const uint8_t ${name} = ${pin};`),
      ...(isParallel ? [dataPins(program)] : []),
      '',
    ],
    tableOf(program, ' PROGMEM'),
    '',
    hooks.includes('select') && ['uint8_t lcd_selected = 1;', ''],
    isParallel && enable(program),
    hooks.flatMap((hook) => definition(HOOKS[hook], bodies[hook])),
    playerOf(program, 'memcpy_P(&step, &lcd_steps[i], sizeof step);'),
    definition(
      'void setup()',
      code(
        onWire && 'Wire.begin();',
        pins.map(([name]) => `pinMode(${name}, OUTPUT);`),
        isParallel && 'for (uint8_t pin : LCD_DB) pinMode(pin, OUTPUT);',
        bus === 'spi' && ['digitalWrite(LCD_CS, HIGH);', 'digitalWrite(LCD_SCLK, HIGH);'],
        hooks.includes('backlight') && 'lcd_backlight(1);',
        'lcd_play();',
      ),
    ),
    'void loop() {}',
    '',
  );
}

/** RS, E and DB4 to DB7 are where the LiquidCrystal examples have them. */
function pinsOf(program: Program, hooks: readonly Hook[]): [name: string, pin: string][] {
  const { bus } = program.setup;
  const isParallel = bus === '8bit' || bus === '4bit';
  const pins: [name: string, pin: string, needed: boolean][] = [
    ['LCD_RS', '12', isParallel || bus === 'spi'],
    ['LCD_RW', '10', isParallel && reads(program)],
    ['LCD_E', '11', isParallel],
    ['LCD_E2', 'A0', hooks.includes('select')],
    ['LCD_CS', '10', bus === 'spi'],
    ['LCD_SID', '11', bus === 'spi'],
    ['LCD_SCLK', '13', bus === 'spi'],
    ['LCD_LIGHT', 'A1', hooks.includes('backlight')],
  ];
  return pins.filter(([, , needed]) => needed).map(([name, pin]) => [name, pin]);
}

function dataPins({ setup }: Program): string {
  const [pins, names] = setup.bus === '4bit' ? ['5, 4, 3, 2', 'DB4'] : ['9, 8, 7, 6, 5, 4, 3, 2', 'DB0'];
  return `const uint8_t LCD_DB[] = {${pins}}; /* ${names} to DB7 */`;
}

function enable({ ops, pulseNs }: Program): string[] {
  const both = [
    'if (lcd_selected & 1) digitalWrite(LCD_E, level);',
    'if (lcd_selected & 2) digitalWrite(LCD_E2, level);',
  ];
  // On a 16 MHz AVR, delayMicroseconds(1) returns at once.
  const hold = `delayMicroseconds(${Math.min(16383, Math.max(2, Math.ceil(pulseNs / US)))});`;
  return definition('void lcd_enable(uint8_t level)', [
    hold,
    ...(ops.has('SELECT') ? both : ['digitalWrite(LCD_E, level);']),
  ]);
}

function bodiesOf(program: Program): Record<Hook, string[]> {
  const eachLine = 'for (uint8_t line = 0; line < sizeof LCD_DB; line++)';
  const write = (value: string): string[] => [
    'digitalWrite(LCD_RS, rs);',
    `${eachLine} digitalWrite(LCD_DB[line], ${value} >> line & 1);`,
    'lcd_enable(HIGH);',
    'lcd_enable(LOW);',
  ];
  const read = code(
    'uint8_t value = 0;',
    program.ops.has('SELECT') && [
      'uint8_t selected = lcd_selected;',
      'if (selected == 3) lcd_selected = 1; /* only one may drive the bus */',
    ],
    'for (uint8_t pin : LCD_DB) pinMode(pin, INPUT);',
    'digitalWrite(LCD_RS, rs);',
    'digitalWrite(LCD_RW, HIGH);',
    'lcd_enable(HIGH);',
    'delayMicroseconds(2);',
    `${eachLine} value |= digitalRead(LCD_DB[line]) << line;`,
    'lcd_enable(LOW);',
    'digitalWrite(LCD_RW, LOW);',
    'for (uint8_t pin : LCD_DB) pinMode(pin, OUTPUT);',
    program.ops.has('SELECT') && 'lcd_selected = selected;',
    'return value;',
  );
  const spi = [
    'digitalWrite(LCD_RS, rs);',
    'digitalWrite(LCD_CS, LOW);',
    'for (uint8_t mask = 0x80; mask; mask >>= 1) {',
    '  digitalWrite(LCD_SCLK, LOW);',
    '  digitalWrite(LCD_SID, value & mask ? HIGH : LOW);',
    '  delayMicroseconds(2);',
    '  digitalWrite(LCD_SCLK, HIGH);',
    '  delayMicroseconds(2);',
    '}',
    'digitalWrite(LCD_CS, HIGH);',
  ];
  return {
    write: program.setup.bus === 'spi' ? spi : write('value'),
    writeNibble: write('nibble'),
    read,
    readNibble: read,
    i2cWrite: ['Wire.beginTransmission(address);', 'Wire.write(bytes, count);', 'Wire.endTransmission();'],
    i2cRead: ['Wire.requestFrom(address, (uint8_t)1);', 'return Wire.read();'],
    select: ['lcd_selected = controllers;'],
    backlight: ['digitalWrite(LCD_LIGHT, on);'],
    delay: ['delay(us / 1000);', 'if (us % 1000) delayMicroseconds(us % 1000);'],
  };
}

/** Splits an I2C write that Wire would cut short. On native I2C, each byte of it then gets a control byte of its own. */
function withinWireBuffer({ actions, setup }: Program): Action[] {
  const result: Action[] = [];
  let message: Action[] = [];
  for (const action of actions) {
    message.push(action);
    if (action.op === 'I2C_BYTE') continue;
    const controlBytes = new ControlByteReader();
    message.forEach((byte, index) => {
      if (message.length <= WIRE_BUFFER) result.push(byte);
      else if (setup.bus === 'pcf8574')
        result.push((index + 1) % WIRE_BUFFER === 0 ? { ...byte, op: 'I2C_LAST' } : byte);
      else {
        const payload = controlBytes.take(byte.value);
        if (payload)
          result.push(
            { op: 'I2C_BYTE', value: payload.rs ? CONTROL.rs : 0, waitNs: 0, cause: byte.cause },
            { ...byte, op: 'I2C_LAST' },
          );
        else
          result[result.length - 1] = {
            ...result[result.length - 1],
            waitNs: result[result.length - 1].waitNs + byte.waitNs,
          };
      }
    });
    message = [];
  }
  return result;
}
