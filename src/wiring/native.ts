/** Finds a controller that has I2C of its own. */
import { operationOf } from '../chip/instructions';
import { CONTROL, ControlByteReader, isNativeAddress } from '../rig/buses';
import type { I2cWrites } from './changes';
import { judge } from './plausibility';

/** The bits of a control byte that are always zero. */
const UNUSED_CONTROL_BITS = 0xff & ~(CONTROL.another | CONTROL.rs);

export function inferNativeAddress(i2cWrites: I2cWrites): number | undefined {
  for (const [address, writes] of i2cWrites) if (isNativeAddress(address) && isForDisplay(writes)) return address;
  return undefined;
}

function isForDisplay(writes: readonly (readonly number[])[]): boolean {
  if (writes.some(([control]) => control & UNUSED_CONTROL_BITS)) return false;
  const pins: number[] = [];
  const rs: number[] = [];
  for (const bytes of writes) {
    const controlBytes = new ControlByteReader();
    for (const byte of bytes) {
      const payload = controlBytes.take(byte);
      if (!payload) continue;
      pins.push(byte);
      rs.push(Number(payload.rs));
    }
  }
  // An OLED at the same address starts otherwise.
  if (pins.length < 3 || operationOf(pins[0]) !== 'function-set') return false;
  // There is no wiring to get wrong, so each byte is as sure as one that a call was given.
  return judge({ pins, rs, fourWire: false, wasGiven: () => true }).isDisplay;
}
