import type * as vscode from 'vscode';
import { looksLikeLcdCode } from '../../c/sniff';

/** Getting the text of a longer file costs milliseconds, too much to spend on each keystroke of an unrelated one. */
const SHORT_FILE_LINES = 1000;
const PAUSE_MS = 300;

/** Knows which C files suggest a display. */
export class Sniffer implements vscode.Disposable {
  private readonly verdicts = new WeakMap<vscode.TextDocument, boolean>();
  private readonly timers = new Map<vscode.TextDocument, ReturnType<typeof setTimeout>>();

  /** `reconsider` is called when the verdict on a document may have changed. */
  constructor(private readonly reconsider: (document: vscode.TextDocument) => void) {}

  suggestsDisplay(document: vscode.TextDocument): boolean {
    if (!this.verdicts.has(document)) this.verdicts.set(document, looksLikeLcdCode(document.getText()));
    return this.verdicts.get(document)!;
  }

  edited(document: vscode.TextDocument): void {
    const expire = (): void => {
      this.timers.delete(document);
      this.verdicts.delete(document);
      this.reconsider(document);
    };
    clearTimeout(this.timers.get(document));
    if (this.verdicts.get(document) !== false || document.lineCount <= SHORT_FILE_LINES) expire();
    else this.timers.set(document, setTimeout(expire, PAUSE_MS));
  }

  dispose(): void {
    for (const timer of this.timers.values()) clearTimeout(timer);
  }
}
