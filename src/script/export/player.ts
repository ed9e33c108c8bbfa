/** The code that walks the table, over the few functions that touch the hardware. */
import { CONTROL } from '../../rig/buses';
import { BACKPACKS } from '../../rig/expander';
import { isFourWire } from '../../rig/settings';
import { hex } from '../../text/units';
import type { Op } from './actions';
import { code, type Program, reads, writesBytes } from './program';

export const HOOKS = {
  write: 'void lcd_write(uint8_t rs, uint8_t value)',
  writeNibble: 'void lcd_write_nibble(uint8_t rs, uint8_t nibble)',
  read: 'uint8_t lcd_read(uint8_t rs)',
  readNibble: 'uint8_t lcd_read_nibble(uint8_t rs)',
  i2cWrite: 'void lcd_i2c_write(uint8_t address, const uint8_t *bytes, size_t count)',
  i2cRead: 'uint8_t lcd_i2c_read(uint8_t address)',
  select: 'void lcd_select(uint8_t controllers)',
  backlight: 'void lcd_backlight(uint8_t on)',
  delay: 'void lcd_delay_us(uint32_t us)',
};

export type Hook = keyof typeof HOOKS;

export function hooksOf(program: Program): Hook[] {
  const { setup, ops } = program;
  const write = { '8bit': 'write', spi: 'write', '4bit': 'writeNibble', pcf8574: 'i2cWrite', i2c: 'i2cWrite' } as const;
  const hooks: Hook[] = [write[setup.bus]];
  if (reads(program)) hooks.push(setup.bus === '8bit' ? 'read' : setup.bus === '4bit' ? 'readNibble' : 'i2cRead');
  if (ops.has('SELECT')) hooks.push('select');
  if (ops.has('BACKLIGHT') && setup.bus !== 'pcf8574') hooks.push('backlight');
  return [...hooks, 'delay'];
}

export function definition(signature: string, body: readonly string[]): string[] {
  return [`${signature} {`, ...body.map((line) => `  ${line}`), '}', ''];
}

/** `fetch` copies `lcd_steps[i]` into `step`. */
export function playerOf(program: Program, fetch: string): string[] {
  const { setup, ops } = program;
  const cases = casesOf(program);
  return code(
    setup.bus === 'pcf8574' && backpackLayer(program),
    isFourWire(setup.bus) && nibbleLayer(program),
    setup.bus === 'i2c' && writesBytes(program) && NATIVE_I2C_LAYER,
    definition(
      'void lcd_play(void)',
      code(
        ops.has('I2C_LAST') && [`uint8_t message[${longestMessage(program)}];`, 'size_t length = 0;'],
        'size_t i;',
        'for (i = 0; i < sizeof lcd_steps / sizeof lcd_steps[0]; i++) {',
        '  struct lcd_step step;',
        `  ${fetch}`,
        '  switch (step.op) {',
        (Object.keys(cases) as Op[]).filter((op) => ops.has(op)).map((op) => `    case LCD_${op}: ${cases[op]} break;`),
        '    default: break;',
        '  }',
        '  if (step.wait) lcd_delay_us(step.op == LCD_PAUSE_MS ? (uint32_t)step.wait * 1000 : step.wait);',
        '}',
      ),
    ),
  );
}

function casesOf({ setup }: Program): Record<Exclude<Op, 'PAUSE_MS'>, string> & { PAUSE_MS?: never } {
  const onBackpack = setup.bus === 'pcf8574';
  const { backlight, backlightActiveLow } = BACKPACKS[setup.backpack];
  const [on, off] = backlightActiveLow ? ['0', hex(backlight)] : [hex(backlight), '0'];
  const keepLight = onBackpack ? ` lcd_light = step.value & ${hex(backlight)};` : '';
  return {
    CMD: 'lcd_write(0, step.value);',
    DATA: 'lcd_write(1, step.value);',
    CMD_NIBBLE: 'lcd_write_nibble(0, step.value);',
    DATA_NIBBLE: 'lcd_write_nibble(1, step.value);',
    READ: 'lcd_read(step.value);',
    POLL: 'while (lcd_read(0) & 0x80) {}',
    SELECT: 'lcd_select(step.value);',
    BACKLIGHT: onBackpack
      ? `lcd_light = step.value ? ${on} : ${off}; lcd_i2c_write(LCD_I2C_ADDRESS, &lcd_light, 1);`
      : 'lcd_backlight(step.value);',
    I2C_BYTE: 'message[length++] = step.value;',
    I2C_LAST: `message[length] = step.value; lcd_i2c_write(LCD_I2C_ADDRESS, message, length + 1); length = 0;${keepLight}`,
  };
}

function longestMessage({ actions }: Program): number {
  let [longest, length] = [1, 1];
  for (const { op } of actions) {
    length = op === 'I2C_BYTE' ? length + 1 : 1;
    longest = Math.max(longest, length);
  }
  return longest;
}

const NATIVE_I2C_LAYER = definition(`static ${HOOKS.write}`, [
  'uint8_t bytes[2];',
  `bytes[0] = rs ? ${hex(CONTROL.rs)} : 0x00; /* the control byte */`,
  'bytes[1] = value;',
  'lcd_i2c_write(LCD_I2C_ADDRESS, bytes, 2);',
]);

function nibbleLayer(program: Program): string[] {
  return code(
    writesBytes(program) &&
      definition(`static ${HOOKS.write}`, ['lcd_write_nibble(rs, value >> 4);', 'lcd_write_nibble(rs, value & 0x0F);']),
    reads(program) &&
      definition(`static ${HOOKS.read}`, [
        'uint8_t high = lcd_read_nibble(rs);',
        'return (uint8_t)(high << 4 | lcd_read_nibble(rs));',
      ]),
  );
}

function backpackLayer(program: Program): string[] {
  const { setup, ops } = program;
  const { rs, rw, e, data, backlight, backlightActiveLow } = BACKPACKS[setup.backpack];
  // Every pin map has DB4 to DB7 side by side.
  const shift = Math.log2(data[0]);
  const control = `(rs ? ${hex(rs)} : 0) | lcd_light`;
  const writes = writesBytes(program) || ops.has('CMD_NIBBLE') || ops.has('DATA_NIBBLE');
  return code(
    `/* The "${setup.backpack}" backpack: RS ${hex(rs)}, R/W ${hex(rw)}, E ${hex(e)}, DB7-4 ${hex(0x0f << shift)}. */`,
    `static uint8_t lcd_light = ${hex(backlightActiveLow ? 0 : backlight)};`,
    '',
    writes &&
      definition(`static ${HOOKS.writeNibble}`, [
        'uint8_t bytes[3];',
        `bytes[0] = bytes[2] = (uint8_t)(nibble << ${shift} | ${control});`,
        `bytes[1] = bytes[0] | ${hex(e)};`,
        'lcd_i2c_write(LCD_I2C_ADDRESS, bytes, 3);',
      ]),
    reads(program) &&
      definition(`static ${HOOKS.readNibble}`, [
        'uint8_t bytes[2], pins;',
        `bytes[0] = (uint8_t)(${hex((0x0f << shift) | rw)} | ${control});`,
        `bytes[1] = bytes[0] | ${hex(e)};`,
        'lcd_i2c_write(LCD_I2C_ADDRESS, bytes, 2);',
        'pins = lcd_i2c_read(LCD_I2C_ADDRESS);',
        'lcd_i2c_write(LCD_I2C_ADDRESS, bytes, 1);',
        `return pins >> ${shift} & 0x0F;`,
      ]),
  );
}
