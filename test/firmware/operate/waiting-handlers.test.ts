import assert from 'node:assert/strict';
import { operate, shownBy, UNO } from './button-programs';

describe('a handler that waits for its key to be let go', () => {
  it('returns on an AVR', async () => {
    const device = {
      header: '#include <avr/interrupt.h>\n#define ms _delay_ms',
      globals: "ISR(INT0_vect) { while (!(PIND & 4)); heard = 'a'; }",
      setUp: 'PORTD = 4; EICRA = 2; EIMSK = 1; sei();',
      loop: 'SHOW_HEARD',
    };
    assert.equal(await shownBy(device, 'press PD2; press PD2 for 1s'), 'aa');
  });

  it("returns on an 8051, where the pin also goes by reg51.h's name", async () => {
    const device = {
      header: '#include <reg51.h>\n#define ms delay_ms',
      globals: "void onKey(void) interrupt 0 { while (!INT0); heard = 'a'; }",
      setUp: 'EX0 = 1; EA = 1;',
      loop: 'SHOW_HEARD',
    };
    assert.equal(await shownBy(device, 'press P3_2; press INT0'), 'aa');
  });
});

describe('a menu that runs inside a handler', () => {
  it('notices the keys that it polls', async () => {
    const device = {
      header: '#include <avr/interrupt.h>\n#define ms _delay_ms',
      globals: "ISR(INT0_vect) { mark('['); while (PINC & 2) edge(0, !(PINC & 1)); mark(']'); }",
      setUp: 'PORTD = 4; PORTC = 3; EICRA = 2; EIMSK = 1; sei();',
    };
    assert.equal(await shownBy(device, 'press PD2; press PC0; press PC0; press PC1'), '[aa]');
  });
});

describe('a keypad on interrupts', () => {
  it('is found though each call of the handler reads just one column', async () => {
    const device = {
      header: '#include "stm32f1xx_hal.h"\n#define ms HAL_Delay',
      globals: `void HAL_GPIO_EXTI_Callback(uint16_t pin) {
        static uint32_t last;
        if (HAL_GetTick() - last < 100) return;
        last = HAL_GetTick();
        for (int row = 0; row < 4; row++) {
          HAL_GPIO_WritePin(GPIOA, 15, GPIO_PIN_RESET); HAL_GPIO_WritePin(GPIOA, 1 << row, GPIO_PIN_SET);
          if (HAL_GPIO_ReadPin(GPIOA, pin)) heard = "123456789*0#"[row * 3 + (pin >> 6)];
        }
        HAL_GPIO_WritePin(GPIOA, 15, GPIO_PIN_SET);
      }`,
      setUp: `GPIO_InitTypeDef io = {0}; io.Pin = 15; io.Mode = GPIO_MODE_OUTPUT_PP; HAL_GPIO_Init(GPIOA, &io);
        HAL_GPIO_WritePin(GPIOA, 15, GPIO_PIN_SET); io.Pin = 0xE0; io.Mode = GPIO_MODE_IT_RISING; io.Pull = GPIO_PULLDOWN;
        HAL_GPIO_Init(GPIOA, &io); HAL_NVIC_EnableIRQ(EXTI9_5_IRQn);`,
      loop: 'SHOW_HEARD',
    };
    assert.equal(await shownBy(device, 'keys "160#"'), '160#');
  });
});

describe('the Low-Power library', () => {
  const sleeping = (period: string, then: string) => ({
    ...UNO,
    header: `${UNO.header}\n#include <LowPower.h>`,
    globals: 'void wake() {} int naps;',
    setUp: 'pinMode(2, INPUT_PULLUP);',
    loop: `attachInterrupt(0, wake, FALLING); LowPower.powerDown(${period}, ADC_OFF, BOD_OFF); detachInterrupt(0); ${then}`,
  });

  it('sleeps until a press', async () => {
    assert.equal(await shownBy(sleeping('SLEEP_FOREVER', "mark('w');"), 'press 2; wait 1min; press 2'), 'ww');
  });

  it('is woken by the watchdog, every 8.2 s', async () => {
    const device = sleeping('SLEEP_8S', "if (++naps <= 3) mark('w'); if (millis() > 1000) mark('!');");
    const { text, analysis } = await operate(device, 'wait 30s');
    assert.equal(text.slice(0, 4), '>www');
    const last = analysis.trace.frames.filter(({ timeNs }) => timeNs < 30e9).at(-1)!;
    assert.equal(Math.round(last.timeNs / 1e8), 246);
  });
});
