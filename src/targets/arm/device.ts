/** Which vendor's chip a 32-bit program is for. The result is `Target.device`. */
import type { Evidence, Target, Variant } from '../../board/target';

const OTHER_VENDORS: [device: string, header: RegExp][] = [
  ['tiva', /^(tm4c|lm4f|inc\/|driverlib)/],
  ['lpc', /^lpc/],
  ['other', /^(mk[l\d]|msp\.h|msp432|sam|nrf)/],
];
const STM32_SERIES = /stm32(wb|wl|[cfghlu]\d)/i;
/** Only the Standard Peripheral Library turns a clock on this way. */
const SPL_CLOCK_CALL = /\bRCC_A[HP]B\d?PeriphClockCmd\b/;
/** The program has the variable's definition, which is otherwise in the start-up code. */
const STATED_CLOCK = /^\s*uint32_t\s+SystemCoreClock\s*=\s*(\d{7,9})/m;
const FASTEST_LPC_HZ = 120e6;

/** An LPC's `CCLK`, written out or as a multiple of `FOSC`, which is only the crystal. */
function lpcCoreHz({ macroValues }: Evidence): number | undefined {
  const figureOf = (text: string): number => Number(text.replace(/[()ul\s]/gi, ''));
  const [[product = ''], [crystal = '']] = [macroValues('CCLK'), macroValues('FOSC')];
  const factors = product.replace('FOSC', String(figureOf(crystal))).split('*');
  const hz = factors.reduce((result, factor) => result * figureOf(factor), 1);
  return hz >= 1e6 && hz <= FASTEST_LPC_HZ ? hz : undefined;
}

/** The device is the chip, its start-up code and the clock that this states, as in `stm32f1,spl,` and `tiva,,80000000`. */
export function variantOf(program: Evidence): Variant {
  const { headers, files, texts } = program;
  const names = [...headers, ...files].join(' ');
  const isSpl = names.includes('stm32f10x') || texts.some((text) => SPL_CLOCK_CALL.test(text));
  const series = STM32_SERIES.exec(names)?.[1] ?? (isSpl ? 'f1' : undefined);
  const other = OTHER_VENDORS.find(([, pattern]) => headers.some((header) => pattern.test(header)));
  const multipliedHz = other?.[0] === 'lpc' ? lpcCoreHz(program) : undefined;
  const statedHz = multipliedHz ?? texts.map((text) => STATED_CLOCK.exec(text)?.[1]).find(Boolean);
  const device = [series === undefined ? other?.[0] : `stm32${series}`, isSpl ? 'spl' : '', statedHz].join();
  return { device, multipliesCrystal: multipliedHz !== undefined };
}

function wordOf({ family, device }: Target, index: number): string {
  return family.id === 'arm' ? device.split(',')[index] : '';
}

/** As in `stm32f4` or `tiva`; empty if nothing tells. */
export function chipOf(target: Target): string {
  return wordOf(target, 0);
}

/** A program that shows no vendor may be for an STM32 too. */
export function mayBeStm32(target: Target): boolean {
  return target.family.id === 'arm' && (chipOf(target) === '' || seriesOf(target) !== '');
}

/** As in `f4`; empty if it is not known. */
export function seriesOf(target: Target): string {
  const chip = chipOf(target);
  return chip.startsWith('stm32') ? chip.slice('stm32'.length) : '';
}

/** Whether the start-up code is that of the Standard Peripheral Library, which turns the PLL on before `main`. */
export function startsWithSpl(target: Target): boolean {
  return wordOf(target, 1) === 'spl';
}

/** The value that the program's own `SystemCoreClock` starts with, or an LPC's `CCLK`. */
export function statedCoreHz(target: Target): number | undefined {
  return Number(wordOf(target, 2)) || undefined;
}
