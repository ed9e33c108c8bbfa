/**
 * The modelled registers and bits of the 8-bit PICs, from the datasheets of the PIC16F87XA (DS39582), PIC16F88X
 * (DS41291), PIC16F193X (DS41364), PIC16F188XX (DS40001825) and PIC18F4550 (DS39632). Any other bit stays an input.
 * Flags and enable bits lie where those older chips have them; on the newest, only access by a bit's name is right.
 */
import type { Target } from '../../../board/target';
import { BitNames, type RegisterRows } from '../bit-names';
import { has } from '../chip';

const FLAG_REGISTERS = /^(PIR|PIE|IPR|INTCON)\d*$/;

function eightPins(prefix: string): string {
  return [...'76543210'].map((bit) => prefix + bit).join(' ');
}

const COMMON: RegisterRows = {
  INTCON:
    'GIE/GIEH/GIE_GIEH PEIE/GIEL/PEIE_GIEL TMR0IE/T0IE INTE/INT0IE/INT0E RBIE/IOCIE/RAIE/RABIE/GPIE ' +
    'TMR0IF/T0IF INTF/INT0IF/INT0F RBIF/IOCIF/RAIF/RABIF/GPIF',
  PIR1: '- - RCIF/RC1IF TXIF/TX1IF - CCP1IF TMR2IF TMR1IF',
  PIR2: 'TMR3IF CCP2IF',
  PIR3: 'TMR6IF - TMR4IF -',
  PIE1: 'PSPIE/SPPIE/TMR1GIE ADIE RCIE/RC1IE TXIE/TX1IE SSPIE/SSP1IE CCP1IE TMR2IE TMR1IE',
  PIE2: 'OSCFIE CMIE/C2IE USBIE/C1IE EEIE BCLIE/BCL1IE HLVDIE/LVDIE TMR3IE CCP2IE',
  PIE3: 'SSP2IE TMR5IE RC2IE TX2IE TMR6IE - TMR4IE -',
  IPR1: '- - RCIP/RC1IP TXIP/TX1IP - CCP1IP TMR2IP TMR1IP',
  IPR2: 'TMR3IP CCP2IP',
  IPR3: 'TMR6IP - TMR4IP -',
  RCON: 'IPEN -:7',
  INTCON3: 'INT2IP/INT2P INT1IP/INT1P - INT2IE/INT2E INT1IE/INT1E - INT2IF/INT2F INT1IF/INT1F',
  T0CON0: 'T0EN/.EN - - T016BIT/.MD16 T0OUTPS/.OUTPS:4',
  T0CON1: '.T0CS/.CS:3 - T0CKPS/.CKPS:4',
  'T1CLK/TMR1CLK': '.CS:4',
  'T3CLK/TMR3CLK': '.CS:4',
  CCP1CON: 'CCP1M/.MODE:4',
  CCP2CON: 'CCP2M/.MODE:4',
  'TXSTA/TXSTA1/TX1STA': 'TXEN - - BRGH TRMT -',
  'RCSTA/RCSTA1/RC1STA': 'CREN - - OERR -',
  'BAUDCON/BAUDCTL/BAUDCON1/BAUD1CON': 'BRG16 -:3',
  'SPBRG/SPBRG1/SPBRGL/SP1BRGL': '',
  'SPBRGH/SPBRGH1/SP1BRGH': '',
  'RCREG/RCREG1/RC1REG': '',
  'TXREG/TXREG1/TX1REG': '',
  ...Object.fromEntries('0 0L 0H 1 1L 1H 3 3L 3H'.split(' ').map((count) => [`TMR${count}`, ''])),
  ...Object.fromEntries(
    [1, 2].flatMap((unit) => [
      [`CCPR${unit}/CCP_${unit}`, ''],
      [`CCPR${unit}L/CCP_${unit}_LOW`, ''],
      [`CCPR${unit}H/CCP_${unit}_HIGH`, ''],
    ]),
  ),
  ...Object.fromEntries(
    [
      'WPUA',
      'WPUB',
      'IOCA',
      'IOCB',
      ...[...'ABC'].flatMap((port) => [...'PNF'].map((kind) => `IOC${port}${kind}`)),
    ].map((name) => [name, eightPins(name)]),
  ),
};

const PULL_UP_BIT = 'NRBPU/RBPU/NOT_RBPU/NWPUEN/NOT_WPUEN/NRAPU/NOT_RAPU/NRABPU/NOT_RABPU/NGPPU/NOT_GPPU';
const PIC16: RegisterRows = {
  'OPTION_REG/OPTION': `${PULL_UP_BIT} INTEDG T0CS/TMR0CS T0SE/TMR0SE PSA PS:3`,
};
const PIC18: RegisterRows = {
  T0CON: 'TMR0ON T08BIT T0CS T0SE PSA T0PS:3',
  INTCON2: `${PULL_UP_BIT} INTEDG0/INT0EDG/INTEDG INTEDG1/INT1EDG INTEDG2/INT2EDG - TMR0IP/T0IP - RBIP/IOCIP`,
};

function oddTimerRow(target: Target, unit: number): string {
  const [prescaler, on] = [`T${unit}CKPS/.CKPS:2`, `TMR${unit}ON/.ON`];
  const oscillator = `T${unit}OSCEN/T${unit}SOSCEN/.SOSCEN`;
  if (has(target, 'enhanced') || has(target, 'T1CLK')) {
    return `TMR${unit}CS:2 ${prescaler} ${oscillator} - T${unit}RD16/RD16 ${on}`;
  }
  const [high, low] = unit === 1 ? ['-', oscillator] : ['T3CCP2', 'T3CCP1'];
  return `T${unit}RD16/RD16 ${high} ${prescaler} ${low} - TMR${unit}CS ${on}`;
}

function evenTimerRows(target: Target, unit: number): RegisterRows {
  const [postscaler, on] = [`T${unit}OUTPS/TOUTPS/.OUTPS:4`, `TMR${unit}ON/T${unit}ON/.ON`];
  const prescaler = `T${unit}CKPS/.CKPS`;
  return {
    [`T${unit}CON`]: has(target, 'T2CLKCON')
      ? `${on} ${prescaler}:3 ${postscaler}`
      : `${postscaler} ${on} ${prescaler}:2`,
    [`T${unit}CLKCON/T${unit}CLK`]: `T${unit}CS/.CS:4`,
    [`TMR${unit}/T${unit}TMR`]: '',
    [`PR${unit}/T${unit}PR`]: '',
  };
}

const namesByTarget = new WeakMap<Target, BitNames>();

export function namesOf(target: Target): BitNames {
  let names = namesByTarget.get(target);
  if (!names) {
    const rows = Object.assign(
      { ...COMMON, ...(has(target, 'pic18') ? PIC18 : PIC16) },
      { T1CON: oddTimerRow(target, 1), T3CON: oddTimerRow(target, 3) },
      ...[2, 4, 6].map((unit) => evenTimerRows(target, unit)),
    );
    namesByTarget.set(target, (names = new BitNames(rows, FLAG_REGISTERS)));
  }
  return names;
}
