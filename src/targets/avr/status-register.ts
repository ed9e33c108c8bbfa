/** The I bit of SREG, and avr-libc's ways to handle it (avr/interrupt.h, util/atomic.h). The other bits read as 0. */
import { type Builtins, constantsOf, type Part, query } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';

export const SREG_I = 7;

export const STATUS_REGISTER: RegisterModel = {
  size: 1,
  isCertain: true,
  value: ({ interrupts }) => Number(interrupts.areEnabled) << SREG_I,
  write: ({ interrupts }, value) => interrupts.setEnabled(value >> SREG_I !== 0),
};

export const INTERRUPT_MACROS = {
  'EMPTY_INTERRUPT(vector)': 'ISR(vector) {}',
  'ISR_ALIAS(vector,other)': 'ISR(vector) { other(); }',
};

export const INTERRUPT_FUNCTIONS: Builtins = {
  __disable_interrupt: query('void', ({ interrupts }) => interrupts.setEnabled(false), 1),
  // It ends a naked handler, whose return does the same here.
  reti: query('void', () => undefined, 1),
};

const KINDS = constantsOf('ATOMIC_RESTORESTATE=0 NONATOMIC_RESTORESTATE=0 ATOMIC_FORCEON=1 NONATOMIC_FORCEOFF=2');
/** The bits of a block's variable: its one pass is still to come, and interrupts are to be on after it. */
const [IS_OPEN, ENABLES] = [1, 2];

function blockWith(areEnabled: number): string {
  return `for (__block_state __block = __begin_block(kind, ${areEnabled}); __block & ${IS_OPEN}; __block ^= ${IS_OPEN})`;
}

/** A block ends through a clean-up function, so that `return` and `break` restore the I bit too. */
export const ATOMIC_BLOCKS: Part = {
  macros: { 'ATOMIC_BLOCK(kind)': blockWith(0), 'NONATOMIC_BLOCK(kind)': blockWith(1) },
  constants: KINDS,
  types: { __block_state: 'u8' },
  cleanUps: { __block_state: '__end_block' },
  functions: {
    __begin_block: query(
      'u8',
      ({ interrupts }, [kind, areEnabled]) => {
        const enables = kind === KINDS.ATOMIC_RESTORESTATE ? interrupts.areEnabled : kind === KINDS.ATOMIC_FORCEON;
        interrupts.setEnabled(areEnabled !== 0);
        return IS_OPEN | (enables ? ENABLES : 0);
      },
      1,
    ),
    __end_block: query(
      'void',
      ({ interrupts, memory }, [address]) => interrupts.setEnabled((memory.readNumber(address, 1) & ENABLES) !== 0),
      1,
    ),
  },
};
