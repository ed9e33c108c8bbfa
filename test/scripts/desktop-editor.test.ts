import assert from 'node:assert/strict';
import { chmodSync, readFileSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { executableAt, runOnDesktop } from '../../scripts/lib/desktop-editor.mjs';
import { isWindows, root } from '../../scripts/lib/shell.mjs';
import { inScratchFolder, save } from '../cli/harness';

/** A program in the place of VS Code, which notes its arguments, leaves this result and ends with this status. */
function fakeEditor(result: object | undefined, status = 0) {
  const name = isWindows ? 'editor.cmd' : 'editor';
  save({
    'editor.cjs': `const fs = require('fs'), args = process.argv.slice(2), result = ${JSON.stringify(result)};
      fs.writeFileSync(__dirname + '/arguments.json', JSON.stringify(args));
      if (result) fs.writeFileSync(args[0] + '/suite-result.json', JSON.stringify(result));
      process.exit(${status});`,
    [name]: isWindows
      ? `@"${process.execPath}" "${resolve('editor.cjs')}" %*`
      : `#!/bin/sh\nexec "${process.execPath}" "${resolve('editor.cjs')}" "$@"`,
  });
  chmodSync(name, 0o755);
  return { path: resolve(name) };
}

describe('starting a desktop VS Code, with a fake in its place', () => {
  inScratchFolder();

  it('finds the executable from its folder, its app or its command', () => {
    const installations = {
      'linux/code': ['linux', 'linux/bin/code'],
      'windows/Code.exe': ['windows', 'windows/bin/code.cmd'],
      'VS Code.app/Contents/MacOS/Electron': ['VS Code.app', 'VS Code.app/Contents/Resources/app/bin/code'],
    };
    for (const [executable, [folder, command]] of Object.entries(installations)) {
      save({ [executable]: '', [command]: '' });
      for (const path of [executable, folder, command]) assert.equal(executableAt(path), realpathSync(executable));
    }
    assert.throws(() => executableAt('missing'), /no VS Code at missing/);
    assert.throws(() => executableAt('.'), /does not lead to an installed VS Code/);
  });

  it('passes it the checkout, the suite and a profile of its own', async () => {
    assert.deepEqual(await runOnDesktop('my suite.js', fakeEditor({ passed: ['a'], failed: [] })), ['a']);
    const args = JSON.parse(readFileSync('arguments.json', 'utf8'));
    assert.deepEqual(
      args.filter((word) => /^--extension[A-Z]/.test(word)),
      ['--extensionTestsPath=my suite.js', `--extensionDevelopmentPath=${root}`],
    );
    assert.equal(args.filter((word) => /^--(user-data|extensions)-dir=.*lcd-/.test(word)).length, 2);
  });

  it('fails when a test fails, and when none ran', async () => {
    await assert.rejects(runOnDesktop('suite.js', fakeEditor({ passed: ['a'], failed: ['b'] }, 1)), /code 1/);
    await assert.rejects(runOnDesktop('suite.js', fakeEditor({ passed: [], failed: [] })), /ran no test/);
    await assert.rejects(runOnDesktop('suite.js', fakeEditor(undefined)), /without running the suite/);
  });
});
