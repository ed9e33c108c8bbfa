/** Live in the worker. A run lasts as long as its program is unchanged; after an edit, the list is played again. */
import type { Analysis } from '../../analyze';
import type { OperatedDevice } from '../../firmware/operate/device';
import { LiveRun } from '../../firmware/operate/live';
import { type ActionChoices, chosenActions } from '../../firmware/operate/play';
import { withColor } from '../../module/colors';
import { screenAt } from '../../rig/seek';
import { LOOK_BACK_NS, standingMoment } from '../../rig/standing';
import { LIMITS } from '../../text/limits';
import type { Span } from '../../text/source';
import { MS } from '../../text/units';
import { withCommas } from '../../text/words';
import type { LiveState } from './live-protocol';
import { cellOrigin } from './origins';
import { momentOf } from './places';

/** About 30 ms of work, so that an edit never waits long for the worker. */
const TICK_STEPS = 150_000;
/** To get to the screen that is on show. */
const START_STEPS = 1_000_000;
const FULL = `The list is full at ${withCommas(LIMITS.actions)} actions, so what you do now is not recorded.`;

export interface LiveTick extends ActionChoices {
  /** Another number starts another run. */
  id: number;
  /** A new run starts there, and not at the screen that the panel shows for the list. */
  isFromPowerOn: boolean;
  elapsedMs: number;
  gestures: string[];
}

interface Running {
  id: number;
  live: LiveRun;
  /** How many of the actions are a scenario's. */
  inScenario: number;
  /** Of the screen on show. */
  position: number;
}

const running = new WeakMap<OperatedDevice, Running>();

export function liveTick(analysis: Analysis, tick: LiveTick): { state: LiveState; actions?: string } | undefined {
  const { device, kind, trace } = analysis;
  if (!device || kind !== 'firmware') return undefined;
  if (running.get(device)?.id !== tick.id) running.set(device, start(analysis, device, tick));
  const current = running.get(device)!;
  const { live } = current;
  const [count, last] = [live.actions.length, live.actions.at(-1)];
  const dueNs = live.nowNs + Math.round(tick.elapsedMs) * MS;
  live.advance(dueNs - live.nowNs, TICK_STEPS);
  const lagMs = live.ending === undefined ? Math.max(0, Math.floor((dueNs - live.nowNs) / MS)) : 0;
  for (const gesture of tick.gestures) live.take(gesture);

  const { setup } = trace;
  const { recorder } = live.player.run.m.display;
  const view = recorder.viewOn(setup);
  const timeNs = live.nowNs;
  const seenNs = live.ending === undefined ? timeNs : Math.max(timeNs, recorder.now) + LOOK_BACK_NS;
  const moment = standingMoment(view, recorder.passesSince(seenNs - LOOK_BACK_NS), seenNs);
  current.position = moment.position;
  const { on, color } = recorder.lightAt(moment.timeNs);
  const light = { on, look: withColor(setup.module.look, color) };
  const screen = screenAt(view, moment.position);
  const hasGrown = live.actions.length !== count || live.actions.at(-1) !== last;
  return {
    state: { setup, screen, light, timeNs, lagMs, ending: live.ending, notice: noticeOf(live) },
    actions: hasGrown ? listOf(current) : undefined,
  };
}

function start(analysis: Analysis, device: OperatedDevice, tick: LiveTick): Running {
  const { id, scenario, isFromPowerOn } = tick;
  const { scenarios } = device.untouched.job.annotations;
  const live = new LiveRun(device, chosenActions(tick, scenarios));
  const analysed = analysis.firmware?.play?.actions ?? [];
  const isOnShow = analysed.length === live.actions.length && analysed.at(-1)?.text === live.actions.at(-1);
  if (isOnShow && !isFromPowerOn) {
    const { timeNs } = momentOf(analysis, analysis.trace, { kind: 'default' });
    live.advance(timeNs - live.nowNs, START_STEPS);
  }
  return { id, live, inScenario: chosenActions({ scenario }, scenarios).length, position: 0 };
}

function listOf({ live, inScenario }: Running): string | undefined {
  return live.actions.slice(inScenario).join('; ') || undefined;
}

function noticeOf({ isFull, missed }: LiveRun): string | undefined {
  if (missed !== undefined) return `The program has not come to that control yet, so "${missed}" did nothing.`;
  return isFull ? FULL : undefined;
}

/** Ends the run, and gives the list that leads to its screen. */
export function livePause({ device }: Analysis, id: number): string | undefined {
  const current = device && running.get(device);
  if (current?.id !== id) return undefined;
  running.delete(device!);
  current.live.pause();
  return listOf(current);
}

export function liveCellOrigin(analysis: Analysis, column: number, row: number): Span | undefined {
  const current = analysis.device && running.get(analysis.device);
  if (!current) return undefined;
  const trace = current.live.player.run.m.display.recorder.finish(analysis.trace.setup);
  return cellOrigin({ ...analysis, trace }, false, { position: current.position, column, row });
}

export const LIVE_QUERIES = { liveTick, livePause, liveCellOrigin };
