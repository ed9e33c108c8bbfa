import type { Analysis } from '../../analyze';
import { isTall } from '../../chip/state';
import type { SourceGlyph } from '../../glyph/source';
import { statesAt } from '../../rig/seek';
import type { Display } from './protocol';
import { scriptGlyphs } from './script-glyphs';

export interface FoundGlyphs {
  glyphs: SourceGlyph[];
  display: Display;
}

const cache = new WeakMap<Analysis, FoundGlyphs>();

function find(analysis: Analysis): FoundGlyphs {
  const { kind, trace, sources } = analysis;
  const { module, rom, color } = trace.setup;
  const height = isTall(statesAt(trace, trace.steps.count)[0]) ? 11 : 8;
  const glyphs = kind === 'script' ? scriptGlyphs(sources[0], height) : [];
  return { glyphs, display: { module: module.name, rom, color, height } };
}

/** Those of one file, in order; without a path, those of every file that was read. */
export function glyphs(analysis: Analysis, path?: string): FoundGlyphs {
  const found = cache.get(analysis) ?? find(analysis);
  cache.set(analysis, found);
  return path === undefined ? found : { ...found, glyphs: found.glyphs.filter(({ span }) => span.file === path) };
}
