/** The frames that are whole screens, and not steps on the way to one. */
import { screenTextOf } from '../module/screen';
import { MS } from '../text/units';
import { applyStep, positionAt, statesAt } from './seek';
import type { Frame, Moment, View } from './trace';

/** A frame that stands for longer is meant to be read, whatever is added to it later. */
const LONGEST_STEP_NS = 1200 * MS;
/** One that is overwritten sooner than this, and stands this many times less than the next, is halfway there. */
const OVERWRITING = { ns: 150 * MS, factor: 3 };

/** After an action, only what follows this soon is taken for the same drawing. More may be the program's next step. */
const LONGEST_STROKE_NS = 250 * MS;
/** Enough for the largest display, drawn one character to a frame. */
const MOST_STROKES = 200;

const BLANK = ' ';

export interface Shown {
  frame: Frame;
  /** What stands in each cell, row by row. */
  text: string;
}

/** The frames from index `from` up to `to`, with their text. Frames in a row that have the same text make one. */
export function shownFrames(view: View, from: number, to: number): Shown[] {
  const frames = view.frames.slice(from, to);
  let done = frames[0]?.position ?? 0;
  const states = statesAt(view, done);
  const shown: Shown[] = [];
  for (const frame of frames) {
    while (done < frame.position) applyStep(view, states, done++);
    const text = screenTextOf(view.setup, states).rows.join('');
    const last = shown.at(-1);
    if (last?.text === text)
      last.frame = { ...last.frame, durationNs: frame.timeNs + frame.durationNs - last.frame.timeNs };
    else shown.push({ frame, text });
  }
  return shown;
}

function onlyAdds({ text }: Shown, next: Shown): boolean {
  const later = [...next.text];
  return [...text].every((cell, index) => cell === BLANK || cell === later[index]);
}

export function countLit({ text }: Shown): number {
  return text.replaceAll(BLANK, '').length;
}

/** Whether the next frame goes on with what this one began. */
export function isHalfDrawn(shown: Shown, next: Shown | undefined, longestStepNs = LONGEST_STEP_NS): boolean {
  if (!next) return false;
  const { durationNs } = shown.frame;
  if (durationNs <= longestStepNs && onlyAdds(shown, next)) return true;
  return !next.frame.blank && durationNs < OVERWRITING.ns && durationNs * OVERWRITING.factor < next.frame.durationNs;
}

/** The screen at that time. If it is being drawn, the frame that comes of that. */
export function completeMoment(view: View, timeNs: number): Moment {
  const first = view.frames.findIndex((frame) => frame.timeNs + frame.durationNs > timeNs);
  const frame = view.frames[first].durationNs <= LONGEST_STROKE_NS ? wholeFrameFrom(view, first) : view.frames[first];
  const shownNs = Math.max(timeNs, frame.timeNs);
  return { position: positionAt(view, shownNs), timeNs: shownNs };
}

/** Mostly the first few frames decide, so more are spelled out only as they are needed. */
function wholeFrameFrom(view: View, first: number): Frame {
  const most = Math.min(MOST_STROKES, view.frames.length - first);
  for (let count = 4; ; count *= 4) {
    const shown = shownFrames(view, first, first + Math.min(count, most));
    const index = shown.findIndex((each, at) => !isHalfDrawn(each, shown[at + 1], LONGEST_STROKE_NS));
    // The last may yet stand for longer, and that decides about the one before it.
    const { frame } = shown[index];
    if (count >= most || index < shown.length - 2 || frame.durationNs > LONGEST_STROKE_NS) return frame;
  }
}
