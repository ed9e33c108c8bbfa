import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildApiSuite, passedTests } from '../../scripts/lib/api-suite.mjs';
import { root } from '../../scripts/lib/shell.mjs';
import { startSession } from './harness/session';
import { PATIENCE_MS } from './harness/wait';

describe('the suite of npm run test:desktop', () => {
  it('passes in the embedded editor', async () => {
    const development = { extensionDevelopmentPath: root, extensionTestsPath: await buildApiSuite() };
    const session = await startSession({ installed: false, development });
    try {
      const exitCode = await Promise.race([session.suiteExit, sleep(8 * PATIENCE_MS, 'no end', { ref: false })]);
      const groups = passedTests(session.folder).map((title) => /vscode API (\w+)/.exec(title)[1]);
      assert.deepEqual([...new Set(groups)], ['activation', 'commands', 'diagnostics', 'hovers', 'fixes', 'panels']);
      assert.equal(exitCode, 0);
    } finally {
      await session.close();
    }
  }).timeout(10 * 60_000 + 8 * PATIENCE_MS);
});
