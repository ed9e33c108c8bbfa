/** A cheap look for scenarios, in a file that has not been analysed. It does not know which `#if` branches count. */
import { LineIndex, type Position } from '../../text/lines';

const SCENARIO = /@lcd:?[^\S\r\n]+(?:[sS]cenario|SCENARIO)[^\S\r\n]+([^\s:;"]+)[^\S\r\n]*:/g;
/** What stands before it on its line: the start of a comment, or only the margin of a block comment. */
const OPENS_COMMENT = /(?:^|\/[/*])[\s/*!<]{0,200}$/;

/** By name, the first line of each. */
export function scenariosIn(text: string): Map<string, { start: Position; end: Position }> {
  const found = new Map<string, { start: Position; end: Position }>();
  let lines: LineIndex | undefined;
  for (const { 1: name, index } of text.matchAll(SCENARIO)) {
    lines ??= new LineIndex(text);
    const start = lines.positionAt(index);
    if (found.has(name) || !OPENS_COMMENT.test(text.slice(index - start.column, index))) continue;
    found.set(name, { start, end: lines.positionAt(lines.endOf(start.line)) });
  }
  return found;
}
