import assert from 'node:assert/strict';
import { runC, runFiles } from '../run';

/** A program that keeps showing two readings through Fleury's library. */
function showing(head: string, setUp: string, first: string, second: string, pause: string): string {
  return `${head}
#include <stdio.h>
#include "lcd.h"
int main(void) { char text[17]; lcd_init(LCD_DISP_ON); ${setUp}
  while (1) { int a = ${first}; int b = ${second}; sprintf(text, "%d %d", a, b); lcd_clrscr(); lcd_puts(text); ${pause} } }`;
}

function onAvr(mux: string, result: string, more = ''): string {
  return `#include <avr/io.h>
#include <util/delay.h>
int sample(char channel) { ADMUX = ${mux} | channel; ADCSRA |= 1 << ADSC; while (ADCSRA & (1 << ADSC)); ${result} } ${more}`;
}

async function rowAfter(text: string, actions: string): Promise<string> {
  return (await runC(text, { actions })).rows[0];
}

describe('the channels of a converter', () => {
  const avr = (mux: string, result: string) =>
    showing(onAvr(mux, result), 'ADCSRA = 0x87;', 'sample(1)', 'sample(4)', '_delay_ms(200);');

  it('follow ADMUX on an AVR, as a word, as two bytes and left-adjusted', async () => {
    assert.equal(await rowAfter(avr('0x40', 'return ADC;'), 'set ADC4=700'), '512 700');
    assert.equal(
      await rowAfter(avr('0x40', 'int low = ADCL; return ADCH << 8 | low;'), 'set PC1=1023 A4=300'),
      '1023 300',
    );
    assert.equal(await rowAfter(avr('0x60', 'return ADCH;'), 'set ADC1=400'), '100 128');
  });

  it('tell a ladder from a potentiometer that the same function reads', async () => {
    const more =
      'enum { NO_KEY, UP, DOWN }; int key(void) { int v = sample(0); if (v < 20) return UP; if (v < 160) return DOWN; return NO_KEY; }';
    const text = showing(onAvr('0x60', 'return ADCH;', more), 'ADCSRA = 0x87;', 'key()', 'sample(2)', '_delay_ms(20);');
    const { rows, firmware } = await runC(text);
    assert.equal(rows[0], '0 128');
    const [ladder, dial] = firmware.controls;
    assert.deepEqual(
      [ladder.name, ladder.keys![0].map(({ label }) => label), dial.name, dial.keys],
      ['ADC0', ['UP', 'DOWN'], 'ADC2', undefined],
    );
    assert.equal(await rowAfter(text, `hold ${ladder.keys![0][1].control}`), '2 128');
  });

  it('carry a ladder that an interrupt handler reads', async () => {
    const head = `#include <avr/interrupt.h>
#include <util/delay.h>
volatile int level = 1023; int count; ISR(ADC_vect) { level = ADC; }
int button(void) { ADCSRA |= 1 << ADSC; _delay_ms(1); if (level < 100) return 1; if (level < 600) return 2; return 0; }
int tally(void) { static int last; int now = button(); if (!last) count += now; last = now; return count; }`;
    const text = showing(head, 'ADMUX = 3; ADCSRA = 0x8F; sei();', 'tally()', '0', '_delay_ms(20);');
    assert.equal(await rowAfter(text, ''), '0 0');
    assert.equal(await rowAfter(text, 'press ADC3=0; press ADC3=400; press ADC3=400'), '5 0');
  });

  it('follow CHS on a PIC, wherever the chip has it', async () => {
    const pic = (setUp: string, select: string) =>
      showing(
        `#include <xc.h>\n#define _XTAL_FREQ 4000000\nint sample(char n) { ${select} return (ADRESH << 8) + ADRESL; }`,
        setUp,
        'sample(1)',
        'sample(4)',
        '__delay_ms(200);',
      );
    assert.equal(await rowAfter(pic('ADCON1 = 0x80;', 'ADCON0 = 0x41 | n << 3;'), 'set AN1=5 RA5=1000'), '5 1000');
    assert.equal(
      await rowAfter(pic('ADCON1 = 0x80; ANSEL = 0xFF;', 'ADCON0 = 0x41 | n << 2;'), 'set AN1=5 AN4=1000'),
      '5 1000',
    );
    assert.equal(await rowAfter(pic('ADCON1 = 0x80;', 'ADCON0bits.CHS = n;'), 'set RA1=5 AN4=1000'), '5 1000');
  });

  const hal = `#include "stm32f1xx_hal.h"
ADC_HandleTypeDef adc; DMA_HandleTypeDef dma; uint16_t results[2];
void rank(int rank, int channel) { ADC_ChannelConfTypeDef config = {0}; config.Channel = channel; config.Rank = rank; HAL_ADC_ConfigChannel(&adc, &config); }
int sample(int channel) { rank(1, channel); HAL_ADC_Start(&adc); return HAL_ADC_GetValue(&adc); }`;

  it("follow ST's HAL, when it is polled and when DMA fills a buffer", async () => {
    const polled = showing(hal, '', 'sample(ADC_CHANNEL_3)', 'sample(ADC_CHANNEL_8)', 'HAL_Delay(200);');
    assert.equal(await rowAfter(polled, 'set PA3=4000 PB0=9'), '4000 9');
    const setUp = `HAL_ADC_Init(&adc); dma.Init.MemDataAlignment = DMA_MDATAALIGN_HALFWORD; dma.Init.Mode = DMA_CIRCULAR; HAL_DMA_Init(&dma);
      rank(ADC_REGULAR_RANK_1, ADC_CHANNEL_5); rank(ADC_REGULAR_RANK_2, ADC_CHANNEL_6); HAL_ADC_Start_DMA(&adc, (uint32_t *)results, 2);`;
    assert.equal(
      await rowAfter(showing(hal, setUp, 'results[0]', 'results[1]', 'HAL_Delay(200);'), 'wait 1s; set PA6=77'),
      '512 77',
    );
  });

  it('follow the SDKs of the ESP32 and the Pico', async () => {
    const esp = showing(
      '#include "driver/adc.h"\n#include "esp_system.h"',
      '',
      'adc1_get_raw(ADC1_CHANNEL_6)',
      'adc1_get_raw(ADC1_CHANNEL_0)',
      'usleep(200000);',
    );
    assert.equal(await rowAfter(esp, 'set 34=4095 ADC1_CHANNEL_0=3'), '4095 3');
    const head = '#include "pico/stdlib.h"\nint sample(int n) { adc_select_input(n); return adc_read(); }';
    assert.equal(
      await rowAfter(showing(head, '', 'sample(0)', 'sample(1)', 'sleep_ms(200);'), 'set GP27=4000'),
      '512 4000',
    );
  });

  it("are fractions in Mbed, by the pin's name or the object's", async () => {
    const text = `#include "mbed.h"
#include "TextLCD.h"
TextLCD lcd(p15, p16, p17, p18, p19, p21); AnalogIn dial(p20);
int main() { while (1) { lcd.cls(); lcd.printf("%.2f", dial.read()); wait(0.2); } }`;
    for (const name of ['p20', 'dial']) {
      const { rows, firmware } = await runFiles({ 'main.cpp': text }, { actions: `set ${name}=0.25` });
      assert.deepEqual(
        [rows[0], firmware.controls.map((each) => [each.name, each.range?.most])],
        ['0.25', [['dial', 1]]],
      );
    }
  });
});
