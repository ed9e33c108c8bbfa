/** An STM32's pins, their interrupts and its USARTs, against RM0008, RM0090 and the sources of ST's libraries. */
import assert from 'node:assert/strict';
import { assertCopyRunsOn } from '../firmware/session';
import { assertTakes, marksOf, marksSoFar, MS, type Program, start } from './arm-program';

const header = 'stm32f4xx_hal.h';
const halPin = (mode: string, pull: string) =>
  `GPIO_InitTypeDef pin = {.Pin = GPIO_PIN_9, .Mode = ${mode}, .Pull = ${pull}}; HAL_GPIO_Init(GPIOB, &pin);`;

describe("an STM32's pins", () => {
  const spl = (members: string) =>
    `GPIO_InitTypeDef pin = {.GPIO_Pin = GPIO_Pin_9, ${members}}; GPIO_Init(GPIOB, &pin);`;
  const F1_PULLED = 'GPIOB->CRH = GPIOB->CRH & ~(GPIO_CRH_CNF9 | GPIO_CRH_MODE9) | GPIO_CRH_CNF9_1;';

  for (const [name, setUp, level] of [
    ["the HAL's pull-up", halPin('GPIO_MODE_INPUT', 'GPIO_PULLUP'), 1],
    ["the HAL's pull-down", halPin('GPIO_MODE_INPUT', 'GPIO_PULLDOWN'), 0],
    ['an output', `${halPin('GPIO_MODE_OUTPUT_PP', 'GPIO_PULLUP')} GPIOB->ODR = 0;`, 0],
    [
      'an output that MODER makes an input',
      `${halPin('GPIO_MODE_OUTPUT_PP', 'GPIO_PULLUP')} GPIOB->MODER &= ~(3 << 18);`,
      1,
    ],
    ["the F1 SPL's pull-up", spl('.GPIO_Mode = GPIO_Mode_IPU'), 1],
    ["the F4 SPL's pull-up", spl('.GPIO_Mode = GPIO_Mode_IN, .GPIO_PuPd = GPIO_PuPd_UP'), 1],
    [
      "LL's pull-up",
      'LL_GPIO_InitTypeDef pin = {.Pin = LL_GPIO_PIN_9, .Pull = LL_GPIO_PULL_UP}; LL_GPIO_Init(GPIOB, &pin);',
      1,
    ],
    ['PUPDR', 'GPIOB->PUPDR |= GPIO_PUPDR_PUPD9_0;', 1],
    ['CRH with ODR high', `${F1_PULLED} GPIOB->ODR |= 1 << 9;`, 1],
    ['CRH with ODR low', F1_PULLED, 0],
  ] as const) {
    it(`read ${level} with ${name}`, async () => {
      const main = `${setUp} mark('0' + (GPIOB->IDR >> 9 & 1)); mark(HAL_GPIO_ReadPin(GPIOB, GPIO_PIN_9) == 0 ? '0' : '1');`;
      assert.equal(await marksOf({ header, main }), `${level}${level}`);
    });
  }
});

describe("an STM32's pin interrupts", () => {
  /** Drives pin 9 low, high and low again. */
  async function toggled(program: Program, port = 'B') {
    const live = await start({ ...program, main: `mark('>'); ${program.main} for (;;);` });
    for (const [index, isHigh] of [false, true, false].entries()) {
      live.runUntil((index + 1) * 10 * MS);
      live.m.pins.force({ port: live.m.pins.port(port), mask: 1 << 9 }, isHigh);
    }
    assertCopyRunsOn(live, live.m.now, 50 * MS);
    return marksSoFar(live);
  }
  const LEVEL = "mark('0' + (GPIOB->IDR >> 9 & 1));";
  const CALLBACK = `void HAL_GPIO_EXTI_Callback(uint16_t pin) { if (pin == GPIO_PIN_9) ${LEVEL} }`;
  const HANDLER =
    'void EXTI9_5_IRQHandler() { HAL_GPIO_EXTI_IRQHandler(GPIO_PIN_8); HAL_GPIO_EXTI_IRQHandler(GPIO_PIN_9); }';
  const ENABLE = 'NVIC_EnableIRQ(EXTI9_5_IRQn);';

  for (const [edge, pull, marks] of [
    ['FALLING', 'GPIO_PULLUP', '>00'],
    ['FALLING', 'GPIO_NOPULL', '>00'],
    ['RISING', 'GPIO_PULLUP', '>1'],
    ['RISING_FALLING', 'GPIO_PULLUP', '>010'],
  ]) {
    it(`call back for ${edge} with ${pull}, with a handler or without`, async () => {
      const main = halPin(`GPIO_MODE_IT_${edge}`, pull) + ENABLE;
      for (const globals of [CALLBACK, CALLBACK + HANDLER])
        assert.equal(await toggled({ header, globals, main }), marks);
    });
  }

  it('stay off without the NVIC, and for the same pin of another port', async () => {
    const main = halPin('GPIO_MODE_IT_RISING_FALLING', 'GPIO_PULLUP');
    assert.equal(await toggled({ header, globals: CALLBACK, main }), '>');
    assert.equal(await toggled({ header, globals: CALLBACK, main: main + ENABLE }, 'A'), '>');
  });

  it("call the G0's callback for each edge", async () => {
    const globals = `void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin) { mark('r'); }
      void HAL_GPIO_EXTI_Falling_Callback(uint16_t pin) { mark('f'); }`;
    const main = `${halPin('GPIO_MODE_IT_RISING_FALLING', 'GPIO_PULLUP')} HAL_NVIC_EnableIRQ(EXTI4_15_IRQn);`;
    assert.equal(await toggled({ header: 'stm32g0xx_hal.h', globals, main }), '>frf');
  });

  for (const [name, setUp, test, clear] of [
    [
      'registers',
      'SYSCFG->EXTICR[2] |= SYSCFG_EXTICR3_EXTI9_PB; EXTI->IMR |= EXTI_IMR_MR9; EXTI->FTSR |= EXTI_FTSR_TR9;',
      'EXTI->PR & EXTI_PR_PR9',
      'EXTI->PR = 1 << 9',
    ],
    [
      "the L4's registers, with a computed index",
      'int line = 9; SYSCFG->EXTICR[line / 4] |= 1 << 4; GPIOB->PUPDR = 1 << 18; EXTI->IMR1 |= 512; EXTI->FTSR1 |= 512;',
      'EXTI->PR1 & EXTI_PR1_PIF9',
      'EXTI->PR1 |= 512',
    ],
    [
      'the SPL',
      `GPIO_EXTILineConfig(GPIO_PortSourceGPIOB, GPIO_PinSource9); EXTI_InitTypeDef line = {.EXTI_Line = EXTI_Line9,
        .EXTI_Mode = EXTI_Mode_Interrupt, .EXTI_Trigger = EXTI_Trigger_Falling, .EXTI_LineCmd = ENABLE}; EXTI_Init(&line);`,
      'EXTI_GetITStatus(EXTI_Line9) == SET',
      'EXTI_ClearITPendingBit(EXTI_Line9)',
    ],
    [
      'LL',
      `LL_SYSCFG_SetEXTISource(LL_SYSCFG_EXTI_PORTB, LL_SYSCFG_EXTI_LINE9); LL_EXTI_InitTypeDef line = {
        .Line_0_31 = LL_EXTI_LINE_9, .LineCommand = ENABLE, .Trigger = LL_EXTI_TRIGGER_FALLING}; LL_EXTI_Init(&line);`,
      'LL_EXTI_IsActiveFlag_0_31(LL_EXTI_LINE_9)',
      'LL_EXTI_ClearFlag_0_31(LL_EXTI_LINE_9)',
    ],
  ]) {
    it(`are set up through ${name}`, async () => {
      const globals = `void EXTI9_5_IRQHandler(void) { if (${test}) { ${clear}; ${LEVEL} } }`;
      assert.equal(await toggled({ header, globals, main: setUp + ENABLE }), '>00');
    });
  }
});

describe("an STM32's USART", () => {
  async function received(globals: string, main: string) {
    const live = await start({ header, globals, main: `mark('>'); ${main} for (;;);` });
    live.runUntil(10 * MS);
    live.m.serial.receive(Buffer.from('abcde'));
    assertCopyRunsOn(live, 12 * MS, 50 * MS);
    return marksSoFar(live);
  }
  const HANDLE = 'UART_HandleTypeDef uart; uint8_t bytes[8];';
  const INIT =
    'uart.Instance = USART2; uart.Init.BaudRate = 9600; uart.Init.Mode = UART_MODE_TX_RX; HAL_UART_Init(&uart);';
  const HANDLER = 'void USART2_IRQHandler(void) { HAL_UART_IRQHandler(&uart); }';
  const ENABLE = 'NVIC_EnableIRQ(USART2_IRQn);';
  const onComplete = (again: string) => `${HANDLE} void HAL_UART_RxCpltCallback(UART_HandleTypeDef *from) {
    if (from->Instance == USART2) { mark(bytes[0]); mark(bytes[1]); ${again} } }`;

  for (const [name, way, handler, enable] of [
    ['a handler', 'IT', HANDLER, ENABLE],
    ['no handler', 'IT', '', ''],
    ['DMA', 'DMA', '', ''],
  ]) {
    const receive = `HAL_UART_Receive_${way}(&uart, bytes, 2);`;

    it(`calls back with ${name}, for as long as it is asked again`, async () => {
      assert.equal(await received(onComplete(receive) + handler, INIT + enable + receive), '>abcd');
      assert.equal(await received(onComplete('') + handler, INIT + enable + receive), '>ab');
    });

    it(`calls back with ${name} when the line is idle`, async () => {
      const globals = `${HANDLE} ${handler} void HAL_UARTEx_RxEventCallback(UART_HandleTypeDef *from, uint16_t size) {
        mark('0' + size); mark(bytes[size - 1]); }`;
      assert.equal(
        await received(globals, `${INIT} ${enable} HAL_UARTEx_ReceiveToIdle_${way}(&uart, bytes, 8);`),
        '>5e',
      );
    });
  }

  it('does not call back if MspInit leaves its interrupt off', async () => {
    const globals = `${onComplete('')} void HAL_UART_MspInit(UART_HandleTypeDef *from) {}`;
    assert.equal(await received(globals, `${INIT} HAL_UART_Receive_IT(&uart, bytes, 2);`), '>');
  });

  it('blocks in HAL_UART_Receive until the bytes come or the time is up', async () => {
    const main = `${INIT} if (HAL_UART_Receive(&uart, bytes, 3, 2) == HAL_TIMEOUT) mark('t');
      if (HAL_UART_Receive(&uart, bytes, 3, HAL_MAX_DELAY) == HAL_OK) mark(bytes[2]);`;
    assert.equal(await received(HANDLE, main), '>tc');
  });

  for (const [name, setUp, test, byte] of [
    ['registers', 'USART2->CR1 = USART_CR1_RE | USART_CR1_RXNEIE;', 'USART2->SR & USART_SR_RXNE', 'USART2->DR'],
    ['newer registers', 'USART2->CR1 = 0x25;', 'USART2->ISR & USART_ISR_RXNE', 'USART2->RDR'],
    [
      'the SPL',
      'USART_InitTypeDef u = {.USART_Mode = USART_Mode_Rx}; USART_Init(USART2, &u); USART_ITConfig(USART2, USART_IT_RXNE, ENABLE);',
      'USART_GetITStatus(USART2, USART_IT_RXNE) != RESET',
      'USART_ReceiveData(USART2)',
    ],
    [
      'LL',
      'LL_USART_InitTypeDef u = {.BaudRate = 9600}; LL_USART_Init(USART2, &u); LL_USART_EnableIT_RXNE(USART2);',
      'LL_USART_IsActiveFlag_RXNE(USART2)',
      'LL_USART_ReceiveData8(USART2)',
    ],
  ]) {
    it(`receives through ${name}, in a handler and by polling`, async () => {
      const take = `if (${test}) mark(${byte});`;
      assert.equal(await received(`void USART2_IRQHandler(void) { ${take} }`, setUp + ENABLE), '>abcde');
      assert.equal(await received('', `${setUp} for (;;) { while (!(${test})); mark(${byte}); }`), '>abcde');
    });
  }

  it('keeps the first byte in an overrun', async () => {
    assert.equal(await received('', 'USART2->CR1 = USART_CR1_RE; HAL_Delay(30); mark(USART2->DR);'), '>a');
  });

  it('takes ten bits to send a byte', () => {
    const main = `USART2->BRR = 1600; mark('A');
      for (int i = 0; i < 9; i++) { USART2->DR = i; while (!(USART2->SR & USART_SR_TC)); } mark('B');`;
    return assertTakes({ header, main }, 9);
  });
});
