/** Runs inside the extension host, with only the `vscode` API. What the panels draw is tested in test/editor. */
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../editor/harness/wait';
import { DRIVER, SKETCH } from '../editor/programs';

const { executeCommand } = vscode.commands;
const extension = () => vscode.extensions.getExtension('lcd-lens.lcd-lens')!;
const uriOf = (name: string) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
const save = (name: string, text: string) => vscode.workspace.fs.writeFile(uriOf(name), Buffer.from(text));

async function open(name: string, text?: string) {
  if (text !== undefined) await save(name, text);
  return (await vscode.window.showTextDocument(uriOf(name), { viewColumn: 1, preview: false })).document;
}

const positionOf = (document: vscode.TextDocument, text: string) =>
  document.positionAt(document.getText().indexOf(text));

/** Waits until the file's problems are exactly these, each as `rule:line`. */
function expectProblems(name: string, ...expected: string[]) {
  return eventually(() => {
    const found = vscode.languages.getDiagnostics(uriOf(name)).filter(({ source }) => source === 'LCD Lens');
    assert.deepEqual(
      found.map(({ code, range }) => `${code.value}:${range.start.line + 1}`),
      expected,
    );
    return found;
  });
}

function expectHover(document: vscode.TextDocument, text: string, wanted: RegExp) {
  return eventually(async () => {
    const hovers = await executeCommand('vscode.executeHoverProvider', document.uri, positionOf(document, text));
    const markdown = hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
    assert.match(markdown.replaceAll('\\', ''), wanted);
  });
}

async function applyQuickFix(document: vscode.TextDocument, { range }: vscode.Diagnostic, title: RegExp) {
  const fix = await eventually(async () => {
    const actions = await executeCommand('vscode.executeCodeActionProvider', document.uri, range, 'quickfix', 10);
    const found = actions.find((action) => title.test(action.title));
    assert.ok(found, `Only these are offered: ${actions.map((action) => action.title)}`);
    return found;
  });
  assert.ok(await vscode.workspace.applyEdit(fix.edit));
}

/** Waits for the one tab of that panel. */
function panelTab(viewType: string) {
  return eventually(() => {
    const tabs = vscode.window.tabGroups.all
      .flatMap((group) => group.tabs)
      .filter(({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(viewType));
    assert.equal(tabs.length, 1);
    return tabs[0];
  });
}

describe('LCD Lens through the vscode API', () => {
  afterEach(async () => {
    for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await vscode.window.showTextDocument(document);
      await executeCommand('workbench.action.revertAndCloseActiveEditor');
    }
    await executeCommand('workbench.action.closeAllEditors');
  });

  describe('activation', () => {
    it('waits for a file of its own, and starts when a script is opened', async () => {
      assert.equal(extension().isActive, false);
      assert.equal((await open('first.lcd', 'print "Hi"\n')).languageId, 'lcd');
      await eventually(() => assert.equal(extension().isActive, true));
    });
  });

  describe('commands', () => {
    it('registers each one that the manifest lists', async () => {
      await extension().activate();
      const registered = (await vscode.commands.getCommands()).filter((id) => id.startsWith('lcdLens.'));
      const listed = extension().packageJSON.contributes.commands.map(({ command }) => command);
      assert.deepEqual(registered.sort(), listed.sort());
    });

    it('opens a copy of an example beside its preview', async () => {
      await executeCommand('lcdLens.openExample', 'hello.lcd');
      await panelTab('lcdLens.preview');
      const { document } = vscode.window.visibleTextEditors.find((editor) => editor.document.languageId === 'lcd');
      assert.match(document.getText(), /print "Hello/);
      assert.ok(!document.uri.path.startsWith(`${extension().extensionUri.path}/examples`));
    });
  });

  describe('diagnostics', () => {
    it('follow an unsaved edit of a script', async () => {
      const document = await open('typo.lcd', 'claer\n');
      const [problem] = await expectProblems('typo.lcd', 'syntax:1');
      assert.deepEqual([problem.severity, document.getText(problem.range)], [vscode.DiagnosticSeverity.Error, 'claer']);
      const edit = new vscode.WorkspaceEdit();
      edit.replace(document.uri, problem.range, 'clear');
      await vscode.workspace.applyEdit(edit);
      await expectProblems('typo.lcd');
    });

    it("go to a program's driver, which is not open", async () => {
      for (const [name, text] of Object.entries(DRIVER)) await save(name, text);
      await open('meter/src/main.c');
      const [problem] = await expectProblems('meter/src/lcd.c', 'busy-wait:31');
      assert.match(problem.message, /1\.52 ms/);
    });

    it('come unasked for a driver that never names the display', async () => {
      const driver = DRIVER['meter/src/lcd.c'].replace(/#include ".*/, '').replace(/lcd/gi, 'glass');
      await open('nameless/main.c', `${driver}int main(void) { glass_init(); glass_puts("Hi"); }\n`);
      await expectProblems('nameless/main.c', 'busy-wait:31');
    });
  });

  describe('hovers', () => {
    it('explain a byte of a script', async () => {
      await expectHover(await open('byte.lcd', 'cmd 0x0E\n'), '0x0E', /Display On\/Off[^]*37 µs/);
    });

    it('explain a library call of a sketch', async () => {
      await expectHover(await open('menu/menu.ino', SKETCH), 'setCursor', /Set DDRAM Address[^]*0x40/);
    });
  });

  describe('fixes', () => {
    it('insert a missing wait, with the line ends of the file', async () => {
      const document = await open('wait.lcd', 'cmd 0x01\r\ndata "Hi"\r\n');
      const [problem] = await expectProblems('wait.lcd', 'busy-wait:1');
      await applyQuickFix(document, problem, /wait/i);
      await expectProblems('wait.lcd');
      assert.match(document.getText(), /^cmd 0x01\r\nwait [\d.]+ms\r\ndata "Hi"\r\n$/);
    });

    it('mend every wait at once, and nothing else', async () => {
      await open('all.lcd', 'cmd 0x01\ncmd 0x02\nprint "x"\nclaer\n');
      await expectProblems('all.lcd', 'busy-wait:1', 'busy-wait:2', 'syntax:4');
      await executeCommand('lcdLens.fixAll');
      await expectProblems('all.lcd', 'syntax:6');
    });
  });

  describe('panels', () => {
    it('open one preview beside the file, however often it is asked for', async () => {
      const document = await open('shown.lcd', 'print "Hi"\n');
      await executeCommand('lcdLens.openPreview');
      await executeCommand('lcdLens.openPreview', document.uri);
      const tab = await panelTab('lcdLens.preview');
      assert.deepEqual([tab.label, tab.group.viewColumn], ['LCD Preview', 2]);
    });

    it('open the glyph editor from the link above a glyph', async () => {
      const document = await open('glyph.lcd', 'glyph 0 box\n  #####\nend\n');
      const { command } = await eventually(async () => {
        const [lens] = await executeCommand('vscode.executeCodeLensProvider', document.uri, 1);
        assert.match(lens.command.title, /Edit glyph/);
        return lens;
      });
      await executeCommand(command.command, ...command.arguments);
      assert.equal((await panelTab('lcdLens.glyphEditor')).label, 'Glyph Editor');
    });
  });
});
