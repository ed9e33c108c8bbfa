/** The entry that VS Code loads as `extensionTestsPath`, on the desktop and in the embedded editor alike. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Mocha from 'mocha';
import * as vscode from 'vscode';
import { PATIENCE_MS } from '../editor/harness/wait';

export async function run(): Promise<void> {
  const mocha = new Mocha({ timeout: 2 * PATIENCE_MS, color: false }).addFile(join(__dirname, 'api.test.js'));
  const result = { passed: [] as string[], failed: [] as string[] };
  await new Promise((resolve) => {
    mocha
      .run(resolve)
      .on('pass', (test) => result.passed.push(test.fullTitle()))
      .on('fail', (test, error) => result.failed.push(`${test.fullTitle()}: ${error.stack}`));
  });
  // scripts/lib/api-suite.mjs reads it.
  writeFileSync(join(vscode.workspace.workspaceFolders![0].uri.fsPath, 'suite-result.json'), JSON.stringify(result));
  if (result.failed.length > 0) throw new Error(`${result.failed.length} tests failed.`);
}
