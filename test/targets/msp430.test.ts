/** The MSP430's clocks, timers, interrupts and low-power modes, against the formulas of TI's user's guides. */
import assert from 'node:assert/strict';
import { runC } from '../firmware/run';
import { assertCopyRunsOn, rowsOf, startRun } from '../firmware/session';

const MS = 1e6;

function program(code: string, globals = '', device = '') {
  return `#include <msp430${device}.h>\n// @lcd driver data=mark\nvolatile int count;\n${globals}
int main(void) { WDTCTL = WDTPW | WDTHOLD; ${code} }`;
}

const handler = (vector: string, body: string) =>
  `\n#pragma vector=${vector}_VECTOR\n__interrupt void on_${vector}(void) { ${body} }\n`;
const textOf = async (code: string, globals = '', device = '') => (await runC(program(code, globals, device))).text;
const start = (code: string, globals = '', device = '') => startRun({ 'main.c': program(code, globals, device) });
const TEN_TICKS = '__enable_interrupt(); while (count < 1); mark(65); while (count < 11); mark(66); _DINT();';

/** Checks the time from `mark(65)` to `mark(66)`. */
async function assertTakes(expectedMs: number, code: string, globals = '', device = '') {
  const { analysis, text } = await runC(program(code, globals, device));
  assert.equal(text, 'AB');
  const { count, timeNs } = analysis.trace.transfers;
  const ms = (timeNs[count - 1] - timeNs[count - 2]) / MS;
  assert.ok(Math.abs(ms - expectedMs) <= expectedMs * 0.01, `${ms} ms, not ${expectedMs}`);
}

describe("the MSP430's timers", () => {
  for (const [vector, setUp, periodMs, device] of [
    ['TIMERA0', 'CCTL0 = CCIE; CCR0 = 9999; TACTL = TASSEL_2 + MC_1;', 10, ''],
    ['TIMER0_A0', 'TA0CCTL0 = CCIE; TA0CCR0 = 32767; TA0CTL = TASSEL_1 | MC_1 | TACLR;', 1000, ''],
    ['TIMER1_A0', 'TA1CCTL0 = CCIE; TA1CTL = TASSEL_2 | ID_3 | MC_2;', 524.288, ''],
    ['TIMER0_A0', 'TACCTL0 = CCIE; TACCR0 = 5000; TACTL = TASSEL_2 | MC_3;', 10, ''],
    ['TIMERB0', 'TBCCTL0 = CCIE; TBCTL = TBSSEL_2 | CNTL_1 | MC_2;', 4.096, ''],
    [
      'TIMER0_B0',
      'TB0CCTL0 = CCIE; TB0CCR0 = 1023; TB0EX0 = TBIDEX__3; TB0CTL = TBSSEL__ACLK | ID__2 | MC__UP;',
      187.5,
      'fr2355',
    ],
    ['WDT', 'WDTCTL = WDT_MDLY_32; IE1 |= WDTIE;', 32.768, ''],
    ['WDT', 'WDTCTL = WDT_ADLY_250; IE1 |= WDTIE;', 250, ''],
    ['WDT', 'WDTCTL = WDT_ADLY_1000; SFRIE1 |= WDTIE;', 1000, 'f5529'],
  ] as const) {
    it(`tick every ${periodMs} ms after ${setUp}`, () =>
      assertTakes(10 * periodMs, setUp + TEN_TICKS, handler(vector, 'count++;'), device));
  }

  it("follow a CCR that the handler moves on, with GCC's attribute", () => {
    const tick = 'void __attribute__((interrupt(TIMER0_A0_VECTOR))) tick(void) { CCR0 += 50000; count++; }';
    return assertTakes(500, `CCTL0 = CCIE; CCR0 = 50000; TACTL = TASSEL_2 + MC_2; ${TEN_TICKS}`, tick);
  });

  for (const [device, shown] of [
    ['g2553', 'cek'],
    ['f5529', 'ceo'],
  ]) {
    it(`tell each flag once in the ${device}'s TAIV`, async () => {
      const setUp = 'TA0CCR1 = 1000; TA0CCR2 = 2000; TA0CCTL1 = TA0CCTL2 = CCIE; TA0CTL = TASSEL_2 | MC_2 | TAIE;';
      const tick = handler('TIMER0_A1', "mark('a' + __even_in_range(TA0IV, 14));");
      assert.equal(await textOf(`${setUp} _EINT(); __delay_cycles(65800); _DINT();`, tick, device), shown);
    });
  }

  it('give a delay that polls a flag its true time', () =>
    assertTakes(500, 'TACCR0 = 16383; mark(65); TACTL = TASSEL_1 | MC_1 | TACLR; while (!(TACTL & TAIFG)); mark(66);'));

  it('give a delay that watches the count its true time', () =>
    assertTakes(40, 'mark(65); TACTL = TASSEL_2 | MC_2; while (TAR < 40000); mark(66);'));
});

describe("the MSP430's clocks", () => {
  for (const [device, setUp, mclkHz, smclkHz] of [
    ['', 'BCSCTL1 = CALBC1_16MHZ; DCOCTL = CALDCO_16MHZ; BCSCTL2 |= DIVS_3;', 16e6, 2e6],
    ['f5529', '', 1_048_576, 1_048_576],
    ['', 'UCSCTL2 = FLLD_1 + 249;', 8_192_000, 8_192_000],
    ['fr2433', 'CSCTL2 = FLLD_0 + 243; CSCTL5 |= DIVS_1;', 244 * 32768, 122 * 32768],
    ['fr5969', '', 1e6, 1e6],
    ['fr5969', 'CSCTL1 = DCORSEL | DCOFSEL_4; CSCTL3 = DIVS__4 | DIVM__1;', 16e6, 4e6],
  ] as const) {
    it(`run at ${mclkHz} and ${smclkHz} Hz after ${setUp || `the reset of the ${device}`}`, async () => {
      await assertTakes(1e9 / mclkHz, `${setUp} mark(65); __delay_cycles(1000000); mark(66);`, '', device);
      const round = 'mark(65); TA0CTL = TASSEL_2 | ID_3 | MC_2; while (!(TA0CTL & TAIFG)); mark(66);';
      await assertTakes((8 * 65536e3) / smclkHz, setUp + round, '', device);
    });
  }
});

describe("the MSP430's low-power modes", () => {
  const each250Ms = 'WDTCTL = WDT_ADLY_250; IE1 |= WDTIE;';

  for (const [enter, leave] of [
    ['__bis_SR_register(LPM0_bits + GIE)', '__bic_SR_register_on_exit(CPUOFF)'],
    ['_EINT(); LPM3', 'LPM3_EXIT'],
    ['__low_power_mode_3()', '__low_power_mode_off_on_exit()'],
  ]) {
    it(`last from ${enter} until ${leave}`, () => {
      const loop = `int wakes = 0; mark(65); while (1) { ${enter}; if (++wakes == 8) break; } mark(66); _DINT();`;
      return assertTakes(4000, each250Ms + loop, handler('WDT', `if (++count % 2 == 0) ${leave};`));
    });
  }

  it('leave the drawing to a handler that never ends them', async () => {
    const tick = handler('WDT', "if (count < 3) mark('0' + count++);");
    assert.equal(await textOf(`${each250Ms} _BIS_SR(LPM3_bits + GIE); mark('!');`, tick), '012');
  });

  it('are taken to end when the ADC would end them', () => {
    const handlers = handler('ADC10', 'LPM0_EXIT;') + handler('WDT', 'LPM3_EXIT;');
    return assertTakes(250, `${each250Ms} _EINT(); mark(65); ADC10CTL0 |= 3; LPM0; LPM3; mark(66); _DINT();`, handlers);
  });

  it('run no handler before GIE is set', async () => {
    const code = `${each250Ms} __delay_cycles(900000); mark('a'); _EINT(); mark('b'); _DINT();`;
    assert.equal(await textOf(code, handler('WDT', "mark('i');")), 'aib');
  });
});

describe("the MSP430's ports and UART", () => {
  it('pull an input to the level of PxOUT', async () => {
    assert.equal(await textOf("P1DIR = 0; P1REN = 3; P1OUT = 2; mark('0' + (P1IN & 3));"), '2');
  });

  it('wake at the edge that PxIES selects, and tell the pin in PxIV', async () => {
    const setUp = "P1REN = P1OUT = P1IES = P1IE = BIT3; P1IFG = 0; mark('>'); _EINT();";
    const run = await start(
      `${setUp} while (1) { LPM4; mark('0' + count); }`,
      handler('PORT1', 'count = P1IV; LPM4_EXIT;'),
    );
    const shown = [];
    for (const level of [undefined, false, undefined, false, undefined, false]) {
      run.m.pins.force({ port: run.m.pins.port('1'), mask: 8 }, level);
      run.runUntil(run.m.now + 10 * MS);
      shown.push(rowsOf(run)[0]);
    }
    assert.deepEqual(shown, ['>', '>8', '>8', '>88', '>88', '>888']);
  });

  const usci = 'UCA0CTL1 |= UCSSEL_2; UCA0BR0 = 208; UCA0CTL1 &= ~UCSWRST;';
  const eusci = 'UCA1CTLW0 = UCSWRST | UCSSEL__SMCLK; UCA1BRW = 13; UCA1MCTLW = UCOS16; UCA1CTLW0 &= ~UCSWRST;';
  for (const [title, code, globals, device] of [
    ['a poll', `${usci} while (1) { while (!(IFG2 & UCA0RXIFG)); mark(UCA0RXBUF); }`, '', ''],
    ['the USCI', `${usci} IE2 |= UCA0RXIE; _BIS_SR(LPM0_bits + GIE);`, handler('USCIAB0RX', 'mark(UCA0RXBUF);'), ''],
    [
      'the eUSCI',
      `${eusci} UCA1IE |= UCRXIE; _BIS_SR(LPM0_bits + GIE);`,
      handler('USCI_A1', 'if (UCA1IV == USCI_UART_UCRXIFG) mark(UCA1RXBUF);'),
      'fr5969',
    ],
  ]) {
    it(`receive at 4800 baud through ${title}, also in a copy`, async () => {
      const run = await start(`mark('>'); ${code}`, globals, device);
      run.runUntil(10 * MS);
      run.m.serial.receive([111, 107]);
      run.runUntil(13 * MS);
      assert.equal(rowsOf(run)[0], '>o');
      assertCopyRunsOn(run, 14 * MS, 15 * MS);
      assert.equal(rowsOf(run)[0], '>ok');
    });
  }

  it('take ten bits to send a byte', () => {
    const send = 'for (count = 0; count < 100; count++) { UCA0TXBUF = 85; while (!(IFG2 & UCA0TXIFG)); }';
    return assertTakes(100 * 10 * 0.832, `${usci.replace('208', '64; UCA0BR1 = 3')} mark(65); ${send} mark(66);`);
  });
});
