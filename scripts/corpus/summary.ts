/** Scores as text. */
import type { Listed } from './lists';
import type { Score } from './score';

function faultsOf(score: Score): string[] {
  const faults: string[] = [];
  if (score.crash) faults.push(`crashed: ${score.crash}`);
  else if (!score.isRight) faults.push(`lacks ${JSON.stringify(score.missing)} in ${JSON.stringify(score.rows)}`);
  if (score.isBlankWithoutReason) faults.push('stays blank, and gives no reason');
  if (score.survivesRenaming === false) faults.push('shows other frames after renaming');
  const places = new Map<string, number[]>();
  for (const { rule, file, line } of score.otherWarnings) {
    const key = `${rule} in ${file}`;
    places.set(key, [...(places.get(key) ?? []), line]);
  }
  for (const [key, lines] of places) faults.push(`${key}:${lines.join(',')} is not listed as true`);
  return faults;
}

/** Empty for a program with nothing to remark, unless all are to be shown. */
export function linesFor(program: Listed, score: Score, showsAll: boolean): string[] {
  const faults = faultsOf(score);
  if (faults.length === 0 && !showsAll) return [];
  const screen = showsAll && score.isRight ? [JSON.stringify(score.rows)] : [];
  const heading = `${score.isRight ? 'right' : 'WRONG'} ${program.repository} (${program.platform}) ${program.entry}`;
  return [heading, ...[...screen, ...faults].map((line) => `      ${line}`)];
}

export function summaryOf(name: string, scores: readonly Score[]): string[] {
  const count = (test: (score: Score) => boolean): number => scores.filter(test).length;
  const right = count(({ isRight }) => isRight);
  const times = scores.map(({ ms }) => Math.round(ms)).sort((a, b) => a - b);
  const timeAt = (share: number): number => times[Math.ceil(share * times.length) - 1];
  const renamed = count(({ survivesRenaming }) => survivesRenaming !== undefined);
  const withMain = count(({ opensOnMain }) => opensOnMain !== undefined);
  return [
    `${name}: ${right} of ${scores.length} right (${Math.round((100 * right) / scores.length)}%)`,
    `  the panel opens on the main screen: ${count(({ opensOnMain }) => opensOnMain === true)} of ${withMain}`,
    `  programs with true warnings: ${count(({ trueWarnings }) => trueWarnings.length > 0)}`,
    `  programs with false or unread warnings: ${count(({ otherWarnings }) => otherWarnings.length > 0)}`,
    `  crashes: ${count(({ crash }) => crash !== undefined)}`,
    `  blank without a reason: ${count(({ isBlankWithoutReason }) => isBlankWithoutReason)}`,
    `  other frames after renaming: ${count(({ survivesRenaming }) => survivesRenaming === false)} of ${renamed}`,
    `  first analysis: median ${timeAt(0.5)} ms, ninth decile ${timeAt(0.9)} ms, longest ${timeAt(1)} ms`,
  ];
}
