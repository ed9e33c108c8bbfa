/** The hardware of the PIC12, PIC16 and PIC18, and the compilers' macros that reach it. */
import type { Board } from '../../../board/board';
import { action, constantsOf, each, entryOf, type Part, waiting } from '../../../board/part';
import type { RegisterModel } from '../../../board/register-map';
import type { Target } from '../../../board/target';
import { writeBits } from '../bit-names';
import { has } from '../chip';
import { sleep } from '../sleep';
import { ADC_REGISTERS, adcResultNamed } from './adc';
import { ALL_SOURCES, hasOtherSources, interruptRegisters, offerSharedVectors } from './interrupts';
import { namesOf } from './names';
import { pinRegisters } from './pins';
import { GIE } from './sources';
import { countReader, countWriter, NARROW_TMR0, timerRegisters } from './timers';
import { USART, USART_CALLS, usartRegisters } from './usart';

const RESET_VALUES = constantsOf(`
  OPTION_REG=0xff T0CON=0xff INTCON2=0xf5 INTCON3=0xc0 IPR1=0xff IPR2=0xff IPR3=0xff PR2=0xff PR4=0xff PR6=0xff`);

/** The addresses that CCS programs write out in `#byte` and `#bit`. */
const PIC16_ADDRESSES = constantsOf(`
  TMR0=0x01 INTCON=0x0b PIR1=0x0c PIR2=0x0d TMR1L=0x0e TMR1H=0x0f T1CON=0x10 TMR2=0x11 T2CON=0x12 CCPR1L=0x15
  CCPR1H=0x16 CCP1CON=0x17 RCSTA=0x18 TXREG=0x19 RCREG=0x1a OPTION_REG=0x81 PIE1=0x8c PIE2=0x8d PR2=0x92 TXSTA=0x98
  SPBRG=0x99`);
const PIC18_ADDRESSES = constantsOf(`
  INTCON=0xff2 INTCON2=0xff1 INTCON3=0xff0 TMR0H=0xfd7 TMR0L=0xfd6 T0CON=0xfd5 RCON=0xfd0 TMR1H=0xfcf TMR1L=0xfce
  T1CON=0xfcd PIR2=0xfa1 PIE2=0xfa0 IPR1=0xf9f PIR1=0xf9e PIE1=0xf9d SPBRG=0xfaf RCREG=0xfae TXREG=0xfad TXSTA=0xfac
  RCSTA=0xfab TMR2=0xfcc PR2=0xfcb T2CON=0xfca CCPR1H=0xfbf CCPR1L=0xfbe CCP1CON=0xfbd TMR3H=0xfb3 TMR3L=0xfb2
  T3CON=0xfb1 IPR2=0xfa2`);

function registerNameAt(address: number, target: Target): string | undefined {
  const isPic18 = has(target, 'pic18');
  if (has(target, 'enhanced') && !isPic18) return undefined;
  return Object.entries(isPic18 ? PIC18_ADDRESSES : PIC16_ADDRESSES).find(([, own]) => own === address)?.[0];
}

let registers: Record<string, RegisterModel> | undefined;

function powerOn(board: Board): void {
  for (const [name, value] of Object.entries(RESET_VALUES)) board.registers.set(name, value);
  if (has(board.target, 'T0CON1')) board.registers.set('TMR0H', 0xff);
  board.inputs.analog.lookUps.push(adcResultNamed);
  board.serial.listeners.push(USART);
  if (!board.target.isCcs) offerSharedVectors(board);
}

export const PIC8: Part = {
  isUsedBy: (_, target) => has(target, '8-bit'),
  powerOn,
  registerNameAt,
  registerNamed(name, target) {
    if (name === 'TMR0' && !has(target, 'pic18')) return NARROW_TMR0;
    registers ??= {
      ...timerRegisters(),
      ...interruptRegisters(),
      ...pinRegisters(),
      ...usartRegisters(),
      ...ADC_REGISTERS,
    };
    return entryOf(registers, name);
  },
  fieldNamed: (name, target) => namesOf(target).find(name),
  constantNamed: (name, target) =>
    has(target, 'bit-numbers') ? namesOf(target).numberOf(name) : namesOf(target).constantNamed(name),
  functions: {
    ...USART_CALLS,
    ei: action('void', (board) => writeBits(board, GIE, true), 1),
    di: action('void', (board) => writeBits(board, GIE, false), 1),
    ...each(
      'SLEEP Sleep sleep',
      waiting('void', (board, _, call) => {
        const stopsClock = !has(board.target, 'idle');
        return sleep(board, call, { sources: ALL_SOURCES, stopsClock, hasOtherSources: hasOtherSources(board) });
      }),
    ),
    READTIMER0: countReader(0, 'u16'),
    READTIMER1: countReader(1, 'u16'),
    READTIMER3: countReader(3, 'u16'),
    WRITETIMER0: countWriter(0),
    WRITETIMER1: countWriter(1),
    WRITETIMER3: countWriter(3),
  },
};
