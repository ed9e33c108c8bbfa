/** `lint --fix`: every fix is tried in memory, and each file is then written once. */
import type { AnalyzeOptions } from '../analyze';
import { applyEdits, fixAll } from '../lint/fix-all';
import { analyzeAllRuns } from '../service/scenarios/all-runs';
import type { SourceFile } from '../text/source';
import { CallError, type Terminal } from './command';
import { DiskFiles } from './files';
import type { Target } from './targets';
import { lines } from './text';
import { rewrite } from './write';

/** Fixes that overlap take turns, and one wait can uncover the lack of another. */
const MOST_ROUNDS = 10;

/** Gives the targets as they now stand on disk. What cannot be written goes to `errors`. */
export async function fixTargets(
  targets: readonly Target[],
  options: AnalyzeOptions,
  terminal: Terminal,
  errors: CallError[],
): Promise<Target[]> {
  const files = new DiskFiles();
  const originals = new Map<string, { original: SourceFile; name: string }>();
  for (const { source } of targets) files.replace(source);
  for (const { source, nameOf } of targets) {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const { analysis } = await analyzeAllRuns((await files.read(source.path))!, { ...options, files });
      const { diagnostics, sources } = analysis;
      const edits = fixAll(diagnostics);
      if (edits.length === 0) break;
      for (const file of sources) {
        const own = edits.filter(({ span }) => span.file === file.path);
        if (own.length === 0) continue;
        if (!originals.has(file.path)) originals.set(file.path, { original: file, name: nameOf(file.path) });
        files.replace({ ...file, text: applyEdits(file.text, own) });
      }
    }
  }
  for (const [path, { original, name }] of originals) {
    try {
      rewrite(original, (await files.read(path))!.text, name);
      terminal.err(lines([`Fixed the waits in ${name}.`]));
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      errors.push(error);
      files.replace(original);
    }
  }
  return Promise.all(targets.map(async ({ source, nameOf }) => ({ source: (await files.read(source.path))!, nameOf })));
}
