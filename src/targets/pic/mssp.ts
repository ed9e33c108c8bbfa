/** The PIC's MSSP as an I2C master, as far as a write needs it. Every byte is acknowledged. */
import type { Board } from '../../board/board';
import type { RegisterModel } from '../../board/register-map';

/** A bit that starts something, and that the hardware clears when it is done. */
function selfClearing(act: (board: Board) => void): RegisterModel {
  return { value: () => 0, write: (board, value) => void (value && act(board)) };
}

export function msspRegister(name: string): RegisterModel | undefined {
  const bit = name.replace(/^SSP\w+\./, '').replace(/_bit$/, '');
  if (bit === 'SEN' || bit === 'RSEN') return selfClearing(({ i2c }) => i2c.start());
  if (bit === 'PEN') return selfClearing(({ i2c }) => i2c.stop());
  const register = /^SSP\d?(ADD|BUF)$/.exec(name)?.[1];
  if (!register) return undefined;
  return {
    write({ i2c, registers, target }, value) {
      registers.set(name, value);
      if (register === 'ADD') i2c.setClockPeriod(((value & 0xff) + 1) * target.cycleNs);
      else if (i2c.isOpen) i2c.put(value);
    },
  };
}
