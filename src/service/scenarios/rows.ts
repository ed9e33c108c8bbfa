/** The rows of a screen, as an `expect` spells them. */
import type { Characters } from '../../actions/action';
import { quoted } from '../../actions/spell';
import { type Analysis, shownMoment } from '../../analyze';
import { characterOf, type ScreenText, screenTextOf } from '../../module/screen';
import { positionAt, statesAt } from '../../rig/seek';
import type { Trace } from '../../rig/trace';
import { SECOND } from '../../text/units';

export interface Row {
  /** As seen, without the blank cells around it. */
  text: string;
  /** In quotes. What is not ASCII is given as bytes, which any encoding keeps. */
  spelled: string;
}

export function screenTextAt(trace: Trace, timeNs: number): ScreenText {
  return screenTextOf(trace.setup, statesAt(trace, positionAt(trace, timeNs)));
}

/** Those that have something on them. */
export function rowsAt(trace: Trace, timeNs: number): Row[] {
  const { rows, codes } = screenTextAt(trace, timeNs);
  return rows.flatMap((row, index) => {
    const cells = codes[index].map((code) => ({ code, seen: characterOf(trace.setup.rom, code) }));
    if (row.trim() === '' || cells.map(({ seen }) => seen).join('') !== row) return [];
    const isWritten = ({ seen }: { seen: string }): boolean => seen.trim() !== '';
    const written = cells.slice(cells.findIndex(isWritten), cells.findLastIndex(isWritten) + 1);
    const characters = written.map(({ code, seen }) => (/^[ -~]$/.test(seen) ? seen : code));
    // In this ROM, such a byte is not the ASCII character.
    const spelled = spelledCharacters(characters, (code) => code >= 0x20);
    return [{ text: row.trim(), spelled }];
  });
}

/** In quotes, and safe in a C comment. `isEscaped` tells which bytes are spelled in hex. */
export function spelledCharacters(characters: Characters, isEscaped = (code: number): boolean => code >= 0x7f): string {
  const pieces = characters.map((each) => {
    if (typeof each === 'number' && isEscaped(each)) return `\\x${each.toString(16).toUpperCase()}`;
    return quoted(typeof each === 'string' ? each : String.fromCharCode(each)).slice(1, -1);
  });
  return `"${withoutTrigraphs(pieces.join('')).replaceAll('*/', '*\\057')}"`;
}

export function withoutTrigraphs(text: string): string {
  return text.replace(/(?<=\?)\?/g, '\\?');
}

/**
 * The row that shows best that the actions did their work: one that they brought up and that then stands still, unlike
 * a clock; then one that the last action brought up; then the one with most letters and digits.
 */
export function tellingRow(analysis: Analysis): Row | undefined {
  const { trace, firmware } = analysis;
  const actions = firmware?.play?.actions ?? [];
  if (analysis.kind !== 'firmware' || actions.length === 0) return undefined;
  const { timeNs } = shownMoment(analysis);
  const firstMove = actions.find(({ text }) => !/^wait\b/i.test(text)) ?? actions[0];
  const [atFirst, atLast, later] = [firstMove.startNs, actions.at(-1)!.startNs, timeNs + SECOND].map(
    (each) => screenTextAt(trace, each).rows,
  );
  const candidates = rowsAt(trace, timeNs).map((row) => {
    const isIn = (others: readonly string[]): boolean => others.some((other) => other.includes(row.text));
    const isNew = !isIn(atFirst) || !isIn(atLast);
    const merits = [isNew && isIn(later), !isIn(atLast), isNew, isIn(later)];
    const merit = merits.reduce((sum, has) => sum * 2 + Number(has), 0);
    return { row, merit, letters: row.text.replace(/\W/g, '').length };
  });
  return candidates.sort((a, b) => b.merit - a.merit || b.letters - a.letters)[0]?.row;
}
