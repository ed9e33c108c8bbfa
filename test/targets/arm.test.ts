/** The Cortex-M core, against the ARMv7-M Architecture Reference Manual and CMSIS-Core. */
import assert from 'node:assert/strict';
import { assertCopyRunsOn } from '../firmware/session';
import { assertTakes, MARK_COUNT, marksOf, MS, msBetweenMarks, ONE_PERIOD, run, start } from './arm-program';

/** It starts at 16 MHz. */
const header = 'stm32f4xx.h';
const TICK = 'void SysTick_Handler(void) { count++; }';

describe('SysTick', () => {
  for (const [name, include, setUp, ms] of [
    ['SysTick_Config', header, 'SysTick_Config(160000);', 10],
    ['SystemCoreClock, with no include', '', 'SysTick_Config(SystemCoreClock / 50);', 20],
    ["the SPL's 72 MHz", 'stm32f10x.h', 'SysTick_Config(720000);', 10],
    ['an eighth of the clock', header, 'SysTick->LOAD = 19999; SysTick->VAL = 0; SysTick->CTRL = 3;', 10],
    ["Tiva's registers", 'tm4c123gh6pm.h', 'NVIC_ST_RELOAD_R = 159999; NVIC_ST_CURRENT_R = 0; NVIC_ST_CTRL_R = 7;', 10],
    ['bare addresses', header, '*(volatile int *)0xE000E014 = 159999; *(volatile int *)0xE000E010 = 7;', 10],
    [
      'TivaWare at 80 MHz',
      'driverlib/systick.h',
      'SysCtlClockSet(SYSCTL_SYSDIV_2_5 | SYSCTL_USE_PLL); SysTickPeriodSet(800000); SysTickIntEnable(); SysTickEnable();',
      10,
    ],
  ] as const) {
    it(`interrupts at the period from ${name}`, () =>
      assertTakes({ header: include, globals: TICK, main: setUp + ONE_PERIOD }, ms));
  }

  it('refuses a period of more than 24 bits', async () => {
    const main = `mark('0' + SysTick_Config(0x1000001)); HAL_Delay(2000); ${MARK_COUNT}`;
    assert.equal(await marksOf({ header, globals: TICK, main }), '10');
  });

  it('sets COUNTFLAG once a period, and a read clears it', () => {
    const wait = 'for (int i = 0; i < 25; i++) while (!(SysTick->CTRL & SysTick_CTRL_COUNTFLAG_Msk));';
    const main = `mark('A'); SysTick->LOAD = 15999; SysTick->VAL = 0; SysTick->CTRL = 5; ${wait} mark('B');`;
    return assertTakes({ header, main }, 25);
  });

  it("ends a poll that keeps CTRL in a variable, as the SPL's usual delay does", () => {
    const wait = 'unsigned bits; do bits = SysTick->CTRL; while ((bits & 1) && !(bits & 1 << 16));';
    const main = `mark('A'); SysTick->LOAD = 9000 * 30; SysTick->VAL = 0; SysTick->CTRL |= 1; ${wait} mark('B');`;
    return assertTakes({ header: 'stm32f10x.h', main }, 30);
  });

  it('counts down in VAL', () => {
    const main = `SysTick->LOAD = 0xFFFFFF; SysTick->CTRL = 5; mark('A'); unsigned from = SysTick->VAL;
      while (((from - SysTick->VAL) & 0xFFFFFF) < 480000); mark('B');`;
    return assertTakes({ header, main }, 30);
  });

  it('ends a wait for VAL to reach 0', () => {
    const main = "mark('A'); SysTick->LOAD = 48000; SysTick->CTRL = 5; __NOP(); while (SysTick->VAL != 0); mark('B');";
    return assertTakes({ header, main }, 3);
  });

  it("costs nothing with CubeMX's handler", async () => {
    const globals = `void SysTick_Handler(void) { HAL_IncTick(); HAL_SYSTICK_IRQHandler();
      if (xTaskGetSchedulerState() != taskSCHEDULER_NOT_STARTED) { xPortSysTickHandler(); } }`;
    const live = await start({ header, globals, main: "HAL_Init(); mark('A'); HAL_Delay(5000);" });
    live.runUntil(4000 * MS);
    assert.equal(live.m.switches, 0);
  });

  for (const [name, handler, marks] of [
    ['behind the handler', 'void SysTick_Handler(void) { HAL_IncTick(); HAL_SYSTICK_IRQHandler(); }', '5'],
    ['where the handler is missing', '', '5'],
    ['only if the handler calls it', 'void SysTick_Handler(void) { HAL_IncTick(); }', '0'],
  ]) {
    it(`runs HAL_SYSTICK_Callback ${name}`, async () => {
      const globals = `${handler} void HAL_SYSTICK_Callback(void) { count++; }`;
      assert.equal(await marksOf({ header, globals, main: `HAL_Init(); HAL_Delay(4); ${MARK_COUNT}` }), marks);
    });
  }

  it('leaves a microsecond tick out, and says so', async () => {
    const globals = 'void SysTick_Handler(void) { if (count) count--; }';
    const main = "SysTick_Config(SystemCoreClock / 1000000); count = 500; while (count); mark('A');";
    const { text, analysis } = await run({ header: 'stm32f10x.h', globals, main });
    assert.equal(text, 'A');
    assert.match(analysis.assumptions.join(), /SysTick interrupts too often/);
  });
});

describe('the NVIC', () => {
  const timer = (name: string, ms: number) =>
    `${name}->PSC = 15999; ${name}->ARR = ${ms - 1}; ${name}->EGR = 1; ${name}->SR = 0; ${name}->DIER = 1; ${name}->CR1 = 1;`;
  const COUNTS = 'void TIM2_IRQHandler(void) { TIM2->SR = 0; count++; }';

  for (const [enable, marks] of [
    ['NVIC_EnableIRQ(TIM2_IRQn);', '3'],
    ['NVIC->ISER[0] |= 1 << 28;', '3'],
    ['int irq = TIM2_IRQn; NVIC->ISER[irq >> 5] = 1 << (irq & 31);', '3'],
    ['NVIC_InitTypeDef n; n.NVIC_IRQChannel = TIM2_IRQn; n.NVIC_IRQChannelCmd = ENABLE; NVIC_Init(&n);', '3'],
    ['NVIC_EnableIRQ(TIM3_IRQn);', '0'],
    ['NVIC_EnableIRQ(TIM2_IRQn); NVIC->ICER[0] = 1 << 28;', '0'],
  ]) {
    it(`runs a handler ${marks} times after ${enable}`, async () => {
      const main = `${enable} ${timer('TIM2', 10)} HAL_Delay(34); ${MARK_COUNT}`;
      assert.equal(await marksOf({ header, globals: COUNTS, main }), marks);
    });
  }

  for (const [priorities, marks] of [
    ['NVIC_SetPriority(TIM2_IRQn, 2); NVIC_SetPriority(TIM3_IRQn, 1);', '(3)'],
    ['NVIC_SetPriority(TIM2_IRQn, 1); NVIC_SetPriority(TIM3_IRQn, 2);', '()3'],
    ['', '()3'],
    ['HAL_Init(); HAL_NVIC_SetPriority(TIM2_IRQn, 1, 0);', '(3)'],
    ['HAL_NVIC_SetPriorityGrouping(NVIC_PRIORITYGROUP_2); HAL_NVIC_SetPriority(TIM2_IRQn, 0, 3);', '()3'],
  ]) {
    it(`nests as ${marks} after ${priorities || 'a reset'}`, async () => {
      const globals = `void TIM2_IRQHandler(void) { TIM2->DIER = 0; mark('('); HAL_Delay(10); mark(')'); }
        void TIM3_IRQHandler(void) { TIM3->DIER = 0; mark('3'); }`;
      const main = `${priorities} NVIC->ISER[0] = 3 << 28; ${timer('TIM2', 10)} ${timer('TIM3', 15)} HAL_Delay(40);`;
      assert.equal(await marksOf({ header, globals, main }), marks);
    });
  }

  it('holds a request under PRIMASK, and runs it once afterwards', async () => {
    const main = `SysTick_Config(160000); unsigned before = __get_PRIMASK(); __disable_irq(); HAL_Delay(54);
      ${MARK_COUNT} __set_PRIMASK(before); ${MARK_COUNT}`;
    assert.equal(await marksOf({ header, globals: TICK, main }), '01');
  });

  it('wakes from WFI at the next interrupt', () => {
    const main = `NVIC_EnableIRQ(TIM2_IRQn); ${timer('TIM2', 40)} __WFI(); mark('A'); __WFI(); mark('B');`;
    return assertTakes({ header, globals: COUNTS, main }, 40);
  });

  it("wakes from WFI at the HAL's tick, whose handler is not run", () => {
    const main = "HAL_Init(); __WFI(); mark('A'); for (int i = 0; i < 7; i++) __WFI(); mark('B');";
    return assertTakes({ header, main }, 7);
  });

  it('runs on alike from a copy', async () => {
    const main = `SysTick_Config(50000); NVIC_EnableIRQ(TIM2_IRQn); ${timer('TIM2', 7)} for (;;) { __WFI(); ${MARK_COUNT} }`;
    assertCopyRunsOn(await start({ header, globals: TICK + COUNTS, main }), 20 * MS, 60 * MS);
  });
});

describe("the core's clock", () => {
  it('is counted in DWT->CYCCNT', () => {
    const main = `DWT->CTRL |= DWT_CTRL_CYCCNTENA_Msk; mark('A'); unsigned from = DWT->CYCCNT;
      while (DWT->CYCCNT - from < 12000 * (SystemCoreClock / 1000000)); mark('B');`;
    return assertTakes({ header: 'stm32f10x.h', main }, 12);
  });

  it('bounds a counting loop, which is no wait for hardware', async () => {
    const main = `for (int i = 0; i < SystemCoreClock / 250000; i++) count++; mark(count);`;
    assert.equal(await marksOf({ header, globals: 'extern uint32_t SystemCoreClock;', main }), String.fromCharCode(64));
  });

  it("starts at the value of the program's own SystemCoreClock", () => {
    const globals = `uint32_t SystemCoreClock = 48000000;\n${TICK}`;
    return assertTakes({ header, globals, main: `SysTick_Config(SystemCoreClock / 100); ${ONE_PERIOD}` }, 10);
  });

  it('times a counting loop by the clock that the program has set up', async () => {
    const main = "mark('A'); for (volatile long i = 0; i < 100000; i++); mark('B');";
    const [slow, fast] = await Promise.all(
      ['stm32f1xx.h', 'stm32f10x.h'].map((chip) => msBetweenMarks({ header: chip, main })),
    );
    // The Standard Peripheral Library starts an F1 at 72 MHz, and a reset at 8.
    assert.equal(Math.round(slow / fast), 9);
  });

  it("times TivaWare's delay", () => {
    const main = "SysCtlClockSet(SYSCTL_SYSDIV_4 | SYSCTL_USE_PLL); mark('A'); SysCtlDelay(500000); mark('B');";
    return assertTakes({ header: 'driverlib/sysctl.h', main }, 30);
  });
});

describe("a Tiva's timers", () => {
  const header = 'tm4c123gh6pm.h';

  it('time a single shot, with the prescaler of a 16-bit timer', () => {
    const main = `TIMER1->CFG = 4; TIMER1->TAMR = 1; TIMER1->TAILR = 63999; TIMER1->TAPR = 4; mark('A'); TIMER1->CTL |= 1;
      while (!(TIMER1->RIS & 1)); TIMER1->ICR = 1; HAL_Delay(49); mark(TIMER1->RIS | TIMER1->CTL ? '!' : 'B');`;
    return assertTakes({ header, main }, 20 + 50);
  });

  it('interrupt after a set-up through registers', () => {
    const globals = 'void Timer0A_Handler(void) { TIMER0_ICR_R = TIMER_ICR_TATOCINT; count++; }';
    const main = `TIMER0_TAMR_R = 2; TIMER0_TAILR_R = 3999999; TIMER0_IMR_R = 1; NVIC_EN0_R = 1 << 19; TIMER0_CTL_R = 1;`;
    return assertTakes({ header, globals, main: main + ONE_PERIOD }, 250);
  });

  it('interrupt after a set-up through TivaWare, also in a copy', async () => {
    const globals = 'void tick(void) { TimerIntClear(TIMER2_BASE, TIMER_TIMA_TIMEOUT); count++; }';
    const main = `TimerConfigure(TIMER2_BASE, TIMER_CFG_PERIODIC); TimerLoadSet(TIMER2_BASE, TIMER_A, SysCtlClockGet() / 10);
      TimerIntRegister(TIMER2_BASE, TIMER_A, tick); TimerIntEnable(TIMER2_BASE, TIMER_TIMA_TIMEOUT);
      TimerEnable(TIMER2_BASE, TIMER_A); ${ONE_PERIOD}`;
    await assertTakes({ header, globals, main }, 100);
    assertCopyRunsOn(await start({ header, globals, main }), 150 * MS, 400 * MS);
  });

  it('interrupt at the end of a single shot', async () => {
    const globals = 'void TIMER0A_Handler(void) { TIMER0->ICR = 1; count++; }';
    const main = `TIMER0->TAMR = 1; TIMER0->TAILR = 15999; TIMER0->IMR = 1; IntEnable(INT_TIMER0A); TIMER0->CTL = 1;
      HAL_Delay(9); ${MARK_COUNT}`;
    assert.equal(await marksOf({ header, globals, main }), '1');
  });
});
