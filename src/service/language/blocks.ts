/** The `glyph` and `repeat` blocks of a script. */
import type { Analysis } from '../../analyze';
import { allStatements, type StatementOf } from '../../script/ast';
import { parseScript } from '../../script/parse';
import { LineIndex } from '../../text/lines';

/** Lines count from 0; `last` is the last one that folding hides. */
export interface Fold {
  first: number;
  last: number;
  isComment: boolean;
}

export function blocksOf({ kind, sources }: Analysis): StatementOf<'glyph' | 'repeat'>[] {
  if (kind !== 'script') return [];
  const statements = allStatements(parseScript(sources[0]).statements);
  return statements.filter((statement) => statement.kind === 'glyph' || statement.kind === 'repeat');
}

export function folds(analysis: Analysis): Fold[] {
  const { text } = analysis.sources[0];
  const lines = new LineIndex(text);
  const found = blocksOf(analysis).map(({ block, closed }) => ({
    first: lines.positionAt(block.start).line,
    // A folded block keeps its "end" in sight.
    last: lines.positionAt(block.end).line - (closed ? 1 : 0),
    isComment: false,
  }));
  lines.starts.forEach((start, line) => {
    if (!text.slice(start, lines.endOf(line)).trimStart().startsWith('//')) return;
    const run = found.at(-1);
    if (run?.isComment && run.last === line - 1) run.last = line;
    else found.push({ first: line, last: line, isComment: true });
  });
  return found.filter(({ first, last }) => last > first);
}
