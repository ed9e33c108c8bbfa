import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { delimiter } from 'node:path';
import { promisify } from 'node:util';
import { remoteCli } from '../../scripts/lib/embedded-editor.mjs';
import { root } from '../../scripts/lib/shell.mjs';
import { useEditor } from './harness';
import { findWebview } from './harness/webviews';

describe('npm start in the terminal of a remote window', () => {
  // The same program that Remote-SSH and Codespaces put on the PATH as `code`.
  const code = `#!/bin/sh\nexec "${process.execPath}" "${remoteCli}" Code 1.100.3 commit code "$@"\n`;
  const editor = useEditor({ installed: false, files: { 'bin/code': code } });

  it('installs the extension, and ends with an example beside its preview', async () => {
    chmodSync(editor.path('bin/code'), 0o755);
    const env = {
      ...process.env,
      PATH: editor.path('bin') + delimiter + process.env.PATH,
      VSCODE_IPC_HOOK_CLI: await editor.evaluate(() => process.env.VSCODE_IPC_HOOK_CLI),
    };
    const [window, { stdout, stderr }] = await Promise.all([
      editor.page.context().waitForEvent('page'),
      promisify(execFile)(process.execPath, ['scripts/start.mjs'], { cwd: root, env, timeout: 300_000 }),
    ]);
    assert.doesNotMatch(stdout + stderr, /Ignoring option/);
    const panel = await findWebview(window, '#display [role=row]');
    assert.equal(await panel.textContent('#file'), 'menu.ino');
  });
});
