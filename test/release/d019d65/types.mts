// What a user's TypeScript may say about the package. It must still compile.
import { analyze } from 'lcd-lens';
import type {
  DiagnosticReport,
  FrameReport,
  Options,
  Place,
  ProgramReport,
  Report,
  ScreenReport,
  TextInput,
} from 'lcd-lens';

const input: TextInput = { text: 'print "a"', path: 'a.lcd' };
const options: Options = {
  settings: { module: '16x2', vdd: 3.3 },
  rules: { 'busy-wait': 'off' },
  strict: true,
  at: '1s',
  entry: 'menu',
  assume: { analogRead: 512, ssid: '"home"' },
};
const report: Report = await analyze(input, options);

export const screen: ScreenReport = report.screen;
export const frames: FrameReport[] = report.frames;
export const diagnostics: DiagnosticReport[] = report.diagnostics;
export const places: Place[] = diagnostics.flatMap(({ related }) => related);
export const firmware: ProgramReport | undefined = (await analyze('a.ino')).firmware;
