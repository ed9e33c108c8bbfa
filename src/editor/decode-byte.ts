import * as vscode from 'vscode';
import type { Analyses } from './analysis/analyses';
import { settingsFor } from './analysis/settings';

const NUMBER = /'.'|\\x[\da-f]{1,2}|[$%]?\w+/i;

/** "Decode Byte" answers in a hover, so the reader stays at their place in the file. */
export function registerDecodeByte(context: vscode.ExtensionContext, analyses: Analyses): void {
  let answer: vscode.Disposable | undefined;

  async function decode(document: vscode.TextDocument | undefined, text: string): Promise<string | undefined> {
    const inContext = document && (await analyses.query(document, 'decode', text));
    return inContext ?? (await import('../service/decode')).decodeWithSettings(settingsFor(document), text);
  }

  /** The ordinary hover knows more: RS, the value of a macro, and the display afterwards. */
  async function hasOwnHover(
    document: vscode.TextDocument,
    range: vscode.Range,
    caret: vscode.Position,
  ): Promise<boolean> {
    const hover = await analyses.query(document, 'hoverAt', analyses.files.pathOf(document), document.offsetAt(caret));
    return hover !== undefined && analyses.files.locate(hover.span)?.range.contains(range) === true;
  }

  /** The answer stands until the caret moves. */
  async function show({ document, selection }: vscode.TextEditor, markdown: string): Promise<void> {
    const provider: vscode.HoverProvider = {
      provideHover: (asked, position) =>
        asked === document && selection.contains(position)
          ? new vscode.Hover(new vscode.MarkdownString(markdown), selection)
          : undefined,
    };
    answer = vscode.Disposable.from(
      vscode.languages.registerHoverProvider({ language: document.languageId }, provider),
      vscode.window.onDidChangeTextEditorSelection(() => answer?.dispose()),
    );
    await vscode.commands.executeCommand('editor.action.showHover');
  }

  async function ask(editor: vscode.TextEditor | undefined): Promise<void> {
    const text = await vscode.window.showInputBox({
      title: 'Decode Byte',
      prompt: 'One or more bytes',
      placeHolder: '0x38, 0b00001100, 1',
      validateInput: async (typed) =>
        typed === '' || (await decode(editor?.document, typed)) ? undefined : 'Type a number from 0 to 255.',
    });
    const markdown = text && (await decode(editor?.document, text));
    if (!markdown) return;
    const document = editor?.document ?? (await vscode.workspace.openTextDocument({ content: text }));
    await show(await vscode.window.showTextDocument(document, editor?.viewColumn), markdown);
  }

  async function decodeByte(): Promise<void> {
    answer?.dispose();
    const editor = vscode.window.activeTextEditor;
    if (!editor) return ask(editor);
    const { document, selection } = editor;
    const range = (selection.isEmpty && document.getWordRangeAtPosition(selection.active, NUMBER)) || selection;
    if (!range.isEmpty && (await hasOwnHover(document, range, selection.active))) {
      return vscode.commands.executeCommand('editor.action.showHover');
    }
    const markdown = await decode(document, document.getText(range));
    return markdown ? show(editor, markdown) : ask(editor);
  }

  context.subscriptions.push(vscode.commands.registerCommand('lcdLens.decodeByte', decodeByte), {
    dispose: () => answer?.dispose(),
  });
}
