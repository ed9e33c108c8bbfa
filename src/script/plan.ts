/** What must be decided before a script or a file's arrays can run. */
import { operationOf } from '../chip/instructions';
import { PROFILES } from '../chip/profiles';
import { CONTROL, isNativeAddress } from '../rig/buses';
import { CHANGING_SETTINGS, resolveSetup, type SettingValues } from '../rig/settings';
import type { Problem } from '../text/source';
import { hex } from '../text/units';
import type { Statement } from './ast';
import { rawBytes } from './characters';

export const IMPLICIT_INIT_ASSUMPTION = 'Nothing here sets the display up, so it starts as after "init".';

/** Whether a statement rules out the implicit init. */
export function setsUpDisplay(statement: Statement): boolean {
  if (statement.kind === 'cmd') return rawBytes(statement.values).some(isFunctionSet);
  return statement.kind === 'init' || statement.kind === 'nibble' || statement.kind === 'i2c';
}

export function isFunctionSet(instruction: number): boolean {
  return operationOf(instruction) === 'function-set';
}

/**
 * The settings that hold for the whole file, wherever they stand, and the colour that it starts with.
 * `statements` is flat: see `allStatements`.
 */
export function fileSettings(statements: readonly Statement[], problems: Problem[]): SettingValues {
  const values: SettingValues = {};
  let started = false;
  for (const statement of statements) {
    started ||= statement.kind !== 'setting';
    if (statement.kind !== 'setting') continue;
    const { name, span } = statement;
    if (CHANGING_SETTINGS.includes(name)) {
      if (name === 'color' && !started) Object.assign(values, statement.values);
    } else if (values[name] === undefined) {
      Object.assign(values, statement.values);
    } else if (wordFor(values, name) !== wordFor(statement.values, name)) {
      const message = `"${name}" is already set to ${wordFor(values, name)}, which holds for the whole file.`;
      problems.push({ rule: 'syntax', span, message });
    }
  }
  return values;
}

function wordFor(values: SettingValues, name: keyof SettingValues): string {
  return name === 'module' ? values.module!.name : String(values[name]);
}

/**
 * The bus that the first I2C write implies, where none is set. A PCF8574A shares its addresses with native I2C,
 * so the controller decides, or else whether the write starts with a control byte.
 */
export function inferI2cBus(
  given: SettingValues,
  address: number,
  bytes: readonly number[],
): { values: SettingValues; assumption: string } {
  const { controller, module } = resolveSetup(given);
  const open = given.controller === undefined && module.maker === undefined;
  const startsWithControl = bytes.length > 1 && (bytes[0] & ~(CONTROL.another | CONTROL.rs)) === 0;
  // 0x3F is where nearly every PCF8574A backpack answers.
  const looksNative = open && startsWithControl && address !== 0x3f;
  const lead = `No bus is set; the I2C write to ${hex(address)} is taken to reach`;
  if (!isNativeAddress(address) || !(PROFILES[controller].nativeSerial || looksNative)) {
    return { values: { bus: 'pcf8574' }, assumption: `${lead} a PCF8574 backpack.` };
  }
  return { values: { bus: 'i2c', controller: 'rw1063' }, assumption: `${lead} an RW1063's own I2C.` };
}
