import assert from 'node:assert/strict';
import { type Device, itHasButtons, namesIn, shownBy } from './button-programs';

const SPIN = 'void ms(int n) { for (volatile int i = 0; i < 300 * n; i++); }';
const [LPC21, LPC17, TIVA] = ['lpc214x.h', 'LPC17xx.h', 'tm4c123gh6pm.h'].map((name) => `#include <${name}>\n${SPIN}`);
const TIVAWARE = `#include "driverlib/gpio.h"\n${SPIN}`;
const VECTORED = "void onPress(void) __irq { heard = 'a'; EXTINT = 15; VICVectAddr = 0; }";

function slotFor(channel: number) {
  return `VICVectAddr3 = (unsigned)onPress; VICVectCntl3 = 0x20 | ${channel};`;
}

/** `enable` is the last step of the set-up, without which no handler runs. */
const DEVICES: Record<string, Device & { name: string; enable: string }> = {
  "an LPC21xx's EINT0": {
    header: LPC21,
    name: 'P0_16',
    globals: VECTORED,
    setUp: `PINSEL1 |= 1; EXTMODE = 1; ${slotFor(14)}`,
    enable: 'VICIntEnable = 1 << 14;',
  },
  "an LPC21xx's EINT1, rising": {
    header: LPC21,
    name: 'P0_3',
    globals: VECTORED,
    setUp: `${slotFor(15)} PINSEL0 |= 3 << 6; EXTMODE = 2; EXTPOLAR = 2;`,
    enable: 'VICIntEnable = 1 << 15;',
  },
  "an LPC17xx's EINT1": {
    header: LPC17,
    name: 'P2_11',
    globals: "void EINT1_IRQHandler(void) { LPC_SC->EXTINT = 2; heard = 'a'; }",
    setUp: 'LPC_PINCON->PINSEL4 |= 1 << 22; LPC_SC->EXTMODE = 2;',
    enable: 'NVIC_EnableIRQ(EINT1_IRQn);',
  },
  "an LPC17xx's port 0": {
    header: LPC17,
    name: 'P0_9',
    globals:
      "void EINT3_IRQHandler(void) { if (LPC_GPIOINT->IO0IntStatF & 512) heard = 'a'; LPC_GPIOINT->IO0IntClr = 512; }",
    setUp: 'LPC_GPIOINT->IO0IntEnF |= 1 << 9;',
    enable: 'NVIC_EnableIRQ(EINT3_IRQn);',
  },
  "a Tiva's registers": {
    header: TIVA,
    name: 'PF4',
    globals: "void GPIOPortF_Handler(void) { if (GPIO_PORTF_MIS_R & 0x10) heard = 'a'; GPIO_PORTF_ICR_R = 0x10; }",
    setUp: 'GPIO_PORTF_PUR_R = 0x10; GPIO_PORTF_IEV_R &= ~0x10; GPIO_PORTF_IM_R |= 0x10;',
    enable: 'NVIC_EN0_R = 1 << 30;',
  },
  "a Tiva's blocks": {
    header: TIVA,
    name: 'PB2',
    globals: "void GPIOB_Handler(void) { if (GPIOB->RIS & 4) heard = 'a'; GPIOB->ICR |= 4; }",
    setUp: 'GPIOB->IEV |= 4; GPIOB->IM |= 4;',
    enable: 'NVIC_EnableIRQ(GPIOB_IRQn);',
  },
  "a Tiva's addresses": {
    header: `${TIVA}\n#define AT(address) (*(volatile unsigned long *)address)`,
    name: 'PE0',
    globals: "void GPIOE_Handler(void) { AT(0x4002441C) = 1; heard = 'a'; }",
    setUp: 'AT(0x40024410) |= 1;',
    enable: 'AT(0xE000E100) = 1 << 4;',
  },
  TivaWare: {
    header: TIVAWARE,
    name: 'PC5',
    globals: `void onPress(void) {
      uint32_t pins = GPIOIntStatus(GPIO_PORTC_BASE, true);
      GPIOIntClear(GPIO_PORTC_BASE, pins);
      if (pins == GPIO_INT_PIN_5) heard = 'a';
    }`,
    setUp: 'GPIOIntRegister(GPIO_PORTC_BASE, onPress); GPIOIntTypeSet(GPIO_PORTC_BASE, GPIO_PIN_5, GPIO_RISING_EDGE);',
    enable: 'GPIOIntEnable(GPIO_PORTC_BASE, GPIO_INT_PIN_5);',
  },
};

describe('a button on an interrupt of an LPC or a Tiva', () => {
  for (const [what, { name, enable, setUp, ...rest }] of Object.entries(DEVICES)) {
    const device = { ...rest, setUp: `${setUp} ${enable}`, loop: 'SHOW_HEARD' };
    itHasButtons(`is found for ${what}`, [name], device);

    it(`makes one edge as it goes down, for ${what}`, async () => {
      assert.equal(await shownBy(device, `wait 100ms; hold ${name}; wait 1s`), 'a');
      assert.equal(await shownBy(device, `press ${name}; press ${name}`), 'aa');
    });

    it(`is none until ${what} is enabled`, async () => {
      assert.deepEqual(await namesIn({ ...device, setUp }), []);
    });
  }

  it('interrupts on both edges', async () => {
    const { setUp, enable, ...rest } = DEVICES["a Tiva's registers"];
    const device = { ...rest, setUp: `GPIO_PORTF_IBE_R = 0x10; ${setUp} ${enable}`, loop: 'SHOW_HEARD' };
    assert.equal(await shownBy(device, 'press PF4 for 500ms'), 'aa');
  });

  it('interrupts for as long as a level lasts', async () => {
    const globals = `int runs; void onPress(void) __irq { runs++; EXTINT = 1; VICVectAddr = 0; }`;
    const setUp = `PINSEL1 = 1; ${slotFor(14)} VICIntEnable = 1 << 14;`;
    const loop = "if (runs) mark(runs > 1 ? 'm' : '1'); runs = 0;";
    assert.match(await shownBy({ header: LPC21, globals, setUp, loop }, 'press P0.16'), /^m[m1]*$/);
  });
});
