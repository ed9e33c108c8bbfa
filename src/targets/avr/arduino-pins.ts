/** The pins that can interrupt on Arduino's AVR boards, from each variant's pins_arduino.h and from WInterrupts.c. */
import type { Target } from '../../board/target';
import { chipOf, wordsIn } from './chip';

interface Variant {
  /** Each is a number and a port pin. */
  pins: string;
  /** The INTn behind each number that `attachInterrupt` takes. */
  interrupts: readonly number[];
}

const UNO: Variant = {
  pins: `0=D0 1=D1 2=D2 3=D3 4=D4 5=D5 6=D6 7=D7 8=B0 9=B1 10=B2 11=B3 12=B4 13=B5
    14=C0 15=C1 16=C2 17=C3 18=C4 19=C5`,
  interrupts: [0, 1],
};
const VARIANTS: Record<string, Variant> = {
  ATmega328P: UNO,
  ATmega8: UNO,
  ATmega2560: {
    pins: `0=E0 2=E4 3=E5 10=B4 11=B5 12=B6 13=B7 14=J1 15=J0 18=D3 19=D2 20=D1 21=D0 50=B3 51=B2 52=B1 53=B0
      62=K0 63=K1 64=K2 65=K3 66=K4 67=K5 68=K6 69=K7`,
    interrupts: [4, 5, 0, 1, 2, 3],
  },
  ATmega32U4: {
    pins: '0=D2 1=D3 2=D1 3=D0 7=E6 8=B4 9=B5 10=B6 11=B7 14=B3 15=B1 16=B2 17=B0',
    interrupts: [0, 1, 2, 3, 6],
  },
  ATtiny85: { pins: '0=B0 1=B1 2=B2 3=B3 4=B4 5=B5', interrupts: [0] },
};
const UNKNOWN: Variant = { pins: '', interrupts: [] };

function variantOf(target: Target): Variant {
  return (target.isSketch ? VARIANTS[chipOf(target).name] : undefined) ?? UNKNOWN;
}

/** The number by which a sketch knows a port pin such as `D2`. */
export function numberOfPin(target: Target, portPin: string): number | undefined {
  const entry = wordsIn(variantOf(target).pins).find((each) => each.endsWith(`=${portPin}`));
  return entry === undefined ? undefined : parseInt(entry);
}

/** The port pin that a sketch knows by that number. */
export function pinOfNumber(target: Target, number: number): string | undefined {
  const entry = wordsIn(variantOf(target).pins).find((each) => each.startsWith(`${number}=`));
  return entry?.slice(-2);
}

export function attachableInterrupts(target: Target): readonly number[] {
  return variantOf(target).interrupts;
}
