/** The package's public interface, for asserting on screens in a project's own tests. */
import { analyze as analyzeSource } from '../analyze';
import type { SettingName } from '../rig/settings';
import { type Report, reportOf } from '../service/report';
import { sourceFromText } from '../text/source';
import { actionsFrom, checkPlayed } from './actions';
import { corePath, DiskFiles, pathNamer, readSource } from './files';
import { boardFrom, definesFrom, rulesFrom, settingsFrom, timeFrom } from './options';

export type {
  ActionReport,
  DiagnosticReport,
  FrameReport,
  Place,
  ProgramReport,
  ProjectReport,
  Report,
  ScreenReport,
} from '../service/report';

export interface TextInput {
  text: string;
  /** Its extension tells the language, and its folder where includes are. By default `input.lcd`. */
  path?: string;
}

export interface Options {
  /** As `--set` takes them, such as `{ module: '20x4' }`. The file's own settings beat them. */
  settings?: { [Name in SettingName]?: string | number };
  rules?: Record<string, 'off' | 'info' | 'warning' | 'error'>;
  /** Lose the writes that come while the controller is busy. */
  strict?: boolean;
  /** Give the screen at this time since power-on, such as `'1.5s'`. */
  at?: string;
  /** Firmware: a function to run after init, in place of the program. */
  entry?: string;
  /** Firmware: the values of inputs, such as `{ analogRead: 512 }`. */
  assume?: Record<string, string | number>;
  /** Firmware: work its controls, such as `'press BTN_OK; turn knob 2'` or `['press BTN_OK', 'turn knob 2']`. */
  do?: string | readonly string[];
  /** Firmware: play this `@lcd scenario`, before any actions of `do`. */
  scenario?: string;
  /** Firmware: macros, such as `{ LANGUAGE: 2, USE_LCD: true }` or `['LANGUAGE=2', 'USE_LCD']`. They beat the source's own. */
  define?: Record<string, string | number | boolean> | readonly string[];
  /** Firmware: the board or the chip, such as `'mega'` or `'atmega32'`. */
  board?: string;
  /** Firmware: the PlatformIO environment, or the IDE project's configuration. */
  env?: string;
}

function defineTexts(define: NonNullable<Options['define']>): readonly string[] {
  if (typeof define === 'string' || Array.isArray(define)) return [define].flat();
  return Object.entries(define).map(([name, value]) => `${name}=${typeof value === 'boolean' ? Number(value) : value}`);
}

/**
 * Runs a script, annotated arrays or firmware, given as a file's path or as text.
 * Faults in the code are diagnostics; it rejects only for a wrong option, such as an action that cannot be played, or an
 * unreadable file.
 */
export async function analyze(input: string | TextInput, options: Options = {}): Promise<Report> {
  if (typeof input !== 'string' && typeof input?.text !== 'string') {
    throw new TypeError('analyze takes the path of a file, or { text, path }.');
  }
  const path = typeof input === 'string' ? input : (input.path ?? 'input.lcd');
  const source = typeof input === 'string' ? readSource(path) : sourceFromText(corePath(path), input.text);
  const atNs = timeFrom(options.at);
  const files = new DiskFiles();
  files.replace(source);
  const steering = { actions: actionsFrom([options.do ?? []].flat()), scenario: options.scenario?.toString() };
  const analysis = await analyzeSource(source, {
    ...steering,
    settings: settingsFrom(options.settings ?? {}),
    rules: rulesFrom(options.rules ?? {}),
    entry: options.entry,
    assume: Object.fromEntries(Object.entries(options.assume ?? {}).map(([name, value]) => [name, String(value)])),
    define: definesFrom(defineTexts(options.define ?? [])),
    board: boardFrom(options.board),
    environment: options.env,
    files,
    atNs,
  });
  checkPlayed(analysis, steering, path);
  return reportOf(analysis, { strict: options.strict, atNs }, pathNamer(path));
}
