/** The bytes of an I2C write that are not themselves the controller's: expander pins and control bytes. */
import { CONTROL, ControlByteReader } from '../../rig/buses';
import { BACKPACKS, isBacklightOn, nibbleOf } from '../../rig/expander';
import type { Setup } from '../../rig/settings';
import type { Trace } from '../../rig/trace';
import { hex } from '../../text/units';
import { fieldLines } from './byte-card';
import { binary, type Field } from './fields';
import { bold, codeSpan, paragraphs } from './markdown';
import type { Hover } from './statement-card';

export function i2cCard({ i2cWrites, setup }: Trace, file: string, offset: number): Hover | undefined {
  const isNative = setup.bus === 'i2c';
  for (const bytes of i2cWrites) {
    const controlBytes = new ControlByteReader();
    for (const { value, cause } of bytes) {
      const span = cause.span ?? cause.site.span;
      const isPayload = isNative && controlBytes.take(value) !== undefined;
      if (isPayload || span.file !== file || offset < span.start || offset >= span.end) continue;
      const [title, fields] = isNative
        ? ['Control byte', controlFields(value)]
        : ['Expander pins', pinFields(value, setup)];
      return { span, markdown: paragraphs(`${bold(title)} · ${codeSpan(hex(value))}`, fieldLines(fields)) };
    }
  }
  return undefined;
}

function flag(value: number, mask: number, prefix: string, name: string, clear: string, set: string): Field {
  return { name, bits: prefix + Math.log2(mask), value: value & mask ? '1' : '0', meaning: value & mask ? set : clear };
}

function controlFields(value: number): Field[] {
  return [
    flag(value, CONTROL.another, 'Bit ', 'Co', 'payload follows until STOP', 'one payload byte, then a control byte'),
    flag(value, CONTROL.rs, 'Bit ', 'RS', 'instruction', 'data'),
  ];
}

function pinFields(value: number, { backpack }: Setup): Field[] {
  const map = BACKPACKS[backpack];
  const nibble = nibbleOf(map, value);
  const light = isBacklightOn(map, value) ? 'backlight on' : 'backlight off';
  const bits = `P${Math.log2(map.data[3])}-${Math.log2(map.data[0])}`;
  return [
    { name: 'DB7-4', bits, value: binary(nibble, 4), meaning: `nibble 0x${nibble.toString(16).toUpperCase()}` },
    flag(value, map.rs, 'P', 'RS', 'instruction', 'data'),
    flag(value, map.rw, 'P', 'R/W', 'write', 'read'),
    flag(value, map.e, 'P', 'E', 'low', 'high: the nibble is taken when it falls'),
    ...(map.backlight ? [flag(value, map.backlight, 'P', 'BL', light, light)] : []),
  ];
}
