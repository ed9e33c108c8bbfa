import type { Canvas } from '../../src/glyph/canvas';
import type { Change, GlyphFile, ToExtension } from '../../src/service/glyphs/protocol';
import type { Drawing, Saved } from './saved';

const MOST_UNDO_STEPS = 500;

export interface Notice {
  text: string;
  warning: boolean;
}

/** The page's state. Views read it, and draw themselves again after every change. */
export class Store {
  file: GlyphFile | undefined;
  notice: Notice | undefined;
  /** What Copy took. */
  copied: Canvas | undefined;
  /** The cell that the grid's cursor is in. */
  cell = 0;
  readonly past: Drawing[] = [];
  readonly future: Drawing[] = [];
  private strokes = 0;
  private lastTyping: string | undefined;
  private readonly listeners: (() => void)[] = [];

  constructor(
    public saved: Saved,
    readonly post: (message: ToExtension) => void,
  ) {}

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Whatever the user does next ends a notice. */
  update(fields: Partial<Saved>): void {
    this.saved = { ...this.saved, ...fields };
    this.notify(undefined);
  }

  notify(notice: Notice | undefined): void {
    this.notice = notice;
    for (const listener of this.listeners) listener();
  }

  warn(text: string): void {
    this.notify({ text, warning: true });
  }

  /** One undo step. Keystrokes in the same `typing` field share theirs. */
  draw(fields: Partial<Drawing>, typing?: string): void {
    const drawing = { ...this.saved.drawing, ...fields };
    if (JSON.stringify(drawing) === JSON.stringify(this.saved.drawing)) return;
    if (typing === undefined || typing !== this.lastTyping) this.past.push(this.saved.drawing);
    this.past.splice(0, this.past.length - MOST_UNDO_STEPS);
    this.future.length = 0;
    this.lastTyping = typing;
    this.update({ drawing });
  }

  /** The file's history is VS Code's; the drawing's is ours. */
  step(kind: 'undo' | 'redo'): void {
    if (this.saved.sheet === 'file') return this.post({ kind });
    const [from, to] = kind === 'undo' ? [this.past, this.future] : [this.future, this.past];
    const drawing = from.pop();
    if (!drawing) return;
    to.push(this.saved.drawing);
    this.lastTyping = undefined;
    this.update({ drawing });
  }

  /** Shows the stroke at once; the file's answer then confirms it or takes it back. */
  paintFile(changes: Change[]): void {
    if (!this.file || changes.length === 0) return;
    const after = new Map(changes.map((change) => [change.key, change.after]));
    const glyphs = this.file.glyphs.map((glyph) => ({ ...glyph, rows: after.get(glyph.key) ?? glyph.rows }));
    this.file = { ...this.file, glyphs };
    this.post({ kind: 'stroke', number: ++this.strokes, changes });
    this.notify(undefined);
  }

  receiveFile(file: GlyphFile, strokes: number): void {
    // An answer that lacks the latest stroke would make its dots flicker.
    if (strokes < this.strokes) return;
    this.file = file;
    this.notify(this.notice);
  }
}
