import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Frame } from 'playwright-core';
import type * as vscode from 'vscode';
import { startSession, writeFiles, type EditorOptions, type Session } from './session';
import { type StoredState, storeState } from './stored-state';
import { eventually } from './wait';
import { findWebview } from './webviews';

const THEMES = {
  dark: ['Default Dark Modern', 'vs-dark'],
  light: ['Default Light Modern', 'vs'],
  'high-contrast': ['Default High Contrast', 'hc-black'],
  'high-contrast-light': ['Default High Contrast Light', 'hc-light'],
};

/** One VS Code window, driven by real keys and clicks, and through its extension API. */
export class Editor {
  private session!: Session;

  get page() {
    return this.session.page;
  }

  /** The full path of a workspace file. */
  path(name: string) {
    return join(this.session.folder, name);
  }

  async start(options: EditorOptions = {}) {
    this.session = await startSession(options);
    await this.ready();
  }

  async stop() {
    await this.session?.close();
  }

  /** Runs `action` in the extension host. It travels as text, so it sees only its arguments; JSON both ways. */
  evaluate<Args extends unknown[], Result>(action: (api: typeof vscode, ...args: Args) => Result, ...args: Args) {
    return this.session.driver.call(action.toString(), args) as Promise<Awaited<Result>>;
  }

  /** Shows a workspace file in the first group and focuses it. With `content`, writes the file first. */
  async open(name: string, content?: string | Uint8Array) {
    if (content !== undefined) writeFiles(this.session.folder, { [name]: content });
    await this.evaluate(async ({ window, Uri }, path) => {
      await window.showTextDocument(Uri.file(path), { viewColumn: 1 });
    }, this.path(name));
    await eventually(async () => {
      // A webview keeps the browser's focus until the page takes it back.
      await this.page
        .locator(`.monaco-editor[data-uri$="${encodeURI(name)}"] textarea`)
        .first()
        .focus();
      await this.page.locator('.editor-instance .monaco-editor.focused').first().waitFor({ timeout: 2000 });
    });
  }

  /** Selects the first `text` in the active editor, or puts the caret at its start or end. */
  async select(text: string, where: 'all' | 'start' | 'end' = 'all') {
    await this.evaluate(
      async ({ window, Selection, commands }, text, where) => {
        const editor = window.activeTextEditor!;
        const offset = editor.document.getText().indexOf(text);
        if (offset < 0) throw new Error(`"${text}" is not in the document`);
        const [start, end] = [offset, offset + text.length].map((at) => editor.document.positionAt(at));
        editor.selection = new Selection(where === 'end' ? end : start, where === 'start' ? start : end);
        editor.revealRange(editor.selection);
        // Calls to the window run in order, so this one returns after the caret has moved.
        await commands.executeCommand('noop');
      },
      text,
      where,
    );
  }

  /** Real keystrokes, to whatever has the focus. The round trip after them lets the extension host catch up. */
  async type(text: string) {
    await this.page.keyboard.type(text);
    await this.command('noop');
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.command('noop');
  }

  /** Runs a command by its id, and waits for it to finish. */
  async command(id: string, ...args: unknown[]) {
    await this.evaluate(async ({ commands }, id, args) => void (await commands.executeCommand(id, ...args)), id, args);
  }

  /** Runs a command as a user does, by its title in the Command Palette. */
  async palette(title: string) {
    await this.command('workbench.action.quickOpen', `>${title}`);
    await this.pick(title);
  }

  /** Clicks the row of the open quick pick that holds `label`. */
  async pick(label: string) {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  }

  /** The current text of a workspace file, saved or not; of the active editor with no name. */
  text(name?: string) {
    return this.evaluate(
      async ({ workspace, window }, path) =>
        (path ? await workspace.openTextDocument(path) : window.activeTextEditor!.document).getText(),
      name ? this.path(name) : '',
    );
  }

  /** The file's entries in the Problems view. Lines count from 1; `text` is what is underlined. */
  diagnostics(name: string) {
    return this.evaluate(async ({ languages, workspace, Uri, DiagnosticSeverity }, path) => {
      const found = languages.getDiagnostics(Uri.file(path));
      const document = workspace.textDocuments.find(({ uri }) => uri.fsPath === path);
      return found.map(({ code, severity, message, range, relatedInformation }) => ({
        rule: typeof code === 'object' ? code.value : code,
        severity: DiagnosticSeverity[severity],
        message,
        line: range.start.line + 1,
        text: document?.getText(range),
        related: relatedInformation?.map((related) => related.message) ?? [],
      }));
    }, this.path(name));
  }

  /** Shows the hover at the first `text` in the active editor, and gives its element. */
  async hover(text: string) {
    await this.select(text, 'start');
    const hover = this.page.locator('.monaco-resizable-hover .monaco-hover:visible', { hasText: /\w/ });
    await eventually(async () => {
      await this.command('editor.action.hideHover');
      await this.command('editor.action.showHover');
      await hover.waitFor({ timeout: 5000 });
      assert.doesNotMatch(await hover.innerText(), /^Loading/);
    });
    return hover;
  }

  /** The colour of the first token on screen that holds `text`. */
  colourOf(text: string) {
    const token = this.page.locator('.view-line span span', { hasText: text }).first();
    return token.evaluate((span) => getComputedStyle(span).color);
  }

  /** The frame of the webview that holds `selector`. */
  webview(selector: string): Promise<Frame> {
    return findWebview(this.page, selector);
  }

  /** Changes a user setting; `null` removes it. */
  async configure(name: string, value: unknown) {
    await this.evaluate(
      ({ workspace }, name, value) => workspace.getConfiguration().update(name, value ?? undefined, true),
      name,
      value,
    );
  }

  async setTheme(theme: keyof typeof THEMES) {
    const [name, className] = THEMES[theme];
    await this.configure('workbench.colorTheme', name);
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  async screenshot(path: string) {
    await this.page.screenshot({ path });
  }

  /** "Developer: Reload Window". Frames found before it are dead afterwards. */
  async reload() {
    const loaded = this.page.waitForEvent('domcontentloaded');
    await this.evaluate(({ commands }) => void commands.executeCommand('workbench.action.reloadWindow'));
    this.session.driver.disconnect();
    await loaded;
    await this.ready();
  }

  /** Closes the window, and opens it again on this stored state. */
  async reopenWith(state: StoredState) {
    const address = this.page.url();
    await this.page.goto(new URL('healthz', address).href);
    this.session.driver.disconnect();
    await storeState(this.page, state);
    await this.page.goto(address, { waitUntil: 'commit' });
    await this.ready();
  }

  /** Closes every editor and panel, dropping unsaved text. */
  async closeAll() {
    await this.evaluate(async ({ workspace, window, commands }) => {
      for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
        await window.showTextDocument(document);
        await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
      }
      await commands.executeCommand('workbench.action.closeAllEditors');
    });
  }

  private async ready() {
    await this.page.locator('.monaco-workbench .part.editor').waitFor();
    await this.command('workbench.action.closeSidebar');
  }
}
