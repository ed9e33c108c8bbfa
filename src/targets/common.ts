/** Names that many vendors' headers share, and the few calls of the C library that concern the board. */
import { cyclesOf, delayOf } from '../board/delays';
import { action, constantsOf, each, type Part } from '../board/part';
import { Stop } from '../board/stop';
import { SECOND, US } from '../text/units';
import { numberAfter } from './pin-calls';

const CLOCK_NAMES = ['F_CPU', '_XTAL_FREQ'];
const PIN_MASK_PREFIXES = ['GPIO_PIN_', 'GPIO_Pin_', 'BIT'];

export const COMMON: Part = {
  constants: constantsOf(`
    TRUE=1 FALSE=0 SET=1 RESET=0 ENABLE=1 DISABLE=0 NO_KEY=0 EOF=-1 CHAR_BIT=8 RAND_MAX=32767
    INT8_MAX=127 UINT8_MAX=255 INT16_MAX=32767 UINT16_MAX=65535 INT32_MAX=2147483647 UINT32_MAX=4294967295
    BITA=0x400 BITB=0x800 BITC=0x1000 BITD=0x2000 BITE=0x4000 BITF=0x8000`),
  constantNamed(name, target) {
    if (CLOCK_NAMES.includes(name)) return target.clockHz;
    // On an ARM, it is a variable that follows the clock set-up.
    if (name === 'SystemCoreClock' && target.family.id !== 'arm') return target.clockHz;
    if (name === 'INT_MAX') return target.wordSize === 4 ? 0x7fffffff : 0x7fff;
    const bit = PIN_MASK_PREFIXES.map((prefix) => numberAfter(prefix, name)).find((found) => found !== undefined);
    return bit === undefined ? undefined : 2 ** bit;
  },
  functions: {
    ...each('_nop_ NOP Nop nop __nop __NOP _NOP __no_operation __delay_cycles _delay_cycles', cyclesOf(1)),
    usleep: delayOf(US, 'platform'),
    sleep: delayOf(SECOND, 'platform'),
    ...each(
      'exit abort esp_deep_sleep_start',
      action('void', (_, __, call) => {
        throw new Stop(`The program ends in ${call.name}().`);
      }),
    ),
  },
};
