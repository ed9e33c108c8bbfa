import assert from 'node:assert/strict';
import { looksLikeLcdCode } from '../../src/c/sniff';

describe('a cheap look for an LCD', () => {
  for (const text of [
    'lcd_init();',
    'myLcd.begin()',
    '#include <LiquidCrystal.h>',
    'HD44780_Init()',
    '// @lcd text',
    '#include "1602.h"',
    '// for a 2004A',
    'sbit rs = P1^0;\nsbit en = P1^1;',
    '#define RS_PIN 4\n#define PIN_E 5',
    'const int pinRs = 12, pinEnable = 11;',
    'put(0x38, 0); put(0x0C, 0);',
    'send(CMD, 0x28); send(CMD, 0x0e);',
    'char start[] = {0x38, 0x0C, 0x01};',
    'byte heart[8] = {B00000, B01010,',
  ]) {
    it(`notices ${JSON.stringify(text)}`, () => assert.equal(looksLikeLcdCode(text), true));
  }
  for (const text of [
    'int main() {}',
    'calcDelta(); calcdist(); CALCDIST',
    'totalCdr',
    '#define ENABLE 1',
    'int baud = 116020;',
    '#define RS485_EN 4\n#define RS_232_TX 5',
    '#define COLORS 3\n#define EN 1',
    'i2c_start(0x38);',
    'char font[] = {0, 0, 0, 0, 0, 0, 0, 0, 0x38, 0x0E, 0x01};',
    'char segments[] = {0x3F, 0x38, 0x0E, 0x76};',
  ]) {
    it(`passes over ${JSON.stringify(text)}`, () => assert.equal(looksLikeLcdCode(text), false));
  }
});
