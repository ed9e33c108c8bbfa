import type { Analysis } from '../../analyze';
import { findGlyphs } from '../../c/glyphs/find';
import { isSource } from '../../c/project/neighbourhood';
import { isSketchTab } from '../../c/project/outline';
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
  const { trace, sources, units = [], dataModel } = analysis;
  const { module, rom, color, font } = trace.setup;
  const height = (font === '5x10' && !module.twoLines) || isTall(statesAt(trace, trace.steps.count)[0]) ? 11 : 8;
  const glyphs = dataModel ? findGlyphs(units, dataModel, height) : scriptGlyphs(sources[0], height);
  return { glyphs, display: { module: module.name, rom, color, height } };
}

/** The opened file and the headers that it includes; a sketch's other tabs and a program's other sources are not its own. */
function ownPaths({ sources: [opened], units: [unit] = [] }: Analysis): string[] {
  const isHeader = (path: string): boolean => !isSource(path) && !isSketchTab(path);
  const headers = unit && !isHeader(opened.path) ? unit.sources.map(({ path }) => path).filter(isHeader) : [];
  return [opened.path, ...headers];
}

/** Those of one file, in order; without a path, those of the opened file and its headers. */
export function glyphs(analysis: Analysis, path?: string): FoundGlyphs {
  const found = cache.get(analysis) ?? find(analysis);
  cache.set(analysis, found);
  const paths = new Set(path === undefined ? ownPaths(analysis) : [path]);
  return { ...found, glyphs: found.glyphs.filter(({ span }) => paths.has(span.file)) };
}
