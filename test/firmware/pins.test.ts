/** Each vendor's ways to set, clear and toggle a pin. An E pulse made with them must latch one byte. */
import assert from 'node:assert/strict';
import { runC } from './run';

const STM32 = ['#include "stm32f4xx_hal.h"', 'rs=PB0 e=PB1 data=PORTA', 'GPIOB->ODR = 1', 'GPIOA->ODR = byte'];
const AVR = ['#include <avr/io.h>', 'rs=PB0 e=PB1 data=PORTD', 'DDRB = DDRD = 255; PORTB = 1', 'PORTD = byte'];
const CCS = ['#include <16F877A.h>', 'rs=PB0 e=PB1 data=PORTD', 'output_b(1)', 'output_d(byte)'];
const PICO = [
  '#include "pico/stdlib.h"',
  'rs=8 e=9 d0=0 d1=1 d2=2 d3=3 d4=4 d5=5 d6=6 d7=7',
  'gpio_put(8, 1)',
  'gpio_put_masked(255, byte)',
];
const twice = (toggle: string) => `${toggle}; ${toggle}`;

describe('a pulse on E', () => {
  for (const [[header, pins, setUp, putByte], pulse] of [
    [STM32, twice('HAL_GPIO_TogglePin(GPIOB, GPIO_PIN_1)')],
    [STM32, twice('LL_GPIO_TogglePin(GPIOB, LL_GPIO_PIN_1)')],
    [STM32, twice('GPIO_ToggleBits(GPIOB, GPIO_Pin_1)')],
    [STM32, twice('GPIOB->ODR ^= 2')],
    [STM32, 'LL_GPIO_SetOutputPin(GPIOB, LL_GPIO_PIN_1); LL_GPIO_ResetOutputPin(GPIOB, LL_GPIO_PIN_1)'],
    [STM32, 'GPIO_SetBits(GPIOB, GPIO_Pin_1); GPIO_ResetBits(GPIOB, GPIO_Pin_1)'],
    [STM32, 'GPIO_WriteBit(GPIOB, GPIO_Pin_1, Bit_SET); GPIO_WriteBit(GPIOB, GPIO_Pin_1, Bit_RESET)'],
    [STM32, 'GPIO_Write(GPIOB, GPIO_ReadOutputData(GPIOB) | 2); GPIO_Write(GPIOB, 1)'],
    [STM32, 'GPIOB->BSRRL = 2; GPIOB->BSRRH = 2'],
    [STM32, '*(volatile uint32_t *)0x40020418 = 2; *(volatile uint32_t *)0x40020418 = 2 << 16'],
    // Writing a one to a bit of PINx toggles that bit of PORTx.
    [AVR, twice('PINB = 2')],
    [AVR, 'sbi(PORTB, 1); cbi(PORTB, 1)'],
    [AVR, '_SFR_IO8(0x05) = 3; _SFR_IO8(0x05) = 1'],
    [CCS, twice('output_toggle(PIN_B1)')],
    [PICO, 'gpio_set_mask(1 << 9); gpio_clr_mask(1 << 9)'],
  ] as const) {
    it(pulse, async () => {
      const { text } = await runC(`${header}\n// @lcd pins ${pins}
        void put(unsigned char byte) { ${putByte}; ${pulse}; }
        int main(void) { ${setUp}; put('a'); put('b'); put('c'); }`);
      assert.equal(text, 'abc');
    });
  }
});
