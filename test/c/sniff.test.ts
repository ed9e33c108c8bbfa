import assert from 'node:assert/strict';
import { suggestsLcd } from '../../src/c/sniff';

describe('a cheap look for an LCD', () => {
  for (const text of [
    'lcd_init();',
    'myLcd.begin()',
    '#include <LiquidCrystal.h>',
    'HD44780_Init()',
    '// @lcd text',
    'sbit rs = P1^0;\nsbit en = P1^1;',
  ]) {
    it(`notices ${JSON.stringify(text)}`, () => assert.equal(suggestsLcd(text), true));
  }
  for (const text of ['int main() {}', 'calcDelta(); calcdist();', 'totalCdr', '#define ENABLE 1']) {
    it(`passes over ${JSON.stringify(text)}`, () => assert.equal(suggestsLcd(text), false));
  }
});
