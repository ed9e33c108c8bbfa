/** The 16-bit and 32-bit PICs, against the formulas of their datasheets. */
import assert from 'node:assert/strict';
import { assertCopyRunsOn, rowsOf } from '../firmware/session';
import { assertTakes, drive, DSPIC30, itTicks, MS, started, textOf, XC16 } from './pic-programs';

describe('16-bit PICs', () => {
  const handler = (name: string, body = 'count++;') =>
    `void __attribute__((interrupt, no_auto_psv)) _${name}Interrupt(void) { _${name}IF = 0; ${body} }`;
  itTicks('timer 1 at 1:8', 100, XC16, 'PR1 = 12499; T1CON = 0x8010; _T1IE = 1;', handler('T1'));
  itTicks('timer 1 on a crystal', 1000, XC16, 'PR1 = 32767; T1CON = 0x8002; IEC0 = 8;', handler('T1'));
  itTicks(
    'timer 4 at 1:64',
    64,
    XC16,
    'PR4 = 999; T4CONbits.TCKPS = 2; T4CONbits.TON = 1; IEC1bits.T4IE = 1;',
    'void _ISR _T4Interrupt(void) { IFS1bits.T4IF = 0; count++; }',
  );
  itTicks('the pair of timers 2 and 3', 200, XC16, 'PR3 = 3; PR2 = 0x0D3F; T2CON = 0x8008; _T3IE = 1;', handler('T3'));
  itTicks("a dsPIC30's timer 2", 5, DSPIC30, 'PR2 = 4999; T2CON = 0x8000; IEC0 = 1 << 6;', handler('T2'));
  itTicks(
    "mikroC's timer 1",
    5,
    'sbit led at LATB7_bit;\n// @lcd build clock=2MHz',
    'PR1 = 4999; T1CON = 0x8000; IPC0 |= 0x1000; T1IE_bit = 1; IFS0 = 0;',
    'void tick() iv IVT_ADDR_T1INTERRUPT { T1IF_bit = 0; count++; }',
  );

  it('are told by their registers, and have a signed char and wide ports', async () => {
    assert.equal(await textOf('#include <xc.h>', 'IFS0bits.T1IF = 0; char c = -1; mark(c < 0 ? 65 : 66);'), 'A');
    assert.equal(await textOf(XC16, 'LATB = 0x4100; _LATB0 = 1; mark(LATB >> 8);'), 'A');
  });

  it('poll a flag', () => assertTakes(30, XC16, 'PR2 = 29999; mark(65); T2CON = 0x8000; while (!_T2IF); mark(66);'));

  it('delay by cycles', () => assertTakes(30, XC16, 'mark(65); __delay32(10000); __delay_ms(20); mark(66);'));

  it("hold back a source that is not above the processor's priority", async () => {
    const main = `SRbits.IPL = 4; PR1 = 999; T1CON = 0x8000; _T1IE = 1; __delay_ms(5); mark(48 + count);
      T1CON = 0; _T1IP = 5; __delay_ms(1); mark(48 + count);`;
    assert.equal(await textOf(XC16, main, handler('T1')), '01');
  });

  it('nest a higher priority', async () => {
    const handlers =
      handler('T1', '_T1IE = 0; mark(40); _T2IF = 1; __delay_ms(1); mark(41);') + handler('T2', 'mark(72);');
    assert.equal(await textOf(XC16, '_T2IP = 6; _T2IE = _T1IE = 1; _T1IF = 1; __delay_ms(5);', handlers), '(H)');
  });

  it('interrupt on INT0, a remapped INT1 and change notification', async () => {
    const setUp = `_INT0EP = 1; _INT0IE = 1; RPINR0bits.INT1R = 9; _INT1IE = 1;
      CNPU1bits.CN11PUE = 1; _CN11IE = 1; _CNIE = 1;`;
    const handlers = handler('INT0', 'mark(48);') + handler('INT1', 'mark(49);') + handler('CN', 'mark(67);');
    const run = await started(XC16, setUp, handlers, 'Idle();');
    assert.equal(drive(run, 'B', 7, false), '0');
    assert.equal(drive(run, 'B', 9, true), '01');
    assert.equal(drive(run, 'B', 15, false), '01C');
  });

  it('receive bytes, also in a copy', async () => {
    const body = 'while (U1STAbits.URXDA) mark(U1RXREG);';
    const run = await started(XC16, 'U1BRG = 12; U1MODE = 0x8000; _U1RXIE = 1;', handler('U1RX', body));
    run.m.serial.receive(Buffer.from('abc'));
    assertCopyRunsOn(run, run.m.now + 3 * MS, 200 * MS);
    assert.equal(rowsOf(run)[0], '>abc');
  });
});

describe('PIC32', () => {
  /** 80 MHz, and 40 MHz on the peripheral bus. */
  const XC32 = `#include <xc.h>
#pragma config FNOSC = FRCPLL, FPLLIDIV = DIV_2, FPLLMUL = MUL_20, FPLLODIV = DIV_1, FPBDIV = DIV_2`;
  const handler = (vector: string, clear: string) => `void __ISR(${vector}, IPL2SOFT) tick(void) { ${clear} count++; }`;
  itTicks(
    'timer 2 at 1:16',
    10,
    XC32,
    'PR2 = 24999; T2CONbits.TCKPS = 4; T2CONSET = 0x8000; IPC2bits.T2IP = 2; IEC0bits.T2IE = 1;',
    handler('_TIMER_2_VECTOR', 'IFS0CLR = 1 << 8;'),
  );
  itTicks(
    'the pair of timers 4 and 5',
    500,
    XC32,
    'PR4 = 19999999; T4CON = 0x8008; IPC5SET = 8; IEC0SET = _IEC0_T5IE_MASK;',
    handler('20', 'IFS0bits.T5IF = 0;'),
  );
  itTicks(
    "plib's timer 1",
    40,
    XC32,
    'OpenTimer1(T1_ON | T1_SOURCE_INT | T1_PS_1_64, 24999); ConfigIntTimer1(T1_INT_ON | T1_INT_PRIOR_2);',
    handler('_TIMER_1_VECTOR', 'mT1ClearIntFlag();'),
  );

  it('counts every second cycle in its core timer', () =>
    assertTakes(50, XC32, 'mark(65); _CP0_SET_COUNT(0); while (_CP0_GET_COUNT() < 2000000); mark(66);'));

  it('sets, clears and inverts pins', async () => {
    assert.equal(
      await textOf(XC32, 'LATB = 0x0300; LATBSET = 0x4000; LATBCLR = 0x100; LATBINV = 0x300; mark(LATB >> 8);'),
      'A',
    );
  });
});
