/** Joins the special function registers to the timers, the UART and the interrupts that depend on each. */
import type { Board } from '../../board/board';
import { entryOf } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';
import type { Target } from '../../board/target';
import { retime, timerRegister } from '../../board/timer';
import { type Chip, chipOf } from './chips';
import { connectEnabled, noteFlagRead, PCON, watchPinsIfUsed } from './interrupts';
import { T2, T3, timer2Registers, timer3Registers } from './reload-timers';
import { EA } from './sources';
import { BASIC_TIMERS, changeModes, countByte, noteGuessedModes, T0, T1 } from './timers';
import { SBUF, SCON, updateBaud } from './uart';

type Registers = Record<string, RegisterModel>;

/** A register whose value may start something. */
function control(model: RegisterModel): RegisterModel {
  return {
    ...model,
    write(board, value) {
      model.write!(board, value);
      watchPinsIfUsed(board);
      connectEnabled(board);
      updateBaud(board);
      noteGuessedModes(board);
    },
  };
}

function timerControl(): RegisterModel {
  const model = timerRegister('TCON', 1, BASIC_TIMERS);
  return {
    ...model,
    onRead(board, mask) {
      model.onRead!(board, mask);
      noteFlagRead(board, mask);
    },
  };
}

function modeRegister(name: string): RegisterModel {
  return { size: 1, write: (board, value) => changeModes(board, () => board.registers.set(name, value)) };
}

function registersOf({ timer2, hasTimer3 }: Chip): Registers {
  const timers = [...BASIC_TIMERS, ...(timer2 ? [T2] : []), ...(hasTimer3 ? [T3] : [])];
  const writeEnables = (board: Board, value: number): void => {
    const { registers, interrupts } = board;
    const wereEnabled = registers.has(EA);
    retime(board, timers, () => registers.set('IE', value));
    if (registers.has(EA) !== wereEnabled) interrupts.setEnabled(!wereEnabled);
  };
  const registers: Registers = {
    TCON: timerControl(),
    TMOD: modeRegister('TMOD'),
    AUXR: modeRegister('AUXR'),
    CKCON: timerRegister('CKCON', 1, timers),
    TL0: countByte(T0, 'low'),
    TH0: countByte(T0, 'high'),
    TL1: countByte(T1, 'low'),
    TH1: countByte(T1, 'high'),
    IE: { size: 1, write: writeEnables },
    IP: { size: 1 },
    // Drivers put a byte there to get at its bits.
    ACC: { size: 1, isCertain: true },
    B: { size: 1, isCertain: true },
    PCON,
    SCON,
    SBUF,
    ...(timer2 && timer2Registers()),
    ...(hasTimer3 && timer3Registers()),
  };
  for (const name of 'TCON TMOD AUXR CKCON TH1 IE PCON SCON T2CON RCAP2 RCAP2L RCAP2H TMR3CN EIE1'.split(' ')) {
    if (name in registers) registers[name] = control(registers[name]);
  }
  return registers;
}

/** Made when a chip's first register is asked for. They hold no run state. */
const tables = new Map<Chip, Registers>();

export function registerNamed(name: string, target: Target): RegisterModel | undefined {
  const chip = chipOf(target);
  if (!tables.has(chip)) tables.set(chip, registersOf(chip));
  return entryOf(tables.get(chip), name);
}
