import type { Span } from '../text/source';
import type { Context } from './context';

const EVERY_RULE = '*';
const WHOLE_FILE = -1;
/** Room for one comment a rule. */
const LONGEST_STACK = 40;

/** Tells whether an `@lcd ignore` comment silences a rule at a place. */
export function ignoreFilter(context: Context): (rule: string, span: Span) => boolean {
  const silenced = new Set<string>();
  for (const { rules, comment, wholeFile } of context.reading.ignores) {
    const line = wholeFile ? WHOLE_FILE : silencedLine(context, comment);
    const names = rules.length > 0 ? rules.map(({ name }) => name.toLowerCase()) : [EVERY_RULE];
    for (const name of names) silenced.add(`${name} ${line} ${comment.file}`);
  }
  if (silenced.size === 0) return () => false;
  return (rule, { file, start, end }) => {
    const lines = context.linesOf(file);
    // A call may span lines, and the comment then stands above its first or after its last.
    const places = [WHOLE_FILE, lines.positionAt(start).line, lines.positionAt(Math.max(start, end - 1)).line];
    return places.some(
      (line) => silenced.has(`${rule} ${line} ${file}`) || silenced.has(`${EVERY_RULE} ${line} ${file}`),
    );
  };
}

/** The comment's own line; if it stands alone, the next one, past any further ignore comments. */
function silencedLine(context: Context, { file, start, end }: Span): number {
  const text = context.fileText(file);
  const lines = context.linesOf(file);
  const first = lines.positionAt(start).line;
  let line = lines.positionAt(end).line;
  if (!/^\s*(\/\/+|\/\*+)?\s*$/.test(text.slice(lines.starts[first], start))) return first;
  if (!/^\s*(\*+\/)?\s*$/.test(text.slice(end, lines.endOf(line)))) return line;
  const isIgnore = (next: number): boolean =>
    next < lines.starts.length &&
    /^\s*\/\/+\s*@lcd\s+ignore\b/i.test(text.slice(lines.starts[next], lines.endOf(next)));
  const farthest = line + LONGEST_STACK;
  while (line < farthest && isIgnore(line + 1)) line++;
  return line + 1;
}
