/** Joins what the runs of one program found: the untouched one, and those that actions led further. */
import { type Diagnostic, isWorse, placeOf } from './diagnostic';

export interface Steering {
  scenario?: string;
  actions?: string;
}

/** The findings of a steered run that the untouched run lacks, or takes more lightly. Each says how it is reached. */
export function findingsBeyond(
  untouched: readonly Omit<Diagnostic, 'fixes'>[],
  steered: readonly Diagnostic[],
  { scenario, actions }: Steering,
): Diagnostic[] {
  const known = new Map(untouched.map((diagnostic) => [placeOf(diagnostic), diagnostic]));
  const ways = [scenario !== undefined && `in scenario "${scenario}"`, actions && 'with the given actions'];
  const way = ways.filter(Boolean).join(', ');
  const lead = way[0].toUpperCase() + way.slice(1);
  return steered
    .filter((diagnostic) => isWorse(diagnostic, known.get(placeOf(diagnostic))))
    .map((diagnostic) => ({ ...diagnostic, scenario, message: `${lead}: ${diagnostic.message}` }));
}

/** Each place once: the first of its most severe findings. */
export function onceEach<Found extends Omit<Diagnostic, 'fixes'>>(diagnostics: readonly Found[]): Found[] {
  const kept = new Map<string, Found>();
  for (const diagnostic of diagnostics) {
    const place = placeOf(diagnostic);
    if (isWorse(diagnostic, kept.get(place))) kept.set(place, diagnostic);
  }
  return [...kept.values()];
}
