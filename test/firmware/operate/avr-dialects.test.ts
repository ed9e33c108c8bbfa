import assert from 'node:assert/strict';
import { itHasButtons, shownBy } from './button-programs';

describe("the controls of other compilers' AVR programs", () => {
  itHasButtons("are found with mikroC's names", ['PC0', 'PC1'], {
    header: '#define ms Delay_ms\nsbit LCD_RS at PORTA1_bit;\nsbit LCD_RS_Direction at DDA1_bit;',
    setUp: 'PORTC = 3;',
    loop: 'edge(0, !PINC.B0); edge(1, !PINC1_bit);',
  });

  it("take in a conversion that CodeVision's noise canceller starts", async () => {
    const device = {
      header: '#include <mega32.h>\n#include <delay.h>\n#define ms delay_ms',
      globals: `unsigned counts;
        interrupt [ADC_INT] void onResult(void) { counts = ADCW; }
        void convert(void) {
        #asm
          in r30,mcucr
          sbr r30,__se_bit | __sm_adc_noise_red
          out mcucr,r30
          sleep
        #endasm
        }`,
      setUp: 'ADMUX = 2; ADCSRA = 0x8F;\n#asm("sei")\n',
      loop: 'convert(); edge(0, counts == 777);',
    };
    assert.equal(await shownBy(device, 'wait 100ms; set ADC2=777'), 'a');
  });
});
