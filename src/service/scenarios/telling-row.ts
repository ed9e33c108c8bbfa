/** Which row of the screen shows best that the actions did their work. */
import type { Characters } from '../../actions/action';
import { type Analysis, shownMoment } from '../../analyze';
import { characterOf, type ScreenText, screenTextOf } from '../../module/screen';
import { positionAt, statesAt } from '../../rig/seek';
import type { Trace } from '../../rig/trace';
import { SECOND } from '../../text/units';

function screenTextAt(trace: Trace, timeNs: number): ScreenText {
  return screenTextOf(trace.setup, statesAt(trace, positionAt(trace, timeNs)));
}

/**
 * Best is a row that the actions brought up and that then stands still, unlike a clock; then one that the last action
 * brought up; then the one with most letters and digits. What is not ASCII is given as bytes, which any encoding keeps.
 */
export function tellingRow(analysis: Analysis): Characters | undefined {
  const { trace, firmware } = analysis;
  const actions = firmware?.play?.actions ?? [];
  if (analysis.kind !== 'firmware' || actions.length === 0) return undefined;
  const { timeNs } = shownMoment(analysis);
  const { rows, codes } = screenTextAt(trace, timeNs);
  const [atFirst, atLast, later] = [actions[0].startNs, actions.at(-1)!.startNs, timeNs + SECOND].map(
    (each) => screenTextAt(trace, each).rows,
  );
  const candidates = rows.flatMap((row, index) => {
    const text = row.trim();
    const cells = codes[index].map((code) => ({ code, seen: characterOf(trace.setup.rom, code) }));
    if (text === '' || cells.map(({ seen }) => seen).join('') !== row) return [];
    const isIn = (others: readonly string[]): boolean => others.some((other) => other.includes(text));
    const isNew = !isIn(atFirst) || !isIn(atLast);
    const merits = [isNew && isIn(later), !isIn(atLast), isNew, isIn(later)];
    const merit = merits.reduce((sum, has) => sum * 2 + Number(has), 0);
    const isWritten = ({ seen }: { seen: string }): boolean => seen.trim() !== '';
    const written = cells.slice(cells.findIndex(isWritten), cells.findLastIndex(isWritten) + 1);
    const characters = written.map(({ code, seen }) => (/^[ -~]$/.test(seen) ? seen : code));
    return [{ characters, merit, letters: text.replace(/\W/g, '').length }];
  });
  return candidates.sort((a, b) => b.merit - a.merit || b.letters - a.letters)[0]?.characters;
}
