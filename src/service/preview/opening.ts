/** The screen that the panel opens on: the one that a device shows once it has started. */
import { type Analysis, shownMoment } from '../../analyze';
import { momentWithin } from '../../rig/frames';
import { countLit, isHalfDrawn, type Shown, shownFrames } from '../../rig/screens';
import type { Moment, Trace, View } from '../../rig/trace';
import { MS, SECOND } from '../../text/units';

export interface Opening {
  main: Moment;
  /** The first screen that can be read, if that is another one. */
  splash?: Moment;
}

/** A start-up is over within so many frames. */
const MOST_FRAMES = 600;
/** A screen of the main loop that goes sooner than this, and never comes back, still belongs to the start-up. */
const LONGEST_GREETING_NS = 4 * SECOND;
const READABLE_NS = 300 * MS;

/** Frames in a row that have the same words. */
interface Scene {
  words: string;
  frames: Shown[];
  startNs: number;
  endNs: number;
}

const known = new WeakMap<View, Opening>();

export function openingOf(analysis: Analysis, view: View): Opening {
  const { kind, firmware, trace } = analysis;
  const isUntouched = kind === 'firmware' && !firmware?.play && firmware?.previewNs === undefined;
  let opening = known.get(view);
  if (!opening)
    known.set(view, (opening = (isUntouched && chooseOpening(trace, view)) || { main: shownMoment(analysis, view) }));
  return opening;
}

function chooseOpening(trace: Trace, view: View): Opening | undefined {
  const scenes = scenesOf(view);
  if (scenes.length === 0) return undefined;
  const loopNs = trace.passes[0]?.timeNs ?? Infinity;
  const main = mainScene(scenes, loopNs);
  const splash = scenes.find(({ startNs, endNs }) => endNs - startNs >= READABLE_NS);
  const momentOf = (scene: Scene): Moment => momentWithin(view, fullest(scene).frame, trace.endNs);
  const hasSplash = splash !== undefined && splash.startNs < main.startNs && splash.words !== main.words;
  return { main: momentOf(main), splash: hasSplash ? momentOf(splash) : undefined };
}

/** The first that the main loop keeps up or comes back to. A program without such a loop stays at its last. */
function mainScene(scenes: readonly Scene[], loopNs: number): Scene {
  const inLoop = scenes.filter(({ endNs }) => endNs > loopNs);
  const stays = (scene: Scene, index: number): boolean =>
    scene.endNs - Math.max(scene.startNs, loopNs) >= LONGEST_GREETING_NS ||
    inLoop.some((other, later) => later > index && other.words === scene.words);
  return inLoop.find(stays) ?? inLoop.find(({ startNs }) => startNs >= loopNs) ?? scenes.at(-1)!;
}

/** The first frame that has all its numbers. */
function fullest({ frames }: Scene): Shown {
  const [first, second] = frames;
  return second && countLit(second) > countLit(first) ? second : first;
}

function scenesOf(view: View): Scene[] {
  const shown = shownFrames(view, 0, MOST_FRAMES);
  const scenes: Scene[] = [];
  shown.forEach((each, index) => {
    const { blank, timeNs, durationNs } = each.frame;
    if (blank || isHalfDrawn(each, shown[index + 1])) return;
    const words = each.text.replace(/[\d\s.:+-]/g, '');
    const last = scenes.at(-1);
    if (last?.words !== words) scenes.push({ words, frames: [each], startNs: timeNs, endNs: timeNs + durationNs });
    else {
      last.frames.push(each);
      last.endNs = timeNs + durationNs;
    }
  });
  return scenes;
}
