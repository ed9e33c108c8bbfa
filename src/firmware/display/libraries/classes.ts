/** The Arduino display classes: which model each is, and what its methods do. */
import {
  CLEAR_DISPLAY,
  CURSOR_SHIFT,
  DISPLAY,
  DISPLAY_CONTROL,
  ENTRY,
  ENTRY_MODE,
  RETURN_HOME,
  SHIFT,
} from '../../../chip/instructions';
import type { Cause } from '../../../rig/cause';
import { SECOND } from '../../../text/units';
import { isModelled } from '../../language/objects';
import type { Origin } from '../../language/origin';
import type { Context } from '../../language/scope';
import { type ForeignType, isText } from '../../language/types';
import { derived, type Value } from '../../language/value';
import type { Machine } from '../../machine/machine';
import { action, bytesAt } from '../../runtime/native';
import { isPrintMethod, lineEndOf, printedBy } from '../../runtime/print';
import { textCauses } from '../attribution';
import { LibraryModel, type Traits } from './model';

interface LibraryObject {
  model: LibraryModel;
  /** The size that the constructor was given. */
  size: [number, number] | undefined;
  isClaimed: boolean;
}

const CLASSES =
  /^(LiquidCrystal\w*|Adafruit_(LiquidCrystal|RGBLCDShield)|hd44780\w*|rgb_lcd|DFRobot_\w*LCD\w*|LCD_I2C|Waveshare_LCD1602\w*)$/;
/** Keeps a handle from looking like a number that the program made. */
const FIRST_HANDLE = 0x4c0000;
const objects = new WeakMap<Machine, LibraryObject[]>();

export function isLibraryClass(name: string): boolean {
  return CLASSES.test(name);
}

function traitsOf(library: string, count: number): Traits {
  if (library === 'LiquidCrystal' && count > 3)
    return { library, bus: count >= 10 ? '8bit' : '4bit', rows: 'by-width' };
  if (library.startsWith('hd44780')) {
    return {
      library,
      bus: /pinIO/.test(library) ? '4bit' : /I2Clcd/.test(library) ? 'i2c' : 'pcf8574',
      rows: 'by-width',
      restoresAddress: true,
    };
  }
  if (/rgb_lcd|DFRobot|AIP|Waveshare/i.test(library)) return { library, bus: 'i2c', rows: 'by-width' };
  // The forks that take only an address or a pin map work their rows out from the width.
  const isOriginal = library === 'LiquidCrystal_I2C' && (count === 3 || count === 4);
  return { library, bus: 'pcf8574', rows: isOriginal ? 'fixed' : 'by-width', startsDark: isOriginal };
}

/** The first display that is used is the one shown. A second is the lower half of a 40x4. */
export function claim(m: Machine, model: LibraryModel, isFirst: boolean): void {
  const { display } = m;
  if (isFirst) display.found = { how: `the ${model.traits.library} library`, bus: model.traits.bus };
  model.chip = isFirst ? 0 : display.setup.module.controllers === 2 ? 1 : undefined;
  if (model.chip === undefined) m.notes.add('The program has more than one display; the first that it uses is shown.');
}

function use(m: Machine, object: LibraryObject): LibraryModel {
  if (!object.isClaimed) claim(m, object.model, !objects.get(m)!.some((each) => each.isClaimed));
  object.isClaimed = true;
  return object.model;
}

export function libraryConstructor(context: Context, type: ForeignType, call: Origin): Value {
  return action(type, (m, args) => {
    const all = objects.get(m) ?? [];
    objects.set(m, all);
    const model = new LibraryModel(m, traitsOf(type.name, args.length));
    const sizeAt = /^(Waveshare|DFRobot)/.test(type.name) && args.length === 2 ? 0 : 1;
    const hasSize = args.length <= 4 && args[sizeAt] >= 8 && args[sizeAt + 1] <= 4;
    const object: LibraryObject = {
      model,
      size: hasSize ? [args[sizeAt], args[sizeAt + 1]] : undefined,
      isClaimed: false,
    };
    if (hasSize) [model.columns, model.rows] = object.size!;
    all.push(object);
    if (type.name === 'LiquidCrystal' && args.length > 3)
      use(m, object).begin(16, 1, false, { site: call.site('library') });
    return FIRST_HANDLE + all.length - 1;
  })(context, call);
}

type Method = (model: LibraryModel, args: number[], cause: Cause) => void;

function flag(register: 'control' | 'mode', bit: number, on: boolean): Method {
  return (model, _, cause) => {
    model[register] = on ? model[register] | bit : model[register] & ~bit;
    model.command((register === 'control' ? DISPLAY_CONTROL : ENTRY_MODE) | model[register], cause);
  };
}

function shift(fields: number): Method {
  return (model, _, cause) => model.command(CURSOR_SHIFT | fields, cause);
}

function colorOf(levels: number[]): string {
  return `#${[0, 1, 2].map((index) => (levels[index] & 0xff).toString(16).padStart(2, '0')).join('')}`;
}

const METHODS = new Map<string, Method>(
  Object.entries({
    clear: (model, _, cause) => model.longCommand(CLEAR_DISPLAY, cause),
    home: (model, _, cause) => model.longCommand(RETURN_HOME, cause),
    setCursor: (model, [column, row], cause) => model.setCursor(column & 0xff, row & 0xff, cause),
    'display on': flag('control', DISPLAY.on, true),
    'noDisplay off': flag('control', DISPLAY.on, false),
    'cursor cursor_on': flag('control', DISPLAY.cursor, true),
    'noCursor cursor_off': flag('control', DISPLAY.cursor, false),
    'blink blink_on': flag('control', DISPLAY.blink, true),
    'noBlink blink_off': flag('control', DISPLAY.blink, false),
    leftToRight: flag('mode', ENTRY.increment, true),
    rightToLeft: flag('mode', ENTRY.increment, false),
    autoscroll: flag('mode', ENTRY.shift, true),
    noAutoscroll: flag('mode', ENTRY.shift, false),
    scrollDisplayLeft: shift(SHIFT.display),
    scrollDisplayRight: shift(SHIFT.display | SHIFT.right),
    moveCursorLeft: shift(0),
    moveCursorRight: shift(SHIFT.right),
    backlight: (model) => model.setLight(true),
    noBacklight: (model) => model.setLight(false),
    setBacklight: (model, [level]) => model.setLight(level !== 0),
    setRGB: (model, levels) => model.setLight(levels.some(Boolean), colorOf(levels)),
    lineWrap: (model) => void (model.wraps = true),
    noLineWrap: (model) => void (model.wraps = false),
    'setBacklightPin setContrast setColor setColorAll setColorWhite setPWM blinkLED noBlinkLED setExecTimes flush readButtons status':
      () => undefined,
  } satisfies Record<string, Method>).flatMap(([names, method]) =>
    names.split(' ').map((name) => [name, method] as const),
  ),
);

function begin(m: Machine, object: LibraryObject, call: Origin, args: number[], cause: Cause): number {
  const { model } = object;
  const { traits } = model;
  const isOriginal = traits.rows === 'fixed';
  const [columns, rows] = args.length >= 2 && (call.name === 'begin' || !object.size) ? args : (object.size ?? [16, 2]);
  // The fork whose begin() takes no size turns the backlight on.
  model.setLight(
    !traits.startsDark ||
      (call.name === 'begin' && args.length === 0) ||
      (m.display.recorder.light.on && m.display.activity > 0),
  );
  if (isOriginal) m.now += SECOND;
  model.begin(columns, rows, args[2] > 0, cause);
  if (isOriginal) model.longCommand(RETURN_HOME, cause);
  // A constructor that was told the size knows better than a begin() that does not use it.
  const size = isOriginal && object.size && object.size[1] > rows ? object.size : [columns, rows];
  if (model.chip === 0) m.display.found!.size = { columns: size[0], rows: size[1] };
  return traits.library.startsWith('hd44780') ? 0 : 1;
}

export function printOn(
  m: Machine,
  model: LibraryModel,
  call: Origin,
  index: number,
  value: number,
  text: string,
): void {
  const site = call.site('library');
  const argument = call.args[index];
  const isTyped =
    argument && (isText(argument.type) || argument.literal?.kind === 'character' || call.name === 'printf');
  const causes =
    isTyped && !(call.name === 'write' && call.args.length > 1) ? textCauses(m, call, site, index, value, text) : [];
  const character = text.length === 1 ? m.display.literals.characterAt(m.lastByteAt, text.charCodeAt(0)) : undefined;
  for (let at = 0; at < text.length; at++) model.write(text.charCodeAt(at), causes[at] ?? { site, character });
}

function perform(m: Machine, object: LibraryObject, call: Origin, args: number[]): number {
  const model = use(m, object);
  const cause = { site: call.site('library') };
  const { name } = call;
  if (isPrintMethod(name)) {
    const text = printedBy(m, call, args);
    printOn(m, model, call, 0, args[0], text);
    for (const character of lineEndOf(call)) model.write(character.charCodeAt(0), { ...cause, character });
    return text.length + lineEndOf(call).length;
  }
  if (name === 'begin' || name === 'init') return begin(m, object, call, args, cause);
  if (name === 'createChar' || name === 'load_custom_character')
    model.createChar(args[0] & 0xff, bytesAt(m, args[1], 8), cause);
  else if (name === 'command') {
    // Only hd44780 waits for a Clear or Home that the sketch sends by itself.
    if (model.traits.restoresAddress && args[0] < 4) model.longCommand(args[0], cause);
    else model.command(args[0], { site: call.site('raw') });
  } else if (METHODS.has(name)) METHODS.get(name)!(model, args, cause);
  else m.skip(call, `${model.traits.library}'s ${name}()`);
  return 0;
}

export function callLibraryMethod(context: Context, self: Value, call: Origin): Value {
  let object: LibraryObject | undefined;
  const { get, type, cost } = action('int', (m, args) => (object ? perform(m, object, call, args) : 0))(context, call);
  const run = (): number => {
    const all = objects.get(context.m);
    // A pointer to a copy that has gone out of scope tends to go on working on hardware.
    object = all?.[self.get() - FIRST_HANDLE] ?? (isModelled(context, self.type) ? all?.[0] : undefined);
    return get();
  };
  return derived(type, run, [], cost);
}
