/** The AVR's I2C master, as far as a write needs it (ATmega328P datasheet, "2-wire Serial Interface"). Every byte is acknowledged. */
import type { Board } from '../../board/board';
import { constantsOf, entryOf } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';

export const TWI_CONSTANTS = constantsOf(`
  TWINT=7 TWEA=6 TWSTA=5 TWSTO=4 TWEN=2 TWIE=0 TW_WRITE=0 TW_READ=1 TW_START=8 TW_REP_START=16 TW_MT_SLA_ACK=24
  TW_MT_SLA_NACK=32 TW_MT_DATA_ACK=40 TW_MT_DATA_NACK=48 TW_MR_SLA_ACK=64 TW_MR_SLA_NACK=72 TW_MR_DATA_ACK=80`);

const { TWINT, TWSTA, TWSTO, TWEN, TW_START } = TWI_CONSTANTS;
const { TW_MT_SLA_ACK, TW_MT_DATA_ACK, TW_MR_SLA_ACK, TW_MR_DATA_ACK } = TWI_CONSTANTS;

function clockSetting(name: string): RegisterModel['write'] {
  return ({ registers, i2c, target }, value) => {
    registers.set(name, value);
    const prescaler = 4 ** (registers.get('TWSR') & 3);
    i2c.setClockPeriod((16 + 2 * (registers.get('TWBR') & 0xff) * prescaler) * target.cycleNs);
  };
}

function status({ i2c }: Board): number {
  if (i2c.address === undefined) return TW_START;
  if (i2c.isReading) return i2c.justAddressed ? TW_MR_SLA_ACK : TW_MR_DATA_ACK;
  return i2c.justAddressed ? TW_MT_SLA_ACK : TW_MT_DATA_ACK;
}

function control({ i2c, registers }: Board, value: number): void {
  if (!(value & (1 << TWINT))) return;
  if (value & (1 << TWSTA)) i2c.start();
  else if (value & (1 << TWSTO)) i2c.stop();
  else if (i2c.isReading && i2c.address !== undefined) registers.set('TWDR', i2c.get());
  else i2c.put(registers.get('TWDR'));
}

const REGISTERS: Record<string, RegisterModel> = {
  TWCR: { value: () => (1 << TWINT) | (1 << TWEN), write: control },
  TWBR: { write: clockSetting('TWBR') },
  TWSR: { value: status, write: clockSetting('TWSR') },
  TW_STATUS: { value: status },
};

/** Chips with two units call the first one's registers `TWCR0` and so on. */
export function twiRegister(name: string): RegisterModel | undefined {
  return entryOf(REGISTERS, name.endsWith('0') ? name.slice(0, -1) : name);
}
