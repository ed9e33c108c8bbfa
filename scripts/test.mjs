// npm test: every check runs, even after one has failed.
import { installDependencies } from './lib/dependencies.mjs';
import { npm } from './lib/shell.mjs';

// The embedded editor's suite includes the desktop one, but is made for Linux.
const hasEmbeddedEditor = process.platform === 'linux';

installDependencies();
const failed = ['lint', 'types', 'test:unit', hasEmbeddedEditor ? 'test:editor' : 'test:desktop'].filter((script) => {
  try {
    npm(['run', script]);
    return false;
  } catch {
    return true;
  }
});
if (!hasEmbeddedEditor) console.log('test:desktop ran in the place of test:editor, which is for Linux and WSL.');
console.log(failed.length > 0 ? `Failed: ${failed.join(', ')}` : 'All checks passed.');
process.exitCode = failed.length > 0 ? 1 : 0;
