/** The ADC's channel, and how its result is justified (DS39582 and DS39632, ADCON0 and "A/D Result Registers").
 * The result itself is a stand-in. */
import type { Converter } from '../../../board/analog';
import type { Board } from '../../../board/board';
import type { RegisterModel } from '../../../board/register-map';
import { numbered, SHIFTS } from '../../../parts/devices/on-chip/analog-results';
import { has } from '../chip';

const NAME = 'ADRESH';
const HIGH_BYTE_OF_HALF = { right: 2, left: 128 };
const FULL_SCALE = 1023;
const CHANNEL_BITS = 4;
const CHS_NAMES = [0, 1, 2, 3].map((n) => [`CHS${n}`, `CHS${n}_bit`, `ADCON0bits.CHS${n}`, `ADCON0.CHS${n}`]);
const ADFM = 0x80;
const ADFM_NAMES = ['ADFM', 'ADFM_bit', ...[0, 1, 2].flatMap((n) => [`ADCON${n}bits.ADFM`, `ADCON${n}.ADFM`])];

/** Only where the program says so. Some devices have ADFM in ADCON0, and set-up code may be missing. */
function isLeftJustified({ registers, target }: Board): boolean {
  const named = ADFM_NAMES.find((name) => registers.isWritten(name));
  if (named !== undefined) return registers.get(named) === 0;
  const control = has(target, 'pic18') ? 'ADCON2' : 'ADCON1';
  return registers.isWritten(control) && ((registers.get(control) | registers.get('ADCON0')) & ADFM) === 0;
}

/** CHS starts at bit 3 of ADCON0 on the older chips, which have neither ANSEL nor ADCON2, and at bit 2 on the others. */
function channelOf(board: Board): ReturnType<Converter['channelOf']> {
  const { registers, target } = board;
  const whole = ['ADCON0bits.CHS', 'ADPCH'].find((name) => registers.isWritten(name));
  if (whole) return numbered(board, registers.get(whole));
  const isNewer =
    has(target, 'enhanced') ||
    ['ANSEL', 'ANSELH', 'ADCON2', 'ADCON2bits.ADFM'].some((name) => registers.isWritten(name));
  let number = isNewer
    ? (registers.get('ADCON0') >> 2) & (has(target, 'enhanced') ? 31 : 15)
    : (registers.get('ADCON0') >> 3) & 7;
  for (let bit = 0; bit < CHANNEL_BITS; bit++) {
    const name = CHS_NAMES[bit].find((each) => registers.isWritten(each));
    if (name) number = (number & ~(1 << bit)) | ((registers.get(name) & 1) << bit);
  }
  return numbered(board, number);
}

function resultOf(shifts?: { left: number; right: number }): Converter {
  const shiftOf = shifts && ((board: Board): number => (isLeftJustified(board) ? shifts.left : shifts.right));
  return Object.freeze({ channelOf, scaleOf: () => FULL_SCALE, shiftOf });
}

const RESULTS = new Map([
  ['ADRES', resultOf()],
  ['ADRESH', resultOf(SHIFTS.high)],
  ['ADRESL', resultOf(SHIFTS.low)],
]);

/** BoostC writes the names in lower case. */
export function adcResultNamed(name: string): Converter | undefined {
  return RESULTS.get(name.toUpperCase());
}

export const ADC_REGISTERS: Record<string, RegisterModel> = {
  [NAME]: {
    value(board) {
      const { inputs } = board;
      const input = inputs.get(NAME, HIGH_BYTE_OF_HALF.right, 'hardware');
      const isOpen = !input.given && !inputs.replaced.has(NAME);
      if (isOpen) input.value = HIGH_BYTE_OF_HALF[isLeftJustified(board) ? 'left' : 'right'];
      return Number(inputs.read(input, board.origin));
    },
  },
};
