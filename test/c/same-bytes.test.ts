import assert from 'node:assert/strict';
import { randomPrograms } from './random-constants';
import { valuesInArray, valuesInFirmware } from './sent-values';

const SEED = 44780;
const PROGRAMS = 6 * Number(process.env.FUZZ_SCALE ?? 1);

/** A file name and a first line that show each target. */
const TARGETS: Record<string, [file: string, firstLine: string]> = {
  'no target': ['a.c', ''],
  'avr-gcc': ['a.c', '#include <avr/io.h>'],
  CodeVision: ['a.c', '#include <mega32.h>'],
  XC8: ['a.c', '#include <xc.h>'],
  CCS: ['a.c', '#include <16F877A.h>'],
  mikroC: ['a.c', 'void ports(void) { TRISB = 0; }'],
  '8051': ['a.c', '#include <reg52.h>'],
  MSP430: ['a.c', '#include <msp430.h>'],
  STM8: ['a.c', '#include "stm8s.h"'],
  STM32: ['a.c', '#include "stm32f1xx.h"'],
  Pico: ['a.cpp', '#include "pico/stdlib.h"'],
  'an Uno sketch': ['a.ino', ''],
  'an ESP32 sketch': ['a.ino', '#include <WiFi.h>'],
};

describe('an annotated array and firmware', function () {
  this.timeout(60_000);

  Object.entries(TARGETS).forEach(([target, [file, firstLine]], index) => {
    it(`give the same bytes for random structs and constants, with ${target}`, async () => {
      const options = { cpp: file !== 'a.c', readsMembers: true, unnamedBits: true };
      for (const { declarations, values } of randomPrograms(SEED + index, PROGRAMS, options)) {
        const code = `${firstLine}\n${declarations}`;
        assert.deepEqual(await valuesInArray(file, code, values), await valuesInFirmware(file, code, values), code);
      }
    });
  });
});
