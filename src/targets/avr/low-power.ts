/**
 * Rocket Scream's Low-Power library (LowPower.h). A period is the watchdog's: 2,048 cycles of 128 kHz, doubled for each step.
 * Not modelled: `idle`, and switching the converter, the brown-out detector and single timers off.
 */
import { constantsOf, type LibraryClass, entryOf, type Method, type Part } from '../../board/part';
import { includes, stateless } from '../../parts/library/methods';
import { MS } from '../../text/units';
import { sleepUntilInterrupt } from './sleep';

const PERIODS = constantsOf(`SLEEP_15MS=0 SLEEP_30MS=1 SLEEP_60MS=2 SLEEP_120MS=3 SLEEP_250MS=4 SLEEP_500MS=5
  SLEEP_1S=6 SLEEP_2S=7 SLEEP_4S=8 SLEEP_8S=9 SLEEP_FOREVER=10`);
const SHORTEST_NS = 16 * MS;

function sleeping(mode: string): Method<unknown> {
  return {
    returns: 'void',
    mayWait: true,
    run(board, _, [period], call) {
      board.interrupts.setEnabled(true);
      const longestNs = period === PERIODS.SLEEP_FOREVER ? Infinity : SHORTEST_NS * 2 ** period;
      return sleepUntilInterrupt(board, call, { mode, longestNs });
    },
  };
}

const METHODS = {
  powerDown: sleeping('PWR_DOWN'),
  powerSave: sleeping('PWR_SAVE'),
  powerStandby: sleeping('STANDBY'),
  powerExtStandby: sleeping('EXT_STANDBY'),
};

const LOW_POWER_CLASS: LibraryClass = {
  isNamed: (name) => name === 'LowPowerClass',
  create: stateless,
  methodNamed: (name) => entryOf(METHODS, name),
};

export const LOW_POWER: Part = {
  isUsedBy: (program, { family }) => family.id === 'avr' && includes(program, 'lowpower.h'),
  constants: { ...PERIODS, ...constantsOf('BOD_OFF=0 BOD_ON=1 ADC_OFF=0 ADC_ON=1 TIMER2_OFF=0 TIMER2_ON=1') },
  classes: [LOW_POWER_CLASS],
  objects: { LowPower: 'LowPowerClass' },
};
