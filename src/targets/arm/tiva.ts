/**
 * TivaWare's calls for pins, delays and the system clock. Sources: the TM4C123GH6PM datasheet (5.5, RCC and RCC2) and
 * TivaWare's `sysctl.c`.
 * Not modelled: a clock that is set through registers, and oscillators of other than 16 MHz.
 */
import { delay } from '../../board/delays';
import { action, constantsOf, type Part, query } from '../../board/part';
import { SECOND } from '../../text/units';
import { numberAfter, writePins } from '../pin-calls';
import { changeClocks, coreHz, MHZ } from './clocks';
import { inBlock } from './gpio-blocks';
import { I2C_CONSTANTS, I2C_FUNCTIONS, i2cRegister } from './tiva-i2c';

const [BYPASS, USESYSDIV, DIV400] = [0x800, 0x400000, 0x40000000];
const SYSDIV_POSITION = 23;
const [OSCILLATOR_HZ, PLL_HZ] = [16 * MHZ, 400 * MHZ];
const CYCLES_PER_DELAY_LOOP = 3;

function clockHzOf(configuration: number): number {
  // DIV400 takes the PLL without halving it, and gives the divider one more bit at its low end.
  if (configuration & DIV400) return PLL_HZ / (((configuration >> (SYSDIV_POSITION - 1)) & 0x7f) + 1);
  const divider = ((configuration >> SYSDIV_POSITION) & 0x3f) + 1;
  if (!(configuration & BYPASS)) return PLL_HZ / 2 / divider;
  return OSCILLATOR_HZ / (configuration & USESYSDIV ? divider : 1);
}

function dividerNamed(name: string): number | undefined {
  const divider = numberAfter('SYSCTL_SYSDIV_', name);
  return divider === undefined ? undefined : USESYSDIV | ((divider - 1) << SYSDIV_POSITION);
}

export const TIVAWARE: Part = {
  constants: {
    ...I2C_CONSTANTS,
    ...constantsOf(`
    SYSCTL_USE_PLL=0 SYSCTL_USE_OSC=0x3800 SYSCTL_SYSDIV_1=0x07800000 SYSCTL_SYSDIV_2_5=0xC1000000
    SYSCTL_SYSDIV_3_5=0xC1800000 SYSCTL_SYSDIV_4_5=0xC2000000`),
  },
  registerNamed: i2cRegister,
  constantNamed: dividerNamed,
  functions: {
    ...I2C_FUNCTIONS,
    GPIOPinWrite: writePins(inBlock, 2),
    SysCtlDelay: query(
      'void',
      (board, [loops], call) => {
        delay(board, call.place, 'cycles', (loops * CYCLES_PER_DELAY_LOOP * SECOND) / coreHz(board));
      },
      0,
    ),
    SysCtlClockGet: query('u32', (board) => Math.round(coreHz(board))),
    SysCtlClockSet: action('void', (board, [configuration]) => {
      // A divider whose name is not known would give the PLL's full rate, which no Tiva takes.
      const systemHz = clockHzOf(configuration);
      if (systemHz < PLL_HZ / 2) changeClocks(board, { systemHz, assumption: undefined });
      board.display.noteUnknownDelay();
    }),
    SysCtlClockFreqSet: action('u32', (board, [, systemHz]) => {
      if (systemHz > 0) changeClocks(board, { systemHz, assumption: undefined });
      board.display.noteUnknownDelay();
      return coreHz(board);
    }),
  },
};
