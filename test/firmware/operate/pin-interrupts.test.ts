import assert from 'node:assert/strict';
import { AVR, HAL, KEIL, MSP430, PICO, XC8 } from '../bus-programs';
import { type Device, itHasButtons, namesIn, operate, shownBy, UNO } from './button-programs';

const HANDLER = "void onPress() { heard = 'a'; }";
const ISR = 'void __interrupt() isr(void)';

/** `enable` is the last step of the set-up, without which no handler runs. */
const DEVICES: Record<string, Device & { names: string; enable: string }> = {
  attachInterrupt: {
    ...UNO,
    names: 'OK 2 PD2',
    globals: `const int OK = 2; ${HANDLER}`,
    setUp: 'pinMode(OK, INPUT_PULLUP);',
    enable: 'attachInterrupt(digitalPinToInterrupt(OK), onPress, FALLING);',
  },
  "an interrupt's number, with no pull resistor": {
    ...UNO,
    names: '3',
    globals: HANDLER,
    enable: 'attachInterrupt(1, onPress, RISING);',
  },
  "an AVR's INT1": {
    header: AVR,
    names: 'OK PD3',
    globals: "#define OK PD3\nISR(INT1_vect) { heard = 'a'; }",
    setUp: 'PORTD |= _BV(OK); EICRA = _BV(ISC11); EIMSK = _BV(INT1);',
    enable: 'sei();',
  },
  "an AVR's pin change": {
    header: AVR,
    names: 'PB1',
    globals: "ISR(PCINT0_vect) { if (!(PINB & 2)) heard = 'a'; }",
    setUp: 'PORTB = 2; PCMSK0 = 2; sei();',
    enable: 'PCICR = _BV(PCIE0);',
  },
  "an 8051's INT0": {
    header: KEIL,
    names: 'P3_2',
    globals: "void onPress(void) interrupt 0 { heard = 'a'; }",
    setUp: 'IT0 = 1; EX0 = 1;',
    enable: 'EA = 1;',
  },
  "a PIC's INT": {
    header: XC8,
    names: 'RB0',
    globals: `${ISR} { INTF = 0; heard = 'a'; }`,
    setUp: 'TRISB = 1; INTEDG = 1; INTE = 1;',
    enable: 'GIE = 1;',
  },
  "a PIC's change of port B": {
    header: XC8,
    names: 'RB5',
    globals: `${ISR} { if (!RB5) heard = 'a'; RBIF = 0; }`,
    setUp: 'TRISB = 0xFF; nRBPU = 0; GIE = 1;',
    enable: 'RBIE = 1;',
  },
  "a PIC24's INT0": {
    header: '#define FCY 1000000UL\n#include <xc.h>\n#include <libpic30.h>\n#define ms __delay_ms',
    names: 'RB7',
    globals: "void __attribute__((interrupt)) _INT0Interrupt(void) { _INT0IF = 0; heard = 'a'; }",
    enable: '_INT0IE = 1;',
  },
  "an STM32's EXTI": {
    header: HAL,
    names: 'OK_Pin PC13',
    globals:
      "#define OK_Pin GPIO_PIN_13\nvoid HAL_GPIO_EXTI_Callback(uint16_t pin) { if (pin == OK_Pin) heard = 'a'; }",
    setUp:
      'GPIO_InitTypeDef init = {0}; init.Pin = OK_Pin; init.Mode = GPIO_MODE_IT_FALLING; HAL_GPIO_Init(GPIOC, &init); HAL_NVIC_DisableIRQ(EXTI15_10_IRQn);',
    enable: 'HAL_NVIC_EnableIRQ(EXTI15_10_IRQn);',
  },
  "an MSP430's port": {
    header: MSP430,
    names: 'S2 P1_3',
    globals: "#define S2 BIT3\n#pragma vector=PORT1_VECTOR\n__interrupt void onPress(void) { P1IFG = 0; heard = 'a'; }",
    setUp: 'WDTCTL = WDTPW | WDTHOLD; P1IES |= S2; P1IE |= S2;',
    enable: '__enable_interrupt();',
  },
  "a Pico's callback": {
    header: PICO,
    names: 'OK GP9',
    globals: "#define OK 9\nvoid onPress(uint pin, uint32_t events) { heard = 'a'; }",
    enable: 'gpio_set_irq_enabled_with_callback(OK, GPIO_IRQ_EDGE_FALL, true, onPress);',
  },
  "ESP-IDF's service": {
    header:
      '#include "esp_system.h"\n#include "driver/gpio.h"\n#include "freertos/task.h"\n#define ms(n) vTaskDelay(1 + n / 10)',
    names: 'OK 34',
    globals: "#define OK GPIO_NUM_34\nvoid onPress(void *unused) { heard = 'a'; }",
    setUp: 'gpio_set_intr_type(OK, GPIO_INTR_NEGEDGE); gpio_install_isr_service(0);',
    enable: 'gpio_isr_handler_add(OK, onPress, 0);',
  },
  "Mbed's InterruptIn": {
    file: 'main.cpp',
    header: '#include "mbed.h"\n#define ms wait_ms',
    names: 'ok',
    globals: `InterruptIn ok(USER_BUTTON); ${HANDLER}`,
    setUp: 'ok.fall(&onPress); ok.disable_irq();',
    enable: 'ok.enable_irq();',
  },
  "Zephyr's callback": {
    header: '#include <zephyr/kernel.h>\n#include <zephyr/drivers/gpio.h>\n#define ms k_msleep',
    names: 'ok',
    globals: `static const struct gpio_dt_spec ok = GPIO_DT_SPEC_GET(DT_ALIAS(sw0), gpios); struct gpio_callback entry; ${HANDLER}`,
    setUp:
      'gpio_pin_configure_dt(&ok, GPIO_INPUT); gpio_init_callback(&entry, onPress, BIT(ok.pin)); gpio_add_callback(ok.port, &entry);',
    enable: 'gpio_pin_interrupt_configure_dt(&ok, GPIO_INT_EDGE_TO_ACTIVE);',
  },
  wiringPiISR: {
    header: '#include <wiringPi.h>\n#define ms delay',
    names: 'OK',
    globals: `#define OK 4\n${HANDLER}`,
    setUp: 'wiringPiSetup();',
    enable: 'wiringPiISR(OK, INT_EDGE_FALLING, onPress);',
  },
};

describe('a button on an interrupt', () => {
  for (const [what, { names, enable, setUp = '', ...rest }] of Object.entries(DEVICES)) {
    const device = { ...rest, setUp: `${setUp} ${enable}`, loop: 'SHOW_HEARD' };
    itHasButtons(`is found for ${what}`, [names], device);

    it(`waits until ${what} is enabled, and makes its edge as it goes down`, async () => {
      const late = {
        ...device,
        setUp,
        loop: `static int passes; if (passes < 400 && ++passes == 400) { mark('+'); ${enable} } SHOW_HEARD`,
      };
      assert.equal(await shownBy(late, `wait 100ms; hold ${names.split(' ')[0]}`), '+a');
    });
  }

  it('is none while its interrupt has no handler', async () => {
    assert.deepEqual(await namesIn({ header: KEIL, setUp: 'IT0 = 1; EX0 = 1; EA = 1;' }), []);
  });

  it('goes unnoticed once it is detached', async () => {
    const device = {
      ...DEVICES.attachInterrupt,
      setUp: DEVICES.attachInterrupt.enable,
      loop: 'if (heard) detachInterrupt(0); SHOW_HEARD',
    };
    const { firmware } = await operate(device, 'press OK; press OK');
    assert.deepEqual(
      firmware.play.actions.map(({ outcome }) => outcome),
      ['done', 'unnoticed'],
    );
  });
});

describe('a button whose edges the hardware latches', () => {
  itHasButtons("counts on an 8051's timer", ['P3_4'], {
    header: KEIL,
    setUp: 'TMOD = 5; TR0 = 1;',
    loop: "if (TL0) { TL0 = 0; mark('a'); }",
  });
  itHasButtons("sets an 8051's flag", ['P3_3'], {
    header: KEIL,
    setUp: 'IT1 = 1;',
    loop: "if (IE1) { IE1 = 0; mark('a'); }",
  });
  itHasButtons("sets an AVR's flag", ['PD2'], {
    header: AVR,
    setUp: 'PORTD = 4; EICRA = _BV(ISC01);',
    loop: "if (EIFR & _BV(INTF0)) { EIFR = _BV(INTF0); mark('a'); }",
  });
  itHasButtons("sets a PIC's flag", ['RB0'], {
    header: XC8,
    setUp: 'TRISB = 1;',
    loop: "if (INTF) { INTF = 0; mark('a'); }",
  });
});
