/** A PCF8574 backpack. Its pins change at each byte's ACK, and are all high at power-on. */
import { EnableInput, type Strobe } from './strobe';

export const BACKPACK_NAMES = ['common', 'mjkdz', 'lcdxio'] as const;
export type BackpackName = (typeof BACKPACK_NAMES)[number];

/** Masks of the expander's byte. */
export interface PinMap {
  rs: number;
  rw: number;
  e: number;
  /** D4 to D7. */
  data: readonly number[];
  backlight: number;
  backlightActiveLow: boolean;
}

const LOW_PINS = [0x01, 0x02, 0x04, 0x08];

export const BACKPACKS: Record<BackpackName, PinMap> = {
  common: { rs: 0x01, rw: 0x02, e: 0x04, data: [0x10, 0x20, 0x40, 0x80], backlight: 0x08, backlightActiveLow: false },
  mjkdz: { rs: 0x40, rw: 0x20, e: 0x10, data: LOW_PINS, backlight: 0x80, backlightActiveLow: true },
  lcdxio: { rs: 0x10, rw: 0x20, e: 0x40, data: LOW_PINS, backlight: 0, backlightActiveLow: false },
};

export function isExpanderAddress(address: number): boolean {
  return address >> 3 === 0x20 >> 3 || address >> 3 === 0x38 >> 3;
}

export function nibbleOf(map: PinMap, pins: number): number {
  return map.data.reduce((nibble, mask, bit) => (pins & mask ? nibble | (1 << bit) : nibble), 0);
}

export function dataPins(map: PinMap, nibble: number): number {
  return map.data.reduce((pins, mask, bit) => (nibble & (1 << bit) ? pins | mask : pins), 0);
}

export function isBacklightOn(map: PinMap, pins: number): boolean {
  return map.backlight === 0 || ((pins & map.backlight) !== 0) !== map.backlightActiveLow;
}

export const EXPANDER_AT_POWER_ON = 0xff;

export class Expander {
  private pins = EXPANDER_AT_POWER_ON;
  private readonly enable = new EnableInput(true);
  private hasSentRise = false;

  constructor(private readonly map: PinMap) {}

  /** Gives the transfer, if the byte lets E fall after a rise that was sent. */
  write(timeNs: number, pins: number): Strobe | undefined {
    const { map, pins: before } = this;
    this.pins = pins;
    if (pins & ~before & map.e) {
      this.enable.rise(timeNs);
      this.hasSentRise = true;
    }
    if (!(before & ~pins & map.e) || !this.hasSentRise) return undefined;
    return this.enable.fall(timeNs, (before & map.rs) !== 0, (before & map.rw) !== 0, nibbleOf(map, before) << 4);
  }
}
