/** How a byte gets to the controller on each bus, and how long that takes. */
import { SPI_CLOCK_NS } from '../chip/profiles';
import { US } from '../text/units';
import type { Cause, SentByte } from './cause';
import { BACKPACKS, dataPins, Expander, isBacklightOn } from './expander';
import type { Recorder } from './recorder';
import type { Setup } from './settings';
import { TRANSFER } from './trace';

/** 100 kHz. */
export const I2C_CLOCK_NS = 10 * US;
/** Eight bits and the ACK. */
export const I2C_BYTE_CLOCKS = 9;

/** The control byte of native I2C. */
export const CONTROL = { another: 0x80, rs: 0x40 } as const;

export function isNativeAddress(address: number): boolean {
  return address >> 2 === 0x3c >> 2;
}

export type { SentByte };

export interface Bus {
  /** Whether a byte takes two transfers. */
  readonly fourWire: boolean;
  /** One transfer of DB7-0, with the `TRANSFER` flags that the sender knows. Gives the pins, as a read found them. */
  transfer(pins: number, flags: number, cause: Cause): number;
  /** One I2C write, from START to STOP, on the buses that have it. */
  i2cWrite?(bytes: readonly SentByte[]): void;
  setBacklight?(on: boolean, cause: Cause): void;
}

/** `setup` is read at each transfer, since `pulse` may change. */
export function connectBus(recorder: Recorder, setup: Setup): Bus {
  switch (setup.bus) {
    case '8bit':
    case '4bit':
      return parallelBus(recorder, setup);
    case 'pcf8574':
      return backpackBus(recorder, setup);
    case 'i2c':
      return nativeI2cBus(recorder);
    case 'spi':
      return spiBus(recorder);
  }
}

function parallelBus(recorder: Recorder, setup: Setup): Bus {
  const fourWire = setup.bus === '4bit';
  return {
    fourWire,
    transfer(sent, flags, cause) {
      recorder.wait(2 * setup.pulse);
      const pins = flags & TRANSFER.read ? recorder.output((flags & TRANSFER.rs) !== 0) : sent;
      recorder.latch(pins, flags | (fourWire ? TRANSFER.fourWire : 0), setup.pulse, cause);
      return pins;
    },
  };
}

/** START, the address, each byte up to its ACK, and STOP. */
function i2cMessage<Item>(recorder: Recorder, items: readonly Item[], acknowledged: (item: Item) => void): void {
  recorder.wait((1 + I2C_BYTE_CLOCKS) * I2C_CLOCK_NS);
  for (const item of items) {
    recorder.wait(I2C_BYTE_CLOCKS * I2C_CLOCK_NS);
    acknowledged(item);
  }
  recorder.wait(I2C_CLOCK_NS);
}

function backpackBus(recorder: Recorder, setup: Setup): Bus {
  const map = BACKPACKS[setup.backpack];
  const expander = new Expander(map);
  let answer = 0;
  // A transfer belongs to the byte that held its data, which is the one before E fell.
  let holder: Cause | undefined;
  const lightPin = (on: boolean): number => (on !== map.backlightActiveLow ? map.backlight : 0);

  function put(value: number, half: number, cause: Cause): void {
    const strobe = expander.write(recorder.now, value);
    if (map.backlight) recorder.setLight(isBacklightOn(map, value));
    if (strobe) {
      const { flags, pins, highNs } = strobe;
      answer = flags & TRANSFER.read ? recorder.output((flags & TRANSFER.rs) !== 0) : pins;
      recorder.latch(answer, flags | half, highNs, holder ?? cause);
    }
    holder = cause;
  }

  return {
    fourWire: true,
    transfer(sent, flags, cause) {
      const read = (flags & TRANSFER.read) !== 0;
      const control = (flags & TRANSFER.rs ? map.rs : 0) | (read ? map.rw : 0) | lightPin(recorder.light.on);
      const pins = control | dataPins(map, read ? 0x0f : sent >> 4);
      const half = flags & (TRANSFER.firstHalf | TRANSFER.secondHalf);
      // A read also fetches the expander's byte while E is high.
      if (read) recorder.wait((2 + 2 * I2C_BYTE_CLOCKS) * I2C_CLOCK_NS);
      i2cMessage(recorder, [pins, pins | map.e, pins], (value) => put(value, half, cause));
      return answer;
    },
    i2cWrite: (bytes) => i2cMessage(recorder, bytes, ({ value, cause }) => put(value, 0, cause)),
    setBacklight: (on, cause) => i2cMessage(recorder, [lightPin(on)], (value) => put(value, 0, cause)),
  };
}

/** Takes the bytes of one native I2C write in turn, and tells whether each is payload and with which RS. */
export class ControlByteReader {
  private control: number | undefined;

  /** Gives nothing for a control byte. */
  take(value: number): { rs: boolean } | undefined {
    const { control } = this;
    if (control === undefined) {
      this.control = value;
      return undefined;
    }
    if (control & CONTROL.another) this.control = undefined;
    return { rs: (control & CONTROL.rs) !== 0 };
  }
}

function nativeI2cBus(recorder: Recorder): Bus {
  function i2cWrite(bytes: readonly SentByte[]): void {
    const controlBytes = new ControlByteReader();
    i2cMessage(recorder, bytes, ({ value, cause }) => {
      const payload = controlBytes.take(value);
      if (payload) recorder.latch(value, TRANSFER.serial | (payload.rs ? TRANSFER.rs : 0), 0, cause);
    });
  }
  return {
    fourWire: false,
    transfer(value, flags, cause) {
      i2cWrite([flags & TRANSFER.rs ? CONTROL.rs : 0, value].map((byte) => ({ value: byte, cause })));
      return value;
    },
    i2cWrite,
  };
}

function spiBus(recorder: Recorder): Bus {
  return {
    fourWire: false,
    transfer(value, flags, cause) {
      recorder.wait(8 * SPI_CLOCK_NS);
      recorder.latch(value, flags | TRANSFER.serial, 0, cause);
      return value;
    },
  };
}
