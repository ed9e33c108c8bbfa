/** The I2C masters of AVR, PIC and STM32, as far as a write needs them. Every byte is acknowledged. */
import type { Machine } from '../machine/machine';

export interface I2cRegister {
  read?: () => number;
  write?: (value: number) => void;
}

const TWCR = { interrupt: 0x80, start: 0x20, stop: 0x10, enable: 0x04 };
const STM32_CR1 = { start: 0x100, stop: 0x200 };

export function i2cRegisterNamed(m: Machine, name: string): I2cRegister | undefined {
  const { i2c, registers } = m.board;
  const setTwiClock = (): void => {
    const prescaler = 4 ** (registers.written('TWSR') & 3);
    i2c.setClockPeriod((16 + 2 * (registers.written('TWBR') & 0xff) * prescaler) * m.target.cycleNs);
  };
  const last = name.replace(/^SSP\w+\./, '').replace(/_bit$/, '');
  const selfClearing = (action: () => void): I2cRegister => ({
    read: () => 0,
    write: (value) => void (value && action()),
  });

  if (/^TWCR0?$/.test(name)) {
    const write = (value: number): void => {
      if (!(value & TWCR.interrupt)) return;
      if (value & TWCR.start) i2c.start();
      else if (value & TWCR.stop) i2c.stop();
      else if (i2c.isReading && i2c.address !== undefined) registers.write(registers.addressOf('TWDR'), i2c.get());
      else i2c.put(registers.written('TWDR'));
    };
    return { read: () => TWCR.interrupt | TWCR.enable, write };
  }
  if (/^TWBR0?$/.test(name)) return { write: setTwiClock };
  if (/^SSP\d?ADD$/.test(name))
    return { write: (value) => i2c.setClockPeriod(((value & 0xff) + 1) * m.target.cycleNs) };
  if (/^(TWSR0?|TW_STATUS)$/.test(name)) {
    return {
      write: setTwiClock,
      read: () =>
        i2c.address === undefined
          ? 0x08
          : i2c.isReading
            ? i2c.justAddressed
              ? 0x40
              : 0x50
            : i2c.justAddressed
              ? 0x18
              : 0x28,
    };
  }
  if (last === 'SEN' || last === 'RSEN') return selfClearing(() => i2c.start());
  if (last === 'PEN') return selfClearing(() => i2c.stop());
  if (/^SSP\d?BUF$|^I2C\d->DR$/.test(name)) return { write: (value) => void (i2c.isOpen && i2c.put(value)) };
  if (/^I2C\d->CR1$/.test(name)) {
    return {
      read: () => 0,
      write: (value) => (value & STM32_CR1.start ? i2c.start() : void (value & STM32_CR1.stop && i2c.stop())),
    };
  }
  return undefined;
}
