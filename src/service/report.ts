/** An analysis as the JSON that `render` prints and the library returns. Its field names are a public interface. */
import { type Analysis, shownMoment } from '../analyze';
import type { Severity } from '../lint/diagnostic';
import { dotArt, screenTextOf } from '../module/screen';
import type { ControlKind, Outcome, PlayedAction } from '../rig/controls';
import type { FirmwareReport } from '../rig/reading';
import { applyStep, positionAt, screenAt, statesAt } from '../rig/seek';
import { strictView } from '../rig/strict';
import type { Moment, View } from '../rig/trace';
import { LineIndex } from '../text/lines';
import type { Span } from '../text/source';
import { US } from '../text/units';

export const REPORT_VERSION = 1;
/** Keeps the report of a runaway loop within memory. */
const MOST_FRAMES = 30_000;

export interface FrameReport {
  timeUs: number;
  /** As seen: CGRAM slots as ⓪ to ⑦, undriven cells blank. */
  rows: string[];
  /** The DDRAM byte under each cell. */
  codes: number[][];
}

export interface ScreenReport extends FrameReport {
  /** One string for each dot row of the glass: 5 dots a cell, no gaps, no cursor. */
  dots: string[];
  cursor: { column: number; row: number } | null;
}

/** Lines and columns count from 1; the end is exclusive. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface DiagnosticReport extends Place {
  rule: string;
  severity: Severity;
  message: string;
  related: (Place & { message: string })[];
  /** From `lint`: the scenario that led there, where the untouched run did not. */
  scenario?: string;
}

export interface ActionReport {
  text: string;
  startUs: number;
  endUs: number;
  outcome: Outcome;
  /** For any outcome but `done`. */
  message?: string;
  /** For a failed `expect`: the screen that it got. */
  rows?: string[];
}

export interface ProgramReport {
  /** How the display was found; absent if nothing reached one. */
  found?: string;
  /** Why nothing reached a display, and what would help. */
  advice?: string;
  entry?: string;
  /** What the firmware read from the outside world, and the value that it got. */
  inputs: { name: string; value: string; given: boolean }[];
  /** What a person can work, by the names that actions take. */
  controls: { name: string; kind: ControlKind }[];
  /** The names that `--scenario` takes. */
  scenarios: string[];
  /** Absent for a run that nobody touched. */
  actions?: ActionReport[];
  /** Each can be previewed as the entry. */
  drawingFunctions: string[];
  ending: string;
}

export interface ProjectReport {
  /** The project files that were used. */
  files: string[];
  /** What `--env` takes, and the one in use. */
  environments: string[];
  environment?: string;
  /** The macro that would turn the display on. */
  displayMacro?: { name: string; value: string };
}

export interface Report {
  version: typeof REPORT_VERSION;
  module: { name: string; columns: number; rows: number; controller: string; rom: string };
  screen: ScreenReport;
  frames: FrameReport[];
  /** How many frames before the last are left out of a very long run. */
  framesOmitted?: number;
  diagnostics: DiagnosticReport[];
  assumptions: string[];
  firmware?: ProgramReport;
  /** Absent if no project file was used and no macro turns the display off. */
  project?: ProjectReport;
}

export interface ViewOptions {
  /** Lose the writes that come while the controller is busy. */
  strict?: boolean;
  /** Show the screen at this time since power-on. */
  atNs?: number;
}

/** How a report spells a path of the analysis. */
export type PathNamer = (path: string) => string;

export function chosenView(analysis: Analysis, { strict, atNs }: ViewOptions): { view: View; moment: Moment } {
  const view = strict ? strictView(analysis.trace) : analysis.trace;
  const moment = atNs === undefined ? shownMoment(analysis, view) : { position: positionAt(view, atNs), timeNs: atNs };
  return { view, moment };
}

export function reportOf(analysis: Analysis, options: ViewOptions, nameOf: PathNamer): Report {
  const { view, moment } = chosenView(analysis, options);
  const { module, controller, rom } = view.setup;
  const screen = screenAt(view, moment.position);
  const [cursor] = screen.cursors;
  const appeared = view.frames.findLast(({ position }) => position <= moment.position)?.timeNs;
  const omitted = view.frames.length - MOST_FRAMES;
  return {
    version: REPORT_VERSION,
    module: { name: module.name, columns: module.columns, rows: module.rows, controller, rom },
    screen: {
      timeUs: Math.round((options.atNs ?? appeared ?? moment.timeNs) / US),
      rows: screen.rows,
      codes: screen.codes,
      dots: dotArt(screen),
      cursor: cursor ? { column: cursor.column, row: cursor.row } : null,
    },
    frames: framesOf(view, omitted > 0 ? view.frames.toSpliced(MOST_FRAMES - 1, omitted) : view.frames),
    ...(omitted > 0 && { framesOmitted: omitted }),
    diagnostics: diagnosticsOf(analysis, nameOf),
    assumptions: analysis.assumptions,
    ...(analysis.firmware && { firmware: programOf(analysis.firmware) }),
    ...projectOf(analysis, nameOf),
  };
}

function projectOf({ build }: Analysis, nameOf: PathNamer): Pick<Report, 'project'> {
  if (!build || (build.files.length === 0 && !build.displayMacro)) return {};
  const { files, environments, environment, displayMacro } = build;
  const optional = {
    ...(environment !== undefined && { environment }),
    ...(displayMacro && { displayMacro: { name: displayMacro.name, value: displayMacro.value } }),
  };
  return { project: { files: files.map(nameOf), environments: [...environments], ...optional } };
}

function framesOf(view: View, frames: readonly Moment[]): FrameReport[] {
  const states = statesAt(view, 0);
  let done = 0;
  return frames.map(({ position, timeNs }) => {
    while (done < position) applyStep(view, states, done++);
    return { timeUs: Math.round(timeNs / US), ...screenTextOf(view.setup, states) };
  });
}

export function programOf(report: FirmwareReport): ProgramReport {
  const { found, advice, entry, inputs, controls, scenarios, play, drawingFunctions, ending } = report;
  return {
    ...(found !== undefined && { found }),
    ...(advice !== undefined && { advice }),
    ...(entry && { entry: entry.name }),
    inputs: inputs.map(({ name, value, given }) => ({ name, value, given })),
    controls: controls.map(({ name, kind }) => ({ name, kind })),
    scenarios: scenarios.map(({ name }) => name),
    ...(play && { actions: play.actions.map(actionOf) }),
    drawingFunctions: drawingFunctions.map(({ name }) => name),
    ending,
  };
}

function actionOf({ text, startNs, endNs, outcome, message, rows }: PlayedAction): ActionReport {
  const times = { startUs: Math.round(startNs / US), endUs: Math.round(endNs / US) };
  return { text, ...times, outcome, ...(message !== undefined && { message }), ...(rows && { rows }) };
}

export function diagnosticsOf({ sources, diagnostics }: Analysis, nameOf: PathNamer): DiagnosticReport[] {
  const files = new Map<string, { name: string; lines: LineIndex }>();
  const placeOf = ({ file, start, end }: Span): Place => {
    if (!files.has(file)) {
      const text = sources.find(({ path }) => path === file)?.text ?? '';
      files.set(file, { name: nameOf(file), lines: new LineIndex(text) });
    }
    const { name, lines } = files.get(file)!;
    const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
    return { file: name, line: from.line + 1, column: from.column + 1, endLine: to.line + 1, endColumn: to.column + 1 };
  };
  return diagnostics.map(({ rule, severity, span, message, related, scenario }) => ({
    rule,
    severity,
    ...placeOf(span),
    message,
    related: related.map((each) => ({ ...placeOf(each.span), message: each.message })),
    ...(scenario !== undefined && { scenario }),
  }));
}

/** A screen's rows in a box, so that blank cells show. */
export function framed(rows: readonly string[], columns: number): string[] {
  const edge = '─'.repeat(columns);
  return [`┌${edge}┐`, ...rows.map((row) => `│${row}│`), `└${edge}┘`];
}
