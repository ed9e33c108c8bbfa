/** The options that several commands and the library share, from the user's words to what the core takes. */
import type { AnalyzeOptions } from '../analyze';
import { parseDefine } from '../c/build/flags';
import type { Severity, SeverityOverrides } from '../lint/diagnostic';
import { isRuleName, RULE_NAMES } from '../lint/rule-table';
import { parseSetting, type SettingValues } from '../rig/settings';
import { hardwareNamed, unknownBoard } from '../targets/hardware/boards';
import { didYouMean, nearest } from '../text/suggest';
import { parseLongTime } from '../text/units';
import { actionsFrom } from './actions';
import { type Call, CallError, type Option } from './command';

const SEVERITIES: readonly (Severity | 'off')[] = ['off', 'info', 'warning', 'error'];

export const SET_OPTION: Option = { value: 'NAME=VALUE', description: 'A setting, unless the file has its own' };
export const OUT_OPTION: Option = { value: 'FILE', description: 'Write to a file' };

export const ANALYSIS_OPTIONS: Record<string, Option> = {
  set: SET_OPTION,
  rule: { value: 'RULE=SEVERITY', description: `Change a rule to ${SEVERITIES.join(', ')}` },
  entry: { value: 'FUNCTION', description: 'Firmware: run this function after init' },
  assume: { value: 'NAME=VALUE', description: 'Firmware: the value of an input, such as analogRead=512' },
  do: {
    value: 'ACTIONS',
    description: 'Firmware: work its controls, as in "press BTN_OK; turn knob 2"',
    mayBeEmpty: true,
  },
  scenario: { value: 'NAME', description: 'Firmware: play this "@lcd scenario" and no other' },
  define: { value: 'NAME[=VALUE]', description: 'Firmware: set a macro, whatever the source or the project says' },
  board: { value: 'BOARD', description: 'Firmware: the board or the chip, such as mega, esp32dev or atmega32' },
  env: { value: 'NAME', description: "Firmware: the PlatformIO environment, or the IDE project's configuration" },
};

export function analysisOptionsOf(call: Call): AnalyzeOptions {
  return {
    settings: settingsFrom(call.pairs('set')),
    rules: rulesFrom(call.pairs('rule')),
    entry: call.get('entry'),
    assume: call.pairs('assume'),
    actions: actionsFrom(call.all('do')),
    scenario: call.get('scenario'),
    define: definesFrom(call.all('define')),
    board: boardFrom(call.get('board')),
    environment: call.get('env'),
  };
}

/** Each is `NAME` or `NAME=VALUE`. */
export function definesFrom(texts: readonly string[]): Record<string, string> {
  const pairs = texts.map((text) => {
    const define = /[\r\n]/.test(text) ? undefined : parseDefine(text);
    if (!define) throw new CallError(`"${text}" is not a macro. Write NAME or NAME=VALUE, on one line.`);
    return define;
  });
  return Object.fromEntries(pairs);
}

export function boardFrom(name: string | undefined): string | undefined {
  if (name !== undefined && !hardwareNamed(name)) throw new CallError(unknownBoard(name));
  return name;
}

export function settingsFrom(words: Readonly<Record<string, string | number | undefined>>): SettingValues {
  const settings: SettingValues = {};
  for (const [name, text] of Object.entries(words)) {
    if (text === undefined) continue;
    const parsed = parseSetting(name, String(text));
    if ('error' in parsed) throw new CallError(parsed.error);
    Object.assign(settings, parsed.values);
  }
  return settings;
}

export function rulesFrom(words: Readonly<Record<string, string>>): SeverityOverrides {
  const entries = Object.entries(words).map(([rule, word]) => {
    if (!isRuleName(rule)) throw new CallError(`Unknown rule "${rule}".${didYouMean(nearest(rule, RULE_NAMES))}`);
    const severity = SEVERITIES.find((each) => each === word.toLowerCase());
    if (!severity) throw new CallError(`"${word}" is not a severity. Use ${SEVERITIES.join(', ')}.`);
    return [rule, severity] as const;
  });
  return Object.fromEntries(entries);
}

export function timeFrom(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const ns = text === '0' ? 0 : parseLongTime(text);
  if (ns === undefined) throw new CallError(`"${text}" is not a time. Give it a unit, as in 250ms, 1.5s or 10min.`);
  return ns;
}
