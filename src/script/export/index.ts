/** A script as firmware. */
import type { SettingValues } from '../../rig/settings';
import { LineIndex } from '../../text/lines';
import type { SourceFile } from '../../text/source';
import { allStatements } from '../ast';
import { parseScript } from '../parse';
import { readScript } from '../read';
import { RecordingRig } from './actions';
import { portableC } from './portable';
import type { Program } from './program';
import { arduinoSketch } from './sketch';

export const EXPORT_TARGETS = ['c', 'arduino'] as const;
export type ExportTarget = (typeof EXPORT_TARGETS)[number];

/** `repeat` is unrolled, and a longer table would fit no microcontroller that drives such a display. */
const MOST_ACTIONS = 250_000;
const USUAL_ADDRESS = { pcf8574: 0x27, native: 0x3c };

export function exportScript(
  source: SourceFile,
  defaults: SettingValues,
  target: ExportTarget,
): { code: string } | { error: string } {
  let rig!: RecordingRig;
  const { problems, trace } = readScript(source, defaults, (setup) => (rig = new RecordingRig(setup)));
  const { setup } = trace;
  const { actions, longestPulseNs } = rig;
  if (problems.length > 0) {
    const first = problems.reduce((a, b) => (b.span.start < a.span.start ? b : a));
    const { line } = new LineIndex(source.text).positionAt(first.span.start);
    return { error: `The script has an error on line ${line + 1}: ${first.message}` };
  }
  if (actions.length > MOST_ACTIONS) {
    return {
      error: `With each "repeat" unrolled, the script has more than ${MOST_ACTIONS.toLocaleString('en')} steps.`,
    };
  }
  if (target === 'arduino' && setup.module.controllers === 2 && setup.bus !== '8bit' && setup.bus !== '4bit') {
    return { error: `A 40x4 has no usual wiring on the ${setup.bus} bus. Export C, and supply lcd_select.` };
  }
  const i2c = allStatements(parseScript(source).statements).find((statement) => statement.kind === 'i2c');
  const program: Program = {
    source,
    setup,
    actions,
    ops: new Set(actions.map(({ op }) => op)),
    i2cAddress: i2c?.address.value ?? (setup.bus === 'i2c' ? USUAL_ADDRESS.native : USUAL_ADDRESS.pcf8574),
    pulseNs: longestPulseNs,
  };
  return { code: (target === 'c' ? portableC(program) : arduinoSketch(program)).join('\n') };
}
