import assert from 'node:assert/strict';
import { symlinkSync, writeFileSync } from 'node:fs';
import manifest from '../../package.json';
import { eventually, expectProblems, useEditor } from './harness';
import { assertDrawn, openPreview } from './preview-panel';
import { DRIVER, SKETCH } from './programs';

describe('as a web extension', () => {
  const editor = useEditor({ web: true, files: DRIVER });

  it('previews, lints and explains a two-file driver, with nothing running in Node', async () => {
    const panel = await openPreview(editor, 'meter/src/main.c');
    await assertDrawn(panel, 'Ready');
    await editor.select('GREETING');
    await editor.type('"Web"');
    await assertDrawn(panel, 'Web');
    await expectProblems(editor, 'meter/src/lcd.c', 'busy-wait:31');
    assert.match(await (await editor.hover('Web')).innerText(), /column 0, row 0/);
    assert.equal(await editor.evaluate(({ extensions }) => !!extensions.getExtension('lcd-lens.lcd-lens')), false);
  });

  it('opens an example', async () => {
    await editor.closeAll();
    await editor.command('lcdLens.openExample', 'hello.lcd');
    await (
      await editor.webview('#display')
    )
      .locator('#screen-text', { hasText: /hello/i })
      .waitFor({ state: 'attached' });
  });
});

describe('in Restricted Mode', () => {
  const editor = useEditor({ restricted: true });
  afterEach(() => editor.closeAll());

  it('previews a sketch', async () => {
    assert.equal(await editor.evaluate(({ workspace }) => workspace.isTrusted), false);
    await assertDrawn(await openPreview(editor, 'menu.ino', SKETCH), 'Hello', '42');
  });

  it('follows no link out of the workspace', async () => {
    writeFileSync(editor.path('../outside.h'), '#define CODE 0x0C\n');
    symlinkSync(editor.path('../outside.h'), editor.path('link.h'));
    await editor.open('link.c', '#include "link.h"\n// @lcd commands\nchar a[] = {CODE};\n');
    await expectProblems(editor, 'link.c', 'syntax:3');
  });

  it('reads a program from a virtual file system', async () => {
    const files = {
      '/app/main.c': '#include "text.h"\n// @lcd text\nchar a[] = TEXT;\n',
      '/app/text.h': '#define TEXT "Virtual"\n',
    };
    await editor.evaluate(async ({ workspace, window, commands, Uri, FileType, FileSystemError }, files) => {
      const none = () => ({ dispose() {} });
      const provider = {
        onDidChangeFile: none,
        ...Object.fromEntries(
          ['watch', 'createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, none]),
        ),
        stat({ path }) {
          if (path !== '/app' && !files[path]) throw FileSystemError.FileNotFound();
          return { type: files[path] ? FileType.File : FileType.Directory, ctime: 0, mtime: 0, size: 0 };
        },
        readDirectory: () => Object.keys(files).map((path) => [path.slice('/app/'.length), FileType.File]),
        readFile: ({ path }) => Buffer.from(files[path]),
      };
      workspace.registerFileSystemProvider('memory', provider, { isReadonly: true, isCaseSensitive: true });
      await window.showTextDocument(Uri.parse('memory:/app/main.c'));
      await commands.executeCommand('lcdLens.openPreview');
    }, files);
    await assertDrawn(await editor.webview('#display'), 'Virtual');
  });

  it('previews a script that has never been saved', async () => {
    await editor.evaluate(async ({ workspace, window, commands }) => {
      await window.showTextDocument(await workspace.openTextDocument({ language: 'lcd', content: 'print "New"' }));
      await commands.executeCommand('lcdLens.openPreview');
    });
    await assertDrawn(await editor.webview('#display'), 'New');
  });
});

describe('for a new user', () => {
  const editor = useEditor({ settings: { 'lcdLens.autoOpenPreview': true } });
  const screenText = async () => (await editor.webview('#display')).textContent('#screen-text');
  afterEach(() => editor.closeAll());

  it('opens the preview beside the first script, as npm start asks it to', async () => {
    await editor.open('first.lcd', 'print "First"');
    await assertDrawn(await editor.webview('#display'), 'First');
  });

  it("shows the README's picture on the extension's page, and the pictures of the manual", async () => {
    const assertLoaded = async (alt: string) => {
      const picture = (await editor.webview(`img[alt^="${alt}"]`)).locator(`img[alt^="${alt}"]`);
      await eventually(async () => assert.ok(await picture.evaluate((image) => image.naturalWidth > 500)));
    };
    // With a repository, that picture is fetched from there.
    if (!('repository' in manifest)) {
      await editor.command('extension.open', 'lcd-lens.lcd-lens');
      await assertLoaded('An Arduino sketch');
    }
    await editor.evaluate(async ({ commands, extensions, Uri }) => {
      const { extensionUri } = extensions.getExtension('lcd-lens.lcd-lens');
      await commands.executeCommand('markdown.showPreview', Uri.joinPath(extensionUri, 'docs', 'preview.md'));
    });
    await assertLoaded('A script beside its preview');
  });

  it('ends the walkthrough with a working preview, of a copy that keeps its changes', async () => {
    await editor.command('workbench.action.openWalkthrough', 'lcd-lens.lcd-lens#start');
    await editor.page.locator('.getting-started-step', { hasText: 'Try it now' }).click();
    await editor.page.getByText('Open an Example with Its Preview').click();
    await eventually(async () => assert.match(await screenText(), /hello/i));

    await editor.evaluate(async ({ window, Position }) => {
      const example = window.visibleTextEditors.find(({ document }) => document.languageId === 'lcd');
      await example.edit((edit) => edit.insert(new Position(example.document.lineCount, 0), '\nclear\nprint "Mine"'));
      await example.document.save();
    });
    await editor.closeAll();
    await editor.palette('LCD Lens: Open Example');
    await editor.type('hello.lcd');
    await editor.pick('hello.lcd');
    await eventually(async () => assert.match(await screenText(), /Mine/));
  });
});
