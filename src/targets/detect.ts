/** Which chip and compiler a program is for, and which parts it uses. */
import type { Compiler, Evidence, Family, Hardware, Target } from '../board/target';
import { PARTS } from '../parts';
import { wordSet } from '../text/words';
import { FAMILIES, SDKS, USUAL_FAMILIES } from './index';

const CLOCK_MACROS = ['F_CPU', '_XTAL_FREQ', 'XTAL_FREQ', 'XTAL', 'FOSC'];
const USUAL_COMPILER: Compiler = {
  charIsSigned: false,
  shortSize: 2,
  longSize: 4,
  booleanBits: false,
  isCcs: false,
  ignoresCase: false,
};
const ARDUINO_MACROS = { ARDUINO: '10819', __cplusplus: '201103L' };
/** What a family defines only for want of a chip. */
const GUESSED_MACROS = wordSet(
  'ARDUINO_AVR_UNO __AVR_ATmega328P__ ESP32 ARDUINO_ARCH_ESP32 ESP8266 ARDUINO_ARCH_ESP8266 __XC8',
);
const PART_MACROS: Record<string, string> = Object.assign({}, ...[...SDKS, ...PARTS].map((part) => part.macros));

/** What the toolchain would define, as far as one file shows it before anything is parsed. */
export function predefinedMacros(text: string, isSketch: boolean): Record<string, string> {
  const candidates = isSketch ? FAMILIES.filter((each) => each.runsSketch || each === USUAL_FAMILIES.sketch) : FAMILIES;
  let own: Record<string, string> | undefined;
  for (const family of candidates) own ??= family.predefinedMacros?.(text, isSketch);
  return { ...PART_MACROS, ...(isSketch && ARDUINO_MACROS), ...own };
}

/** The same, where the chip or the board is known. */
export function macrosOn(hardware: Hardware, text: string, isSketch: boolean): Record<string, string> {
  const family = FAMILIES.find(({ id }) => id === hardware.family);
  const usual = Object.entries(family?.predefinedMacros?.(`#include <${hardware.header}>\n${text}`, isSketch) ?? {});
  return {
    ...PART_MACROS,
    ...(isSketch && ARDUINO_MACROS),
    ...Object.fromEntries(usual.filter(([name]) => !GUESSED_MACROS.has(name))),
    ...hardware.macros,
    ...(isSketch && hardware.sketchMacros),
  };
}

/** Headers that are all another family's beat it: a build file may serve several programs. */
function familyOfHardware({ hardware, headers, isSketch }: Evidence): Family | undefined {
  const named = FAMILIES.find(({ id }) => id === hardware?.family);
  if (!named || isSketch) return named;
  const included = headers.filter((header) => header !== hardware!.header);
  const shown = FAMILIES.filter((family) => included.some((header) => family.hasHeader(header)));
  return shown.length === 0 || shown.includes(named) ? named : undefined;
}

function familyOf(program: Evidence): Family {
  const named = familyOfHardware(program);
  if (named) return named;
  if (program.isSketch) return FAMILIES.find((family) => family.runsSketch?.(program)) ?? USUAL_FAMILIES.sketch;
  const included = program.headers.filter((header) => header !== program.hardware?.header);
  return (
    FAMILIES.find((family) => included.some((header) => family.hasHeader(header))) ??
    FAMILIES.find((family) => program.texts.some((text) => family.isSuggestedBy?.(text))) ??
    USUAL_FAMILIES.other
  );
}

/** `16000000UL`, `8e6` or `20MHz`. */
export function parseFrequency(text: string): number | undefined {
  const match = /^[\s(]*(\d+(?:\.\d+)?(?:e\+?\d+)?)\s*(?:([mk])(?:hz)?|hz|u?l*)[\s)]*$/i.exec(text);
  const hz = match ? Number(match[1]) * ({ m: 1e6, k: 1e3 }[match[2]?.toLowerCase()] ?? 1) : 0;
  return hz >= 1e4 && hz <= 2e9 ? hz : undefined;
}

function statedClock({ macroValues, directives }: Evidence): number | undefined {
  const byCcs = directives.map((line) => /^use\s+delay\s*\(\s*\w+\s*=\s*([^,)]+)/i.exec(line)?.[1] ?? '');
  const clocks = [...CLOCK_MACROS.flatMap(macroValues), ...byCcs].flatMap((text) => parseFrequency(text) ?? []);
  return clocks.length > 0 ? Math.min(...clocks) : undefined;
}

/** `givenHz` is the clock that the user gave. */
export function detectTarget(program: Evidence, givenHz?: number, family = familyOf(program)): Target {
  const variant = family.variantOf?.(program) ?? {};
  const hardware = program.hardware?.family === family.id ? program.hardware : undefined;
  const core = { ...family.core, ...variant.core, ...(hardware && { label: hardware.label }) };
  const statedHz = statedClock(program) ?? variant.clockHz ?? program.projectHz;
  const knownHz = givenHz ?? (variant.multipliesCrystal ? undefined : statedHz);
  const clockHz = knownHz ?? statedHz ?? core.defaultHz;
  const cycleNs = (1e9 * core.clocksPerCycle) / clockHz;
  const chip: Target = {
    ...core,
    ...USUAL_COMPILER,
    ...variant.compiler,
    ...(program.macroValues('__CHAR_UNSIGNED__').length > 0 && { charIsSigned: false }),
    family,
    device: variant.device ?? '',
    isSketch: program.isSketch,
    pointerSize: core.wordSize === 4 ? 4 : 2,
    clockHz,
    clockIsKnown: knownHz !== undefined,
    cycleNs,
    operationNs: cycleNs * core.cyclesPerOperation,
    parts: [],
    settings: {},
  };
  const parts = [family, ...SDKS, ...PARTS].filter((part) => part.isUsedBy?.(program, chip) ?? true);
  const settings = parts
    .flatMap((part) => part.settingNames ?? [])
    .flatMap((name) =>
      program
        .macroValues(name)
        .slice(0, 1)
        .map((value) => [name, value]),
    );
  return Object.freeze({ ...chip, parts, settings: Object.fromEntries(settings) });
}

/** Whether code that was compiled for one serves for the other. */
export function isSameTarget(first: Target, second: Target): boolean {
  const figuresOf = (target: Target): string => JSON.stringify({ ...target, family: target.family.id, parts: [] });
  const hasSameParts =
    first.parts.length === second.parts.length && first.parts.every((part, index) => part === second.parts[index]);
  return hasSameParts && figuresOf(first) === figuresOf(second);
}
