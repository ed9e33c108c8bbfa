import type { Analysis } from '../../analyze';
import type { BuildReport } from '../../firmware/build/report';
import { screenOf } from '../../module/screen';
import type { FirmwareReport } from '../../rig/reading';
import { statesAt } from '../../rig/seek';
import { strictView } from '../../rig/strict';
import type { View } from '../../rig/trace';
import { COMMON_BOARDS, COMMON_CHIPS } from '../../targets/hardware/boards';
import type { Problem, Span } from '../../text/source';
import { describeStep } from '../explain/step';
import { logRows } from './log';
import { openingOf } from './opening';
import { lightOf, momentOf, stopsAround, viewOf } from './places';
import { playSummaryOf } from './played';
import { type BuildSummary, type FirmwareSummary, LOG_ROWS_IN_SIGHT, type Request, type Snapshot } from './protocol';
import { waveformOf } from './waveform';

export interface Preview {
  snapshot: Snapshot;
  /** The files that belong to this program alone: the opened one, its headers, and those that drive the display. */
  files: string[];
  /** Text that could not be read. */
  errors: Span[];
}

const NO_DISPLAY =
  'Nothing in this file reaches a display. Put "// @lcd text" or "// @lcd commands" above an array to preview it.';

function summaryOf({ found, advice, ending, inputs }: FirmwareReport): FirmwareSummary {
  return { found, advice, ending, inputs: inputs.map(({ name, value, given }) => ({ name, value, given })) };
}

function buildSummaryOf({
  target,
  isSketch,
  environments,
  environment,
  faults,
  displayMacro,
}: BuildReport): BuildSummary {
  return { target, boards: isSketch ? COMMON_BOARDS : COMMON_CHIPS, environments, environment, faults, displayMacro };
}

function filesOf({ sources, trace, firmware }: Analysis): string[] {
  const headers = sources.filter(({ path }, index) => index === 0 || /\.h(?:h|pp|xx)?$/i.test(path));
  const places = [...trace.sites, ...(firmware?.inputs ?? []), ...(firmware?.entry ? [firmware.entry] : [])];
  return [...new Set([...headers.map(({ path }) => path), ...places.map(({ span }) => span.file)])];
}

function busAround(analysis: Analysis, view: View, step: number): Omit<NonNullable<Snapshot['inspection']>, 'states'> {
  const firstRow = Math.max(0, step - LOG_ROWS_IN_SIGHT);
  const rows = logRows(analysis, view, firstRow, 2 * LOG_ROWS_IN_SIGHT + 1);
  return { firstRow, rows, waveform: step < 0 ? undefined : waveformOf(analysis.trace, view, step) };
}

/** All that the panel shows of one moment. */
export function preview(analysis: Analysis, { place, strict, inspect }: Request, caretLine?: Span): Preview {
  const { trace, firmware, assumptions, kind } = analysis;
  const problems = problemsToShow(analysis);
  const { setup } = trace;
  const view = viewOf(analysis, strict);
  const moment = momentOf(analysis, view, place, caretLine);
  const states = statesAt(view, moment.position);
  const step = moment.position - 1;
  const strictly = strictView(trace);
  const snapshot: Snapshot = {
    setup,
    moment: { position: moment.position, timeNs: moment.timeNs },
    endNs: trace.endNs,
    screens: view.frames.reduce((count, { blank }) => count + Number(!blank), 0),
    screen: screenOf(setup, states),
    light: lightOf(trace, moment),
    stops: stopsAround(trace, view, moment, place),
    caption: step < 0 ? 'Nothing has been sent yet.' : describeStep(view, step),
    strict: strictly === trace ? undefined : { lost: strictly.lost.length },
    errors: problems[0] && {
      count: problems.length,
      message: problems[0].message,
      isInfo: problems[0].rule === 'unsupported',
    },
    hint: kind === 'none' ? NO_DISPLAY : undefined,
    assumptions: [...new Set([...assumptions, ...setup.module.assumed])],
    firmware: firmware && summaryOf(firmware),
    build: analysis.build && buildSummaryOf(analysis.build),
    controls: (firmware?.controls ?? []).map(({ name, kind, keys, value, range }) => ({
      name,
      kind,
      keys,
      value,
      range,
    })),
    play: playSummaryOf(analysis, view),
    hasSplash: openingOf(analysis, view).splash !== undefined,
    inspection: inspect ? { states, ...busAround(analysis, view, step) } : undefined,
  };
  return { snapshot, files: filesOf(analysis), errors: problems.map(({ span }) => span) };
}

/** The errors; without any, what was made up or guessed, unless the user has silenced that. */
function problemsToShow({ problems: all, diagnostics, firmware }: Analysis): Problem[] {
  // The list of actions tells of this one, and it does not mean that a line is half typed.
  const refusal = firmware?.play?.actions.find(({ outcome }) => outcome === 'refused');
  const problems = all.filter(({ message }) => message !== refusal?.message);
  const errors = problems.filter(({ rule }) => rule !== 'unsupported');
  return errors.length > 0
    ? errors
    : problems.filter((problem) => diagnostics.some(({ span }) => span === problem.span));
}
