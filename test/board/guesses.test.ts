import assert from 'node:assert/strict';
import { isDelayName, mayDraw, sourceOf, standInFor, unitInName, waitsForPerson } from '../../src/board/guesses';

describe('guesses by name', () => {
  it('find a delay by a whole word', () => {
    for (const name of ['delay', 'LCD_Wait', 'msdelay', 'delayms', 'Delay_10ms', 'lcddelay'])
      assert.ok(isDelayName(name), name);
    for (const name of ['showTemporary', 'waiter', 'deadly', 'asleep', 'desesperado'])
      assert.ok(!isDelayName(name), name);
  });

  it("read a delay's unit", () => {
    const units = { delay_ms: 1e6, DelayUs: 1e3, delay_mS: 1e6, udelay: 1e3, Delay100ms: 1e8, Delay_1sec: 1e9 };
    for (const [name, ns] of Object.entries(units)) assert.equal(unitInName(name), ns, name);
    for (const name of ['delay', 'delays', 'wait_for_msg', 'millis']) assert.equal(unitInName(name), undefined, name);
  });

  it('give a stand-in by a whole word', () => {
    const values = { 'rtc.begin': 1, getTempCByIndex: 21.5, readHumidity: 45.5, adc_read: 512, HAL_ADC_GetValue: 512 };
    for (const [name, value] of Object.entries(values)) assert.equal(standInFor(name), value, name);
    for (const name of ['takeLook', 'lastAttemp', 'HAL_I2C_Init', 'initFailed'])
      assert.equal(standInFor(name), 0, name);
  });

  it('tell a person from hardware by a whole word', () => {
    for (const name of ['Keypad.getKey', 'Serial.available', 'UART1_Data_Ready', 'RCIF'])
      assert.equal(sourceOf(name), 'person', name);
    for (const name of ['readTurkey', 'readPressure', 'discard', 'SPI_FLAG_RXNE'])
      assert.equal(sourceOf(name), 'hardware', name);
    assert.deepEqual(['waitForKey', 'waitForTurkey', 'getKey'].map(waitsForPerson), [true, false, false]);
  });

  it('tell a character display from a graphic one', () => {
    assert.deepEqual(['lcd_puts', 'LCDPrint', 'lcdinit', 'glcd_puts', 'calcDistance'].map(mayDraw), [
      true,
      true,
      true,
      false,
      false,
    ]);
  });
});
