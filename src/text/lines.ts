import { countUpTo } from './sorted';

/** Both count from 0. */
export interface Position {
  line: number;
  column: number;
}

/** Offsets to lines and back, for LF, CRLF and CR alike. */
export class LineIndex {
  readonly starts: number[] = [0];

  constructor(private readonly text: string) {
    for (const end of text.matchAll(/\r\n?|\n/g)) this.starts.push(end.index + end[0].length);
  }

  positionAt(offset: number): Position {
    const line = Math.max(0, countUpTo(this.starts, offset) - 1);
    return { line, column: offset - this.starts[line] };
  }

  /** Where the line's text ends, before its line end. */
  endOf(line: number): number {
    const next = this.starts[line + 1];
    if (next === undefined) return this.text.length;
    return next - (this.text.startsWith('\r\n', next - 2) && next >= 2 ? 2 : 1);
  }
}

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}
