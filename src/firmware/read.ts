/** Reads a program by running it. */
import { parseAssumed } from '../actions/values';
import type { Display } from '../board/display';
import type { Target } from '../board/target';
import type { FunctionDeclaration, TranslationUnit } from '../c/ast';
import { evidenceOf } from '../c/target';
import type { Play } from '../rig/controls';
import type { Reading } from '../rig/reading';
import { Recorder } from '../rig/recorder';
import { resolveSetup, type SettingValues, type Setup } from '../rig/settings';
import { detectTarget, isSameTarget } from '../targets/detect';
import { USUAL_FAMILIES } from '../targets/index';
import type { Problem, SourceFile } from '../text/source';
import { didYouMean, nearest } from '../text/suggest';
import { backpackOf, busOf } from '../wiring/wiring';
import type { Annotations } from './annotations';
import { reportGuessedWiring } from './doubts/guessed-wiring';
import { reportMadeUp } from './doubts/made-up';
import { reportUnusedAssumptions } from './doubts/unused-assumptions';
import { OperatedDevice } from './operate/device';
import { listControls } from './operate/finders';
import { type ActionChoices, chosenActions, notesOn, playToEnd, problemsOf } from './operate/play';
import { areByteFunctionsDoubtful, byteFunctionFailure } from './platform/byte-functions/verdict';
import { assumptionsOf, reportOn } from './report';
import type { Job, Run } from './run';
import { runWithDisplay } from './search';
import { inferModule, moduleForRerun } from './size';

export interface FirmwareSource extends ActionChoices {
  open: SourceFile;
  units: TranslationUnit[];
  start: string | undefined;
  annotations: Annotations;
  target: Target;
  settings: SettingValues;
  /** From the panel or the command line; they beat the annotations. */
  entry?: string;
  assume?: Readonly<Record<string, string>>;
  /** The run goes on at least until then. */
  atNs?: number;
}

export type FirmwareReading = Omit<Reading, 'ignores'> & { device?: OperatedDevice };

/** The last program's untouched run. A press, or another scenario, starts from it. */
let last: { units: readonly TranslationUnit[]; choices: string; device: OperatedDevice } | undefined;

export function readFirmware(input: FirmwareSource): FirmwareReading {
  const { open, annotations, atNs = 0 } = input;
  const problems = [...annotations.problems];
  const device = deviceFor(input, planJob(input, problems));
  const actions = chosenActions(input, annotations.scenarios);
  if (actions.length === 0) return readingOf(input, device, device.untouched, problems);
  const { player, play } = playToEnd(device, actions, atNs, input.isBrief);
  problems.push(...problemsOf(player, actions, { file: open.path, start: 0, end: 0 }));
  return readingOf(input, device, player.run, problems, play);
}

function deviceFor(input: FirmwareSource, planned: Job): OperatedDevice {
  const { open, units, settings, entry, assume, atNs, target } = input;
  const choices = JSON.stringify([open.path, settings, entry, assume, atNs]);
  const isSame = last?.choices === choices && last.units.length === units.length;
  if (isSame && units.every((unit, index) => unit === last!.units[index]) && isCurrent(last!.device.untouched, target))
    return last!.device;
  const { run } = runOnAFittingDisplay(input, planned);
  const device = new OperatedDevice(run, ({ m }) => setupOf(m.display, input).setup);
  last = { units, choices, device };
  return device;
}

/** Compiled code is shared, so an analysis of other text may have changed it since. */
function isCurrent({ program, job, isOverLimit }: Run, target: Target): boolean {
  return !isOverLimit && program.sources === job.sources && isSameTarget(job.target, target);
}

function setupOf(
  display: Display,
  { units, settings }: FirmwareSource,
): { setup: Setup; size: ReturnType<typeof inferModule> } {
  const size = inferModule(display, units);
  const { wiring, nativeI2c } = display.connection ?? {};
  const nativeBus = nativeI2c === undefined ? undefined : 'i2c';
  const bus = display.found?.bus ?? (wiring ? busOf(wiring) : nativeBus);
  return {
    setup: resolveSetup({ module: size.module, bus, backpack: wiring && backpackOf(wiring), ...settings }),
    size,
  };
}

function readingOf(
  input: FirmwareSource,
  device: OperatedDevice,
  run: Run,
  problems: Problem[],
  play?: Play,
): FirmwareReading {
  const { open, settings } = input;
  const { job } = run;
  const { m } = run;
  const { display } = m;
  const isGarbled = byteFunctionFailure(m) !== undefined;
  const reachesDisplay = display.recorder.transfers.count > 0 && !isGarbled;
  if (run.isOverLimit)
    problems.push({
      rule: 'limit',
      span: m.origin?.span ?? { file: open.path, start: 0, end: 0 },
      message: run.ending!,
    });

  const { setup, size } = setupOf(display, input);
  const sizeNote = settings.module
    ? setup.module.assumed
    : [`The display is taken to be ${size.module.name}, ${size.why}.`];
  const trace = (isGarbled ? new Recorder(setup) : display.recorder).finish(setup);
  const guessedWiring = reachesDisplay && !display.found ? reportGuessedWiring(m, trace) : [];
  const doubts = [
    reportUnusedAssumptions(job, m, open),
    ...(reachesDisplay ? [reportMadeUp(run.program, m, trace)] : []),
  ];
  const resume = (): Run =>
    play ? device.play(chosenActions(input, job.annotations.scenarios)).run : device.powerOn();
  const bench = { run, untouched: device.untouched, powerOn: () => device.powerOn(), resume };
  return {
    kind: reachesDisplay ? 'firmware' : 'none',
    trace,
    device,
    sources: [...job.sources.values()],
    problems: [...problems, ...guessedWiring, ...doubts.flatMap((each) => each.problems)],
    assumptions: reachesDisplay
      ? [
          ...sizeNote,
          ...assumptionsOf(job, run),
          ...doubts.flatMap((each) => each.notes),
          ...(play ? notesOn(play, trace) : []),
        ]
      : [],
    firmware: {
      ...reportOn(job, run, trace),
      controls: listControls(bench),
      play,
      sizeIsGuessed: size.isGuess && !settings.module,
      wiringIsGuessed: guessedWiring.length > 0,
      isDoubtful: areByteFunctionsDoubtful(m, trace),
    },
  };
}

/** A library may only tell during the run that the display has two controllers. */
function runOnAFittingDisplay({ annotations, settings }: FirmwareSource, planned: Job): { job: Job; run: Run } {
  const first = runOnAFittingBoard(planned, annotations.clockHz);
  const module = settings.module ? undefined : moduleForRerun(first.run.m.display);
  if (!module) return first;
  const job = { ...first.job, setup: resolveSetup({ ...settings, module }) };
  return { job, run: runWithDisplay(job) };
}

/** A sketch that is too big for an Uno is for some other board. */
function runOnAFittingBoard(job: Job, clockHz: number | undefined): { job: Job; run: Run } {
  const run = runWithDisplay(job);
  if (!job.target.isSketch || job.target.pointerSize > 2 || !run.m.memory.isTooSmall) return { job, run };
  const larger = { ...job, target: detectTarget(evidenceOf(job.units, true), clockHz, USUAL_FAMILIES.other) };
  return { job: larger, run: runWithDisplay(larger) };
}

function definitions(units: readonly TranslationUnit[]): FunctionDeclaration[] {
  const declarations = units.flatMap((unit) => unit.items.flatMap((item) => item.declarations));
  return declarations.filter(
    (each): each is FunctionDeclaration => each.kind === 'function' && each.body !== undefined,
  );
}

/** Of a driver's functions, the one that sets the display up rather than its pins or its bus. */
function initFunction(functions: readonly FunctionDeclaration[]): string | undefined {
  const rank = ({ name, static: isStatic }: FunctionDeclaration): number =>
    (/lcd|disp|screen|hd44/i.test(name) ? 4 : 0) -
    (/gpio|pin|port|i2c_?init|twi|timer|io_?init/i.test(name) ? 3 : 0) -
    Number(isStatic) +
    Number(/ini/i.test(name));
  return functions
    .filter(({ name }) => /ini|begin|start|setup|config/i.test(name) && !name.includes('::'))
    .sort((a, b) => rank(b) - rank(a))[0]?.name;
}

function functionToPreview(
  { open, units, annotations, entry }: FirmwareSource,
  problems: Problem[],
): string | undefined {
  const wanted = entry ?? annotations.entry?.value;
  if (wanted === undefined) return undefined;
  const names = definitions(units).map(({ name }) => name);
  if (names.includes(wanted)) return wanted;
  problems.push({
    rule: 'syntax',
    span: entry === undefined ? annotations.entry!.span : { file: open.path, start: 0, end: 0 },
    message: `The program has no function "${wanted}".${didYouMean(nearest(wanted, names))}`,
  });
  return undefined;
}

export function planJob(input: FirmwareSource, problems: Problem[]): Job {
  const { open, units, annotations, settings } = input;
  const sources = new Map([open, ...units.flatMap((unit) => unit.sources)].map((source) => [source.path, source]));
  const assume = new Map(annotations.assume);
  for (const [name, text] of Object.entries(input.assume ?? {})) assume.set(name, parseAssumed(text) ?? text);
  const preview = functionToPreview(input, problems);
  const start = input.start ?? initFunction(definitions(units)) ?? preview ?? '';
  return {
    units,
    sources,
    start,
    isDriver: input.start === undefined,
    preview: preview === start ? undefined : preview,
    annotations: { ...annotations, assume },
    setup: resolveSetup(settings),
    target: input.target,
    followToNs: input.atNs ?? 0,
  };
}
