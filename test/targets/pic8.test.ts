/** The 8-bit PICs' timers, interrupts, pins and UARTs, against the formulas of their datasheets. */
import assert from 'node:assert/strict';
import { runC } from '../firmware/run';
import { assertCopyRunsOn, rowsOf } from '../firmware/session';
import {
  assertTakes,
  C18,
  CCS,
  CCS18,
  clearing,
  drive,
  ISR,
  itTicks,
  MIKROC,
  MS,
  program,
  send,
  shownAfter,
  started,
  textOf,
  XC8,
} from './pic-programs';

describe('8-bit PIC timers', () => {
  const ON = 'PEIE = 1; GIE = 1;';
  itTicks('timer 0 at 1:32', 8.192, XC8, 'OPTION_REG = 0x84; T0IE = 1; ei();', clearing('T0IF'));
  it('timer 0 counts each cycle without a prescaler', () => {
    const main = 'T0CS = 0; INTCON = 0xA0; mark(65); while (count < 400); mark(66);';
    return assertTakes(102.4, XC8, main, clearing('INTCONbits.TMR0IF'));
  });
  itTicks(
    "a PIC18's timer 0, from a preload of 16 bits,",
    100,
    XC8,
    'T0CON = 0x80; INTCONbits.TMR0IE = 1; GIE = 1;',
    clearing('TMR0IF', ISR, 'TMR0H = 0x3C; TMR0L = 0xB0;'),
  );
  itTicks("a PIC18's timer 0 in 8-bit mode", 65.536, XC8, 'T0CON = 0xC7; INTCON = 0xA0;', clearing('TMR0IF'));
  itTicks(
    'timer 1 at 1:8',
    500,
    XC8,
    `T1CONbits.T1CKPS = 3; TMR1ON = 1; PIE1 = 1; ${ON}`,
    clearing('PIR1bits.TMR1IF', ISR, 'TMR1 = 3036;'),
  );
  itTicks(
    'timer 1 on a crystal',
    1000,
    XC8,
    `T1CON = 0x0F; TMR1IE = 1; ${ON}`,
    clearing('TMR1IF', ISR, 'TMR1H |= 128;'),
  );
  itTicks(
    'an enhanced timer 1 on Fosc',
    16.384,
    XC8,
    `T1GCON = 0; T1CON = 0x41; TMR1IE = 1; ${ON}`,
    clearing('TMR1IF'),
  );
  itTicks('timer 2 at 1:16 and 1:5', 20, XC8, `PR2 = 249; T2CON = 0x26; TMR2IE = 1; ${ON}`, clearing('TMR2IF'));
  itTicks('timer 3', 131.072, C18, `T3CON = 0x11; PIE2bits.TMR3IE = 1; ${ON}`, clearing('PIR2bits.TMR3IF'));
  itTicks('timer 4 at 1:64', 6.4, XC8, `ANSELA = 0; PR4 = 99; T4CON = 7; TMR4IE = 1; ${ON}`, clearing('TMR4IF'));
  itTicks(
    "CCP1's special event",
    50,
    XC8,
    `CCPR1H = 0xC3; CCPR1L = 0x50; CCP1CON = 0x0B; T1CON = 1; CCP1IE = 1; ${ON}`,
    clearing('CCP1IF'),
  );
  itTicks(
    'a compare that moves on',
    10,
    XC8,
    `CCP2CON = 0x0A; CCPR2 = 10000; T1CON = 1; CCP2IE = 1; ${ON}`,
    clearing('CCP2IF', ISR, 'CCPR2 += 10000;'),
  );
  itTicks(
    'the newest timer 0, as MCC sets it up,',
    3,
    XC8,
    `TMR0H = 24; T0CON1 = 2 << _T0CON1_T0CS_POSN | 3 << _T0CON1_T0CKPS_POSN; PIE0bits.TMR0IE = 1;
     T0CON0 = 14 << _T0CON0_T0OUTPS_POSN | _T0CON0_T0EN_MASK; ${ON}`,
    clearing('PIR0bits.TMR0IF'),
  );
  itTicks(
    'the newest timer 2',
    25.6,
    XC8,
    `T2CLKCON = 1; T2PR = 99; T2CON = 0xF1; PIE4bits.TMR2IE = 1; ${ON}`,
    clearing('PIR4bits.TMR2IF'),
  );
  itTicks(
    "C18's OpenTimer0",
    50,
    C18,
    'OpenTimer0(TIMER_INT_ON & T0_16BIT & T0_SOURCE_INT & T0_PS_1_4); INTCONbits.GIE = 1;',
    clearing('INTCONbits.TMR0IF', '#pragma interrupt tick\nvoid tick(void)', 'WriteTimer0(65536 - 12500);'),
  );

  for (const [flag, enable, head] of [
    ['TMR1IF_bit', 'TMR1IE_bit = 1; INTCON.B7 = 1; INTCON.F6 = 1;', 'void interrupt()'],
    ['pir1.tmr1if', 'pie1 = 1 << TMR1IE; intcon.GIE = 1; intcon.peie = 1;', 'void Interrupt()'],
    ['PIR1.B0', 'PIE1.TMR1IE = 1; INTCON = 0xC0;', 'void tick() iv 0x0004 ics ICS_AUTO'],
  ]) {
    itTicks(`mikroC's ${flag} in ${head}`, 65.536, MIKROC, `T1CON = 1; ${enable}`, clearing(flag, head));
  }

  it('end a poll of the flag, with no interrupt', () =>
    assertTakes(65.536, XC8, 'mark(65); T1CON = 1; while (!TMR1IF); mark(66);'));

  it('end a poll of the count', () =>
    assertTakes(51.2, XC8, 'OPTION_REG = 0x87; mark(65); TMR0 = 0; while (TMR0 < 200); mark(66);'));

  it("take a PIC18's high byte only with the low byte", async () => {
    const main = 'T0CON = 0x08; TMR0H = 65; mark(48 + (TMR0 >> 8)); TMR0L = 66; mark(TMR0L); mark(TMR0H);';
    assert.equal(await textOf(XC8, main), '0BA');
  });

  it('leave a count of pulses to the user', async () => {
    const { firmware } = await runC(program(XC8, 'OPTION_REG = 0xA8; __delay_ms(5); mark(48 + TMR0);'));
    assert.deepEqual(
      firmware.inputs.map(({ name }) => name),
      ['TMR0'],
    );
    assert.equal(await textOf(`${XC8}\n// @lcd assume TMR0=7`, 'OPTION_REG = 0xA8; mark(48 + TMR0);'), '7');
  });
});

describe('8-bit PIC interrupts', () => {
  const TIMER1 = 'T1CON = 1; TMR1IE = 1;';

  it('stay pending, once, while GIE or PEIE is clear', async () => {
    const main = `${TIMER1} GIE = 1; __delay_ms(200); mark(48 + count);
      di(); PEIE = 1; __delay_ms(10); mark(48 + count); ei(); __delay_ms(1); mark(48 + count);`;
    assert.equal(await textOf(XC8, main, clearing('TMR1IF')), '001');
  });

  it('come again until the flag is cleared', async () => {
    const handler = 'void interrupt isr(void) { if (++count == 3) TMR1IF = 0; }';
    assert.equal(await textOf(XC8, `${TIMER1} INTCON = 0xC0; __delay_ms(70); mark(48 + count);`, handler), '3');
  });

  it('of high priority break into those of low priority', async () => {
    const handlers = `void interrupt low_priority slow(void) {
        mark(40); T2CON = 4; __delay_ms(1); mark(41); TMR1IE = 0; }
      void interrupt fast(void) { mark(72); TMR2IE = 0; }`;
    const main = `IPEN = 1; TMR1IP = 0; TMR2IE = 1; ${TIMER1} GIEH = 1; __delay_ms(70); mark(45); GIEL = 1; __delay_ms(5);`;
    assert.equal(await textOf(C18, main, handlers), '-(H)');
  });

  it('leave waits on other hardware to end', async () => {
    const main = `${TIMER1} INTCON = 0xC0; GO = 1; while (GO); while (!PIR1bits.ADIF); while (!SSPIF);
      while (!(PIR1 & 0x40)); mark(65); ADIE = 1; while (!done); mark(66);`;
    const handler = `volatile char done; ${ISR} { TMR1IF = 0; if (ADIF) done = 1; }`;
    assert.equal(await textOf(XC8, main, handler), 'AB');
  });

  it('come from the INT pin on the selected edge', async () => {
    const run = await started(XC8, 'INTE = 1; INTEDG = 0; GIE = 1;', `${ISR} { INTF = 0; mark(73); }`);
    assert.equal(shownAfter(run), '');
    assert.equal(drive(run, 'B', 0, false), 'I');
    assert.equal(drive(run, 'B', 0, undefined), 'I');
  });

  it("come from a PIC18's INT2", async () => {
    const run = await started(C18, 'INTCON3bits.INT2IE = 1; GIE = 1;', `${ISR} { INT2IF = 0; mark(73); }`);
    assert.equal(drive(run, 'B', 1, true), '');
    assert.equal(drive(run, 'B', 2, true), 'I');
  });

  it('come from any change of RB4 to RB7', async () => {
    const handler = `${ISR} { mark(48 + RB5); RBIF = 0; }`;
    const run = await started(XC8, 'TRISB = 0xFF; OPTION_REG = 7; RBIE = 1; GIE = 1;', handler);
    assert.equal(drive(run, 'B', 3, false), '');
    assert.equal(drive(run, 'B', 5, false), '0');
    assert.equal(drive(run, 'B', 5, undefined), '01');
  });

  it('come from the edges that IOCBN selects', async () => {
    const setUp = 'WPUB = 4; nWPUEN = 0; IOCBNbits.IOCBN2 = 1; IOCIE = 1; GIE = 1;';
    const run = await started(XC8, setUp, `${ISR} { if (IOCIF && IOCBF2) mark(73); IOCBF2 = 0; }`);
    assert.equal(drive(run, 'B', 2, false), 'I');
    assert.equal(drive(run, 'B', 2, undefined), 'I');
  });

  it('read port B high with its pull-ups on', async () => {
    assert.equal(await textOf(XC8, 'TRISB = 0x41; OPTION_REGbits.nRBPU = 0; mark(PORTB);'), 'A');
  });

  it('come for each received byte', async () => {
    const setUp = 'SPBRG = 25; TXSTA = 0x24; RCSTA = 0x90; RCIE = 1; INTCON = 0xC0;';
    const run = await started(XC8, setUp, `${ISR} { if (RCIF) mark(RCREG); }`);
    assert.equal(send(run, 'ok'), 'ok');
  });

  it('run on alike in a copy', async () => {
    const setUp = `${TIMER1} INTE = 1; RCIE = 1; INTCON |= 0xC0;`;
    const handler = `${ISR} { if (RCIF) mark(RCREG); else mark(65 + INTF); TMR1IF = INTF = 0; }`;
    const run = await started(XC8, setUp, handler, 'SLEEP();');
    drive(run, 'B', 0, true);
    run.m.serial.receive([49, 50, 51]);
    assertCopyRunsOn(run, run.m.now + 1.5 * MS, 900 * MS);
    assert.match(rowsOf(run)[0], /B123/);
  });
});

describe("an 8-bit PIC's USART", () => {
  for (const [setUp, baud] of [
    ['SPBRG = 25; TXSTA = 0x20;', 4e6 / (64 * 26)],
    ['SPBRG = 207; TXSTA = 0x24;', 4e6 / (16 * 208)],
    ['SPBRGH = 1; SPBRG = 160; BRG16 = 1; TXSTA = 0x24;', 4e6 / (4 * 417)],
  ] as const) {
    it(`sends at ${Math.round(baud)} baud`, () => {
      const loop = 'for (int i = 0; i < 20; i++) { while (!TXIF); TXREG = i; } while (!TRMT);';
      return assertTakes((20 * 10 * 1000) / baud, XC8, `${setUp} mark(65); ${loop} mark(66);`);
    });
  }

  it('keeps a poll of RCIF waiting for a byte', async () => {
    const run = await started(XC8, 'RCSTA = 0x90;', '', 'while (!PIR1bits.RCIF); mark(RCREG);');
    assert.equal(shownAfter(run), '');
    assert.equal(send(run, 'ab'), 'ab');
  });

  it("serves mikroC's library", async () => {
    const run = await started(MIKROC, 'UART1_Init(9600);', '', 'if (UART1_Data_Ready()) mark(UART1_Read());');
    assert.equal(send(run, 'ab'), 'ab');
  });

  it('takes what the user assumes', async () => {
    assert.equal(await textOf(`${XC8}\n// @lcd assume RCIF=1 RCREG=65`, 'while (!RCIF); mark(RCREG);'), 'A');
  });
});

describe('SLEEP', () => {
  it('ends at the overflow of timer 1 on its crystal, with interrupts masked', () =>
    assertTakes(2000, XC8, 'T1CON = 0x0F; TMR1IE = 1; PEIE = 1; mark(65); SLEEP(); mark(66);'));

  it('stops timer 0, and goes on after the handler', async () => {
    const handler = `${ISR} { if (INTF) mark(73); INTF = T0IF = 0; }`;
    const run = await started(XC8, 'OPTION_REG = 0xC7; INTCON = 0xB0;', handler, 'SLEEP(); mark(87);');
    assert.equal(shownAfter(run, 500), '');
    assert.equal(drive(run, 'B', 0, true), 'IW');
  });

  it('is taken to end where no source is enabled', async () => {
    assert.equal(await textOf(XC8, 'SLEEP(); mark(65);'), 'A');
  });
});

describe('CCS C', () => {
  const enable = (name: string) => `enable_interrupts(${name}); enable_interrupts(GLOBAL);`;
  const counting = (name: string, reload = '') => `#${name}\nvoid tick() { ${reload} count++; }`;
  itTicks(
    'setup_timer_0',
    49.92,
    CCS,
    `setup_timer_0(RTCC_INTERNAL | RTCC_DIV_256); ${enable('INT_RTCC')}`,
    counting('int_timer0', 'set_rtcc(61);'),
  );
  itTicks(
    'setup_timer_0 on a PIC18',
    131.072,
    CCS18,
    `setup_timer_0(T0_INTERNAL | T0_DIV_2); ${enable('INT_TIMER0')}`,
    counting('INT_TIMER0'),
  );
  itTicks(
    'setup_timer_1',
    500,
    CCS,
    `setup_timer_1(T1_INTERNAL | T1_DIV_BY_8); ${enable('INT_TIMER1')}`,
    counting('INT_TIMER1', 'set_timer1(3036);'),
  );
  itTicks(
    'setup_timer_2',
    10,
    CCS,
    `setup_timer_2(T2_DIV_BY_4, 249, 10); ${enable('INT_TIMER2')}`,
    counting('INT_TIMER2'),
  );
  itTicks(
    "setup_timer_3, with the values of a PIC18's header,",
    65.536,
    CCS18,
    'setup_timer_3(0x85); enable_interrupts(0xA002); enable_interrupts(0xF2C0);',
    counting('INT_TIMER3'),
  );
  itTicks(
    'a timer that is reached by addresses',
    65.536,
    `${CCS}\n#byte control = 0x10\n#bit all = 0x0B.7\n#bit peripherals = 0x0B.6`,
    'control = 1; enable_interrupts(INT_TIMER1); all = 1; peripherals = 1;',
    counting('INT_TIMER1'),
  );
  itTicks(
    'a program whose header is missing',
    65.536,
    '#include <board.h>',
    `setup_timer_1(T1_INTERNAL); ${enable('INT_TIMER1')}`,
    counting('INT_TIMER1'),
  );

  it('reads a timer', async () => {
    const main = 'setup_timer_1(T1_INTERNAL); set_timer1(0); delay_ms(65); mark(get_timer1() / 1000);';
    assert.equal(await textOf(CCS, main), 'A');
  });

  it('takes the result that the user assumes', async () => {
    const main = 'setup_timer_0(RTCC_EXT_L_TO_H); mark(get_timer0());';
    assert.equal(await textOf(`${CCS}\n// @lcd assume get_timer0=65`, main), 'A');
  });

  it('runs #INT_EXT and #INT_RB', async () => {
    const handlers = '#INT_EXT\nvoid edge() { mark(69); }\n#INT_RB\nvoid change() { mark(48 + input(PIN_B4)); }';
    const setUp = `port_b_pullups(TRUE); ext_int_edge(H_TO_L); enable_interrupts(INT_RB); ${enable('INT_EXT')}`;
    const run = await started(CCS, setUp, handlers);
    assert.equal(drive(run, 'B', 0, false), 'E');
    assert.equal(drive(run, 'B', 4, false), 'E0');
    assert.equal(drive(run, 'B', 4, undefined), 'E01');
  });

  it('waits in getc', async () => {
    const run = await started(CCS, '', '', 'mark(getc()); mark(48 + kbhit());');
    assert.equal(shownAfter(run), '');
    assert.equal(send(run, 'a'), 'a0');
  });

  it('reads a line in #INT_RDA', async () => {
    const handler = 'char line[8];\n#INT_RDA\nvoid got() { gets(line); mark(line[1]); mark(48 + line[2]); }';
    assert.equal(send(await started(CCS, enable('INT_RDA'), handler), 'ab\r'), 'b0');
  });

  it('takes set_tris as the direction only with fast_io', async () => {
    const main = 'port_b_pullups(TRUE); set_tris_b(0); mark(48 + input(PIN_B0));';
    assert.equal(await textOf(CCS, main), '1');
    assert.equal(await textOf(`${CCS}\n#use fast_io(B)`, main), '0');
  });
});
