/** What the preview panel asks of an analysis. */
import { assumeEdits, moduleEdits } from './edits';
import { previewFilm } from './film';
import { frameTexts } from './frame-texts';
import { previewImage } from './image';
import { LIVE_QUERIES } from './live';
import { previewLog } from './log';
import { cellOrigin, inputOrigin, stepOrigin } from './origins';
import { playedTexts, waitBefore } from './played';
import { preview } from './snapshot';
import { characterSpelling } from './spelling';

export const PREVIEW_QUERIES = {
  preview,
  ...LIVE_QUERIES,
  previewLog,
  previewFilm,
  previewImage,
  frameTexts,
  playedTexts,
  waitBefore,
  cellOrigin,
  stepOrigin,
  inputOrigin,
  moduleEdits,
  assumeEdits,
  characterSpelling,
};
