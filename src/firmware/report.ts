/** What the user is told about a run: how the display was found or why not, and what was assumed. */
import { mayDraw } from '../board/guesses';
import type { FirmwareReport } from '../rig/reading';
import type { Trace } from '../rig/trace';
import { longestResetNs } from '../targets/reset-time';
import { firstFew } from '../text/words';
import { describeWiring, lineName } from '../wiring/wiring';
import type { Machine } from './machine/machine';
import { byteFunctionFailure } from './platform/byte-functions/verdict';
import { drawingFunctions, nameSpanOf } from './platform/call-graph';
import type { Job, Run } from './run';

const MOST_NAMED_WAITS = 3;
const GIVE_INPUT = 'If the text waits for an input, give that a value with "// @lcd assume".';

export function assumptionsOf({ target, isDriver, start }: Job, { m }: Run): string[] {
  const clock = `${Number((target.clockHz / 1e6).toPrecision(6))} MHz`;
  const guess = target.clockIsKnown ? '' : '; "@lcd build clock=16MHz" sets the clock';
  const waits = m.cutAt.map((origin) => origin.where);
  return [
    `The target is taken to be ${target.label} at ${clock}${guess}.`,
    ...(isDriver ? [`There is no main(), so ${start}() runs by itself, after the power-on wait.`] : []),
    ...(waits.length > 0 ? [`Hardware is taken to answer the wait ${firstFew(waits, MOST_NAMED_WAITS)}.`] : []),
    ...unrunHandlers(m),
    ...m.notes,
  ];
}

function unrunHandlers({ code, interrupts }: Machine): string[] {
  const names = code.handlers.filter(({ routine }) => !interrupts.connected.has(routine)).map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    `These interrupt handlers do not run, as they are never enabled or their hardware is not simulated: ${names.join(', ')}.`,
  ];
}

function howFound({ annotations }: Job, { m }: Run): string {
  const { found, connection = {} } = m.display;
  if (found) return `Found through ${found.how}.`;
  const { wiring, bridge } = connection;
  const clocked = bridge
    ? `, clocked by hand on ${lineName(bridge.scl.port, bridge.scl.bit)} and ${lineName(bridge.sda.port, bridge.sda.bit)}`
    : '';
  if (!wiring) return `Found on I2C, as a controller that takes control bytes${clocked}.`;
  return `${annotations.wiring ? 'Wired as annotated' : 'Found by its wiring'}: ${describeWiring(wiring)}${clocked}.`;
}

/** A function of the program's display driver, going by its name, if the run has entered none of them. */
function unreachedDriver({ program, m }: Run): string | undefined {
  const names = [...program.functions]
    .filter(([name, sources]) => mayDraw(name) && sources.some(({ declaration }) => declaration.body))
    .map(([name]) => name);
  const hasRun = [...program.callables.values()]
    .flat()
    .some(({ name, owner, procedure }) => procedure && m.hasEntered(procedure) && mayDraw(`${owner?.name} ${name}`));
  return hasRun || m.display.found ? undefined : names[0];
}

function adviceFor({ start, annotations }: Job, { m, ending }: Run, unreached: string | undefined): string {
  if (start === '')
    return 'There is no main(), setup() or init function to run. Name one with "// @lcd build entry=NAME", or mark an array with "// @lcd commands".';
  if (unreached) return `The run never comes to the display's code, such as ${unreached}(). ${ending} ${GIVE_INPUT}`;
  if (annotations.wiring) return `E never falls on the pins that "@lcd pins" names. ${ending}`;
  if (m.pins.changes > 0) {
    return 'The program drives pins, but no wiring of them decodes to a display. Name the pins with "// @lcd pins rs=PB0 e=PB1 data=PORTD", or the byte functions with "// @lcd driver cmd=NAME data=NAME".';
  }
  return `Nothing reached a pin or a known library. ${ending} If the driver is in a file that was not found, add "// @lcd build with=lcd.c"; or name its byte functions with "// @lcd driver cmd=NAME data=NAME".`;
}

/** For a display that is found, and on which a whole program shows nothing. */
function whyBlank({ isDriver }: Job, { ending }: Run, { frames }: Trace): string | undefined {
  if (isDriver || frames.some(({ blank }) => !blank)) return undefined;
  return `The display is set up, but it stays blank. ${ending} ${GIVE_INPUT}`;
}

export function reportOn(job: Job, run: Run, trace: Trace): Omit<FirmwareReport, 'controls'> {
  const reachesDisplay = trace.transfers.count > 0;
  const { m, program, ending = '', previewNs } = run;
  const unreached = reachesDisplay || job.isDriver || run.isOverLimit ? undefined : unreachedDriver(run);
  const start = program.functions.get(job.start)?.find(({ declaration }) => declaration.body);
  return {
    found: reachesDisplay ? howFound(job, run) : undefined,
    advice: reachesDisplay ? whyBlank(job, run, trace) : (byteFunctionFailure(m) ?? adviceFor(job, run, unreached)),
    isDriverUnreached: unreached !== undefined,
    entry: start && { name: job.start, span: nameSpanOf(start) },
    longestResetNs: longestResetNs(job.target),
    previewNs,
    inputs: m.inputs.list(),
    scenarios: job.annotations.scenarios.map(({ name, lines }) => ({ name, lines })),
    readsErasedMemory: m.inputs.readsErasedMemory,
    drawingFunctions: reachesDisplay ? drawingFunctions(program, m.attribution.textFunctions) : [],
    delays: [...m.delays].map(([name, { unitNs, calls }]) => ({
      name,
      unitNs,
      files: [...new Set([...calls].map(({ span }) => span.file))],
    })),
    ending,
  };
}
