/** Inline assembly is not run. It is only sorted by what it may do. */
import { wordSet } from '../../text/words';
import type { Environment } from '../language/environment';

const IDLE_WORDS = wordSet('nop sei cli wdr clrwdt cpsid cpsie i memory rjmp f dsb isb');
const PIN_WORDS = wordSet('out sbi cbi setb bsf bcf');
/** Delay loops only count down, so these show that a value is worked out. */
const ARITHMETIC_WORDS = wordSet('mul muls mulsu fmul add adc lsl lsr asr rol ror swap lpm elpm');
/** CodeVision's name for the sleep mode, under which the AVR's part has the whole sequence. */
const NOISE_CANCELLER = '__sm_adc_noise_red';
const INTERRUPT_SWITCHES = new Map([
  ['sei', true],
  ['cpsie', true],
  ['cli', false],
  ['cpsid', false],
]);

export function assemblyOf(text: string): ReturnType<Environment['assemblyOf']> {
  const code = text.replace(/\\[nt]/g, ' ').replace(/^\s*#?_*asm_*|_*(volatile|endasm)_*/gi, '');
  const words: string[] = code.toLowerCase().match(/[a-z_]\w*/g) ?? [];
  if (words.includes('sleep') && words.includes(NOISE_CANCELLER)) return { builtin: NOISE_CANCELLER };
  if (words.some((word) => PIN_WORDS.has(word))) return 'pins';
  const hasOperands = code.includes('%');
  if (hasOperands && words.some((word) => ARITHMETIC_WORDS.has(word))) return 'value';
  if (!words.every((word) => IDLE_WORDS.has(word))) return 'unknown';
  const last = words.findLast((word) => INTERRUPT_SWITCHES.has(word));
  return { cycles: 2 * words.length, enablesInterrupts: INTERRUPT_SWITCHES.get(last ?? '') };
}
