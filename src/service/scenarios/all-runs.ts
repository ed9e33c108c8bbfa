/** Every run that `lint` judges, as one analysis. */
import { type Analysis, analyze, type AnalyzeOptions } from '../../analyze';
import { inSourceOrder } from '../../lint/diagnostic';
import { findingsBeyond, onceEach, type Steering } from '../../lint/merge';
import type { SourceFile } from '../../text/source';

export interface AllRuns {
  /** The untouched run's analysis, with the diagnostics of every run. */
  analysis: Analysis;
  /** The run with the options' own scenario or actions, if they have any. */
  chosen?: Analysis;
}

/** The untouched run and each scenario, or only the one that the options name; and a run with their actions. */
export async function analyzeAllRuns(source: SourceFile, options: AnalyzeOptions): Promise<AllRuns> {
  const { scenario, actions, ...plain } = options;
  const untouched = await analyze(source, plain);
  const found = [untouched.diagnostics];
  const play = async (steering: Steering, entry: string | undefined): Promise<Analysis> => {
    const analysis = await analyze(source, { ...plain, entry, ...steering });
    found.push(findingsBeyond(untouched.diagnostics, analysis.diagnostics, steering));
    return analysis;
  };
  // A scenario is written for the whole program, and not for a function that runs in its place.
  if (scenario === undefined)
    for (const { name } of untouched.firmware?.scenarios ?? []) await play({ scenario: name }, undefined);
  const chosen = scenario !== undefined || actions ? await play({ scenario, actions }, plain.entry) : undefined;
  if (found.length === 1) return { analysis: untouched };
  return { analysis: { ...untouched, diagnostics: inSourceOrder(onceEach(found.flat()), untouched.sources) }, chosen };
}
