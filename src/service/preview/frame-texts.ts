import type { Analysis } from '../../analyze';
import { screenAt } from '../../rig/seek';
import type { Moment } from '../../rig/trace';
import { openingOf } from './opening';
import { viewOf } from './places';

const FRAMES_COMPARED = 200;

/** Screens as text that is equal when their dots are. */
export interface FrameTexts {
  shown: string;
  /** Empty for a blank one. */
  frames: string[];
}

/** The default screen and the first frames, to tell where two runs differ. */
export function frameTexts(analysis: Analysis, strict: boolean): FrameTexts {
  const view = viewOf(analysis, strict);
  const textAt = ({ position }: Moment): string => String.fromCharCode(...screenAt(view, position).dots);
  const frames = view.frames.slice(0, FRAMES_COMPARED).map((frame) => (frame.blank ? '' : textAt(frame)));
  return { shown: textAt(openingOf(analysis, view).main), frames };
}
