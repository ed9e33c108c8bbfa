/** Which chip and compiler a program is for: the widths of its types, and how slow its code may be. */
import type { TranslationUnit } from '../../c/ast';
import { isSketchTab } from '../../c/project/outline';
import type { SourceFile } from '../../text/source';
import { FLOAT, type IntType, intType, type Type } from '../language/types';

export type Family = 'avr' | 'pic' | '8051' | 'msp430' | 'stm8' | 'esp' | 'pico' | 'arm';

export interface Target {
  family: Family;
  label: string;
  isSketch: boolean;
  /** CCS C for PIC, whose `int` is one unsigned byte. */
  isCcs: boolean;
  char: IntType;
  short: IntType;
  int: IntType;
  long: IntType;
  double: Type;
  pointerSize: number;
  wordSize: number;
  alignment: number;
  /** Whether assigning 2 to a single bit sets it. */
  booleanBits: boolean;
  clockHz: number;
  /** Whether the program or an annotation gave the clock. */
  clockIsKnown: boolean;
  /** One instruction cycle, and one operation of unoptimised code. */
  cycleNs: number;
  operationNs: number;
}

interface Core {
  label: string;
  wordSize: number;
  /** The slowest clock in common use, so that no gap comes out too short. */
  defaultHz: number;
  clocksPerCycle: number;
  cyclesPerOperation: number;
}

const CORES: Record<Family, Core> = {
  avr: { label: 'AVR', wordSize: 1, defaultHz: 1e6, clocksPerCycle: 1, cyclesPerOperation: 2 },
  pic: { label: 'PIC', wordSize: 1, defaultHz: 4e6, clocksPerCycle: 4, cyclesPerOperation: 2 },
  '8051': { label: '8051', wordSize: 1, defaultHz: 11.0592e6, clocksPerCycle: 12, cyclesPerOperation: 1 },
  msp430: { label: 'MSP430', wordSize: 2, defaultHz: 1e6, clocksPerCycle: 1, cyclesPerOperation: 4 },
  stm8: { label: 'STM8', wordSize: 1, defaultHz: 2e6, clocksPerCycle: 1, cyclesPerOperation: 2 },
  esp: { label: 'ESP', wordSize: 4, defaultHz: 80e6, clocksPerCycle: 1, cyclesPerOperation: 4 },
  pico: { label: 'RP2040', wordSize: 4, defaultHz: 125e6, clocksPerCycle: 1, cyclesPerOperation: 3 },
  arm: { label: '32-bit MCU', wordSize: 4, defaultHz: 8e6, clocksPerCycle: 1, cyclesPerOperation: 3 },
};

const HEADERS: [RegExp, Family][] = [
  [/^(esp|driver\/|freertos\/|wifi\.h|webserver|bluetoothserial|blynksimpleesp|sdkconfig)/, 'esp'],
  [/^(pico|hardware)\//, 'pico'],
  [/^stm8|^iostm8/, 'stm8'],
  [/^(stm32|lpc|tm4c|inc\/|driverlib|mk[l\d]|msp\.h|msp432|libopencm3|mbed|sam|nrf|gd32)/, 'arm'],
  [/^(avr|util)\/|^(mega|tiny)\d|^io[mt]\d|^alcd/, 'avr'],
  [/^(xc|htc|pic\w*|p1[0268]\w+|1[0268]l?f\w+)\.h/, 'pic'],
  [/^(\w+\/)?(regx?5\d|reg_?[a-z]*\d|at89|80[35][12]|stc|mcs51|p89|n76|intrins|c8051)/, '8051'],
  [/^(msp430|io430)/, 'msp430'],
];

const NAMES: [RegExp, Family][] = [
  [/\b(TRIS[A-E]|R[A-E]\d_bit|LCD_RS_Direction|output_high)/, 'pic'],
  [/\b(DDR[A-L]|_delay_ms)\b/, 'avr'],
  [/\b(sbit|__sbit|sfr)\b/, '8051'],
  [/\bunsigned char\s*\*\s*\)\s*\(?0x3[0-9A-B]\b|\bu(int)?8(_t)?\s*\*\s*\)\s*\(?0x3[0-9A-B]\b/i, 'avr'],
];

const NOT_AN_UNO =
  /#\s*include\s*[<"](ESP|esp_|WiFi\.h|WebServer|BluetoothSerial|BlynkSimpleEsp)|\bledc(Write|Setup)\b/;

/** What the toolchain would define, as far as the opened file shows it before anything is parsed. */
export function predefinedMacros({ path, text }: SourceFile): Record<string, string> {
  if (isSketchTab(path) || /#\s*include\s*[<"](Arduino|LiquidCrystal|Wire)/i.test(text)) {
    const arduino = { ARDUINO: '10819', __cplusplus: '201103L' };
    if (NOT_AN_UNO.test(text))
      return { ...arduino, [/ESP8266/.test(text) && !/ESP32/.test(text) ? 'ESP8266' : 'ESP32']: '1' };
    return { ...arduino, __AVR__: '1', ARDUINO_ARCH_AVR: '1', ARDUINO_AVR_UNO: '1', __AVR_ATmega328P__: '1' };
  }
  if (/#\s*include\s*<(avr|util)\//.test(text)) return { __AVR__: '1', __GNUC__: '7' };
  if (/#\s*include\s*[<"]p18/i.test(text)) return { __18CXX: '1' };
  return /#\s*include\s*<xc\.h>/.test(text) ? { __XC: '1', __XC8: '1' } : {};
}

function familyOf(units: readonly TranslationUnit[], isSketch: boolean): Family {
  const headers = units.flatMap((unit) => unit.missingIncludes).map((name) => name.toLowerCase().replaceAll('\\', '/'));
  const byHeader = HEADERS.find(([pattern]) => headers.some((name) => pattern.test(name)))?.[1];
  const texts = units.flatMap((unit) => unit.sources.map((source) => source.text));
  if (isSketch) {
    if (units[0].macros.has('ESP32') || units[0].macros.has('ESP8266') || byHeader === 'esp') return 'esp';
    return byHeader === 'pico' || /\bP[A-C]1[0-5]\b/.test(texts[0]) ? 'arm' : 'avr';
  }
  return byHeader ?? NAMES.find(([pattern]) => texts.some((text) => pattern.test(text)))?.[1] ?? 'arm';
}

/** `16000000UL`, `8e6` or `20MHz`. */
export function parseFrequency(text: string): number | undefined {
  const match = /^[\s(]*(\d+(?:\.\d+)?(?:e\+?\d+)?)\s*(?:([mk])(?:hz)?|hz|u?l*)[\s)]*$/i.exec(text);
  const hz = match ? Number(match[1]) * ({ m: 1e6, k: 1e3 }[match[2]?.toLowerCase()] ?? 1) : 0;
  return hz >= 1e4 && hz <= 2e9 ? hz : undefined;
}

function statedClock(units: readonly TranslationUnit[]): number | undefined {
  const stated = units.flatMap((unit) => [
    ...['F_CPU', '_XTAL_FREQ', 'XTAL_FREQ', 'XTAL', 'FOSC'].map((name) => unit.macros.get(name)),
    ...unit.directives.map((line) => /^use\s+delay\s*\(\s*\w+\s*=\s*([^,)]+)/i.exec(line)?.[1]),
  ]);
  const clocks = stated.flatMap((text) => parseFrequency(text ?? '') ?? []);
  return clocks.length > 0 ? Math.min(...clocks) : undefined;
}

export function detectTarget(
  units: readonly TranslationUnit[],
  isSketch: boolean,
  givenHz: number | undefined,
  family = familyOf(units, isSketch),
): Target {
  const core = CORES[family];
  const isWide = core.wordSize === 4;
  const isUno = isSketch && family === 'avr';
  const stated = givenHz ?? statedClock(units) ?? (isUno ? 16e6 : undefined);
  const clockHz = stated ?? core.defaultHz;
  const cycleNs = (1e9 * core.clocksPerCycle) / clockHz;
  const includes = (pattern: RegExp): boolean =>
    units.some((unit) => unit.missingIncludes.some((name) => pattern.test(name)));
  const isCcs =
    family === 'pic' &&
    (includes(/^1[0268]l?f/i) || units.some((unit) => unit.directives.some((line) => /^(use|fuses)\b/i.test(line))));
  const isMikroC = family === 'pic' && !isCcs && !includes(/^(xc|htc|p)/i);
  const isGnuAvr = family === 'avr' && !includes(/^(mega|tiny|alcd|io\.h)/i);
  return {
    family,
    label: isUno ? 'Arduino Uno' : core.label,
    isSketch,
    isCcs,
    char: { ...intType(1, isGnuAvr || family === '8051'), role: 'char' },
    short: intType(isMikroC || isCcs ? 1 : 2, !isCcs),
    int: intType(isWide ? 4 : 2, true),
    long: isCcs ? intType(2, false) : intType(4, true),
    double: isWide ? { kind: 'float', size: 8 } : FLOAT,
    pointerSize: isWide ? 4 : 2,
    wordSize: core.wordSize,
    alignment: isWide ? 8 : core.wordSize,
    booleanBits: family === '8051' || (family === 'avr' && !isGnuAvr),
    clockHz,
    clockIsKnown: stated !== undefined,
    cycleNs,
    operationNs: cycleNs * core.cyclesPerOperation,
  };
}
