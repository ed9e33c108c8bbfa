/** What the panel and the editor say to each other about Live. The page asks for each tick, so a hidden one costs nothing. */
import type { Light } from '../../module/drawing/palette';
import type { Screen } from '../../module/screen';
import type { Setup } from '../../rig/settings';
import { type Check, having, isText, listOf, numberIn, optional } from './checks';

/** A page that was held up for longer does not make up for it. */
export const LONGEST_TICK_MS = 250;

export const LIVE_PAGE_MESSAGES = {
  /** That much time has passed, and then these gestures were made: actions without a time. */
  liveTick: { elapsedMs: numberIn(0, LONGEST_TICK_MS), gestures: listOf(isText) },
  livePause: {},
  /** Ends it, and adds nothing to the list. */
  liveStop: {},
};

export interface LivePicture {
  setup: Setup;
  screen: Screen;
  light: Light;
}

export interface LiveState extends LivePicture {
  /** Since power-on. */
  timeNs: number;
  /** How much of the tick's time the run did not get through. */
  lagMs: number;
  /** Why it cannot go on. */
  ending?: string;
  notice?: string;
}

/** The answer to each `liveTick`. Without a state, there is no program to run. */
export interface LiveHostMessage {
  kind: 'live';
  state?: LiveState;
}

/** Takes the checks that a snapshot's setup, screen and light pass. */
export function isLiveState(picture: Record<keyof LivePicture, Check<unknown>>): Check<unknown> {
  return optional(
    having({ ...picture, timeNs: numberIn(0, Number.MAX_SAFE_INTEGER), lagMs: numberIn(0, LONGEST_TICK_MS) }),
  );
}
