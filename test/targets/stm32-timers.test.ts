/** An STM32's clocks and timers, against RM0008, RM0090 and the sources of ST's libraries. */
import assert from 'node:assert/strict';
import { assertCopyRunsOn } from '../firmware/session';
import { assertTakes, MARK_COUNT, marksOf, MS, ONE_PERIOD, start } from './arm-program';

/** It starts at 8 MHz. */
const header = 'stm32f1xx_hal.h';
const HANDLES = 'TIM_HandleTypeDef first, second;';
const CALLBACK = `${HANDLES} void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer) { count++; }`;

function init(handle: string, timer: string, prescaler: number, period: number) {
  return `${handle}.Instance = ${timer}; ${handle}.Init.Prescaler = ${prescaler} - 1; ${handle}.Init.Period = ${period} - 1;
    HAL_TIM_Base_Init(&${handle});`;
}

describe("an STM32's clock set-up", () => {
  const hal = (oscillators: string, buses: string) =>
    `RCC_OscInitTypeDef osc = {${oscillators}}; HAL_RCC_OscConfig(&osc);
     RCC_ClkInitTypeDef clk = {.SYSCLKSource = RCC_SYSCLKSOURCE_PLLCLK, ${buses}}; HAL_RCC_ClockConfig(&clk, 0);`;
  const HSE = '.PLL.PLLSource = RCC_PLLSOURCE_HSE';
  const F1 = hal(`${HSE}, .PLL.PLLMUL = RCC_PLL_MUL9`, '.APB1CLKDivider = RCC_HCLK_DIV2');
  const f4 = (pllm: number) =>
    hal(
      `${HSE}, .PLL.PLLM = ${pllm}, .PLL.PLLN = 336, .PLL.PLLP = RCC_PLLP_DIV2`,
      '.APB1CLKDivider = RCC_HCLK_DIV4, .APB2CLKDivider = RCC_HCLK_DIV2',
    );
  const SWITCH = 'RCC->CFGR |= RCC_CFGR_SW_PLL; while ((RCC->CFGR & RCC_CFGR_SWS) != RCC_CFGR_SWS_PLL);';

  for (const [name, include, setUp, timer, mhz] of [
    ['an F1 after a reset', header, '', 'TIM2', 8],
    ['an L4 after a reset', 'stm32l4xx_hal.h', '', 'TIM2', 4],
    ["an F1's PLL", header, F1, 'TIM2', 72],
    ['a PLL in a program with no include', '', F1, 'TIM2', 72],
    ['a stated crystal', header, `\n#define HSE_VALUE ((uint32_t)4000000)\n${F1}`, 'TIM2', 36],
    ["an F4's first bus", 'stm32f4xx_hal.h', f4(8), 'TIM3', 84],
    ["an F4's second bus", 'stm32f4xx_hal.h', f4(8), 'TIM1', 168],
    ['a PLLM that needs 25 MHz', 'stm32f4xx_hal.h', f4(25), 'TIM3', 84],
    [
      "an L4's PLL on the MSI",
      'stm32l4xx_hal.h',
      hal(
        '.MSIClockRange = RCC_MSIRANGE_6, .PLL = {.PLLSource = RCC_PLLSOURCE_MSI, .PLLM = 1, .PLLN = 40, .PLLP = 7, .PLLR = RCC_PLLR_DIV2}',
        '',
      ),
      'TIM2',
      80,
    ],
    ["the SPL's start-up code", 'stm32f10x.h', 'RCC->CFGR |= 0x8000;', 'TIM2', 72],
    [
      "the SPL's calls",
      'stm32f10x.h',
      'RCC_DeInit(); RCC_PLLConfig(RCC_PLLSource_HSI_Div2, RCC_PLLMul_12); RCC_SYSCLKConfig(RCC_SYSCLKSource_PLLCLK);',
      'TIM2',
      48,
    ],
    ['LL', 'stm32f4xx.h', 'LL_RCC_SetAPB1Prescaler(LL_RCC_APB1_DIV_4); LL_SetSystemCoreClock(180000000);', 'TIM2', 90],
    [
      "an F1's registers",
      'stm32f1xx.h',
      `RCC->CFGR |= RCC_CFGR_PLLSRC | RCC_CFGR_PLLMULL6 | RCC_CFGR_PPRE1_DIV4; ${SWITCH}`,
      'TIM2',
      24,
    ],
    [
      "an F4's registers",
      'stm32f4xx.h',
      `RCC->PLLCFGR = 4 | 180 << RCC_PLLCFGR_PLLN_Pos | RCC_PLLCFGR_PLLSRC_HSE; RCC->CFGR |= RCC_CFGR_PPRE1_DIV4; ${SWITCH}`,
      'TIM2',
      90,
    ],
  ] as const) {
    it(`gives ${timer} ${mhz} MHz with ${name}`, () => {
      const main = `${setUp} ${init('first', timer, mhz * 100, 10_000)} HAL_TIM_Base_Start_IT(&first); ${ONE_PERIOD}`;
      return assertTakes({ header: include, globals: CALLBACK, main }, 1000);
    });
  }

  it("keeps the HAL's tick at a millisecond", () =>
    assertTakes(
      { header, globals: 'void SysTick_Handler() { count++; }', main: `HAL_Init(); ${F1} ${ONE_PERIOD}` },
      1,
    ));
});

describe("the HAL's timers", () => {
  const EVERY_10_MS = `${init('first', 'TIM3', 8000, 10)} HAL_TIM_Base_Start_IT(&first);`;
  const HANDLER = 'void TIM3_IRQHandler(void) { HAL_TIM_IRQHandler(&first); }';
  const ENABLE = 'HAL_NVIC_EnableIRQ(TIM3_IRQn);';
  const mspInit = (body: string) => `void HAL_TIM_Base_MspInit(TIM_HandleTypeDef *timer) { ${body} }`;

  for (const [name, globals, after, marks] of [
    ['with no handler and no MspInit', '', '', '3'],
    ['with a handler that is enabled', HANDLER, ENABLE, '3'],
    ['with an MspInit that enables it', HANDLER + mspInit(`if (timer->Instance == TIM3) ${ENABLE}`), '', '3'],
    ['with an MspInit that does not', mspInit(''), '', '0'],
    ['with a handler of its own that nothing enables', HANDLER, '', '0'],
    ['after HAL_NVIC_DisableIRQ', '', 'HAL_NVIC_DisableIRQ(TIM3_IRQn);', '0'],
    ['until it is stopped', '', 'HAL_Delay(14); HAL_TIM_Base_Stop_IT(&first);', '1'],
    ['after __HAL_TIM_DISABLE_IT', '', '__HAL_TIM_DISABLE_IT(&first, TIM_IT_UPDATE);', '0'],
    ['with a new period', '', '__HAL_TIM_SET_AUTORELOAD(&first, 3);', '8'],
  ]) {
    it(`call back ${marks} times ${name}`, async () => {
      const main = `${EVERY_10_MS} ${after} HAL_Delay(34); ${MARK_COUNT}`;
      assert.equal(await marksOf({ header, globals: CALLBACK + globals, main }), marks);
    });
  }

  it("call back through CubeMX's file of handlers, where MspInit is missing", async () => {
    const files = {
      'main.h': `#include "${header}"\nextern TIM_HandleTypeDef first;`,
      'stm32f1xx_it.c': `#include "main.h"\nvoid TIM3_IRQHandler(void) { mark('h'); HAL_TIM_IRQHandler(&first); }`,
    };
    const main = `${EVERY_10_MS} HAL_Delay(24); ${MARK_COUNT} __disable_irq();`;
    assert.equal(await marksOf({ header: 'main.h', globals: CALLBACK, main, files }), 'hh2');
  });

  const TWO_TIMERS = {
    header,
    globals: `${HANDLES} void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer) {
      if (timer == &first) mark('a'); if (timer->Instance == TIM1) mark('b'); }`,
    main: `${EVERY_10_MS} ${init('second', 'TIM1', 8000, 25)} HAL_TIM_Base_Start_IT(&second); HAL_Delay(44); __disable_irq();`,
  };

  it('give each callback its own handle', async () => assert.equal(await marksOf(TWO_TIMERS), 'aabaa'));

  it('run on alike from a copy', async () => assertCopyRunsOn(await start(TWO_TIMERS), 15 * MS, 42 * MS));

  for (const handler of ['', HANDLER]) {
    it(`tell the channel of a compare match ${handler ? 'through' : 'without'} a handler`, () => {
      const globals = `${HANDLES} ${handler} void HAL_TIM_OC_DelayElapsedCallback(TIM_HandleTypeDef *timer) {
        if (timer->Channel == HAL_TIM_ACTIVE_CHANNEL_3) count++; }`;
      const main = `${ENABLE} ${init('first', 'TIM3', 8000, 100)} __HAL_TIM_SET_COMPARE(&first, TIM_CHANNEL_3, 30);
        mark('A'); HAL_TIM_OC_Start_IT(&first, TIM_CHANNEL_3); while (!count); mark('B');`;
      return assertTakes({ header, globals, main }, 30);
    });
  }

  for (const counter of ['__HAL_TIM_GET_COUNTER(&first)', 'first.Instance->CNT', 'TIM1->CNT']) {
    it(`time a delay that polls ${counter}`, () => {
      const main = `${init('first', 'TIM1', 8, 65536)} HAL_TIM_Base_Start(&first); HAL_Delay(3); mark('A');
        __HAL_TIM_SET_COUNTER(&first, 0); while (${counter} < 20000); mark('B');`;
      return assertTakes({ header, globals: HANDLES, main }, 20);
    });
  }

  it('cost nothing while no code listens', async () => {
    const main = `${ENABLE} ${EVERY_10_MS} mark('A'); HAL_Delay(5000);`;
    const live = await start({ header, globals: HANDLES + HANDLER, main });
    live.runUntil(4000 * MS);
    assert.equal(live.m.switches, 0);
  });

  it('leave the count of an encoder to the user', async () => {
    const main = `first.Instance = TIM3; HAL_TIM_Encoder_Init(&first, 0); HAL_TIM_Base_Start(&first); HAL_Delay(5);
      mark('0' + __HAL_TIM_GET_COUNTER(&first));`;
    assert.equal(await marksOf({ header, globals: HANDLES, main }), '0');
    assert.equal(await marksOf({ header, globals: `// @lcd assume __HAL_TIM_GET_COUNTER=7\n${HANDLES}`, main }), '7');
  });

  it('take a wait for a capture to end', async () => {
    const globals = `${HANDLES} ${HANDLER} void HAL_TIM_IC_CaptureCallback(TIM_HandleTypeDef *timer) { count = 1; }`;
    const main = `${ENABLE} ${init('first', 'TIM3', 8, 65536)} HAL_TIM_IC_Start_IT(&first, TIM_CHANNEL_1);
      while (!count); ${MARK_COUNT}`;
    assert.equal(await marksOf({ header, globals, main }), '0');
  });
});

describe("a timer's registers", () => {
  const MILLISECONDS = 'TIM2->PSC = 7999; TIM2->EGR = TIM_EGR_UG; TIM2->SR = 0;';
  const TEN_US = 'TIM2->PSC = 79; TIM2->EGR = TIM_EGR_UG;';
  const AWAIT_UPDATE = 'while (!(TIM2->SR & TIM_SR_UIF)); TIM2->SR &= ~TIM_SR_UIF;';

  for (const [name, setUp, wait, ms] of [
    ['an update', `${MILLISECONDS} TIM2->ARR = 29;`, AWAIT_UPDATE + AWAIT_UPDATE, 60],
    [
      'a prescaler that waits for the first update',
      'TIM2->PSC = 9; TIM2->ARR = 7999;',
      AWAIT_UPDATE + AWAIT_UPDATE,
      11,
    ],
    [
      'a preloaded ARR',
      `TIM2->ARR = 9; ${MILLISECONDS} TIM2->CR1 = TIM_CR1_ARPE; TIM2->ARR = 29;`,
      AWAIT_UPDATE + AWAIT_UPDATE,
      40,
    ],
    ['a compare match', `${MILLISECONDS} TIM2->CCR2 = 17;`, 'while (!(TIM2->SR & TIM_SR_CC2IF));', 17],
    ['one pulse', `${MILLISECONDS} TIM2->ARR = 11; TIM2->CR1 = TIM_CR1_OPM;`, 'while (TIM2->CR1 & TIM_CR1_CEN);', 12],
    ['counting down', `TIM2->ARR = 9999; TIM2->CR1 = TIM_CR1_DIR; ${TEN_US}`, 'while (TIM2->CNT > 5999);', 40],
    ['a pointer to the block', TEN_US, 'TIM_TypeDef *timer = TIM2; while (timer->CNT < 1500);', 15],
    ['a slow count', MILLISECONDS, 'while (TIM2->CNT < 15);', 15],
    ['one count of a fast timer', 'TIM2->PSC = 7; TIM2->EGR = 1;', 'while (TIM2->CNT != 5000);', 5],
    ['the last count', 'TIM2->PSC = 7; TIM2->ARR = 1000; TIM2->EGR = 1;', 'while (TIM2->CNT < 1000);', 1],
    ['a bare address', TEN_US, 'while (*(volatile int *)0x40000024 < 1500);', 15],
  ] as const) {
    it(`time ${name}`, () =>
      assertTakes({ header, main: `${setUp} mark('A'); TIM2->CR1 |= TIM_CR1_CEN; ${wait} mark('B');` }, ms));
  }

  it('set the flag for UG, unless URS is set', async () => {
    const show = "TIM2->SR = 0; TIM2->EGR = 1; mark('0' + (TIM2->SR & 1));";
    assert.equal(await marksOf({ header, main: `${show} TIM2->CR1 = TIM_CR1_URS; ${show}` }), '10');
  });

  it('are set by the SPL, with the repetition counter', () => {
    const globals = `void TIM1_UP_IRQHandler(void) {
      if (TIM_GetITStatus(TIM1, TIM_IT_Update) != RESET) { TIM_ClearITPendingBit(TIM1, TIM_IT_Update); count++; } }`;
    const main = `TIM_TimeBaseInitTypeDef base = {.TIM_Prescaler = 7199, .TIM_Period = 999, .TIM_RepetitionCounter = 4};
      TIM_TimeBaseInit(TIM1, &base); TIM_ITConfig(TIM1, TIM_IT_Update, ENABLE); NVIC_EnableIRQ(TIM1_UP_IRQn);
      TIM_Cmd(TIM1, ENABLE); ${ONE_PERIOD}`;
    return assertTakes({ header: 'stm32f10x.h', globals, main }, 500);
  });

  it('are set by LL, on an F0 with its own vectors', () => {
    const globals = `void TIM14_IRQHandler(void) {
      if (LL_TIM_IsActiveFlag_UPDATE(TIM14)) { LL_TIM_ClearFlag_UPDATE(TIM14); count++; } }`;
    const main = `LL_TIM_InitTypeDef base = {.Prescaler = 7999, .Autoreload = 249}; LL_TIM_Init(TIM14, &base);
      NVIC->ISER[0] = 1 << 19; LL_TIM_EnableIT_UPDATE(TIM14); LL_TIM_EnableCounter(TIM14); ${ONE_PERIOD}`;
    return assertTakes({ header: 'stm32f0xx_ll_tim.h', globals, main }, 250);
  });
});
