import { CONTROLLER_NAMES, type ControllerName, type Corner, CORNERS } from '../chip/profiles';
import { ROM_NAMES, type RomName } from '../chip/rom';
import { CATALOGUE, DEFAULT_MODULE } from '../module/catalogue';
import { COLORS } from '../module/colors';
import { findModule } from '../module/part-numbers';
import type { ModuleSpec } from '../module/spec';
import { didYouMean, nearest } from '../text/suggest';
import { parseTime, SECOND } from '../text/units';
import { BACKPACK_NAMES, type BackpackName } from './expander';

export const BUS_NAMES = ['8bit', '4bit', 'pcf8574', 'i2c', 'spi'] as const;
export type BusName = (typeof BUS_NAMES)[number];

/** A number is nanoseconds. */
export type Pace = 'none' | 'busy' | 'short' | number;

/** Every setting, decided. */
export interface Setup {
  module: ModuleSpec;
  controller: ControllerName;
  rom: RomName;
  bus: BusName;
  backpack: BackpackName;
  /** The font that `init` selects. */
  font: '5x8' | '5x10';
  vdd: number;
  /** Undefined leaves the module its own look. */
  color: string | undefined;
  corner: Corner;
  pace: Pace;
  pulse: number;
}

/** The settings that somebody gave. Spread a stronger source over a weaker one. */
export type SettingValues = Partial<Setup>;
export type SettingName = keyof Setup;

interface Definition<Value> {
  description: string;
  /** The words to offer; `otherwise` names what else is valid. */
  choices: readonly string[];
  otherwise?: string;
  parse(text: string): Value | undefined;
}

function oneOf<Word extends string>(description: string, choices: readonly Word[]): Definition<Word> {
  return { description, choices, parse: (text) => choices.find((choice) => choice === text) };
}

function within(value: number | undefined, low: number, high: number): number | undefined {
  return value !== undefined && value >= low && value <= high ? value : undefined;
}

const PACES = oneOf('What the driver does after each raw byte, nibble or data read.', ['none', 'busy', 'short']);

export const SETTINGS: { [Name in SettingName]: Definition<Setup[Name]> } = {
  module: {
    description: 'The display: a size or a part number.',
    choices: CATALOGUE.map((each) => each.name),
    otherwise: 'another Raystar or Laurel part number',
    parse: findModule,
  },
  controller: oneOf('The controller chip, which sets the timing.', CONTROLLER_NAMES),
  rom: oneOf('The character ROM.', ROM_NAMES),
  bus: oneOf('How the display is wired.', BUS_NAMES),
  backpack: oneOf('The pin map of a PCF8574 backpack.', BACKPACK_NAMES),
  font: oneOf('The font that init selects; 5x10 needs a module that runs in 1-line mode.', ['5x8', '5x10']),
  vdd: {
    description: 'The supply in volts, which picks the bus timing table and the power-on wait.',
    choices: ['5', '3.3'],
    otherwise: 'any voltage from 2.7 to 5.5',
    parse: (text) => within(Number(/^(\d+(?:\.\d+)?)\s*v?$/.exec(text)?.[1]), 2.7, 5.5),
  },
  color: {
    description: 'The glass and its backlight.',
    choices: [...COLORS.keys()],
    otherwise: 'a backlight as #rrggbb',
    parse: (text) => (text === 'grey' ? 'gray' : COLORS.has(text) || /^#[0-9a-f]{6}$/.test(text) ? text : undefined),
  },
  corner: oneOf('The slowest chip to allow for.', CORNERS),
  pace: {
    ...PACES,
    otherwise: 'a time such as 50us',
    parse: (text) => PACES.parse(text) ?? parseTime(text),
  },
  pulse: {
    description: 'How long E stays high, and then low, in a parallel transfer.',
    choices: ['600ns', '1us'],
    otherwise: 'any time from 1ns to 1s',
    parse: (text) => within(parseTime(text), 1, SECOND),
  },
};

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

/** These may change along a script; the others hold for the whole file. */
export const CHANGING_SETTINGS: readonly SettingName[] = ['pace', 'pulse', 'color'];

export interface SettingError {
  error: string;
  /** Which word is wrong, and the nearest valid one. */
  at: 'name' | 'value';
  suggestion?: string;
}

export function isSettingName(name: string): name is SettingName {
  return Object.hasOwn(SETTINGS, name);
}

export function parseSetting(name: string, text: string): { values: SettingValues } | SettingError {
  const key = name.toLowerCase();
  if (!isSettingName(key)) {
    const suggestion = nearest(key, SETTING_NAMES);
    return { error: `Unknown setting "${name}".${didYouMean(suggestion)}`, at: 'name', suggestion };
  }
  const { choices, otherwise, parse } = SETTINGS[key];
  const value = parse(text.trim().toLowerCase());
  if (value !== undefined) return { values: { [key]: value } };
  const isFigure = /^[\d.]+\s*[a-zµ]{0,2}$/i.test(text) && otherwise;
  const suggestion = (key === 'module' && sizeMeantBy(text)) || (isFigure ? undefined : nearest(text, choices));
  const valid = ` Use ${choices.join(', ')}${otherwise ? `, or ${otherwise}` : ''}.`;
  const fault = text.trim() === '' ? `"${key}" needs a value.` : `"${text}" is not a valid ${key}.`;
  return { error: fault + (didYouMean(suggestion) || valid), at: 'value', suggestion };
}

/** Shops call a 16x2 a 1602, or a 2x16. */
function sizeMeantBy(text: string): string | undefined {
  const [, first, second] = /^(?:lcd)?(\d\d?)[x×*0](\d\d?)[a-z]?$/i.exec(text) ?? [];
  return (findModule(`${Number(first)}x${Number(second)}`) ?? findModule(`${Number(second)}x${Number(first)}`))?.name;
}

export function resolveSetup(values: SettingValues): Setup {
  const module = values.module ?? DEFAULT_MODULE;
  return {
    module,
    controller: values.controller ?? module.controller,
    rom: values.rom ?? module.rom,
    bus: values.bus ?? '8bit',
    backpack: values.backpack ?? 'common',
    font: values.font ?? '5x8',
    vdd: values.vdd ?? module.vdd,
    color: values.color,
    corner: values.corner ?? 'slow',
    pace: values.pace ?? 'short',
    pulse: values.pulse ?? 600,
  };
}

export function isNativeSerial(bus: BusName): boolean {
  return bus === 'i2c' || bus === 'spi';
}

export function isFourWire(bus: BusName): boolean {
  return bus === '4bit' || bus === 'pcf8574';
}
